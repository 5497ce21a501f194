package org.dropline.online.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Stream;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.link.cpu.LinkTap;
import org.dropline.link.cpu.Segment;
import org.dropline.plc.Cpu;
import org.dropline.plc.Reference;
import org.dropline.plc.Span;
import org.dropline.plc.Table;
import org.dropline.testing.FakeCpu;
import org.dropline.testing.Projects;
import org.dropline.testing.SrtpRelay;
import org.junit.jupiter.api.Test;

class AreaReaderTest {
  private final FakeCpu cpu = new FakeCpu(Cpu.CPU363);
  private final CpuClient client = cpu.client();

  /** By trying every start for each request, from the last byte back. */
  private static int fewestRequests(BitSet wanted) {
    int[] from = new int[wanted.length() + 257];
    for (int at = wanted.length() - 1; at >= 0; at--) {
      from[at] =
          wanted.get(at)
              ? 1 + Arrays.stream(from, at + 1, at + 257).min().orElseThrow()
              : from[at + 1];
    }
    return from[0];
  }

  @Test
  void anyLayoutIsReadRightInTheFewestRequests() {
    Random random = new Random(14);
    for (int round = 0; round < 40; round++) {
      Table table = Projects.pick(random, List.of(Table.M, Table.AI));
      byte[] all = new byte[Cpu.CPU363.tableSize(table) * table.unitBits() / 8];
      random.nextBytes(all);
      cpu.write(new Reference(table, 1), all);
      List<Span> spans = new ArrayList<>();
      BitSet wanted = new BitSet();
      for (int count = 1 + random.nextInt(12); count > 0; count--) {
        int bytes = 2 + 2 * random.nextInt(150);
        int first = 2 * random.nextInt((all.length - bytes) / 2);
        spans.add(Span.ofBytes(Reference.ofBit(table, 8L * first), bytes));
        wanted.set(first, first + bytes);
      }
      long before = client.requests();
      PlcImage image = new AreaReader(client, spans).read();
      assertThat(client.requests() - before).isEqualTo(fewestRequests(wanted));
      for (Span span : spans) {
        int first = (int) (span.start().bitOffset() / 8);
        int bytes = span.length() * table.unitBits() / 8;
        assertThat(image.bytes(span.start(), bytes))
            .contains(Arrays.copyOfRange(all, first, first + bytes));
      }
    }
  }

  @Test
  void whatLiesPastATablesEndIsUnknownAndSpoilsNothing() {
    cpu.resize(Segment.AI, 64);
    cpu.resize(Segment.G, 0);
    cpu.writeWords(Reference.parse("AI64"), 7);
    AreaReader reader =
        new AreaReader(
            client,
            List.of(
                new Span(Reference.parse("AI60"), 10),
                new Span(Reference.parse("G1"), 8),
                new Span(Reference.parse("R9999999"), 2),
                new Span(Reference.parse("R0"), 2)));
    PlcImage image = reader.read();
    assertThat(image.get(CpuAddress.parse("AI64"))).hasValue(7);
    assertThat(image.get(CpuAddress.parse("R1"))).hasValue(0);
    assertThat(Stream.of("AI65", "AI59", "G1", "Q1").map(CpuAddress::parse).map(image::get))
        .allMatch(OptionalLong::isEmpty);

    long before = client.requests();
    reader.read();
    assertThat(client.requests() - before).isEqualTo(3);
  }

  @Test
  void whatABusyCpuRefusesIsUnknownForOnePassAndIsNotTakenAsMissing() throws IOException {
    cpu.resize(Segment.AI, 64);
    try (SrtpRelay relay = new SrtpRelay(cpu);
        CpuClient remote = CpuClient.srtp("srtp:plc", "127.0.0.1", relay.port(), LinkTap.NONE)) {
      AreaReader reader = new AreaReader(remote, List.of(new Span(Reference.parse("AI60"), 10)));
      CpuAddress last = CpuAddress.parse("AI64");
      // First it is busy for the area, and then only for the reads that measure the table.
      for (int words : new int[] {10, 1}) {
        relay.spoil((request, reply) -> request[46] == words ? SrtpRelay.refusal(reply, 4) : reply);
        assertThat(reader.read().get(last)).isEmpty();
      }
      relay.spoil((request, reply) -> reply);
      assertThat(reader.read().get(last)).hasValue(0);
    }
  }
}
