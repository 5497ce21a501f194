package org.dropline.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.dropline.cip.Baud;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.online.links.Adapters;
import org.dropline.online.links.BaudChoice;
import org.dropline.online.links.LinkName;
import org.dropline.support.Progress;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.testing.SlcanStandIn;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
  private final StringWriter screen = new StringWriter();
  private final List<String> prompts = new ArrayList<>();
  @TempDir Path home;

  private Terminal typing(String answer) {
    return terminal(new Adapters(new UserFolder(home)), answer);
  }

  /** With no answer it is a pipe. */
  private Terminal terminal(Adapters adapters, @Nullable String answer) {
    PrintWriter out = new PrintWriter(screen);
    UnaryOperator<String> person =
        prompt -> {
          prompts.add(prompt);
          return answer;
        };
    return new Terminal(out, out, new UserFolder(home), adapters, answer == null ? null : person);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "n", "yes please", "ye", "1"})
  void onlyAClearYesConfirmsAWrite(String answer) {
    assertThatThrownBy(() -> typing(answer).confirm(false, "Reset node 05."))
        .isInstanceOf(RefusedException.class)
        .hasMessage("Not confirmed. Nothing was written.");
  }

  @Test
  void aDevicesNameCannotHideAPartOfTheQuestion() {
    typing("y").confirm(false, "Node \u001b[2K\r05\tValve\nwill move.");

    assertThat(prompts).containsExactly("Node  [2K 05\tValve\nwill move. Go on? [y/N] ");
  }

  @Test
  void withYesNothingIsAsked() {
    typing("n").confirm(true, "Reset node 05.");

    assertThat(prompts).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"true, n, 0", "false, , 0", "false, y, 1"})
  void anAdapterThatCannotListenIsAlwaysWarnedOfButAskedAboutOnlyAtATerminalWithoutYes(
      boolean yes, @Nullable String answer, int questions) {
    try (SimulatedBus bus = SimulatedBus.realTime(Baud.K125)) {
      SlcanStandIn adapter =
          new SlcanStandIn(SlcanStandIn.Firmware.WITHOUT_LISTENING, bus, Baud.K125);
      try (Adapters adapters = new Adapters(new UserFolder(home), adapter::open)) {
        terminal(adapters, answer).begin("browse", yes);

        adapters
            .talk(
                LinkName.parse("slcan:COM9"),
                BaudChoice.exactly(Baud.K125),
                "browse",
                Progress.NONE)
            .close();
      }

      assertThat(screen.toString()).startsWith("Warning: ");
      assertThat(prompts).hasSize(questions);
      assertThat(adapter.joined).contains("active 125");
    }
  }
}
