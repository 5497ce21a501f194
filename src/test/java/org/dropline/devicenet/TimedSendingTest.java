package org.dropline.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.dropline.link.simulated.SimulatedBus;
import org.dropline.testing.Probe;
import org.junit.jupiter.api.Test;

/** What sends on a timer: the duplicate MAC ID check, and a COS connection. */
class TimedSendingTest {
  private final SimulatedBus bus = SimulatedBus.virtual();
  private final Probe probe = new Probe(bus);

  @Test
  void aFrameThatIsTooShortForACheckTakesNoAddressAway() {
    List<String> events = new ArrayList<>();
    MacClaim.start(bus.port(), 5, 1, 2, () -> events.add("online"), other -> events.add("lost"));

    probe.send("42F#8001");
    probe.listen(2000);

    assertThat(probe.send("42F#0001")).isEmpty();
    assertThat(events).containsExactly("online");
  }

  @Test
  void withNoHeartbeatOnlyAChangeIsSent() {
    byte[] data = {1};
    IoProducer producer =
        new IoProducer(
            bus.port(), 0x345, 1, data::clone, new IoProducer.Timing(0, 20, true, false));
    producer.produce();
    data[0] = 2;
    producer.refresh();

    assertThat(probe.listen(70_000)).containsExactly("345#01", "345#02");
  }
}
