package org.dropline.module;

import java.util.Arrays;
import java.util.function.Consumer;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.GeneralStatus;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;
import org.dropline.devicenet.server.SlaveIo;
import org.dropline.module.memory.OutputGate;
import org.dropline.module.memory.PlcMemory;
import org.dropline.project.Connection;
import org.dropline.project.settings.OnLoss;

/** One of the module's own connections as a slave, between the network and PLC memory. */
final class ServedArea implements SlaveIo {
  private final ConnectionType type;
  private final int number;
  private final OutputGate gate;
  private final boolean clearOnLoss;
  private final PlcMemory.Area produced;
  private final PlcMemory.Area consumed;
  private final Consumer<Boolean> onMasterChanged;
  private boolean scanned;
  private boolean idle;

  /** {@code onMasterChanged} hears true when a master's messages start, and false when they end. */
  ServedArea(
      int number,
      Connection connection,
      PlcMemory memory,
      OutputGate gate,
      OnLoss onLoss,
      Consumer<Boolean> onMasterChanged) {
    this.type = connection.type();
    this.number = number;
    this.gate = gate;
    this.clearOnLoss = onLoss == OnLoss.CLEAR;
    this.produced = memory.area(connection, Direction.INPUT);
    this.consumed = memory.area(connection, Direction.OUTPUT);
    this.onMasterChanged = onMasterChanged;
  }

  boolean receivesIdle() {
    return idle;
  }

  /** Its data as an instance of the Assembly Object. */
  CipObject assembly(Direction direction) {
    if (direction == Direction.INPUT) {
      return new Attributes().bytes(3, produced::read);
    }
    return new Attributes().bytes(3, consumed::read).settable(3, consumed.size(), this::setOutputs);
  }

  private ExplicitReply setOutputs(byte[] data) {
    if (scanned) {
      return ExplicitReply.error(GeneralStatus.OBJECT_STATE_CONFLICT);
    }
    consumed.write(data);
    return ExplicitReply.success();
  }

  @Override
  public ConnectionType type() {
    return type;
  }

  @Override
  public int inputBytes() {
    return produced.size();
  }

  @Override
  public int outputBytes() {
    return consumed.size();
  }

  @Override
  public byte[] path(Direction direction) {
    return new CipPath(Classes.ASSEMBLY, 2 * number - (direction == Direction.INPUT ? 1 : 0), 3)
        .bytes();
  }

  @Override
  public byte[] produce() {
    return gate.message(produced);
  }

  @Override
  public void consume(byte[] outputs) {
    consumed.write(Arrays.copyOf(outputs, consumed.size()));
    enter(true, false);
  }

  @Override
  public void idle() {
    enter(true, true);
  }

  @Override
  public void lost() {
    if (clearOnLoss) {
      consumed.clear();
    }
    enter(false, false);
  }

  private void enter(boolean nowScanned, boolean nowIdle) {
    idle = nowIdle;
    if (scanned != nowScanned) {
      scanned = nowScanned;
      onMasterChanged.accept(scanned);
    }
  }
}
