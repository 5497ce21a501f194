package org.dropline.module.slave;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitReply;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.GeneralStatus;
import org.dropline.cip.Services;
import org.dropline.devicenet.ConnectionObject;
import org.dropline.devicenet.server.Attributes;
import org.dropline.devicenet.server.CipObject;
import org.dropline.devicenet.server.ExplicitServer;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.RefusedException;

/** The parameters of a simulated slave, each at the path that its EDS file gives. */
final class SimulatedParameters {
  private final Map<CipPath, Parameter> byPath = new HashMap<>();
  private final Map<CipPath, byte[]> values = new HashMap<>();

  /** The slave starts with the project's values, as one that has been commissioned. */
  SimulatedParameters(Station slave) {
    DataSheet sheet = slave.device().sheet();
    for (Parameter parameter : sheet == null ? List.<Parameter>of() : sheet.parameters()) {
      parameter.path().ifPresent(path -> byPath.putIfAbsent(path, parameter));
    }
    load(slave.parameters());
  }

  void restoreDefaults() {
    load(Map.of());
  }

  private void load(Map<Integer, String> changed) {
    byPath.forEach(
        (path, parameter) ->
            values.put(
                path,
                Stream.of(changed.get(parameter.number()), parameter.defaultValue())
                    .filter(raw -> raw != null && parameter.problem(raw).isEmpty())
                    .findFirst()
                    .map(parameter::encode)
                    .orElseGet(() -> new byte[Math.max(1, parameter.type().bytes())])));
  }

  Optional<byte[]> value(CipPath path) {
    return Optional.ofNullable(values.get(path));
  }

  /** Changes when a value does. */
  int checksum() {
    return values.entrySet().stream()
            .mapToInt(value -> value.getKey().hashCode() ^ 31 * Arrays.hashCode(value.getValue()))
            .sum()
        & 0xFFFF;
  }

  /** Whether some path needs more than 8 bits for its class or instance. */
  boolean wide() {
    return byPath.keySet().stream()
        .anyMatch(path -> Math.max(path.classId(), path.instance()) > 0xFF);
  }

  void addTo(ExplicitServer server) {
    byPath.keySet().stream()
        .map(CipPath::classId)
        .distinct()
        .forEach(
            classId -> {
              CipObject standard = server.object(classId);
              server.add(classId, request -> serve(request, standard));
            });
  }

  /** What the node has of itself, such as its MAC ID, wins over a parameter at the same path. */
  private ExplicitReply serve(ExplicitRequest request, CipObject standard) {
    ExplicitReply reply = standard.serve(request);
    CipPath path =
        new CipPath(request.classId(), request.instance(), request.attribute().orElse(-1));
    Parameter parameter = byPath.get(path);
    if (reply.general() != GeneralStatus.NO_SUCH_OBJECT
        && reply.general() != GeneralStatus.ATTRIBUTE_NOT_SUPPORTED
        && (parameter == null || !isSetting(path))) {
      return reply;
    }
    if (request.classId() == Classes.PARAMETER && request.service() == Services.SAVE) {
      return ExplicitReply.success();
    }
    if (parameter == null) {
      return missing(request, reply);
    }
    return request.service() == Services.GET
        ? ExplicitReply.success(Objects.requireNonNull(values.get(path)))
        : set(path, parameter, request.value());
  }

  /** The node has these of itself too, but they are for a user to choose and must be kept. */
  private static boolean isSetting(CipPath path) {
    return path.classId() == Classes.ACK_HANDLER
        || (path.classId() == Classes.CONNECTION
            && (path.attribute() == ConnectionObject.PRODUCED_PATH
                || path.attribute() == ConnectionObject.CONSUMED_PATH));
  }

  private ExplicitReply missing(ExplicitRequest request, ExplicitReply standard) {
    boolean instanceExists =
        byPath.keySet().stream()
            .anyMatch(
                path ->
                    path.classId() == request.classId() && path.instance() == request.instance());
    return instanceExists ? new Attributes().serve(request) : standard;
  }

  private ExplicitReply set(CipPath path, Parameter parameter, byte[] value) {
    if (parameter.readOnly()) {
      return ExplicitReply.error(GeneralStatus.NOT_SETTABLE);
    }
    if (parameter.type().numeric() && value.length != parameter.type().bytes()) {
      return Attributes.wrongLength(value.length, parameter.type().bytes());
    }
    try {
      values.put(path, parameter.encode(parameter.decode(value)));
      return ExplicitReply.success();
    } catch (RefusedException | BadInputException e) {
      return ExplicitReply.error(GeneralStatus.INVALID_VALUE);
    }
  }
}
