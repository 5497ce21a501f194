package org.dropline.cli.ladder;

import java.util.Objects;
import java.util.stream.Stream;
import org.dropline.ladder.Message;
import org.dropline.ladder.Plant;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The request of a ladder block: field by field, or by a parameter of a project's slave. */
final class MessageOptions {
  @Option(names = "--mac", paramLabel = "N", description = "The slave.")
  @Nullable Integer mac;

  @Option(
      names = "--service",
      paramLabel = "S",
      description = "Such as 0x0E to get or 0x10 to set.")
  @Nullable Integer service;

  @Option(names = "--class", paramLabel = "C", description = "The class.")
  @Nullable Integer classId;

  @Option(names = "--instance", paramLabel = "I", description = "The instance.")
  @Nullable Integer instance;

  @Option(
      names = "--attribute",
      paramLabel = "A",
      description = "The attribute; it goes before the data.")
  @Nullable Integer attribute;

  @Option(names = "--data", paramLabel = "HEX", description = "The data, low byte first.")
  String data = "";

  @Option(
      names = "--read-parameter",
      paramLabel = "N",
      description = "Read a parameter of the project's slave.")
  @Nullable Integer read;

  @Option(
      names = "--write-parameter",
      paramLabel = "N",
      description = "Write one, with the project's value or --value.")
  @Nullable Integer write;

  @Option(names = "--value", paramLabel = "RAW", description = "The unscaled value to write.")
  @Nullable String value;

  int mac() {
    if (mac == null) {
      throw new BadInputException("The request needs a slave. Give --mac.");
    }
    return mac;
  }

  boolean given() {
    return Stream.of(service, classId, instance, attribute, read, write, value)
            .anyMatch(Objects::nonNull)
        || !data.isEmpty();
  }

  /** The program's answer to a client, which has no class or instance. */
  Message response() {
    if (service == null) {
      throw new BadInputException("The response needs a service code. Give --service.");
    }
    return Message.response(service, attribute, Numbers.parseHex(data));
  }

  Message request(Plant plant) {
    if ((read != null || write != null)
        && (!data.isEmpty()
            || Stream.of(classId, instance, attribute).anyMatch(Objects::nonNull))) {
      throw new BadInputException(
          "A parameter has its own class, instance and attribute, and takes its value from --value."
              + " Leave out those options and --data.");
    }
    if (Stream.of(service, read, write).filter(Objects::nonNull).count() == 1
        && (value == null || write != null)) {
      if (read != null) {
        return Message.readParameter(plant.slave(mac()), read);
      }
      if (write != null) {
        return Message.writeParameter(plant.slave(mac()), write, value);
      }
      if (service != null && classId != null && instance != null) {
        return Message.of(service, classId, instance, attribute, Numbers.parseHex(data));
      }
    }
    throw new BadInputException(
        "Give one request: --service with --class and --instance, or --read-parameter, or"
            + " --write-parameter.");
  }
}
