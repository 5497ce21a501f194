package org.dropline.module.slave;

import java.util.function.Function;
import java.util.function.IntFunction;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.Direction;
import org.dropline.devicenet.server.SlaveIo;

/** One connection of a simulated slave: inputs that change by themselves, and the last outputs. */
public final class SimulatedIo implements SlaveIo {
  private final ConnectionType type;
  private final int inputBytes;
  private final int outputBytes;
  private final IntFunction<byte[]> inputs;
  private final Function<Direction, byte[]> paths;
  private volatile byte[] outputs = new byte[0];

  /** {@code inputs} gives the present data for a size. */
  public SimulatedIo(
      ConnectionType type,
      int inputBytes,
      int outputBytes,
      IntFunction<byte[]> inputs,
      Function<Direction, byte[]> paths) {
    this.type = type;
    this.inputBytes = inputBytes;
    this.outputBytes = outputBytes;
    this.inputs = inputs;
    this.paths = paths;
  }

  /** Empty while it is idle or has no master. */
  byte[] outputs() {
    return outputs.clone();
  }

  @Override
  public ConnectionType type() {
    return type;
  }

  @Override
  public int inputBytes() {
    return inputBytes;
  }

  @Override
  public int outputBytes() {
    return outputBytes;
  }

  @Override
  public byte[] path(Direction direction) {
    return paths.apply(direction);
  }

  @Override
  public byte[] produce() {
    return inputs.apply(inputBytes);
  }

  @Override
  public void consume(byte[] message) {
    outputs = message;
  }

  @Override
  public void idle() {
    outputs = new byte[0];
  }

  @Override
  public void lost() {
    idle();
  }
}
