package org.dropline.ui.window;

import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.api.Test;

class ClassPreloadTest {
  /** The launcher goes on without a class that is missing, so only this would show it. */
  @Test
  void everyNamedClassExists() {
    assertThatCode(ClassPreload::run).doesNotThrowAnyException();
  }
}
