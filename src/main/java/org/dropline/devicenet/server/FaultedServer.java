package org.dropline.devicenet.server;

import java.util.function.IntConsumer;
import org.dropline.cip.Services;
import org.dropline.devicenet.FaultedNode;
import org.dropline.devicenet.Identifiers;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;

/** What a node still answers after a duplicate MAC ID has shut it out. */
final class FaultedServer implements CanPort.Handle {
  private static final int EXACT_MAC = 0x40;

  private final CanPort port;
  private final int mac;
  private final FaultedNode self;
  private final IntConsumer onNewMac;
  private final CanPort.Handle frames;
  private CanPort.Handle answer = () -> {};

  FaultedServer(CanPort port, int mac, FaultedNode self, IntConsumer onNewMac) {
    this.port = port;
    this.mac = mac;
    this.self = self;
    this.onNewMac = onNewMac;
    frames = port.onFrame(this::hear);
  }

  private void hear(CanFrame frame) {
    if (frame.id() != FaultedNode.REQUEST_ID || frame.length() < 2) {
      return;
    }
    int selector = frame.at(0);
    int service = frame.at(1);
    boolean selected = (selector & EXACT_MAC) == 0 || (selector & Identifiers.MAX_MAC) == mac;
    boolean named = frame.length() == 8 && FaultedNode.at(frame, 2).equals(self);
    CanFrame response = self.whoResponse();
    if (service == FaultedNode.WHO
        && selected
        && frame.length() > 2
        && frame.at(2) < response.length()) {
      answer.cancel();
      answer =
          port.after(
              FaultedNode.WHO_STEP.multipliedBy(response.at(frame.at(2))),
              () -> port.send(response));
    } else if (service == FaultedNode.IDENTIFY && (named || (selected && frame.length() == 2))) {
      port.send(
          new CanFrame(
              FaultedNode.RESPONSE_ID,
              new byte[] {(byte) selector, (byte) (Services.RESPONSE | service)}));
    } else if (service == FaultedNode.CHANGE_MAC && named) {
      onNewMac.accept(selector & Identifiers.MAX_MAC);
    }
  }

  @Override
  public void cancel() {
    frames.cancel();
    answer.cancel();
  }
}
