package org.dropline.support.windows;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ConsoleWriterTest {
  private final StringWriter stream = new StringWriter();

  private static void write(Writer writer) throws IOException {
    try (writer) {
      for (String text : List.of("plain ", "Füll ", "阀岛", " end")) {
        writer.write(text);
      }
    }
  }

  @Test
  void aConsoleGetsLettersInTheirPlaceAmongTheBytes() throws IOException {
    write(
        new ConsoleWriter(
            new BufferedWriter(stream),
            text -> {
              stream.write("<" + new String(text) + ">");
              return true;
            }));
    assertThat(stream).hasToString("plain <Füll ><阀岛> end");
  }

  @Test
  void aFileGetsEverythingAndWindowsIsAskedOnce() throws IOException {
    List<String> asked = new ArrayList<>();
    write(new ConsoleWriter(stream, text -> !asked.add(new String(text))));
    assertThat(stream).hasToString("plain Füll 阀岛 end");
    assertThat(asked).containsExactly("Füll ");
  }
}
