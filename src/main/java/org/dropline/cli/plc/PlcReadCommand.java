package org.dropline.cli.plc;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.Terminal;
import org.dropline.link.cpu.CpuAddress;
import org.dropline.link.cpu.CpuClient;
import org.dropline.support.JsonText;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "read",
    description = "Read bits or words of the PLC's memory. If the PLC refuses, the exit code is 1.",
    footer = "%nExample: dropline plc read R100 --count 2 --link snp:COM1")
final class PlcReadCommand extends BaseCommand {
  @Parameters(paramLabel = "REF", description = "The first reference, such as R100, I65 or SA9.")
  String reference;

  @Option(names = "--count", paramLabel = "N", description = "How many bits or words. Default: 1.")
  int count = 1;

  @Mixin PlcOption plc = new PlcOption();

  PlcReadCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    CpuAddress first = CpuAddress.parse(reference);
    first.requireRoom(count);
    int[] values;
    try (CpuClient client = plc.open(terminal, null)) {
      values = client.values(first, count);
    }
    answer(
        IntStream.range(0, count)
            .mapToObj(at -> line(first.plus(at), values[at]))
            .collect(Collectors.joining("\n")),
        JsonText.object(
            "first", first.toString(), "values", Arrays.stream(values).boxed().toList()));
    return DONE;
  }

  private static String line(CpuAddress address, int value) {
    if (address.segment().discrete()) {
      return address + "  " + value;
    }
    return String.format(Locale.ROOT, "%s  %5d  0x%04X", address, value, value)
        + (value > Short.MAX_VALUE ? "  signed " + (short) value : "");
  }
}
