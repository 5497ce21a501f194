package org.dropline.project;

import org.dropline.cip.Direction;

/** Names one area: a module's own (connection 0), or a part of connection 1 or 2 of a node. */
public record AreaId(NodeRef node, AreaKind kind, int connection) {
  public static AreaId own(int module, AreaKind kind) {
    return new AreaId(NodeRef.ofModule(module), kind, 0);
  }

  public static AreaId data(NodeRef node, int connection, Direction direction) {
    return new AreaId(node, AreaKind.data(direction), connection);
  }

  public boolean isData() {
    return connection > 0;
  }

  /** Its address field in the project file, such as "connection1.input". */
  public String field() {
    return isData() ? "connection" + connection + "." + kind.key() : kind.key();
  }
}
