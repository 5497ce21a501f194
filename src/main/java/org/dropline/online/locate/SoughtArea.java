package org.dropline.online.locate;

import org.dropline.mapping.Area;

/**
 * An area of the project, and where its bytes are on the bus.
 *
 * @param offset of the area in the message; above 0 for the word part of a DNT250's data
 * @param messageBytes the size of the whole message, by the project
 * @param node such as "04 Guard door"
 */
record SoughtArea(
    Area area,
    DataStream stream,
    int offset,
    int messageBytes,
    int mac,
    String node,
    String label) {
  int bytes() {
    return area.bytes();
  }
}
