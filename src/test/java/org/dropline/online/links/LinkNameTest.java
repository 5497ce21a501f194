package org.dropline.online.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.dropline.link.adapter.PcanLink;
import org.dropline.link.adapter.SlcanLink;
import org.dropline.link.adapter.SocketCanLink;
import org.dropline.link.adapter.SocketcandLink;
import org.dropline.project.Project;
import org.dropline.support.BadInputException;
import org.dropline.testing.Projects;
import org.junit.jupiter.api.Test;

class LinkNameTest {
  @Test
  void readsEveryFormAndWritesItBack() {
    Map.of(
            "serial:COM3",
            new LinkName.Serial("COM3"),
            "slcan:/dev/serial/by-path/pci-0:1.0",
            new LinkName.Adapter(SlcanLink.KIND, "/dev/serial/by-path/pci-0:1.0"),
            "socketcan:can0",
            new LinkName.Adapter(SocketCanLink.KIND, "can0"),
            "socketcand:gateway:29536/can1",
            new LinkName.Adapter(SocketcandLink.KIND, "gateway:29536/can1"),
            "socketcand:[::1]:1/can1",
            new LinkName.Adapter(SocketcandLink.KIND, "[::1]:1/can1"),
            "pcan:PCAN_USBBUS1",
            new LinkName.Adapter(PcanLink.KIND, "PCAN_USBBUS1"),
            "simulated",
            new LinkName.Simulated(null, 0),
            "virtual:line 2.dnet",
            new LinkName.Virtual(Path.of("line 2.dnet"), null))
        .forEach(
            (text, link) -> assertThat(LinkName.parse(text)).isEqualTo(link).hasToString(text));
  }

  @Test
  void everyKindOfTheTableParsesAndIsInTheManual() throws IOException {
    for (LinkKind kind : LinkKind.ALL) {
      assertThat(LinkName.parse(kind.example())).hasToString(kind.example());
      assertThat(Files.readString(Path.of("docs/links.md"))).contains("| `" + kind.form() + "` |");
    }
  }

  @Test
  void refusesOtherTextAndShowsTheForm() {
    for (String text :
        List.of(
            "",
            "COM3",
            "serial:",
            "usb:1",
            "simulated:x",
            "slcan",
            "socketcand:host/can0",
            "socketcand:h:70000/c")) {
      assertThatThrownBy(() -> LinkName.parse(text))
          .isInstanceOf(BadInputException.class)
          .hasMessageContaining("socketcand:HOST:PORT/NAME");
    }
  }

  @Test
  void aVirtualLinkNeedsAFileName() {
    assertThatThrownBy(() -> LinkName.parse("virtual:a\0b"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("Write virtual:FILE.dnet");
  }

  @Test
  void onlyASimulationFollowsTheModuleAndMarksItsResults() {
    Project project = Projects.typical();
    LinkName real = LinkName.parse("slcan:COM3");
    LinkName file = LinkName.parse("virtual:line.dnet");
    LinkName window = LinkName.parse("simulated");
    assertThat(Stream.of(real, file, window).map(link -> link.forModule(project, 0)))
        .containsExactly(
            real,
            new LinkName.Virtual(Path.of("line.dnet"), project.module(0).slot()),
            new LinkName.Simulated(project, 0));
    assertThat(real.mark("Done.")).isEqualTo("Done.");
    assertThat(List.of(file.mark("Done."), window.mark("Done.")))
        .containsOnly("Done. This is a simulation: no real device was reached.");
    assertThat(List.of(real.label(), window.label()))
        .containsExactly("slcan:COM3", "the simulated network");
  }
}
