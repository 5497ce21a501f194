package org.dropline.ui.inspector;

import java.util.List;

/** A titled group of fields. The first group has no title. */
record Section(String title, List<Field> fields) {
  boolean isConnection() {
    return !fields.isEmpty() && fields.get(0).key().startsWith("connection");
  }
}
