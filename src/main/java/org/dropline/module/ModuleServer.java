package org.dropline.module;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.dropline.cip.Classes;
import org.dropline.cip.Direction;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Identity;
import org.dropline.devicenet.BodyFormat;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.devicenet.server.ServerProfile;
import org.dropline.eds.Library;
import org.dropline.ladder.StatusBit;
import org.dropline.module.memory.PlcDataObject;
import org.dropline.module.scanner.Fault;
import org.dropline.module.scanner.ScanContext;
import org.dropline.project.Connection;
import org.dropline.project.RackModule;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.OnLoss;

/** The module as a server: its identity, its own connections, and the objects of GE's manual. */
final class ModuleServer {
  /** The soft module's own revision, 1.1, as the status word has it. */
  static final int FIRMWARE_BCD = 0x0101;

  private static final long SERIAL_NUMBER = 0x5000_0000;

  final ExplicitServer server;
  private final Map<Integer, ServedArea> areas = new TreeMap<>();

  ModuleServer(ScanContext context, ExplicitServer.Listener listener, Runnable onMemoryWritten) {
    RackModule module = context.module();
    OnLoss onLoss =
        module.get(
            module.type().master()
                ? ModuleSettings.INPUTS_ON_LOSS
                : ModuleSettings.OUTPUTS_ON_LOSS);
    for (int number = 1; number <= 2 && module.serves(); number++) {
      Connection connection = module.self().connection(number);
      if (connection.enabled()) {
        areas.put(
            number,
            new ServedArea(
                number,
                connection,
                context.memory(),
                context.gate(),
                onLoss,
                scanned -> report(context, connection, scanned)));
      }
    }
    // A master's scan list knows the module by the identity in its data sheet.
    Identity sheet = Objects.requireNonNull(Library.named(module.type().catalog()).identity());
    ServerProfile profile =
        new ServerProfile(
            new Identity(sheet.vendorId(), sheet.deviceType(), sheet.productCode(), 1, 1),
            SERIAL_NUMBER + 0x100L * module.slot().slot() + module.mac(),
            "Dropline soft " + module.type().name(),
            true,
            BodyFormat.CLASS_8_INSTANCE_8,
            false,
            List.copyOf(areas.values()));
    server = new ExplicitServer(context.port(), module.mac(), module.baud(), profile, listener);
    server.add(Classes.ASSEMBLY, this::serveAssembly);
    server.add(PlcDataObject.CLASS, new PlcDataObject(context.memory(), onMemoryWritten));
  }

  private static void report(ScanContext context, Connection connection, boolean scanned) {
    if (context.module().get(ModuleSettings.FAULT_TABLE)) {
      context
          .faults()
          .add(
              scanned ? Fault.Kind.ADDITION_OF_DEVICE : Fault.Kind.LOSS_OF_DEVICE,
              context.module().mac(),
              (scanned ? "A master scans" : "No master scans")
                  + " this module's "
                  + connection.summary()
                  + " connection.");
    }
  }

  /** The manual does not number the instances. Ours follow its table of data areas, 1 to 4. */
  private ExplicitReply serveAssembly(ExplicitRequest request) {
    ServedArea area = areas.get((request.instance() + 1) / 2);
    return area == null
        ? ExplicitReply.error(GeneralStatus.NO_SUCH_OBJECT)
        : area.assembly(request.instance() % 2 == 1 ? Direction.INPUT : Direction.OUTPUT)
            .serve(request);
  }

  /** Status word 1, whose low byte is laid out as an allocation choice. */
  int statusWord() {
    int word = server.allocation() | (server.ucmmConnected() ? StatusBit.G3.mask() : 0);
    for (Map.Entry<Integer, ServedArea> area : areas.entrySet()) {
      if (area.getValue().receivesIdle()) {
        word |= (area.getKey() == 1 ? StatusBit.IDLE1 : StatusBit.IDLE2).mask();
      }
    }
    return word;
  }
}
