package org.dropline.ui.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.dropline.cip.Baud;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.Identity;
import org.dropline.eds.DataSheet;
import org.dropline.eds.EdsReader;
import org.dropline.eds.Library;
import org.dropline.mapping.RackEdits;
import org.dropline.mapping.SlaveEdits;
import org.dropline.plc.Cpu;
import org.dropline.project.Cable;
import org.dropline.project.Connection;
import org.dropline.project.Device;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.project.Signal;
import org.dropline.project.Station;
import org.dropline.project.settings.ConnectionSettings;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;

/** The project that a first start offers: a small filling line, with its cable and no findings. */
public final class ExampleProject {
  private static final String MADE_UP = "An example. Its figures are not from a real plant.";

  private ExampleProject() {}

  public static Project create() {
    Project project =
        RackEdits.newProject("Filling line", Cpu.CPU363, ModuleType.DNM200)
            .withModule(
                0,
                master ->
                    master
                        .withBaud(Baud.K250)
                        .with(ModuleSettings.SCAN_INTERVAL, 20)
                        .with(StationSettings.CURRENT, OptionalInt.of(100)));
    for (Station slave : slaves()) {
      project = SlaveEdits.add(project, 0, slave).project();
    }
    return project.withModule(0, master -> master.withCable(cable()));
  }

  /** Whether a project is the example, or was made from it. */
  public static boolean isExample(Project project) {
    return project.nodes().stream()
        .anyMatch(node -> project.station(node).get(StationSettings.DESCRIPTION).equals(MADE_UP));
  }

  private static List<Station> slaves() {
    Connection valves =
        Connection.of(ConnectionType.POLLED, 2, 4)
            .withArea(
                Direction.INPUT,
                data -> data.withSignals(List.of(new Signal("Air pressure OK", 0, 1))))
            .withArea(
                Direction.OUTPUT,
                data ->
                    data.withSignals(
                        List.of(new Signal("Fill valve", 0, 1), new Signal("Rinse valve", 1, 1))));
    Connection drive =
        Connection.of(ConnectionType.POLLED, 4, 4)
            .withArea(
                Direction.INPUT,
                data ->
                    data.withSignals(
                        List.of(new Signal("Running", 2, 1), new Signal("Speed", 16, 16))));
    return List.of(
        madeUp("Valve island", 0x1B, "Pneumatic valves", 400, valves),
        named(
                new Device(new Identity(0, 0x02, 0, 0, 0), "AC drive", "", driveEds()),
                "Conveyor",
                80)
            .withParameters(Map.of(1, "2500", 4, "1200", 5, "36"))
            .withConnection(1, drive)
            .withConnection(
                2, Connection.of(ConnectionType.COS, 2, 0).with(ConnectionSettings.UPDATE, 500)),
        madeUp(
            "Bottle sensor",
            0x06,
            "Photoelectric sensor",
            60,
            Connection.of(ConnectionType.STROBED, 1, 1)),
        madeUp(
            "Flow meter",
            0x1A,
            "Mass flow controller",
            150,
            Connection.of(ConnectionType.CYCLIC, 8, 0).with(ConnectionSettings.UPDATE, 100)),
        named(Device.of(Library.named("GRT1-DRT")), "Remote I/O", 250)
            .withConnection(1, Connection.of(ConnectionType.POLLED, 6, 4)),
        named(Device.of(Library.named("OCS200")), "Operator panel", 70));
  }

  private static DataSheet driveEds() {
    try (InputStream in =
        Objects.requireNonNull(ExampleProject.class.getResourceAsStream("example-drive.eds"))) {
      return EdsReader.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** No real product: of its identity, only the CIP device type is set. */
  private static Station madeUp(
      String name, int deviceType, String kind, int milliamps, Connection connection) {
    return named(Device.of(new Identity(0, deviceType, 0, 0, 0), kind), name, milliamps)
        .withConnection(1, connection);
  }

  private static Station named(Device device, String name, int milliamps) {
    return SlaveEdits.fresh(device, ModuleType.DNM200)
        .with(StationSettings.NAME, name)
        .with(StationSettings.DESCRIPTION, MADE_UP)
        .with(StationSettings.CURRENT, OptionalInt.of(milliamps));
  }

  private static Cable cable() {
    return new Cable(
        List.of(new Cable.Segment(Cable.Type.THICK, 90)),
        IntStream.rangeClosed(0, 6)
            .mapToObj(mac -> new Cable.Drop(List.of(mac), 15.0 * mac, 1 + mac % 3))
            .toList(),
        List.of(new Cable.Supply(37, 4)),
        false);
  }
}
