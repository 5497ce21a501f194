package org.dropline.ui.ladder;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.dropline.eds.DataSheet;
import org.dropline.eds.Parameter;
import org.dropline.ladder.Commreq;
import org.dropline.ladder.CommreqCommand;
import org.dropline.ladder.LadderBlock;
import org.dropline.ladder.Message;
import org.dropline.ladder.MessageBuffer;
import org.dropline.ladder.OmronCmnd;
import org.dropline.ladder.Plant;
import org.dropline.ladder.Register;
import org.dropline.ladder.RegisterObject;
import org.dropline.plc.Reference;
import org.dropline.project.Project;
import org.dropline.project.RackModule;
import org.dropline.project.Station;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.project.settings.StationSettings;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * The form of the Ladder blocks tab: which fields apply, what they hold, and the blocks they give.
 */
final class LadderModel {
  /** The addresses start as those of the manuals' examples. */
  enum Field {
    BLOCK("Block", ""),
    NODE("Slave", ""),
    REQUEST("Request", ""),
    PARAMETER("Parameter", ""),
    VALUE("Unscaled value", "", "the project's"),
    SERVICE("Service", "0x0E"),
    CLASS("Class", "1"),
    INSTANCE("Instance", "1"),
    ATTRIBUTE("Attribute", "1", "none"),
    DATA("Data, hex", "", "none"),
    REGISTER("First register", "%R1"),
    COUNT("Count", "1"),
    VALUES("Values", "0"),
    MASTER("Master's MAC ID", "0"),
    AT("Block at", "%R00101"),
    STATUS("Status at", "%R00010"),
    REPLY("Reply at", "%R00251"),
    REPLY_SIZE("Reply size", "", "to fit"),
    DATA_AT("Data at", "%R00401"),
    SKIP("Skip bytes", "0");

    private final String label;
    private final String initial;
    private final String whenEmpty;

    Field(String label, String initial) {
      this(label, initial, "");
    }

    Field(String label, String initial, String whenEmpty) {
      this.label = label;
      this.initial = initial;
      this.whenEmpty = whenEmpty;
    }

    String label() {
      return label;
    }

    String whenEmpty() {
      return whenEmpty;
    }
  }

  /** One entry of a drop-down. */
  record Choice(String key, String label) {
    @Override
    public String toString() {
      return label;
    }
  }

  private final Map<Field, String> typed = new EnumMap<>(Field.class);
  private Plant plant = Plant.UNKNOWN;

  void setModule(Project project, int module) {
    plant = new Plant(project, project.module(module).slot());
  }

  void set(Field field, String text) {
    typed.put(field, text);
  }

  /** A drop-down falls back on its first entry when the chosen one no longer applies. */
  String get(Field field) {
    String text = typed.getOrDefault(field, field.initial);
    List<Choice> choices = choices(field);
    return choices.isEmpty() || choices.stream().anyMatch(choice -> choice.key().equals(text))
        ? text
        : choices.get(0).key();
  }

  private RackModule module() {
    return plant.module().orElseThrow();
  }

  private Optional<Station> slave() {
    return module().slaves().stream()
        .filter(slave -> get(Field.NODE).equals(Integer.toString(slave.mac())))
        .findFirst();
  }

  /** The chosen slave, where the chosen COMMREQ needs an explicit connection that it lacks. */
  Optional<Station> withoutExplicit() {
    return command()
        .filter(CommreqCommand::asksSlave)
        .flatMap(command -> slave())
        .filter(slave -> !slave.get(StationSettings.EXPLICIT));
  }

  private List<Parameter> parameters() {
    return slave()
        .map(slave -> slave.device().sheet())
        .map(DataSheet::parameters)
        .orElse(List.of());
  }

  /** Empty for a field that is typed. */
  List<Choice> choices(Field field) {
    return switch (field) {
      case BLOCK -> blockChoices();
      case NODE ->
          module().slavesByMac().stream()
              .map(slave -> new Choice(Integer.toString(slave.mac()), slave.label()))
              .toList();
      case REQUEST -> requestChoices();
      case PARAMETER ->
          parameters().stream()
              .filter(parameter -> !get(Field.REQUEST).equals("write") || !parameter.readOnly())
              .map(
                  parameter ->
                      new Choice(
                          Integer.toString(parameter.number()),
                          parameter.number() + " " + parameter.name()))
              .toList();
      default -> List.of();
    };
  }

  private List<Choice> blockChoices() {
    RackModule module = module();
    List<Choice> choices = new ArrayList<>();
    boolean slaves = !module.slaves().isEmpty();
    for (CommreqCommand command :
        module.type().takesCommreqs() ? CommreqCommand.values() : new CommreqCommand[0]) {
      if ((slaves || !command.namesSlave()) && (module.serves() || !command.needsServer())) {
        choices.add(new Choice(Integer.toString(command.code()), command.toString()));
      }
    }
    if (module.type().takesMessageBuffers()) {
      choices.add(new Choice("dnt250", "DNT250 explicit message"));
    }
    if (slaves) {
      choices.addAll(
          List.of(
              new Choice("plain", "Message bytes, legacy layout"),
              new Choice("ucmm", "Message bytes, UCMM layout"),
              new Choice("omron", "Omron CMND 2801")));
    }
    return choices;
  }

  private List<Choice> requestChoices() {
    List<Choice> choices = new ArrayList<>(List.of(new Choice("fields", "Any service")));
    if (!parameters().isEmpty()) {
      choices.add(new Choice("read", "Read a parameter"));
    }
    if (parameters().stream().anyMatch(parameter -> !parameter.readOnly())) {
      choices.add(new Choice("write", "Write a parameter"));
      command()
          .ifPresent(
              command -> choices.add(new Choice("restore", "Restore all changed parameters")));
    }
    if (registers().isPresent()) {
      choices.addAll(
          List.of(new Choice("get", "Read registers"), new Choice("put", "Write registers")));
    }
    return choices;
  }

  private Optional<RegisterObject> registers() {
    return slave().flatMap(slave -> RegisterObject.of(slave.device()));
  }

  private Message registerMessage(boolean write) {
    RegisterObject object = registers().orElseThrow();
    Register first = read(Field.REGISTER, object::register);
    return write
        ? Message.writeRegisters(object, first, get(Field.VALUES))
        : Message.readRegisters(object, first, number(Field.COUNT));
  }

  private Optional<CommreqCommand> command() {
    return Arrays.stream(CommreqCommand.values())
        .filter(command -> get(Field.BLOCK).equals(Integer.toString(command.code())))
        .findFirst();
  }

  /** The fields that the chosen block and request use, in order. */
  Set<Field> fields() {
    Set<Field> fields = EnumSet.of(Field.BLOCK);
    Optional<CommreqCommand> commreq = command();
    if (commreq.map(CommreqCommand::asksSlave).orElse(true)) {
      fields.addAll(List.of(Field.NODE, Field.REQUEST));
      fields.addAll(
          switch (get(Field.REQUEST)) {
            case "fields" -> EnumSet.range(Field.SERVICE, Field.DATA);
            case "read" -> List.of(Field.PARAMETER);
            case "write" -> List.of(Field.PARAMETER, Field.VALUE);
            case "get" -> List.of(Field.REGISTER, Field.COUNT);
            case "put" -> List.of(Field.REGISTER, Field.VALUES);
            default -> List.<Field>of();
          });
    }
    commreq.ifPresent(
        command -> {
          fields.addAll(List.of(Field.AT, Field.STATUS));
          fields.addAll(
              command.hasReply()
                  ? List.of(Field.REPLY, Field.REPLY_SIZE)
                  : List.of(Field.SERVICE, Field.DATA));
          if (command.namesSlave()) {
            fields.add(Field.NODE);
          }
          if (command.extended()) {
            fields.add(Field.DATA_AT);
          }
          if (command.asksSlave() || command.answersClient()) {
            fields.add(Field.SKIP);
          }
        });
    if (get(Field.BLOCK).equals("dnt250")) {
      fields.addAll(List.of(Field.AT, Field.REPLY, Field.REPLY_SIZE));
    }
    if (get(Field.BLOCK).equals("omron")) {
      fields.addAll(List.of(Field.MASTER, Field.REPLY_SIZE));
    }
    return fields;
  }

  /** Throws a DroplineException that says what to correct. */
  List<LadderBlock> blocks() {
    Optional<CommreqCommand> commreq = command();
    if (commreq.isPresent()) {
      return commreq(commreq.get());
    }
    if (module().slaves().isEmpty()) {
      throw new RefusedException(module().label() + " has no slave to send to. Add one first.");
    }
    int mac = number(Field.NODE);
    Message message = plant.sized(mac, messages().get(0));
    return List.of(
        switch (get(Field.BLOCK)) {
          case "dnt250" ->
              new MessageBuffer(mac, message, module().get(ModuleSettings.UCMM_EXPLICIT))
                  .forDnt250(
                      reference(Field.AT),
                      reference(Field.REPLY),
                      optional(Field.REPLY_SIZE),
                      plant);
          case "omron" ->
              OmronCmnd.block(number(Field.MASTER), mac, message, optional(Field.REPLY_SIZE));
          default -> new MessageBuffer(mac, message, get(Field.BLOCK).equals("ucmm")).plain();
        });
  }

  private List<LadderBlock> commreq(CommreqCommand command) {
    Commreq.Places places =
        new Commreq.Places(
            reference(Field.AT),
            reference(Field.STATUS),
            command.hasReply() ? reference(Field.REPLY) : null,
            optional(Field.REPLY_SIZE),
            command.extended() ? reference(Field.DATA_AT) : null);
    List<Message> messages =
        command.asksSlave()
            ? messages()
            : command.answersClient()
                ? List.of(
                    Message.response(
                        number(Field.SERVICE), null, read(Field.DATA, Numbers::parseHex)))
                : List.of();
    return Commreq.blocks(
        command,
        places,
        optional(Field.NODE),
        messages,
        messages.isEmpty() ? 0 : number(Field.SKIP),
        plant);
  }

  private List<Message> messages() {
    Station slave = slave().orElseThrow();
    return switch (get(Field.REQUEST)) {
      case "read" -> List.of(Message.readParameter(slave, number(Field.PARAMETER)));
      case "write" ->
          List.of(
              Message.writeParameter(
                  slave,
                  number(Field.PARAMETER),
                  get(Field.VALUE).isBlank() ? null : get(Field.VALUE)));
      case "restore" -> Message.restore(slave);
      case "get" -> List.of(registerMessage(false));
      case "put" -> List.of(registerMessage(true));
      default ->
          List.of(
              Message.of(
                  number(Field.SERVICE),
                  number(Field.CLASS),
                  number(Field.INSTANCE),
                  optional(Field.ATTRIBUTE),
                  read(Field.DATA, Numbers::parseHex)));
    };
  }

  private int number(Field field) {
    return read(field, Numbers::parseInt);
  }

  private @Nullable Integer optional(Field field) {
    return get(field).isBlank() || !fields().contains(field) ? null : number(field);
  }

  private Reference reference(Field field) {
    return read(field, Reference::parse);
  }

  private <T> T read(Field field, Function<String, T> parse) {
    try {
      return parse.apply(get(field));
    } catch (BadInputException e) {
      throw new BadInputException(field.label() + ": " + e.getMessage(), e);
    }
  }

  /** Register, decimal, hex and meaning; a heading has only the last. */
  static List<List<String>> rows(List<LadderBlock> blocks) {
    List<List<String>> rows = new ArrayList<>();
    for (LadderBlock block : blocks) {
      for (LadderBlock.Run run : block.runs()) {
        rows.add(
            List.of("", "", "", run.equals(block.runs().get(0)) ? block.title() : run.title()));
        run.words()
            .forEach(
                word ->
                    rows.add(
                        List.of(
                            word.register(),
                            Integer.toString(word.signed()),
                            "16#" + word.hex(),
                            word.meaning())));
      }
    }
    return rows;
  }
}
