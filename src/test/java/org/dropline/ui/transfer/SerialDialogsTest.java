package org.dropline.ui.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.TextInputControl;
import org.dropline.init.Networks;
import org.dropline.link.serial.ScriptedLine;
import org.dropline.link.serial.SerialLine;
import org.dropline.link.serial.Xmodem;
import org.dropline.online.session.WriteLog;
import org.dropline.plc.Cpu;
import org.dropline.project.ModuleType;
import org.dropline.project.Project;
import org.dropline.testing.Projects;
import org.dropline.testing.WindowTestBase;
import org.dropline.ui.widgets.MacChooser;
import org.dropline.ui.workbench.Feature;
import org.junit.jupiter.api.Test;

/** Flash, Download and Upload, with a script at the far end of the serial cable. */
class SerialDialogsTest extends WindowTestBase {
  private volatile ScriptedLine line = new ScriptedLine();
  private final List<String> opened = new CopyOnWriteArrayList<>();
  private volatile String afterTheFile = "Firmware 2.0 running\r\n";
  private volatile boolean portLostAtTheEnd;

  @Override
  protected List<Feature> features() {
    return List.of(new TransferFeature());
  }

  /** Boot code that takes any file by Xmodem. */
  @Override
  protected SerialLine openPort(String port, int bitRate) {
    opened.add(port);
    line = new ScriptedLine();
    AtomicLong endedAt = new AtomicLong(Long.MAX_VALUE);
    line.onWrite(
        bytes -> {
          line.say(20, bytes[0] == '\r' ? 'C' : Xmodem.ACK);
          if (bytes[0] == Xmodem.EOT) {
            line.say(300, afterTheFile);
            endedAt.set(line.millis() + 20);
          }
        });
    line.loseWhen(() -> portLostAtTheEnd && line.millis() > endedAt.get());
    return line;
  }

  private void fill(String field, String text) {
    onFx(
        () -> {
          Node found = lookup(field).query();
          (found instanceof ComboBox<?> box ? box.getEditor() : (TextInputControl) found)
              .setText(text);
        });
  }

  private String start() {
    pressButton("#transfer-start");
    // Flash reads its file in one job, and starts the next from the event queue.
    awaitTasks();
    awaitTasks();
    return fromFx(() -> lookup("#transfer-status").queryLabeled().getText());
  }

  private boolean warns() {
    return fromFx(
        () ->
            lookup("#transfer-status")
                .queryLabeled()
                .getGraphic()
                .getStyleClass()
                .contains("warning"));
  }

  @Test
  void firmwareIsSentOnlyAfterTheQuestionAndEachEndIsToldApart() throws IOException {
    Path firmware = Files.write(temp.resolve("fw.bin"), new byte[300]);
    menu("Flash…");
    assertThat(start()).contains("Choose the vendor's firmware file");
    dialogs.file(firmware);
    pressButton("Browse…");
    assertThat(start()).contains("Choose the serial port");
    fill("#transfer-link", "slcan:COM7");
    assertThat(start()).contains("RS-232 port, not slcan:COM7");
    fill("#transfer-link", "COM7");
    assertThat(start()).startsWith("Ready to flash");
    assertThat(nextMessage()).contains("module on COM7 will be replaced with", "fw.bin");
    assertThat(opened).isEmpty();

    dialogs.answer("Flash");
    assertThat(start()).contains("did not come back", "Firmware 2.0 running");
    assertThat(warns()).isFalse();
    assertThat(opened).containsExactly("COM7");
    assertThat(line.blocks()).hasSize(3);

    portLostAtTheEnd = true;
    dialogs.answer("Flash");
    assertThat(start()).contains("The port was then lost");
    assertThat(warns()).isTrue();

    portLostAtTheEnd = false;
    afterTheFile = "C";
    dialogs.answer("Flash");
    assertThat(start()).contains("so the transfer failed");
    assertThat(new WriteLog(workbench.folder()).newest())
        .map(entry -> entry.result().split(":", 2)[0])
        .containsExactly("refused", "done", "done");
  }

  @Test
  void aDeviceThatIsNotOursGetsADownloadOnlyByForceAndThatIsNotCalledVerified() {
    open(Networks.polled(1));
    menu("Download…");
    fill("#transfer-link", "serial:COM7");
    assertThat(start()).isEqualTo("Not started.");
    assertThat(nextMessage()).contains("module on serial:COM7 will be replaced");
    assertThat(opened).isEmpty();

    dialogs.answer("Download");
    assertThat(start()).contains("Nothing was sent");
    assertThat(line.blocks()).isEmpty();

    pressButton("Force: send even if the device does not announce Dropline's format");
    dialogs.answer("Download");
    assertThat(start()).contains("NOT read back").doesNotContain("simulation");
    assertThat(dialogs.shown()).last().asString().contains("may be left unable to start");
    assertThat(warns()).isTrue();
    assertThat(line.blocks()).isNotEmpty();
  }

  @Test
  void anUploadNeedsNoModuleInTheProjectExceptOnTheSimulatedNetwork() {
    open(Projects.empty(ModuleType.DNT250));
    menu("Upload…");
    assertThat(start()).contains("can run only a DNM200 or DNS201");
    pressButton("#transfer-stop");

    Project none = Project.of("Empty", Cpu.CPU363);
    open(none);
    menu("Upload…");
    assertThat(start()).contains("can run only a DNM200 or DNS201");
    fill("#transfer-link", "slcan:COM");
    fill("#module-mac", "9");
    fill("#transfer-link", "slcan:COM8");
    assertThat(fromFx(() -> lookup("#module-mac").<MacChooser>query().mac())).isEqualTo(9);
    fill("#transfer-link", "serial:COM7");
    start();
    assertThat(opened).containsExactly("COM7");
    assertThat(line.blocks()).isEmpty();
    assertThat(project()).isEqualTo(none);
  }
}
