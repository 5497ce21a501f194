package org.dropline.cli.eds;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.dropline.catalog.Catalog;
import org.dropline.catalog.CatalogEntry;
import org.dropline.cli.shell.BaseCommand;
import org.dropline.cli.shell.CanOptions;
import org.dropline.cli.shell.OutputFile;
import org.dropline.cli.shell.Terminal;
import org.dropline.devicenet.Identifiers;
import org.dropline.online.rescue.LearnedEdsFile;
import org.dropline.online.session.Session;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.UserFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "learn",
    description = "Make an EDS file from a live device, or upload the one that it stores.",
    footer = "%nExample: dropline eds learn --link slcan:COM3 --mac 5 -o relay.eds")
final class EdsLearnCommand extends BaseCommand {
  @Mixin CanOptions can = new CanOptions();

  @Option(names = "--mac", required = true, paramLabel = "N", description = "The device's MAC ID.")
  int mac;

  @Option(
      names = "-o",
      paramLabel = "FILE",
      description = "Write this file. Default: add the device to the catalog.")
  @Nullable Path output;

  @Option(names = "--no-upload", description = "Ignore an EDS file that the device stores.")
  boolean noUpload;

  EdsLearnCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  public Integer call() {
    Identifiers.requireMac(mac);
    Path file = output;
    if (file != null) {
      OutputFile.requireNoProjectName(file);
      if (!Files.isDirectory(file.toAbsolutePath().resolveSibling(""))) {
        throw new BadInputException(
            "Cannot write " + file + ": its folder does not exist. Check the name.");
      }
    }
    LearnedEdsFile learned;
    try (Session session = can.open(terminal, Set.of(mac))) {
      learned = LearnedEdsFile.read(session, mac, !noUpload);
    }
    learned.notes().forEach(terminal::note);
    Map<String, Object> document =
        JsonText.object("mac", mac, "uploaded", learned.uploaded(), "notes", learned.notes());
    String kept;
    if (file == null) {
      CatalogEntry entry = Catalog.open(terminal.folder()).add(learned.sheet());
      document.put("id", entry.id());
      kept = "Added " + entry + " to the catalog.";
    } else {
      OutputFile.keepingOld(terminal, file, () -> UserFiles.write(file, learned.bytes()));
      document.put("file", file.toString());
      kept = "Wrote " + file + ".";
    }
    document.put("productName", learned.sheet().productName());
    document.put("parameterCount", learned.sheet().parameters().size());
    answer(learned.summary() + " " + kept, document);
    return DONE;
  }
}
