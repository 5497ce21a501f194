package org.dropline.online.links;

import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.dropline.cip.Baud;
import org.dropline.link.adapter.AdapterKind;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanHub;
import org.dropline.link.can.CanLink.Mode;
import org.dropline.link.can.LinkPort;
import org.dropline.online.links.Adapters.Request;
import org.dropline.online.links.BorrowedPort.Purpose;
import org.dropline.support.CancelledException;
import org.dropline.support.DroplineException;
import org.dropline.support.LinkException;
import org.dropline.support.Progress;
import org.jspecify.annotations.Nullable;

/**
 * An adapter, and the rules for joining a bus with it. It is active only while some job sends, and
 * before that it listens for the rate. One that cannot confirm listen-only mode never tries rates,
 * and goes on the bus only after a warning.
 */
final class SharedAdapter extends SharedLink {
  /** A frame this recent proves the rate. After a longer silence the cable may have been moved. */
  private static final Duration RECENT = Duration.ofSeconds(2);

  /** What the adapter can do before it joins. */
  private enum Ability {
    LISTENS,
    CANNOT_LISTEN,
    /** The system has set its rate and mode, and it is on the bus already. */
    SET_OUTSIDE
  }

  private final LinkName.Adapter adapter;
  private final String identity;
  private final AdapterKind.SerialPorts serialPorts;
  private volatile @Nullable LinkPort opened;
  private volatile @Nullable Ability ability;
  private volatile Baud baud = Baud.K125;

  /** Null while it is off the bus. */
  private volatile @Nullable Mode mode;

  private volatile boolean baudHeard;
  private final AtomicBoolean searchingAgain = new AtomicBoolean();

  /** The soft module has left while other jobs stay. It may come back at a new rate. */
  private boolean hostLeft;

  SharedAdapter(Adapters owner, LinkName.Adapter adapter, AdapterKind.SerialPorts serialPorts) {
    super(owner, adapter);
    this.adapter = adapter;
    this.serialPorts = serialPorts;
    identity = LinkKind.prefix(adapter.toString()) + adapter.kind().identity(adapter.address());
  }

  @Override
  String identity() {
    return identity;
  }

  @Override
  boolean serves(SharedLink fresh) {
    return opened == null || !port().isLost();
  }

  /** This one is lost or closing, and must have freed the adapter before it is opened again. */
  @Override
  synchronized void makeRoomFor(Request request) {
    if (isClosed()) {
      shutDown();
    } else {
      port().releaseAdapter();
    }
  }

  private LinkPort port() {
    return Objects.requireNonNull(opened);
  }

  @Override
  BorrowedPort lend(Request request) {
    if (request.purpose() != Purpose.LISTEN || contradicts(request.baud(), baud)) {
      dismissParked();
    }
    CanHub.Branch branch = open(request);
    try {
      Optional<BorrowedPort> lent = join(request, branch);
      while (lent.isEmpty()) {
        // Asked without the monitor, so that other jobs can end while the user reads.
        Baud rate = request.baud().baud();
        owner.confirm(identity, rate, warning(rate));
        lent = join(request, branch);
      }
      return lent.get();
    } catch (RuntimeException e) {
      branch.close();
      throw e;
    }
  }

  private static boolean contradicts(BaudChoice wanted, Baud actual) {
    return wanted.stated() && wanted.baud() != actual;
  }

  /** The station exists before the adapter is on the bus, so that a listener misses nothing. */
  private synchronized CanHub.Branch open(Request request) {
    begin(request);
    if (opened == null) {
      AdapterKind.SerialPorts traced =
          (port, bitRate) ->
              owner.trace().of(serialPorts.open(port, bitRate), name.toString(), this::jobs);
      opened = LinkPort.over(adapter.kind().open(adapter.address(), traced));
      share(port());
      port().execute(() -> port().onTrouble(this::troubled));
    }
    CanHub.Branch branch =
        request.purpose() == Purpose.LISTEN ? hub().recordingPort() : hub().port();
    if (ability == null) {
      Baud first = request.baud().baud();
      if (!port().setsBaud()) {
        ability = Ability.SET_OUTSIDE;
      } else if (port().listen(first)) {
        ability = Ability.LISTENS;
        nowAt(first, Mode.LISTEN_ONLY);
      } else {
        ability = Ability.CANNOT_LISTEN;
      }
    }
    return branch;
  }

  /** Whether the user must be warned before the adapter goes on the bus at that rate. */
  private boolean needsConsent(Baud rate) {
    return ability == Ability.CANNOT_LISTEN
        && (mode == null || rate != baud)
        && !owner.isConfirmed(identity, rate);
  }

  /** A download has changed the soft module's rate, and the job that made it is still here. */
  private boolean takesOver(Request request) {
    return hostLeft && request.purpose() == Purpose.HOST && contradicts(request.baud(), baud);
  }

  private String warning(Baud rate) {
    return port().whyNotListening()
        + " Dropline cannot check the baud rate first. The adapter will join the bus at "
        + rate
        + " and acknowledge frames. If the bus runs at another rate, it will disturb the running"
        + " network.";
  }

  /**
   * Empty where the user must be asked first. That is decided on the rate that was chosen, because
   * a sender can leave, or the bus fall silent, at any moment before.
   */
  private synchronized Optional<BorrowedPort> join(Request request, CanHub.Branch branch) {
    if (takesOver(request)) {
      if (needsConsent(request.baud().baud())) {
        return Optional.empty();
      }
      evict(
          BorrowedPort::sends,
          "The soft module has changed the baud rate of " + name + ". Go online again.");
    }
    hostLeft &= request.purpose() != Purpose.HOST;
    boolean sends = request.purpose() != Purpose.LISTEN;
    Baud before = baud;
    try {
      Baud rate = chooseRate(request);
      if (needsConsent(rate)) {
        return Optional.empty();
      }
      if (Thread.currentThread().isInterrupted()) {
        throw new CancelledException();
      }
      set(rate, sends || anySends() ? Mode.ACTIVE : Mode.LISTEN_ONLY);
    } catch (DroplineException e) {
      // The search ended at some rate, and other jobs may still be listening.
      returnToListening(baudHeard ? baud : before);
      throw e;
    } finally {
      if (baud != before) {
        tellListeners();
      }
    }
    BorrowedPort lent = admit(request, branch);
    if (!sends) {
      adviseListener(lent, request.baud());
    }
    return Optional.of(lent);
  }

  private Baud chooseRate(Request request) {
    BaudChoice wanted = request.baud();
    if (anySends() || (mode != null && port().heardWithin(RECENT) && rateIsOurs())) {
      baudHeard |= port().heardWithin(RECENT);
      return agreed(request, baud);
    }
    if (ability != Ability.LISTENS) {
      return wanted.stated() || mode == null ? wanted.baud() : baud;
    }
    Baud expected = wanted.stated() || borrowers.isEmpty() ? wanted.baud() : baud;
    BaudSearch search = search(expected, request.progress());
    Optional<Baud> heard = baudHeard ? Optional.of(baud) : Optional.empty();
    if (heard.isEmpty() && search.onlyErrors() && request.purpose() != Purpose.LISTEN) {
      throw new LinkException(
          "The adapter on "
              + name
              + " hears errors, and no frame at 125, 250 or 500 kbit/s. Nothing was sent. Check"
              + " that this is the DeviceNet cable, and that CAN_H and CAN_L are not swapped.");
    }
    if (heard.isEmpty()) {
      return expected;
    }
    if (!wanted.stated()) {
      request.progress().step("The bus on " + name + " runs at " + heard.get());
    }
    return agreed(request, heard.get());
  }

  /** Frames prove nothing about a rate that Dropline has not set. */
  @Override
  boolean rateIsOurs() {
    return ability != Ability.SET_OUTSIDE;
  }

  private boolean rateIsProved() {
    return rateIsOurs() && (baudHeard || port().heardWithin(RECENT));
  }

  /** Leaves the adapter listening, at the rate that was heard if there is one. */
  private BaudSearch search(Baud expected, Progress progress) {
    if (mode != Mode.LISTEN_ONLY || !borrowers.isEmpty()) {
      // Starting again forgets the frames of a bus that the adapter may have left since.
      listenAt(expected);
    }
    BaudSearch search = new BaudSearch(this::listenAt, port(), baud, progress);
    baudHeard = false;
    baudHeard = search.find(expected).isPresent();
    note(baudHeard ? "heard frames at " + baud : "heard no frame at any rate");
    return search;
  }

  private void listenAt(Baud rate) {
    if (!port().listen(rate)) {
      String why = "The adapter on " + name + " no longer listens. Unplug it and plug it in again.";
      mode = null;
      evict(port -> true, why);
      throw new LinkException(why);
    }
    nowAt(rate, Mode.LISTEN_ONLY);
  }

  /** Errors and never a frame: a bus that was silent has started, at another rate. */
  private void troubled(BusTrouble kind) {
    if (kind != BusTrouble.LOST_FRAMES && mayHaveWrongRate() && !searchingAgain.getAndSet(true)) {
      Thread thread = new Thread(this::searchAgain, "baud-search " + name);
      thread.setDaemon(true);
      thread.start();
    }
  }

  private boolean mayHaveWrongRate() {
    return ability == Ability.LISTENS
        && !baudHeard
        && !borrowers.isEmpty()
        && !anySends()
        && !port().heardSinceChange();
  }

  private synchronized void searchAgain() {
    Baud before = baud;
    try {
      if (mayHaveWrongRate()) {
        search(before, untilUnused());
        returnToListening(baudHeard ? baud : before);
      }
    } catch (DroplineException e) {
      note("the search for the rate ended: " + e.getMessage());
    } finally {
      searchingAgain.set(false);
    }
    if (baud != before) {
      tellListeners();
    }
  }

  private Progress untilUnused() {
    return new Progress() {
      @Override
      public boolean cancelled() {
        return borrowers.isEmpty();
      }
    };
  }

  /** A listener follows the bus. A job that would send at another rate stops. */
  private Baud agreed(Request request, Baud actual) {
    if (request.purpose() == Purpose.LISTEN || !contradicts(request.baud(), actual)) {
      return actual;
    }
    String wanted = ", not at " + request.baud().baud() + ". Nothing was sent. ";
    throw new LinkException(
        !rateIsProved()
            ? name
                + " is in use at "
                + actual
                + " for "
                + jobs()
                + wanted
                + "Stop that work, or use the same rate."
            : "The bus on "
                + name
                + " runs at "
                + actual
                + wanted
                + "Choose "
                + actual
                + " (--baud "
                + actual.kbps()
                + "), or check that this is the right network.");
  }

  private void set(Baud rate, Mode wanted) {
    // One that cannot listen would acknowledge frames all the same, and listeners would lose some.
    boolean staysActive = mode == Mode.ACTIVE && ability != Ability.LISTENS;
    if (rate == baud && (wanted == mode || staysActive)) {
      return;
    }
    baudHeard = rate == baud && (baudHeard || port().heardWithin(RECENT));
    if (wanted == Mode.LISTEN_ONLY && ability == Ability.LISTENS) {
      listenAt(rate);
    } else {
      port().join(rate, wanted);
      nowAt(rate, wanted);
    }
  }

  private void nowAt(Baud rate, Mode now) {
    if (!borrowers.isEmpty()) {
      hub().reportGap();
    }
    baud = rate;
    mode = now;
    note((now == Mode.ACTIVE ? "active at " : "listening at ") + rate);
    changed();
  }

  private void tellListeners() {
    borrowers.forEach(port -> port.notice("The adapter now listens at " + baud + "."));
  }

  private void adviseListener(BorrowedPort listener, BaudChoice wanted) {
    if (contradicts(wanted, baud)) {
      listener.notice(
          (rateIsProved() ? "The bus on " + name + " runs at " : name + " is in use at ")
              + baud
              + ", not at "
              + wanted.baud()
              + ". Dropline listens at "
              + baud
              + ".");
    }
    if (anySends()) {
      listener.notice(
          "Dropline is also online on "
              + name
              + ", so the adapter acknowledges frames. Dropline's own frames are shown too.");
    }
  }

  @Override
  synchronized void afterReturn(BorrowedPort returned) {
    hostLeft |= returned.purpose() == Purpose.HOST;
    returnToListening(baud);
    hostLeft &= anySends();
  }

  /** For the jobs that stay, where none of them sends. */
  private void returnToListening(Baud rate) {
    try {
      if (!anySends() && !borrowers.isEmpty() && !port().isLost()) {
        set(rate, Mode.LISTEN_ONLY);
      }
    } catch (DroplineException e) {
      // The listeners have heard of it as a lost link, and the job that left is done.
      note("could not return to listening: " + e.getMessage());
    }
  }

  @Override
  Baud baud() {
    return baud;
  }

  @Override
  Optional<LinkState> state() {
    if (mode == null || isClosed() || port().isLost()) {
      return Optional.empty();
    }
    LinkState.Activity quiet =
        ability == Ability.LISTENS ? LinkState.Activity.LISTEN_ONLY : LinkState.Activity.LISTENING;
    return Optional.of(
        new LinkState(
            name.toString(),
            baud,
            rateIsProved(),
            anySends() ? LinkState.Activity.ACTIVE : quiet,
            jobList()));
  }
}
