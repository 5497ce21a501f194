package org.dropline.devicenet;

import java.time.Duration;
import java.util.function.Consumer;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanPort;

/**
 * Takes a MAC ID with the duplicate MAC ID check, two requests a second apart, and then defends it
 * until cancelled. Lives on the port's thread.
 */
public final class MacClaim implements CanPort.Handle {
  private static final Duration WAIT = Duration.ofSeconds(1);
  private static final int REQUESTS = 2;

  private final CanPort port;
  private final DuplicateMacMessage request;
  private final Runnable onOnline;
  private final Consumer<DuplicateMacMessage> onDuplicate;
  private CanPort.Handle listener = () -> {};
  private CanPort.Handle timer = () -> {};
  private boolean online;

  private MacClaim(
      CanPort port,
      DuplicateMacMessage request,
      Runnable onOnline,
      Consumer<DuplicateMacMessage> onDuplicate) {
    this.port = port;
    this.request = request;
    this.onOnline = onOnline;
    this.onDuplicate = onDuplicate;
  }

  /**
   * Starts the check. {@code onDuplicate} gets the other node's message, during the check or at any
   * later time; the claim has then ended, and the caller must fall silent.
   */
  public static MacClaim start(
      CanPort port,
      int mac,
      int vendorId,
      long serialNumber,
      Runnable onOnline,
      Consumer<DuplicateMacMessage> onDuplicate) {
    MacClaim claim =
        new MacClaim(
            port,
            new DuplicateMacMessage(mac, false, vendorId, serialNumber),
            onOnline,
            onDuplicate);
    claim.listener = port.onFrame(claim::heard);
    claim.ask(REQUESTS);
    return claim;
  }

  /** For a simulated node that was online before anyone looked: it only defends its address. */
  public static MacClaim held(
      CanPort port,
      int mac,
      int vendorId,
      long serialNumber,
      Consumer<DuplicateMacMessage> onDuplicate) {
    MacClaim claim =
        new MacClaim(
            port,
            new DuplicateMacMessage(mac, false, vendorId, serialNumber),
            () -> {},
            onDuplicate);
    claim.listener = port.onFrame(claim::heard);
    claim.ask(0);
    return claim;
  }

  private void ask(int left) {
    if (left == 0) {
      online = true;
      onOnline.run();
    } else {
      port.send(request.frame());
      timer = port.after(WAIT, () -> ask(left - 1));
    }
  }

  private void heard(CanFrame frame) {
    if (frame.id() != Identifiers.group2(Identifiers.DUPLICATE_MAC, request.mac())) {
      return;
    }
    DuplicateMacMessage other = DuplicateMacMessage.parse(frame).orElse(null);
    if (other == null) {
      return;
    }
    if (online && !other.response()) {
      port.send(
          new DuplicateMacMessage(request.mac(), true, request.vendorId(), request.serialNumber())
              .frame());
    } else {
      cancel();
      onDuplicate.accept(other);
    }
  }

  public boolean online() {
    return online;
  }

  @Override
  public void cancel() {
    online = false;
    listener.cancel();
    timer.cancel();
  }
}
