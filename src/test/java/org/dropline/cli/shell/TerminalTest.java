package org.dropline.cli.shell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.dropline.online.links.Adapters;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TerminalTest {
  private final StringWriter screen = new StringWriter();
  private final List<String> prompts = new ArrayList<>();
  @TempDir Path home;

  private Terminal typing(String answer) {
    UserFolder folder = new UserFolder(home);
    PrintWriter out = new PrintWriter(screen);
    return new Terminal(
        out,
        out,
        folder,
        new Adapters(folder),
        prompt -> {
          prompts.add(prompt);
          return answer;
        });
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
}
