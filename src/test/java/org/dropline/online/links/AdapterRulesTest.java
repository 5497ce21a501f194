package org.dropline.online.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.dropline.cip.Baud;
import org.dropline.link.PortProbe;
import org.dropline.link.adapter.AdapterKind;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFaults;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.module.memory.Mode;
import org.dropline.online.session.OwnAddress;
import org.dropline.online.session.Session;
import org.dropline.support.CancelledException;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The rules for joining a bus that no SLCAN adapter can show, with a driver of the test's own. */
@Timeout(120)
class AdapterRulesTest {
  private static final BaudChoice SLOW = BaudChoice.exactly(Baud.K125);
  private static final BaudChoice FAST = BaudChoice.exactly(Baud.K500);

  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Adapters adapters = new Adapters(new UserFolder(Path.of("unused")));
  private final AtomicInteger openings = new AtomicInteger();
  private final AtomicInteger reads = new AtomicInteger();
  private final Queue<BusTrouble> reports = new ConcurrentLinkedQueue<>();
  private volatile boolean setOutside;
  private volatile boolean errors;
  private volatile @Nullable Baud foreignFramesAt;
  private volatile int timesItListens = Integer.MAX_VALUE;

  /** Runs inside each call of the driver, and gets its name. */
  private volatile Consumer<String> during = call -> {};

  private final LinkName link =
      new LinkName.Adapter(
          new AdapterKind("test:N", "test:0", "A test's adapter") {
            @Override
            public CanLink open(String address, SerialPorts ports) {
              openings.incrementAndGet();
              during.accept("open");
              return new Driver();
            }
          },
          "0");

  private final class Driver extends CanLink {
    private @Nullable Baud rate;

    Driver() {
      super("test:0");
    }

    @Override
    protected boolean setsBaud() {
      return !setOutside;
    }

    private void setUp(String call, Baud baud) {
      during.accept(call);
      // As on a serial port, where the wait for the adapter's answer ends at Cancel.
      if (Thread.currentThread().isInterrupted()) {
        calls.add("left half done");
        throw new CancelledException();
      }
      rate = baud;
      calls.add(call);
    }

    @Override
    protected boolean listen(Baud baud) {
      setUp("listen " + baud.kbps(), baud);
      return calls.size() <= timesItListens;
    }

    @Override
    protected void join(Baud baud, Mode mode) {
      setUp(mode + " " + baud.kbps(), baud);
    }

    @Override
    protected @Nullable CanFrame read() {
      Optional.ofNullable(reports.poll()).ifPresent(this::trouble);
      if (rate != null && rate == foreignFramesAt) {
        foreignFrame();
      } else if (errors) {
        trouble(BusTrouble.ERROR_FRAME);
      }
      reads.incrementAndGet();
      LockSupport.parkNanos(2_000_000);
      return null;
    }

    @Override
    protected void write(CanFrame frame) {
      calls.add("write " + frame);
    }

    @Override
    public void close() {
      during.accept("close");
      calls.add("close");
    }
  }

  AdapterRulesTest() {
    adapters.askBeforeRisk(warnings::add);
  }

  @AfterEach
  void closeAll() {
    Thread.interrupted();
    adapters.close();
  }

  private BorrowedPort talk(BaudChoice baud) {
    return adapters.talk(link, baud, "browse", Progress.NONE);
  }

  private BorrowedPort listen(BaudChoice baud) {
    return adapters.listen(link, baud, "monitor", Progress.NONE);
  }

  private LinkState state() {
    return adapters.states().get(0);
  }

  /** The bus starts, and this returns when the adapter has passed on a frame. */
  private void busRunsAt(Baud rate) {
    foreignFramesAt = rate;
    int before = reads.get();
    Plant.await(() -> reads.get() > before + 1);
  }

  private static boolean searchIsOver() {
    return Thread.getAllStackTraces().keySet().stream()
        .noneMatch(thread -> thread.getName().equals("baud-search test:0"));
  }

  @Test
  void aBusWithErrorsAtEveryRateIsNotJoined() {
    errors = true;
    assertThatThrownBy(() -> talk(BaudChoice.ANY))
        .hasMessageContainingAll("hears errors", "Nothing was sent");
    assertThat(calls).hasSize(7).endsWith("close").noneMatch(call -> call.startsWith("ACTIVE"));
  }

  @Test
  void framesOfAnotherProtocolAlsoShowTheRate() {
    foreignFramesAt = Baud.K250;
    assertThatThrownBy(() -> talk(BaudChoice.exactly(Baud.K125)))
        .hasMessageContaining("runs at 250");
  }

  @Test
  void anAdapterThatStopsListeningInTheSearchIsNotMadeActive() {
    timesItListens = 1;
    assertThatThrownBy(() -> talk(BaudChoice.ANY)).hasMessageContaining("no longer listens");
    assertThat(calls).containsExactly("listen 125", "listen 250", "close");
  }

  @Test
  void anInterfaceThatTheSystemSetsUpNeedsNoQuestionAndNoSearch() {
    setOutside = true;
    talk(BaudChoice.exactly(Baud.K500)).close();
    assertThat(calls).containsExactly("ACTIVE 500", "close");
  }

  @Test
  void aJobThatWasCancelledStillLeavesTheAdapterListening() {
    foreignFramesAt = Baud.K125;
    listen(SLOW);
    BorrowedPort job = talk(SLOW);
    Thread.currentThread().interrupt();
    job.close();
    assertThat(Thread.interrupted()).isTrue();
    assertThat(calls).endsWith("ACTIVE 125", "listen 125");
  }

  @Test
  void cancelInTheMiddleOfAChangeOfRateLeavesAListenerAtItsRate() {
    BorrowedPort listener = listen(SLOW);
    calls.clear();
    Thread job = Thread.currentThread();
    during =
        call -> {
          if (call.equals("listen 250")) {
            job.interrupt();
          }
        };
    assertThatThrownBy(() -> talk(SLOW)).isInstanceOf(CancelledException.class);
    assertThat(calls).containsExactly("listen 125", "listen 250", "listen 125");
    assertThat(listener.baud()).isEqualTo(Baud.K125);
  }

  @Test
  void aJobThatIsCancelledBeforeItJoinsDoesNotGoOnTheBus() {
    timesItListens = 0;
    adapters.askBeforeRisk(
        warning -> {
          Thread.currentThread().interrupt();
          return true;
        });
    assertThatThrownBy(() -> talk(SLOW)).isInstanceOf(CancelledException.class);
    assertThat(calls).containsExactly("listen 125", "close");
  }

  @Test
  void aJobThatIsRefusedForErrorsLeavesAListenerAtItsRate() {
    BorrowedPort listener = listen(SLOW);
    calls.clear();
    during = call -> errors = calls.size() < 6;
    assertThatThrownBy(() -> talk(SLOW)).hasMessageContaining("hears errors");
    errors = false;
    assertThat(listener.notices()).noneMatch(notice -> notice.contains("now listens"));
    assertThat(calls.subList(5, 7)).containsExactly("listen 500", "listen 125");
  }

  @Test
  void aListenerIsNotRefusedForErrors() {
    errors = true;
    during = call -> errors = calls.size() < 6;
    listen(SLOW);
    assertThat(List.copyOf(calls))
        .allMatch(call -> call.startsWith("listen"))
        .element(6)
        .isEqualTo("listen 125");
  }

  @Test
  void anAdapterThatCannotReturnToListeningEndsTheListenersAndIsNotShownAsListening()
      throws Exception {
    foreignFramesAt = Baud.K125;
    try (PortProbe listener = new PortProbe(listen(SLOW))) {
      BorrowedPort job = talk(SLOW);
      timesItListens = 0;
      job.close();
      assertThat(listener.failure()).contains("no longer listens");
      assertThat(adapters.states()).isEmpty();

      timesItListens = Integer.MAX_VALUE;
      calls.clear();
      talk(SLOW).close();
      assertThat(calls).containsExactly("listen 125", "ACTIVE 125");
    }
  }

  @Test
  void anAdapterThatIsLostWhileItReturnsToListeningFailsOnlyTheListener() throws Exception {
    foreignFramesAt = Baud.K125;
    try (PortProbe listener = new PortProbe(listen(SLOW))) {
      BorrowedPort job = talk(SLOW);
      during =
          call -> {
            if (call.startsWith("listen")) {
              throw CanFaults.unplugged("test:0", null);
            }
          };
      job.close();
      assertThat(listener.failure()).contains("is gone");
    }
  }

  @Test
  void anAdapterThatCannotListenMovesToAnotherRateOnlyOnASilentBusAndAfterAWarning() {
    timesItListens = 0;
    BorrowedPort first = listen(SLOW);
    assertThat(state().summary()).isEqualTo("Listening, 125 kbit/s");
    listen(FAST);
    assertThat(warnings).hasSize(2).last().asString().contains("no listen-only mode", "at 500");
    assertThat(first.notices()).contains("The adapter now listens at 500 kbit/s.");
    assertThat(listen(BaudChoice.ANY).baud()).isEqualTo(Baud.K500);
    assertThat(state().baudHeard()).isFalse();

    busRunsAt(Baud.K500);
    assertThat(state().baudHeard()).isTrue();
    assertThat(listen(BaudChoice.exactly(Baud.K250)).baud()).isEqualTo(Baud.K500);
    assertThatThrownBy(() -> talk(SLOW)).hasMessageContaining("runs at 500");
    talk(FAST).close();
    assertThat(warnings).hasSize(2);
    assertThat(calls)
        .as("it acknowledges frames in either mode, so it is not changed back")
        .containsExactly("listen 125", "LISTEN_ONLY 125", "LISTEN_ONLY 500", "ACTIVE 500");
  }

  @Test
  void framesProveNothingAboutARateThatTheSystemHasSet() {
    setOutside = true;
    BorrowedPort listener = listen(SLOW);
    busRunsAt(Baud.K125);
    assertThat(listener.baudIsKnown()).isFalse();
    assertThat(state().baudHeard()).isFalse();
    talk(FAST);
    busRunsAt(Baud.K500);
    assertThatThrownBy(() -> talk(SLOW)).hasMessageContaining("is in use at 500");
    assertThat(listen(SLOW).notices().toString())
        .contains("test:0 is in use at 500 kbit/s, not at 125")
        .doesNotContain("runs at");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aSecondJobAtAnotherRateLearnsWhatTheBusRunsAt() {
    foreignFramesAt = Baud.K125;
    assertThat(talk(SLOW).baudIsKnown()).isTrue();
    assertThatThrownBy(() -> talk(FAST)).hasMessageContainingAll("runs at 125", "--baud 125");
    assertThat(calls).containsExactly("listen 125", "ACTIVE 125");
  }

  @Test
  void aJobWithNoRateKeepsThatOfAListenerOnASilentBus() {
    listen(FAST);
    assertThat(talk(BaudChoice.ANY).baud()).isEqualTo(Baud.K500);
    assertThat(calls).last().isEqualTo("ACTIVE 500");
  }

  @Test
  void aListenerSearchesAgainOnlyAfterErrorsOnABusThatItHasNotHeard() throws Exception {
    BorrowedPort port = listen(SLOW);
    try (PortProbe listener = new PortProbe(port)) {
      calls.clear();
      reportQuietly(listener, BusTrouble.LOST_FRAMES);

      reports.add(BusTrouble.ERROR_STATE);
      Plant.await(() -> calls.size() == 4 && searchIsOver());
      assertThat(calls).containsExactly("listen 125", "listen 250", "listen 500", "listen 125");
      assertThat(port.notices()).noneMatch(notice -> notice.contains("now listens"));

      BorrowedPort job = talk(SLOW);
      reportQuietly(listener, BusTrouble.ERROR_FRAME);
      job.close();
      busRunsAt(Baud.K125);
      reportQuietly(listener, BusTrouble.ERROR_FRAME);
      listen(SLOW);
      reportQuietly(listener, BusTrouble.ERROR_FRAME);
    }
  }

  /** The adapter reports the trouble, and nothing is done to it. */
  private void reportQuietly(PortProbe listener, BusTrouble kind) throws InterruptedException {
    int before = calls.size();
    // A search that the first report starts has begun once the second has been heard.
    reports.addAll(List.of(kind, kind));
    for (int heard = 0; heard < 2; ) {
      heard += listener.trouble().equals(kind.name()) ? 1 : 0;
    }
    Plant.await(AdapterRulesTest::searchIsOver);
    assertThat(calls).hasSize(before);
  }

  @Test
  void aSearchForAListenerEndsWhenThatListenerLeaves() {
    BorrowedPort listener = listen(SLOW);
    calls.clear();
    CompletableFuture<Boolean> searching = new CompletableFuture<>();
    during =
        call -> {
          searching.complete(true);
          Plant.await(() -> adapters.states().isEmpty());
        };
    reports.add(BusTrouble.ERROR_STATE);
    searching.join();
    listener.close();
    assertThat(calls).containsExactly("listen 125", "close");
  }

  @Test
  void onlyTheSoftModuleAtANewRateEndsTheJobsThatSend() throws Exception {
    setOutside = true;
    BorrowedPort module = adapters.host(link, Baud.K125, "module");
    try (PortProbe download = new PortProbe(talk(SLOW));
        PortProbe listener = new PortProbe(listen(SLOW))) {
      module.close();
      assertThatThrownBy(() -> talk(FAST)).hasMessageContaining("is in use at 125");
      adapters.host(link, Baud.K125, "module").close();
      download.send("001#");
      assertThat(listener.frame()).isEqualTo("001#");

      try (PortProbe again = new PortProbe(adapters.host(link, Baud.K500, "module"))) {
        assertThat(download.failure()).contains("changed the baud rate");
        download.send("002#");
        again.send("003#");
        assertThat(listener.frame()).isEqualTo("003#");
      }
    }
    assertThat(calls)
        .containsExactly("ACTIVE 125", "write 001#", "ACTIVE 500", "write 003#", "close");
  }

  /** Starts a job while the driver is in that call, and lets the call go on when the job waits. */
  private FutureTask<BorrowedPort> jobThatComesDuring(String call) {
    FutureTask<BorrowedPort> job = new FutureTask<>(() -> talk(SLOW));
    during =
        now -> {
          if (now.equals(call)) {
            during = later -> {};
            Thread thread = new Thread(job);
            thread.start();
            Plant.await(() -> thread.getState() == Thread.State.BLOCKED);
            calls.add("links shown: " + adapters.states().size());
          }
        };
    return job;
  }

  @Test
  void twoJobsThatStartTogetherOpenTheAdapterOnce() throws Exception {
    setOutside = true;
    FutureTask<BorrowedPort> second = jobThatComesDuring("open");
    talk(SLOW);
    second.get();
    assertThat(openings).hasValue(1);
    assertThat(calls).containsExactly("links shown: 0", "ACTIVE 125");
  }

  @Test
  void aJobWaitsUntilTheLastOneHasClosedTheAdapter() throws Exception {
    setOutside = true;
    FutureTask<BorrowedPort> next = jobThatComesDuring("close");
    talk(SLOW).close();
    next.get();
    assertThat(openings).hasValue(2);
    assertThat(calls).containsExactly("ACTIVE 125", "links shown: 0", "close", "ACTIVE 125");
  }

  @Test
  void errorsNeverMakeAnAdapterThatCannotListenTryRates() throws Exception {
    timesItListens = 0;
    try (PortProbe listener = new PortProbe(listen(SLOW))) {
      reportQuietly(listener, BusTrouble.ERROR_FRAME);
    }
  }

  @Test
  void aSearchThatHasWaitedForAnotherJobsSearchLeavesThatJobAlone() {
    listen(SLOW);
    calls.clear();
    during =
        call -> {
          if (call.equals("listen 250")) {
            reports.add(BusTrouble.ERROR_STATE);
          } else if (call.equals("listen 500")) {
            Plant.await(() -> !searchIsOver());
          }
        };
    talk(SLOW);
    Plant.await(AdapterRulesTest::searchIsOver);
    assertThat(calls).containsExactly("listen 125", "listen 250", "listen 500", "ACTIVE 125");
  }

  @Test
  void aRateThatWasProvedWhileAParkedJobStayedIsStillProvedAfterIt() {
    BorrowedPort job = talk(SLOW);
    listen(SLOW);
    job.park(job::close);
    assertThat(state().jobs()).containsExactly("monitor");
    assertThat(state().baudHeard()).isFalse();
    busRunsAt(Baud.K125);
    during = call -> foreignFramesAt = null;
    job.close();
    assertThat(state().summary()).isEqualTo("Listening only, 125 kbit/s");
    assertThat(state().baudHeard()).isTrue();
  }

  @Test
  void aSessionDoesNotClaimToKnowARateThatTheSystemHasSet() {
    setOutside = true;
    try (Session session = Session.open(talk(SLOW), new OwnAddress(62, Set.of()), Progress.NONE)) {
      assertThat(session.baudIsKnown()).isFalse();
    }
  }
}
