package org.dropline.module.scanner;

import org.dropline.cip.Direction;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.IoReceiver;
import org.dropline.link.can.CanFrame;
import org.dropline.module.memory.PlcMemory;
import org.dropline.project.Connection;

/** The master's end of one I/O connection: moves its data, and counts the scans that it misses. */
abstract class ScannedIo {
  final ScanContext context;
  final ScannedSlave slave;
  final Connection connection;
  final PlcMemory.Area outputs;
  final IoReceiver receiver;
  private final PlcMemory.Area inputs;
  boolean running;
  int misses;
  private boolean idle;
  private int wrongInARow;
  private int wrongLength;

  ScannedIo(ScanContext context, ScannedSlave slave, Connection connection) {
    this.context = context;
    this.slave = slave;
    this.connection = connection;
    this.inputs = context.memory().area(connection, Direction.INPUT);
    this.outputs = context.memory().area(connection, Direction.OUTPUT);
    this.receiver = new IoReceiver(context.port(), inputs.size());
  }

  void start() {
    running = true;
    misses = 0;
    wrongInARow = 0;
    wrongLength = 0;
    receiver.reset();
  }

  void stop() {
    running = false;
    idle = false;
  }

  /** Takes a group 1 frame of this connection's slave. */
  abstract void hear(int messageId, CanFrame frame);

  /** True when the frame completes an answer. */
  final boolean take(CanFrame frame) {
    byte[] message = running ? receiver.accept(frame) : null;
    if (message == null) {
      if (!running || receiver.wrongLength() == 0) {
        return false;
      }
      answeredWrongly(receiver.wrongLength(), 1);
      return true;
    }
    misses = 0;
    wrongInARow = 0;
    wrongLength = 0;
    idle = message.length < inputs.size();
    if (!idle) {
      inputs.write(message);
    }
    slave.answered();
    return true;
  }

  /** The slave is there, so a new connection would only give the same answers. */
  final void answeredWrongly(int length, int times) {
    misses = 0;
    idle = false;
    wrongInARow = Math.min(wrongInARow + times, ScanTiming.MISSES_TO_LOSE);
    if (wrongInARow == ScanTiming.MISSES_TO_LOSE && wrongLength != length) {
      wrongLength = length;
      slave.wrongSize(this, length, inputs.size());
    }
  }

  final boolean hasWrongSize() {
    return wrongLength != 0;
  }

  final boolean idle() {
    return idle;
  }

  final void clearInputs() {
    inputs.clear();
  }

  final int outputId() {
    return Identifiers.group2(Identifiers.POLL_COMMAND, slave.mac());
  }
}
