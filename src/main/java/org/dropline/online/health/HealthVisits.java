package org.dropline.online.health;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.dropline.online.browse.LiveNode;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.dropline.support.UserFiles;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;

/** The configuration checksum that each device gave last, in a file of the user's folder. */
public final class HealthVisits {
  private static final int MAX_DEVICES = 5000;
  private static final int MAX_BYTES = 1 << 20;

  /** What a device gave, and when. */
  public record Visit(Instant time, int checksum) {}

  private final Path file;
  private final Map<String, Visit> byDevice = new HashMap<>();
  private final List<String> problems = new ArrayList<>();

  /** Reads the file. One that cannot be used gives a {@link #problems problem}, and no failure. */
  HealthVisits(UserFolder folder) {
    file = folder.root().resolve("checksums.txt");
    try {
      String text =
          Files.exists(file)
              ? new String(UserFiles.read(file, MAX_BYTES), StandardCharsets.UTF_8)
              : "";
      long damaged = text.lines().filter(line -> !line.isBlank() && !take(line.strip())).count();
      if (damaged > 0) {
        problems.add(
            file
                + " had "
                + Numbers.count(damaged, "damaged line")
                + ", so a changed checksum may be missed this time.");
      }
    } catch (BadInputException e) {
      problems.add("No checksum was compared with the last visit. " + e.getMessage());
    }
  }

  private boolean take(String line) {
    String[] fields = line.split("\t", -1);
    if (fields.length != 3) {
      return false;
    }
    try {
      byDevice.put(fields[0], new Visit(Instant.parse(fields[1]), Numbers.parseInt(fields[2])));
      return true;
    } catch (DateTimeParseException | BadInputException e) {
      return false;
    }
  }

  /** Some devices all have one serial number, so the address counts too. */
  private static Optional<String> key(LiveNode node) {
    return Optional.ofNullable(node.identity())
        .filter(identity -> node.serialNumber() != null)
        .map(
            identity ->
                identity.vendorId()
                    + "/"
                    + identity.productCode()
                    + "/"
                    + node.serialText()
                    + "@"
                    + node.mac());
  }

  @Nullable Visit last(LiveNode node) {
    return key(node).map(byDevice::get).orElse(null);
  }

  void store(List<NodeHealth> rows, Instant now) {
    Map<String, Visit> before = Map.copyOf(byDevice);
    for (NodeHealth row : rows) {
      row.value(HealthAttribute.CHECKSUM)
          .ifPresent(
              checksum ->
                  key(row.node()).ifPresent(key -> byDevice.put(key, new Visit(now, checksum))));
    }
    if (byDevice.equals(before)) {
      return;
    }
    String text =
        byDevice.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.comparing(Visit::time).reversed()))
            .limit(MAX_DEVICES)
            .map(
                entry ->
                    entry.getKey()
                        + "\t"
                        + entry.getValue().time()
                        + "\t"
                        + NodeHealth.hex(entry.getValue().checksum())
                        + "\n")
            .collect(Collectors.joining());
    try {
      Files.createDirectories(file.getParent());
      UserFiles.write(file, text.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      problems.add(
          "The checksums were not kept for the next visit. Cannot write "
              + file
              + ": "
              + UserFiles.reason(e));
    } catch (BadInputException e) {
      problems.add("The checksums were not kept for the next visit. " + e.getMessage());
    }
  }

  List<String> problems() {
    return List.copyOf(problems);
  }
}
