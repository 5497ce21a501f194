package org.dropline.devicenet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.dropline.link.can.CanFrame;
import org.junit.jupiter.api.Test;

class IoFragmentsTest {
  @Test
  void thirtyTwoBytesTakeFiveFrames() {
    List<CanFrame> frames = IoFragments.split(0x3FF, new byte[32], 32);
    assertThat(frames).extracting(frame -> frame.at(0)).containsExactly(0, 0x41, 0x42, 0x43, 0x84);
    assertThat(frames).extracting(CanFrame::length).containsExactly(8, 8, 8, 8, 5);
  }

  @Test
  void aMultipleOfSevenHasNoEmptyLastFrame() {
    assertThat(IoFragments.split(0x3FF, new byte[14], 14))
        .extracting(frame -> frame.at(0))
        .containsExactly(0, 0x81);
  }

  @Test
  void shortAndIdleMessagesOnALargeConnection() {
    assertThat(IoFragments.split(0x42D, new byte[] {1, 2}, 20))
        .containsExactly(CanFrame.parse("42D#3F0102"));
    assertThat(IoFragments.split(0x42D, new byte[0], 20)).containsExactly(CanFrame.parse("42D#"));
    assertThat(new IoFragments(20).accept(CanFrame.parse("42D#3F0102"))).containsExactly(1, 2);
    assertThat(new IoFragments(20).accept(CanFrame.parse("42D#"))).isEmpty();
  }

  @Test
  void aMessageLongerThanTheConnectionIsDropped() {
    IoFragments fragments = new IoFragments(10);
    for (CanFrame frame : IoFragments.split(1, new byte[11], 11)) {
      assertThat(fragments.accept(frame)).isNull();
    }
    assertThat(new IoFragments(2).accept(CanFrame.parse("001#010203"))).isNull();
  }

  @Test
  void aLostFragmentCostsItsMessageAndNoOther() {
    Random random = new Random(7);
    for (int size = 1; size <= 500; size++) {
      IoFragments fragments = new IoFragments(size);
      byte[] message = new byte[size];
      random.nextBytes(message);
      List<CanFrame> frames = new ArrayList<>(IoFragments.split(1, message, size));
      frames.remove(random.nextInt(frames.size()));
      random.nextBytes(message);
      frames.addAll(IoFragments.split(1, message, size));
      assertThat(frames.stream().map(fragments::accept).filter(Objects::nonNull))
          .containsExactly(message);
    }
  }
}
