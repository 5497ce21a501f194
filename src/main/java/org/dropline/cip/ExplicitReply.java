package org.dropline.cip;

import java.util.Arrays;
import java.util.Optional;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** The answer to an explicit request: data, or an error with its two codes. */
public final class ExplicitReply {
  private final boolean ok;
  private final int general;
  private final int additional;
  private final byte[] data;

  private ExplicitReply(boolean ok, int general, int additional, byte[] data) {
    this.ok = ok;
    this.general = general;
    this.additional = additional;
    this.data = data;
  }

  public static ExplicitReply success(byte... data) {
    return new ExplicitReply(
        true, GeneralStatus.SUCCESS, GeneralStatus.NO_ADDITIONAL, data.clone());
  }

  public static ExplicitReply error(int general) {
    return error(general, GeneralStatus.NO_ADDITIONAL);
  }

  public static ExplicitReply error(int general, int additional) {
    return new ExplicitReply(false, general, additional, new byte[0]);
  }

  /** Reads a message body as the answer to {@code service}; empty when it is something else. */
  public static Optional<ExplicitReply> parse(int service, byte[] body) {
    int first = body.length == 0 ? 0 : body[0] & 0xFF;
    if (first == (Services.RESPONSE | Services.ERROR) && body.length > 1) {
      return Optional.of(
          error(body[1] & 0xFF, body.length > 2 ? body[2] & 0xFF : GeneralStatus.NO_ADDITIONAL));
    }
    return first == (Services.RESPONSE | service)
        ? Optional.of(success(Arrays.copyOfRange(body, 1, body.length)))
        : Optional.empty();
  }

  /** The message body, from the service byte on, that answers {@code service}. */
  public byte[] body(int service) {
    return ok
        ? LittleEndian.join(new byte[] {(byte) (Services.RESPONSE | service)}, data)
        : new byte[] {
          (byte) (Services.RESPONSE | Services.ERROR), (byte) general, (byte) additional
        };
  }

  public boolean ok() {
    return ok;
  }

  public int general() {
    return general;
  }

  public int additional() {
    return additional;
  }

  /** Empty for an error. */
  public byte[] data() {
    return data.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExplicitReply reply && Arrays.equals(body(0), reply.body(0));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(body(0));
  }

  /** The data in hex, "done" where there is none, or the error's name and codes. */
  @Override
  public String toString() {
    if (!ok) {
      return GeneralStatus.describe(general, additional);
    }
    return data.length == 0 ? "done" : Numbers.hex(data);
  }
}
