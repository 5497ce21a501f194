package org.dropline.devicenet.server;

import java.util.List;
import org.dropline.cip.Identity;
import org.dropline.devicenet.BodyFormat;

/**
 * What a server is, whatever its address.
 *
 * @param ucmm false for a Group 2 Only server
 * @param addressSettable whether clients may set its MAC ID and baud rate
 * @param connections the I/O connections that it offers, at most one of each type
 */
public record ServerProfile(
    Identity identity,
    long serialNumber,
    String productName,
    boolean ucmm,
    BodyFormat format,
    boolean addressSettable,
    List<SlaveIo> connections) {
  public ServerProfile {
    connections = List.copyOf(connections);
  }
}
