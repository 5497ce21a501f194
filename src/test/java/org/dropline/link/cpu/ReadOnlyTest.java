package org.dropline.link.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Table;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.Test;

/** Holds every byte that the client sends to GE's six reading services. */
class ReadOnlyTest {
  private static final String WORD = "[0-9a-f]{4}";
  private static final String SELECTOR = "(08|0a|0c|1[02468ace]|38|4[68ace]|5[0246])";
  private static final String BODY =
      "((00|03|25|43)0{26}|380[12]" + WORD + "0[1-5]000{16}|04" + SELECTOR + WORD + WORD + "0{16})";
  private static final Pattern SRTP =
      Pattern.compile(
          "0{112}|0200..0000000000000" + "10{14}010{24}..c000000000100e00000101" + BODY);
  private static final Pattern SNP =
      Pattern.compile(
          "0600|150[0-3]|1b410{16}3041303030202020170000003141|1b490{64}17000000003d"
              + "|1b4d0{12}..c0103a0000100a00000101"
              + BODY
              + "1700000000..");

  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363);

  /** Calls every public method of the client, so that a new one is held too. */
  private static void askEverything(CpuClient client) throws ReflectiveOperationException {
    Random random = new Random(14);
    for (Method method : CpuClient.class.getDeclaredMethods()) {
      if (!Modifier.isPublic(method.getModifiers())
          || Modifier.isStatic(method.getModifiers())
          || method.getName().equals("close")) {
        continue;
      }
      for (int round = 0; round < (method.getParameterCount() == 0 ? 1 : 12); round++) {
        Object[] arguments =
            Arrays.stream(method.getParameterTypes()).map(type -> any(type, random)).toArray();
        try {
          method.invoke(client, arguments);
        } catch (InvocationTargetException e) {
          assertThat(e.getCause()).isInstanceOf(CpuRefusal.class);
        }
      }
    }
  }

  private static Object any(Class<?> type, Random random) {
    if (type == int.class) {
      return 1 + random.nextInt(700);
    }
    if (type == Reference.class) {
      return new Reference((Table) any(Table.class, random), random.nextInt(700));
    }
    if (type == CpuAddress.class) {
      return new CpuAddress((Segment) any(Segment.class, random), 1 + random.nextInt(30));
    }
    assertThat(type.isEnum()).as("the client takes no data, but here a %s", type).isTrue();
    return type.getEnumConstants()[random.nextInt(type.getEnumConstants().length)];
  }

  private static void holdsTo(Pattern allowed, List<byte[]> sent, int length, int serviceAt) {
    assertThat(sent)
        .allSatisfy(bytes -> assertThat(HexFormat.of().formatHex(bytes)).matches(allowed));
    List<byte[]> requests = sent.stream().filter(bytes -> bytes.length == length).toList();
    assertThat(requests.stream().map(bytes -> (int) bytes[serviceAt]).distinct())
        .containsExactlyInAnyOrder(0x00, 0x03, 0x04, 0x25, 0x38, 0x43);
    for (byte[] request : requests) {
      int selector = request[serviceAt + 1];
      int unitBits = selector > 0x40 ? 1 : selector >= 0x10 ? 8 : 16;
      ByteBuffer words = ByteBuffer.wrap(request).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(
              words.getChar(serviceAt + 2) * unitBits % 8 + words.getChar(serviceAt + 4) * unitBits)
          .isLessThanOrEqualTo(8 * 256);
    }
  }

  @Test
  void overSrtp() throws Exception {
    try (SrtpRelay relay = new SrtpRelay(cpu);
        CpuClient client = CpuClient.srtp("srtp:plc", "127.0.0.1", relay.port(), LinkTap.NONE)) {
      askEverything(client);
      client.values(CpuAddress.parse("M3"), 4000);
      holdsTo(SRTP, relay.requests(), 56, 42);
      assertThat(relay.connections()).isOne();
    }
  }

  @Test
  void overSnp() throws Exception {
    SnpCpu line = new SnpCpu(cpu, 19_200, false);
    SnpLink link = SnpLink.open("snp:COM7", line, 19_200, "", LinkTap.NONE);
    askEverything(new CpuClient("snp:COM7", link));
    line.pass(Duration.ofSeconds(5));
    link.idle();
    holdsTo(SNP, line.heard(), 40, 20);
  }

  @Test
  void aRequestCanNameNoOtherService() {
    assertThat(Service.values())
        .extracting(Service::code)
        .containsExactly(0x00, 0x03, 0x04, 0x25, 0x38, 0x43);
    assertThatThrownBy(() -> new Request(Service.READ_MEMORY, 8, 65_536, 1, ""))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
