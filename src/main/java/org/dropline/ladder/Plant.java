package org.dropline.ladder;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.dropline.cip.Identity;
import org.dropline.mapping.AddressMap;
import org.dropline.plc.Slot;
import org.dropline.plc.Span;
import org.dropline.project.Device;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.Setting;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the PLC that a block is for: a project and its module, a slot alone, or nothing.
 */
public record Plant(@Nullable Project project, @Nullable Slot slot) {
  public static final Plant UNKNOWN = new Plant(null, null);

  public Plant {
    if (project == null
        && slot != null
        && (slot.rack() > Slot.LAST_RACK || slot.slot() < 1 || slot.slot() > Slot.LAST_SLOT)) {
      throw new BadInputException(
          "No Series 90-30 has a slot "
              + slot
              + ". Racks run from 0 to 7, and slots from 1 to 10.");
    }
  }

  public Optional<RackModule> module() {
    return project == null ? Optional.empty() : Optional.of(project.module(project.pick(slot)));
  }

  /** The COMMREQ's SYSID input. */
  public Optional<Integer> sysid() {
    return module()
        .map(RackModule::slot)
        .or(() -> Optional.ofNullable(slot))
        .map(at -> at.rack() << 8 | at.slot());
  }

  public Station slave(int mac) {
    RackModule module =
        module()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "Parameters come from a project. Give one with --project."));
    return module
        .slave(mac)
        .orElseThrow(
            () ->
                new RefusedException(
                    module.label()
                        + " has no slave at MAC ID "
                        + mac
                        + ". Add it to the scan list first."));
  }

  private Optional<Station> known(int mac) {
    return module().flatMap(module -> module.slave(mac));
  }

  /** The message with the size of its answer, where the request or the slave's EDS file tells. */
  public Message sized(int mac, Message message) {
    return message.replyBytes().isPresent()
        ? message
        : new Message(
            message.title(),
            message.request(),
            ReplySize.of(message.request(), known(mac).map(Station::device).orElse(Device.GENERIC)),
            message.serviceCode());
  }

  /**
   * The room for data of unknown size: a slave's response buffer, or the module's request buffer.
   */
  int guessedReplyBytes(@Nullable Integer mac) {
    Optional<Integer> buffer =
        mac == null
            ? module().map(module -> module.self().get(StationSettings.EXPLICIT_REQUEST))
            : known(mac).map(slave -> slave.get(StationSettings.EXPLICIT_RESPONSE));
    // An error has two bytes.
    return Math.max(2, buffer.orElse(ReplySize.GUESS_BYTES));
  }

  /** The two register objects share their codes, so the wrong one would reach other registers. */
  public void requireRegisters(int mac, RegisterObject object) {
    Station slave = known(mac).orElse(null);
    if (slave == null) {
      return;
    }
    Identity identity = slave.device().identity();
    boolean other =
        RegisterObject.of(slave.device())
            .map(own -> own != object)
            .orElse(identity != null && identity.vendorId() != 0);
    if (other) {
      throw new RefusedException(
          slave.label()
              + " ("
              + slave.device().title()
              + ") has no "
              + object.title()
              + ", and would read this message as something else. Check the MAC ID. Use \"ladder"
              + " ocs\" for a Control Station, and \"ladder plc-data\" for a DNM200 or DNS201.");
    }
  }

  /** Refuses a COMMREQ that the project's module would fail. */
  void requireFit(Commreq commreq) {
    CommreqCommand command = commreq.command();
    RackModule module = module().orElse(null);
    if (module == null) {
      return;
    }
    if (!module.type().takesCommreqs()
        || (command.namesSlave() && !module.type().master())
        || (command.needsServer() && !module.serves())) {
      throw new RefusedException(
          module.label()
              + " does not take "
              + command
              + ", which is for "
              + (command.needsServer()
                  ? "a GE module that is a slave"
                  : command.namesSlave() ? "a DNM200" : "a GE module")
              + ". Choose another module or command.");
    }
    if (command.asksSlave()) {
      Station slave = slave(commreq.mac());
      requireBuffer(slave, slave.label(), StationSettings.EXPLICIT_REQUEST, commreq.bufferBytes());
      requireBuffer(
          slave,
          slave.label(),
          StationSettings.EXPLICIT_RESPONSE,
          Objects.requireNonNull(commreq.message()).replyBytes().orElse(0));
    } else if (command.needsServer() && command != CommreqCommand.SERVER_STATUS) {
      requireBuffer(
          module.self(),
          module.label(),
          StationSettings.EXPLICIT_RESPONSE,
          command.answersClient() ? commreq.bufferBytes() : 0);
    }
  }

  private static void requireBuffer(
      Station station, String label, Setting<Integer> buffer, int bytes) {
    if (!station.get(StationSettings.EXPLICIT)) {
      throw new RefusedException(
          label
              + " has explicit messaging off, so the COMMREQ would fail. Tick Explicit"
              + " messaging in its Inspector, or set explicit=true with the edit command.");
    }
    if (station.get(buffer) < bytes) {
      throw new RefusedException(
          label
              + ": "
              + buffer.label()
              + " is "
              + station.settings().show(buffer)
              + ", and this message needs "
              + bytes
              + ". Raise it ("
              + buffer.key()
              + ").");
    }
  }

  /** Refuses memory that two parts share, that the network's data holds, or that the CPU lacks. */
  void requireApart(Map<String, Span> parts) {
    Map<String, Span> taken = new LinkedHashMap<>();
    if (project != null) {
      AddressMap map = AddressMap.of(project);
      map.areas()
          .forEach(area -> area.span().ifPresent(span -> taken.put(map.label(area.id()), span)));
      map.blocks()
          .forEach(
              block ->
                  taken.put(
                      "the "
                          + block.span().table()
                          + " block of "
                          + map.project().module(block.module()).label(),
                      block.span()));
    }
    new TreeMap<>(parts)
        .forEach(
            (name, span) -> {
              if (span.first() < 1
                  || (project != null && span.last() > project.tableSize(span.table()))) {
                throw new RefusedException(
                    "The "
                        + name
                        + ", "
                        + span
                        + ", would not fit in the CPU's "
                        + span.table()
                        + " table. Choose another address.");
              }
              taken.forEach(
                  (other, held) -> {
                    if (span.overlaps(held)) {
                      throw new RefusedException(
                          "The "
                              + name
                              + ", "
                              + span
                              + ", would overlap "
                              + other
                              + ", "
                              + held
                              + ". Choose another address.");
                    }
                  });
              taken.put("the " + name, span);
            });
  }
}
