package org.dropline.cli.ladder;

import java.util.List;
import java.util.Map;
import org.dropline.ladder.LadderBlock;
import org.dropline.ladder.Message;
import org.dropline.ladder.MessageBuffer;
import org.dropline.ladder.Plant;
import org.dropline.plc.Reference;
import org.dropline.project.settings.ModuleSettings;
import org.dropline.support.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The layout and the buffers of a DNT250's explicit message. */
final class BufferOptions {
  record Answer(String text, Map<String, Object> json) {}

  @Option(
      names = "--ucmm",
      description = "The DNT250's UCMM layout. Default: the project's layout, or else legacy.")
  boolean ucmm;

  @Option(
      names = "--transmit-at",
      paramLabel = "REF",
      description = "The DNT250's transmit buffer, in %%R.")
  @Nullable Reference transmit;

  @Option(
      names = "--receive-at",
      paramLabel = "REF",
      description = "The DNT250's receive buffer, in %%R.")
  @Nullable Reference receive;

  @Option(
      names = "--receive-size",
      paramLabel = "BYTES",
      description = "Default: enough for the reply, or a guess where its size is not known.")
  @Nullable Integer receiveBytes;

  boolean given() {
    return ucmm || transmit != null || receive != null || receiveBytes != null;
  }

  Answer answer(int mac, Message message, Plant plant) {
    MessageBuffer buffer =
        new MessageBuffer(
            mac,
            message,
            ucmm
                || plant
                    .module()
                    .map(module -> module.get(ModuleSettings.UCMM_EXPLICIT))
                    .orElse(false));
    if ((transmit == null) != (receive == null) || (receive == null && receiveBytes != null)) {
      throw new BadInputException(
          "The module needs both buffers. Give --transmit-at and --receive-at.");
    }
    buffer.requireFit(plant);
    LadderBlock block =
        transmit == null || receive == null
            ? buffer.plain()
            : buffer.forDnt250(transmit, receive, receiveBytes, plant);
    return new Answer(
        LadderText.text(List.of(block))
            + (transmit == null
                ? "\nGive --transmit-at and --receive-at for the registers and the %AQ words."
                : "")
            + (buffer.ucmm() || plant.module().isPresent()
                ? ""
                : "\nFor the UCMM layout, add --ucmm or --project."),
        LadderText.json(block, buffer));
  }
}
