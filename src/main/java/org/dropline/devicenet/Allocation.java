package org.dropline.devicenet;

import org.dropline.cip.Classes;
import org.dropline.cip.ConnectionType;
import org.dropline.cip.ExplicitRequest;
import org.dropline.cip.Services;
import org.dropline.link.can.CanFrame;

/** Allocate and Release requests for the Predefined Master/Slave Connection Set. */
public final class Allocation {
  /** The choice bit of the explicit connection; {@link ConnectionType} has the others. */
  public static final int EXPLICIT = 0x01;

  public static final int SUPPRESS_ACKS = 0x40;

  private Allocation() {}

  public static ExplicitRequest allocate(int choice, int masterMac) {
    return new ExplicitRequest(
        Services.ALLOCATE, Classes.DEVICENET, 1, new byte[] {(byte) choice, (byte) masterMac});
  }

  public static ExplicitRequest release(int choice) {
    return new ExplicitRequest(Services.RELEASE, Classes.DEVICENET, 1, new byte[] {(byte) choice});
  }

  /** The Connection Object instance that serves a type. */
  public static int instance(ConnectionType type) {
    return switch (type) {
      case POLLED -> 2;
      case STROBED -> 3;
      case COS, CYCLIC -> 4;
      case DISABLED -> throw new IllegalArgumentException("A disabled connection has no instance");
    };
  }

  /** The connections that a request names, where it is that service of the DeviceNet Object. */
  public static int choice(ExplicitRequest request, int service) {
    byte[] data = request.data();
    return request.classId() == Classes.DEVICENET && request.service() == service && data.length > 0
        ? data[0] & 0xFF & ~SUPPRESS_ACKS
        : 0;
  }

  /** A request as a Group 2 Only slave takes it with no connection: always in the 8/8 format. */
  public static CanFrame unconnected(int node, int header, ExplicitRequest request) {
    return ExplicitHeader.frame(
        Identifiers.group2(Identifiers.UNCONNECTED_REQUEST, node),
        header,
        BodyFormat.CLASS_8_INSTANCE_8.encode(request));
  }
}
