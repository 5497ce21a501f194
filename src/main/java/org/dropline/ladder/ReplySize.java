package org.dropline.ladder;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.LittleEndian;
import org.dropline.cip.Services;
import org.dropline.eds.DataSheet;
import org.dropline.eds.IoChoice;
import org.dropline.project.Device;
import org.dropline.support.Numbers;

/** How many bytes of data a slave answers with, where the request or its EDS file tells. */
final class ReplySize {
  /** Ours, for an answer of unknown size. */
  static final int GUESS_BYTES = 64;

  /** Attributes that have one size in every DeviceNet node, by class. */
  private static final Map<Integer, Map<Integer, Integer>> STANDARD =
      Map.of(
          Classes.IDENTITY, Map.of(1, 2, 2, 2, 3, 2, 4, 2, 5, 2, 6, 4),
          Classes.DEVICENET, Map.of(1, 1, 2, 1, 5, 2),
          Classes.CONNECTION, Map.of(1, 1, 7, 2, 8, 2, 9, 2));

  private ReplySize() {}

  static OptionalInt of(ExplicitRequest request, Device device) {
    return IntStream.concat(
            IntStream.concat(
                registers(request, device).stream(), fromEds(request, device).stream()),
            standard(request).stream())
        .findFirst();
  }

  /** The note for a reply area that holds {@code bytes} of data and was sized by a guess. */
  static String guessed(int bytes) {
    return "The reply size is a guess: it has room for "
        + Numbers.count(bytes, "byte")
        + " of data. Neither the request nor an EDS file says how much the node sends. Look it up"
        + " in the device's manual, and give the size if it is larger.";
  }

  /** Class 0x64 is the vendor's own, so it says nothing of a device known to be another's. */
  private static OptionalInt registers(ExplicitRequest request, Device device) {
    Optional<RegisterObject> known = RegisterObject.of(device);
    boolean foreign =
        known.isEmpty() && device.identity() != null && device.identity().vendorId() != 0;
    if (request.classId() != RegisterObject.CLASS || foreign) {
      return OptionalInt.empty();
    }
    byte[] data = request.data();
    if (request.service() == RegisterObject.WRITE) {
      return OptionalInt.of(0);
    }
    if (request.service() == RegisterObject.READ && data.length == 3) {
      return OptionalInt.of(data[2] & 0xFF);
    }
    if (request.service() == RegisterObject.READ && data.length == 4) {
      return unitBytes(RegisterObject.PLC, request.instance()).stream()
          .map(unit -> unit * LittleEndian.uint(data, 2))
          .findFirst();
    }
    return request.service() == Services.GET && known.equals(Optional.of(RegisterObject.OCS))
        ? unitBytes(RegisterObject.OCS, request.instance())
        : OptionalInt.empty();
  }

  private static OptionalInt unitBytes(RegisterObject object, int instance) {
    return object.banks().stream()
        .filter(bank -> bank.instance() == instance)
        .mapToInt(bank -> bank.discrete() ? 1 : 2)
        .findFirst();
  }

  /** The largest of the parameters and I/O assemblies that lie at the request's path. */
  private static OptionalInt fromEds(ExplicitRequest request, Device device) {
    DataSheet sheet = device.sheet();
    if (sheet == null || !readsAttribute(request)) {
      return OptionalInt.empty();
    }
    Optional<CipPath> path =
        Optional.of(
            new CipPath(request.classId(), request.instance(), request.attribute().orElseThrow()));
    return IntStream.concat(
            sheet.parameters().stream()
                .filter(parameter -> parameter.path().equals(path) && parameter.type().numeric())
                .mapToInt(parameter -> parameter.type().bytes()),
            sheet.connections().values().stream()
                .flatMap(offer -> Stream.concat(offer.inputs().stream(), offer.outputs().stream()))
                .filter(choice -> choice.path().equals(path))
                .mapToInt(IoChoice::bytes))
        .max();
  }

  private static OptionalInt standard(ExplicitRequest request) {
    Integer bytes =
        readsAttribute(request) && request.instance() > 0
            ? STANDARD
                .getOrDefault(request.classId(), Map.of())
                .get(request.attribute().orElseThrow())
            : null;
    return bytes == null ? OptionalInt.empty() : OptionalInt.of(bytes);
  }

  private static boolean readsAttribute(ExplicitRequest request) {
    return request.service() == Services.GET && request.attribute().isPresent();
  }
}
