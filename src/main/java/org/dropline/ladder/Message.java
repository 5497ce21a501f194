package org.dropline.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.dropline.cip.CipPath;
import org.dropline.cip.Classes;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Services;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.project.ChosenValues;
import org.dropline.project.Station;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * An explicit request for the PLC program to send, with the size of its answer where that is known.
 */
public record Message(
    String title, ExplicitRequest request, OptionalInt replyBytes, int serviceCode) {
  private Message(String title, ExplicitRequest request, OptionalInt replyBytes) {
    this(title, request, replyBytes, request.service());
  }

  /** A request field by field; {@code attribute} goes before the data. */
  public static Message of(
      int service, int classId, int instance, @Nullable Integer attribute, byte[] data) {
    byte[] body =
        attribute == null ? data : ExplicitRequest.set(classId, instance, attribute, data).data();
    if (Services.takesAttribute(service) && body.length == 0) {
      throw new BadInputException(
          Services.name(service, classId) + " needs an attribute. Give one.");
    }
    ExplicitRequest request = new ExplicitRequest(service, classId, instance, body);
    return new Message(
        request.toString(),
        request,
        service == Services.SET ? OptionalInt.of(0) : OptionalInt.empty());
  }

  /**
   * The program's answer to a client. It has no class or instance, and its code may have bit 7 set.
   */
  public static Message response(int service, @Nullable Integer attribute, byte[] data) {
    byte[] body = attribute == null ? data : ExplicitRequest.set(0, 0, attribute, data).data();
    return new Message(
        "answer of " + Numbers.count(body.length, "byte"),
        new ExplicitRequest(service & ~Services.RESPONSE, 0, 0, body),
        OptionalInt.of(0),
        service);
  }

  public static Message readParameter(Station slave, int number) {
    Parameter parameter = parameter(slave, number);
    CipPath path = path(slave, parameter);
    boolean fixed = parameter.type().numeric();
    return new Message(
        "Read " + parameter.name(),
        ExplicitRequest.get(path.classId(), path.instance(), path.attribute()),
        fixed ? OptionalInt.of(parameter.type().bytes()) : OptionalInt.empty());
  }

  /** Writes an unscaled value; null writes the project's. */
  public static Message writeParameter(Station slave, int number, @Nullable String raw) {
    Parameter parameter = parameter(slave, number);
    if (parameter.readOnly()) {
      throw new RefusedException(
          parameter.name() + " of " + slave.label() + " is read-only. Choose another parameter.");
    }
    String value =
        raw != null ? raw : slave.parameters().getOrDefault(number, parameter.defaultValue());
    parameter
        .problem(value)
        .ifPresent(
            problem -> {
              throw new RefusedException(
                  parameter.name() + " of " + slave.label() + ": " + problem);
            });
    CipPath path = path(slave, parameter);
    String shown =
        Objects.requireNonNull(slave.device().sheet())
            .scaledFor(parameter, slave.parameters())
            .display(value);
    return new Message(
        "Set " + parameter.name() + " to " + shown,
        ExplicitRequest.set(
            path.classId(), path.instance(), path.attribute(), parameter.encode(value)),
        OptionalInt.of(0));
  }

  /** Every parameter that differs from its default, then Save where the sheet asks for it. */
  public static List<Message> restore(Station slave) {
    DataSheet sheet = slave.device().sheet();
    List<Integer> changed =
        slave.parameters().keySet().stream()
            .filter(
                number ->
                    sheet == null || isChanged(new ChosenValues(sheet, slave.parameters()), number))
            .toList();
    if (changed.isEmpty()) {
      throw new RefusedException(
          slave.label() + " has no parameter changed from its default. Set its parameters first.");
    }
    List<Message> messages = new ArrayList<>();
    changed.forEach(number -> messages.add(writeParameter(slave, number, null)));
    if (Objects.requireNonNull(slave.device().sheet()).parameterClass().needsSave()) {
      messages.add(
          new Message(
              "Save the parameters",
              new ExplicitRequest(Services.SAVE, Classes.PARAMETER, 0, new byte[0]),
              OptionalInt.of(0)));
    }
    return messages;
  }

  /** A project also records defaults, and one value under each number that shares its path. */
  private static boolean isChanged(ChosenValues values, int number) {
    Parameter parameter = values.sheet().parameter(number).orElse(null);
    return parameter == null
        || (!parameter.isDefault(values.orDefault(parameter))
            && values.sheet().sharing(parameter).stream()
                .noneMatch(
                    other ->
                        other.number() < number
                            && values.byNumber().containsKey(other.number())
                            && parameter.same(
                                values.orDefault(other), values.orDefault(parameter))));
  }

  /** Reads registers: one by its attribute where it has one, else as a run. */
  public static Message readRegisters(RegisterObject object, Register first, int count) {
    return new Message(
        "Read " + run(first, count),
        count == 1 && object.reachesSingly(first)
            ? object.readOne(first)
            : object.read(first, count),
        OptionalInt.of(first.bytesFor(count)));
  }

  /** {@code values} is a list such as "15,82,2153". */
  public static Message writeRegisters(RegisterObject object, Register first, String values) {
    List<Integer> numbers = Arrays.stream(values.split(",", -1)).map(Numbers::parseInt).toList();
    return new Message(
        "Write " + run(first, numbers.size()),
        numbers.size() == 1 && object.reachesSingly(first)
            ? object.writeOne(first, numbers.get(0))
            : object.write(first, numbers),
        OptionalInt.of(0));
  }

  private static String run(Register first, int count) {
    return count == 1 ? first.toString() : first + " to " + first.plus(count - 1);
  }

  private static Parameter parameter(Station slave, int number) {
    return Optional.ofNullable(slave.device().sheet())
        .flatMap(sheet -> sheet.parameter(number))
        .orElseThrow(
            () ->
                new BadInputException(
                    slave.label()
                        + " has no parameter "
                        + number
                        + ". \"dropline edit\" lists the parameters of its EDS file."));
  }

  private static CipPath path(Station slave, Parameter parameter) {
    return parameter
        .path()
        .orElseThrow(
            () ->
                new RefusedException(
                    "The EDS of "
                        + slave.label()
                        + " gives no path to "
                        + parameter.name()
                        + ". Take its class, instance and attribute from the device's manual."));
  }
}
