package org.dropline.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.dropline.project.Project;
import org.dropline.project.file.ProjectFile;
import org.dropline.testing.Outside;
import org.dropline.testing.Projects;

/**
 * Importing 63 rows into an empty project, against "check" on the result. Both are whole processes.
 */
public final class ImportBenchmark implements Benchmark {
  @Override
  public List<Figure> run() throws Exception {
    Path folder = Files.createDirectories(Path.of("target/bench/import"));
    Project full = Projects.full();
    Project empty = full.withModule(0, master -> master.withSlaves(List.of()));
    String source = folder.resolve("full.dnet").toString();
    Path target = folder.resolve("empty.dnet");
    ProjectFile.write(full, Path.of(source));
    List<Figure> figures = new ArrayList<>();
    for (String format : List.of("csv", "xlsx")) {
      String list = folder.resolve("list." + format).toString();
      Files.deleteIfExists(Path.of(list));
      millis("export", source, "--kind", "scan-list", "-o", list);
      double[] imports = new double[15];
      double[] checks = new double[imports.length];
      for (int run = 0; run < imports.length; run++) {
        ProjectFile.write(empty, target);
        imports[run] = millis("import", target.toString(), list, "--json");
        checks[run] = millis("check", target.toString(), "--json");
      }
      assertThat(ProjectFile.read(target).module(0).slaves()).hasSize(63);
      figures.add(
          Figure.atMost(
              1.5,
              "Importing 63 rows of ." + format + ", whole process",
              Benchmark.percentile(imports, 0.5),
              "`check`",
              Benchmark.percentile(checks, 0.5),
              "ms"));
    }
    return figures;
  }

  private static double millis(String... arguments) throws Exception {
    ProcessBuilder command =
        new ProcessBuilder(
                Stream.concat(Stream.of(Outside.launcher()), Stream.of(arguments)).toList())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD);
    long start = System.nanoTime();
    assertThat(command.start().waitFor()).as("%s", command.command()).isZero();
    return (System.nanoTime() - start) / 1e6;
  }
}
