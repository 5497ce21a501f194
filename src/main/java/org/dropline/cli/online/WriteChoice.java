package org.dropline.cli.online;

import java.util.ArrayList;
import java.util.List;
import org.dropline.online.parameters.LiveParameters;
import org.dropline.online.parameters.WritePlan;
import org.dropline.project.Station;
import picocli.CommandLine.Option;

/** The options that leave values out of a write. */
final class WriteChoice {
  @Option(
      names = "--only",
      paramLabel = "NUMBER",
      split = ",",
      description = "Only these parameters of the one slave. Default: all.")
  List<Integer> only = new ArrayList<>();

  @Option(
      names = "--skip",
      paramLabel = "NUMBER",
      split = ",",
      description = "Do not write these parameters of the one slave.")
  List<Integer> skip = new ArrayList<>();

  static final String HINT =
      "Some values are commands that act on the machine. --skip or --only leaves values out.";

  void requireKnown(Station slave) {
    LiveParameters.requireKnown(slave, only);
    LiveParameters.requireKnown(slave, skip);
  }

  WritePlan narrow(WritePlan plan) {
    return plan.only(only).without(skip);
  }
}
