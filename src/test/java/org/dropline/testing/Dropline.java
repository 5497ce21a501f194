package org.dropline.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.dropline.cli.Cli;
import org.dropline.cli.shell.Terminal;
import org.dropline.online.links.Adapters;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;

/** Runs commands in this process, as a pipe would, with a user folder of their own. */
public record Dropline(Path home) {
  /** What a command left behind. */
  public record Result(int exit, String out, String err) {
    public JsonNode json() {
      try {
        return new ObjectMapper()
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .readTree(out);
      } catch (JsonProcessingException e) {
        throw new AssertionError("Not JSON: " + out + err, e);
      }
    }

    public Result expect(int code) {
      assertThat(exit).as("exit code; stdout: %s; stderr: %s", out, err).isEqualTo(code);
      assertThat(err).doesNotContain("unexpected error");
      return this;
    }
  }

  public Result run(Object... args) {
    return runWith(new Adapters(new UserFolder(home)), null, args);
  }

  /** The same on the given adapters. With {@code ask}, a person at a terminal answers. */
  public Result runWith(Adapters adapters, @Nullable UnaryOperator<String> ask, Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            new PrintWriter(out), new PrintWriter(err), new UserFolder(home), adapters, ask);
    int exit =
        new Cli(terminal).run(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
    return new Result(exit, out.toString(), err.toString());
  }

  /** Runs a command that must succeed. */
  public Result ok(Object... args) {
    return run(args).expect(0);
  }
}
