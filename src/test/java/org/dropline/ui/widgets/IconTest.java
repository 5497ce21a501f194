package org.dropline.ui.widgets;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.materialdesign2.MaterialDesignAIkonHandler;

class IconTest {
  @Test
  void everyIconHasTheCodeThatIkonliGivesItsNameInThatFont() throws ReflectiveOperationException {
    assertThat(new MaterialDesignAIkonHandler().getFontResource().toString())
        .endsWith(Glyph.FONT_FILE);
    for (Icon icon : Icon.values()) {
      Class<?> list =
          Class.forName(
              "org.kordamp.ikonli.materialdesign2.MaterialDesign" + icon.name().charAt(0));
      Ikon theirs = (Ikon) list.getField(icon.name()).get(null);
      assertThat(icon.text().codePoints()).as(icon.name()).containsExactly(theirs.getCode());
    }
  }
}
