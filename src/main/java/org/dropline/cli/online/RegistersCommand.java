package org.dropline.cli.online;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.RegisterOptions;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.Identifiers;
import org.dropline.ladder.Register;
import org.dropline.ladder.RegisterObject;
import org.dropline.online.console.Registers;
import org.dropline.online.session.Session;
import org.dropline.online.session.WriteLog;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "registers",
    description = "Read or write the registers of a PLC or a Control Station.",
    footer =
        "%nExample: dropline registers --link slcan:COM3 --mac 2 --kind ocs --read R28 --count 2")
public final class RegistersCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The node's MAC ID.")
  int mac;

  @Option(
      names = "--kind",
      paramLabel = "plc|ocs",
      description = "plc (the default): the PLC behind a DNM200 or DNS201. ocs: a Control Station.")
  RegisterObject kind = RegisterObject.PLC;

  @Mixin RegisterOptions wanted = new RegisterOptions();

  @Option(names = "--yes", description = "Confirm the write.")
  boolean yes;

  RegistersCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Identifiers.requireMac(mac);
    return wanted.choose(kind, this::read, this::write);
  }

  private int read(Register first, int count) {
    first.requireRoom(count);
    try (Session session = can.open(terminal)) {
      return show(first, new Registers(kind, mac, first).read(session, count));
    }
  }

  private int write(Register first, String values) {
    Registers registers = new Registers(kind, mac, first);
    List<Integer> numbers = Registers.parseValues(values);
    terminal.confirm(yes, registers.question(numbers));
    try (Session session = can.open(terminal)) {
      return show(first, registers.write(session, new WriteLog(terminal.folder()), numbers));
    }
  }

  private int show(Register first, List<Integer> numbers) {
    answer(
        IntStream.range(0, numbers.size())
            .mapToObj(at -> first.plus(at) + "  " + numbers.get(at))
            .collect(Collectors.joining("\n")),
        JsonText.object("first", first.toString(), "values", numbers));
    return DONE;
  }
}
