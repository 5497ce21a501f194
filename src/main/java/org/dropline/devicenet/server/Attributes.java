package org.dropline.devicenet.server;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.cip.ShortString;

/** One instance that answers Get_Attribute_Single and Set_Attribute_Single from a table. */
public final class Attributes implements CipObject {
  private record Setter(int size, Function<byte[], ExplicitReply> apply) {}

  private final Map<Integer, Supplier<byte[]>> getters = new HashMap<>();
  private final Map<Integer, Setter> setters = new HashMap<>();

  public Attributes bytes(int attribute, Supplier<byte[]> value) {
    getters.put(attribute, value);
    return this;
  }

  public Attributes number(int attribute, int size, LongSupplier value) {
    return bytes(attribute, () -> LittleEndian.bytes(value.getAsLong(), size));
  }

  /** A SHORT_STRING: its length, then Latin-1 letters. */
  public Attributes text(int attribute, String value) {
    return bytes(attribute, () -> ShortString.bytes(value));
  }

  /** Lets an attribute be set to a value of exactly {@code size} bytes. */
  public Attributes settable(int attribute, int size, Function<byte[], ExplicitReply> apply) {
    setters.put(attribute, new Setter(size, apply));
    return this;
  }

  /** The error for data that is not {@code size} bytes long. */
  public static ExplicitReply wrongLength(int length, int size) {
    return ExplicitReply.error(
        length < size ? GeneralStatus.NOT_ENOUGH_DATA : GeneralStatus.TOO_MUCH_DATA);
  }

  @Override
  public ExplicitReply serve(ExplicitRequest request) {
    if (!Services.takesAttribute(request.service())) {
      return ExplicitReply.error(GeneralStatus.SERVICE_NOT_SUPPORTED);
    }
    if (request.attribute().isEmpty()) {
      return ExplicitReply.error(GeneralStatus.NOT_ENOUGH_DATA);
    }
    int attribute = request.attribute().getAsInt();
    Supplier<byte[]> getter = getters.get(attribute);
    if (getter == null) {
      return ExplicitReply.error(GeneralStatus.ATTRIBUTE_NOT_SUPPORTED);
    }
    byte[] value = request.value();
    if (request.service() == Services.GET) {
      return value.length == 0 ? ExplicitReply.success(getter.get()) : wrongLength(value.length, 0);
    }
    Setter setter = setters.get(attribute);
    if (setter == null) {
      return ExplicitReply.error(GeneralStatus.NOT_SETTABLE);
    }
    return value.length == setter.size
        ? setter.apply.apply(value)
        : wrongLength(value.length, setter.size);
  }
}
