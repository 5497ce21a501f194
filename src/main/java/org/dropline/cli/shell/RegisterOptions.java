package org.dropline.cli.shell;

import java.util.function.BiFunction;
import org.dropline.ladder.Register;
import org.dropline.ladder.RegisterObject;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** --read with --count, or --write with --values: what to do with another node's registers. */
public final class RegisterOptions {
  @Option(
      names = "--read",
      paramLabel = "REF",
      description = "The first register to read, such as %%R28.")
  @Nullable String read;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "How many words or bits to read. Default: 1.")
  @Nullable Integer count;

  @Option(names = "--write", paramLabel = "REF", description = "The first register to write.")
  @Nullable String write;

  @Option(
      names = "--values",
      paramLabel = "V,V,...",
      description = "The words, or bits as 0 and 1, to write.")
  @Nullable String values;

  /** Calls one of the two with the first register, and with the count or the values. */
  public <T> T choose(
      RegisterObject object,
      BiFunction<Register, Integer, T> reading,
      BiFunction<Register, String, T> writing) {
    if (read != null && write == null && values == null) {
      return reading.apply(object.register(read), count == null ? 1 : count);
    }
    if (write != null && values != null && read == null && count == null) {
      return writing.apply(object.register(write), values);
    }
    throw new BadInputException(
        "Give either --read REF with an optional --count, or --write REF with --values.");
  }
}
