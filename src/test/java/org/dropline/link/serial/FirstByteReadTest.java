package org.dropline.link.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FirstByteReadTest {
  private record Scripted(int waiting, int count, int lastError, List<Integer> asked)
      implements FirstByteRead.Port {
    @Override
    public int read(byte[] buffer, int length) {
      asked.add(length);
      return count;
    }
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "an idle port waits for one byte,      0,  1,    0, [1],  1",
    "what has arrived is taken at once,    5,  5,    0, [5],  5",
    "but no more than fits,               99,  8,    0, [8],  8",
    "silence on Windows,                   0,  0,    0, [1],  0",
    "silence under Wine,                   0, -1, 1460, [1],  0",
    "data after such a silence,            2,  2, 1460, [2],  2",
    "unplugged during the wait,            0, -1,  995, [1], -1",
    "unplugged before it,                 -1,  0, 1460, [],  -1"
  })
  void reads(String what, int waiting, int count, int error, String asked, int result) {
    Scripted port = new Scripted(waiting, count, error, new ArrayList<>());
    assertThat(FirstByteRead.read(port, new byte[8])).isEqualTo(result);
    assertThat(port.asked()).hasToString(asked);
  }
}
