package org.dropline.cli.traffic;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.devicenet.Identifiers;
import org.dropline.devicenet.decode.DecodedFrame;
import org.dropline.online.traffic.TrafficFilter;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What monitor and decode show of the traffic. */
final class TrafficOptions {
  @Option(
      names = "--mac",
      split = ",",
      paramLabel = "N",
      description = "Show only the frames from or to these MAC IDs.")
  List<Integer> macs = new ArrayList<>();

  @Option(
      names = "--kind",
      split = ",",
      paramLabel = "KIND",
      description = "Show only these kinds of frame: io, explicit, network.")
  List<DecodedFrame.Kind> kinds = new ArrayList<>();

  @Option(
      names = "--problems",
      description = "Show only error replies, time-outs and malformed frames.")
  boolean problems;

  @Option(
      names = "--summary",
      description = "Show bus load, nodes and the scan list instead of the frames.")
  boolean summary;

  @Option(
      names = "--project",
      paramLabel = "FILE",
      description = "Take the names of nodes and signals from this project.")
  @Nullable Path projectFile;

  @Option(
      names = "--compare",
      description =
          "Show the summary, and how the traffic differs from the project. If a difference is an"
              + " error, the exit code is 1.")
  boolean compare;

  @Mixin ModuleOption module = new ModuleOption();

  TrafficFilter filter() {
    macs.forEach(Identifiers::requireMac);
    return new TrafficFilter(Set.copyOf(macs), Set.copyOf(kinds), problems, "");
  }

  @Nullable Project project() {
    if (compare && projectFile == null) {
      throw new BadInputException("--compare needs a project. Add --project FILE.");
    }
    return projectFile == null ? null : ProjectFile.read(projectFile);
  }
}
