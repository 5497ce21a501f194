package org.dropline.online.links;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.dropline.cip.Baud;
import org.dropline.link.adapter.AdapterKind;
import org.dropline.link.can.BusTrouble;
import org.dropline.link.can.CanFrame;
import org.dropline.link.can.CanLink;
import org.dropline.support.Progress;
import org.dropline.support.UserFolder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The rules for joining a bus that no SLCAN adapter can show, with a driver of the test's own. */
class AdapterRulesTest {
  private final List<String> calls = new CopyOnWriteArrayList<>();
  private final Adapters adapters = new Adapters(new UserFolder(Path.of("unused")));
  private volatile boolean setOutside;
  private volatile boolean errors;
  private volatile @Nullable Baud foreignFramesAt;
  private volatile int timesItListens = Integer.MAX_VALUE;

  private final class Driver extends CanLink {
    private @Nullable Baud rate;

    Driver() {
      super("test:0");
    }

    @Override
    protected boolean setsBaud() {
      return !setOutside;
    }

    @Override
    protected boolean listen(Baud baud) {
      rate = baud;
      calls.add("listen " + baud.kbps());
      return calls.size() <= timesItListens;
    }

    @Override
    protected void join(Baud baud, Mode mode) {
      calls.add(mode + " " + baud.kbps());
    }

    @Override
    protected @Nullable CanFrame read() {
      if (rate != null && rate == foreignFramesAt) {
        foreignFrame();
      } else if (errors) {
        trouble(BusTrouble.ERROR_FRAME);
      }
      LockSupport.parkNanos(2_000_000);
      return null;
    }

    @Override
    protected void write(CanFrame frame) {}

    @Override
    public void close() {
      calls.add("close");
    }
  }

  private BorrowedPort talk(BaudChoice baud) {
    AdapterKind kind =
        new AdapterKind("test:N", "test:0", "A test's adapter") {
          @Override
          public CanLink open(String address, SerialPorts ports) {
            return new Driver();
          }
        };
    return adapters.talk(new LinkName.Adapter(kind, "0"), baud, "browse", Progress.NONE);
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
}
