package org.dropline.cli.ladder;

import java.nio.file.Path;
import org.dropline.cli.shell.ModuleOption;
import org.dropline.ladder.Plant;
import org.dropline.project.file.ProjectFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The project that a block or a pasted value belongs to, where there is one. */
final class PlantOptions {
  @Option(
      names = "--project",
      paramLabel = "FILE",
      description = "The project, for its slot, names, buffers and mapped memory.")
  @Nullable Path project;

  @Mixin ModuleOption module;

  Plant plant() {
    return new Plant(project == null ? null : ProjectFile.read(project), module.slot);
  }
}
