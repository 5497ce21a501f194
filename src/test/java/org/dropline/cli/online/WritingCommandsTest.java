package org.dropline.cli.online;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.dropline.cip.Baud;
import org.dropline.cip.Identity;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.online.OddSlave;
import org.dropline.project.ModuleType;
import org.dropline.testing.Dropline;
import org.dropline.testing.LiveRig;
import org.dropline.testing.Projects;
import org.dropline.testing.TunableDevice;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The commands that write to a device, through an adapter and with a person at the terminal. */
class WritingCommandsTest {
  private static final String LINK = " --link slcan:COM9 --baud 125";
  private static final String SIMULATION = "This is a simulation";
  private static final String NODE = "faulted --vendor 1 --serial 2";

  @TempDir Path scratch;

  @TestFactory
  Stream<DynamicTest> commands() {
    Map<String, LiveRig.Scenario> all = new HashMap<>();
    all.put("commission writes only after a yes", this::commission);
    all.put("params write lists the values and asks", this::write);
    all.put("params read leaves a project that has the values alone", this::read);
    all.put("params watch prints changes, and any failed reading is exit 1", this::watch);
    all.put("params watch without a count ends with the link", this::watchUntilLost);
    all.put("params of a silent slave is exit 3", this::silent);
    all.put("swap asks, and a refused value is exit 1", this::swap);
    all.put("swap with nothing to write asks only for the address", this::swapAddressOnly);
    all.put("faulted lists a node with exit 1", this::listFaulted);
    all.put("faulted lists a node as JSON", this::listFaultedAsJson);
    all.put("params write does not offer --defaults for a skipped value", this::skip);
    all.put("faulted flashes a node and moves it", this::moveFaulted);
    all.put("registers reads one word by default", this::registers);
    all.put("compare says that it is a simulation", this::compare);
    return LiveRig.sideBySide(scratch, all);
  }

  private static OddSlave device(LiveRig rig, int mac) {
    rig.save(TunableDevice.project(Map.of(1, "250")));
    return rig.connect(
        port ->
            new OddSlave(port, mac)
                .set("112/1/1", "0a00")
                .set("112/1/2", "01")
                .set("112/1/3", "1900"));
  }

  private void commission(LiveRig rig) {
    OddSlave device = device(rig, 63);
    String command = "commission --mac 63 --new-baud 250" + LINK;

    assertThat(rig.run(command, "").expect(1).err()).contains("Nothing was written");
    assertThat(device.writes).isEmpty();
    assertThat(device.allocated).isZero();

    assertThat(rig.run(command + " --json", " YES ").expect(0).json().get("mac").asInt())
        .isEqualTo(63);
    assertThat(device.writes).containsExactly("3/1/2=01");
    assertThat(rig.prompts)
        .hasSize(2)
        .containsOnly(
            "Node 63 Odd I/O unit (serial number 0x12345678) will get the baud rate 250 kbit/s. Go"
                + " on? [y/N] ");
  }

  private void write(LiveRig rig) {
    OddSlave device = device(rig, 1);
    String command = "params write FILE --mac 1 --only 1" + LINK;

    assertThat(rig.run(command, "no").expect(1).err()).contains("from 10 ms to 250 ms", "--skip");
    assertThat(device.writes).isEmpty();

    device.ignores =
        path -> path.equals("112/1/1") && rig.prompts.size() == 2 && !device.writes.isEmpty();
    Dropline.Result unverified = rig.run(command, "y").expect(1);
    assertThat(unverified.out()).contains("not read: no answer", "it should be 250 ms");
    assertThat(unverified.err()).doesNotContain(SIMULATION);
    assertThat(device.writes).containsExactly("112/1/1=fa00");
  }

  private void read(LiveRig rig) {
    device(rig, 1);
    String command = "params read FILE --mac 1 --only 1" + LINK;

    assertThat(rig.run(command).expect(0).err()).contains("Stored").doesNotContain("simulation");
    assertThat(rig.run(command).expect(0).err()).doesNotContain("Stored");
  }

  private void watch(LiveRig rig) {
    OddSlave device = device(rig, 1);
    ArrayDeque<String> readings = new ArrayDeque<>(List.of("1900", "19", "1a00", "1a00"));
    device.ignores =
        path -> {
          if (path.equals("112/1/1")) {
            device.set(path, Objects.requireNonNullElse(readings.poll(), "1a00"));
          }
          return false;
        };

    assertThat(
            rig.run("params watch FILE --mac 1 --only 1 --count 4" + LINK).expect(1).out().lines())
        .map(line -> line.replaceFirst("^[0-9:]{8}  Parameter 1 .Filter.: ", ""))
        .hasSize(3)
        .startsWith("25 ms")
        .endsWith("26 ms");
  }

  private void watchUntilLost(LiveRig rig) {
    AtomicInteger readings = new AtomicInteger();
    device(rig, 1).ignores =
        path -> {
          if (path.equals("112/1/1") && readings.incrementAndGet() == 3) {
            rig.adapter.setUnplugged(true);
          }
          return false;
        };

    assertThat(rig.run("params watch FILE --mac 1 --only 1" + LINK).expect(3).out())
        .contains("10 ms");
  }

  private void silent(LiveRig rig) {
    device(rig, 9);

    assertThat(rig.run("params compare FILE" + LINK).expect(3).err())
        .contains("01 does not answer");
  }

  private void swap(LiveRig rig) {
    OddSlave device = device(rig, 63);
    device.attributes.remove("112/1/1");

    Dropline.Result result = rig.run("swap FILE --mac 1" + LINK, "y").expect(1);

    assertThat(rig.prompts).singleElement().asString().contains("to 250 ms", "will get MAC ID 01");
    assertThat(result.err()).contains("--skip");
    assertThat(result.out()).contains("stays at MAC ID 63");
    assertThat(device.mac).isEqualTo(63);
  }

  private void swapAddressOnly(LiveRig rig) {
    OddSlave device = device(rig, 63).set("112/1/1", "fa00");

    assertThat(rig.run("swap FILE --mac 1" + LINK, "n").expect(1).err()).doesNotContain("--skip");
    assertThat(device.writes).isEmpty();
  }

  /** Vendor 1, serial number 2, shut out at MAC ID 5. */
  private static ExplicitServer faulted(LiveRig rig) {
    rig.connect(port -> new OddSlave(port, 5));
    ServerProfile profile =
        new ServerProfile(
            new Identity(1, 7, 1, 1, 1),
            2,
            "Twin",
            true,
            BodyFormat.CLASS_8_INSTANCE_8,
            true,
            List.of());
    return rig.connect(
        port -> {
          ExplicitServer twin =
              new ExplicitServer(port, 5, Baud.K125, profile, new ExplicitServer.Listener() {});
          twin.start();
          return twin;
        });
  }

  private void listFaulted(LiveRig rig) {
    faulted(rig);

    assertThat(rig.run("faulted" + LINK).expect(1).out().strip())
        .isEqualTo("Faulted: vendor 1, serial number 0x00000002");
  }

  private void listFaultedAsJson(LiveRig rig) {
    faulted(rig);

    Dropline.Result result = rig.run("faulted --json" + LINK).expect(1);

    assertThat(result.json().toString()).isEqualTo("[{\"vendorId\":1,\"serialNumber\":2}]");
    assertThat(result.err()).doesNotContain("No faulted node");
  }

  private void skip(LiveRig rig) {
    OddSlave device = device(rig, 1);

    Dropline.Result result = rig.run("params write FILE --mac 1 --skip 1 --yes" + LINK).expect(0);

    assertThat(result.out()).contains("(left out by you): 1 Filter");
    assertThat(result.err()).doesNotContain("--defaults");
    assertThat(device.writes).isEmpty();
  }

  private void moveFaulted(LiveRig rig) {
    ExplicitServer twin = faulted(rig);

    assertThat(rig.run(NODE + " --flash" + LINK).expect(0).out()).contains("should flash");
    JsonNode moved = rig.run(NODE + " --new-mac 9 --json" + LINK, "y").expect(0).json();

    assertThat(moved.get("mac").asInt()).isEqualTo(9).isEqualTo(twin.mac());
    assertThat(rig.prompts).singleElement().asString().contains("will get I/O from any master");
  }

  private void registers(LiveRig rig) {
    rig.save(Projects.typical());

    assertThat(rig.run("registers --mac 0 --read R9 --link virtual:FILE").expect(0).out().strip())
        .isEqualTo("%R00009  0");
  }

  private void compare(LiveRig rig) {
    Path file = rig.save(Projects.with(Projects.empty(ModuleType.DNM200), Projects.polled(1, 1)));

    Dropline.Result result = rig.run("compare FILE --link virtual:FILE").expect(0);

    assertThat(result.out().strip()).isEqualTo("The network agrees with " + file + ".");
    assertThat(result.err()).contains(SIMULATION);
  }
}
