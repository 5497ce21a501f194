package org.dropline.project;

import org.dropline.cip.Direction;
import org.dropline.plc.Table;

/** What a stretch of PLC memory is to a module or a slave. */
public enum AreaKind {
  SLAVE_STATUS("slaveStatus", "slave status bits", Table.I),
  NETWORK_STATUS("networkStatus", "status words", Table.AI),
  BLOCK_I("blockI", "status bits", Table.I),
  BLOCK_AI("blockAI", "online status words", Table.AI),
  BLOCK_Q("blockQ", "command bits", Table.Q),
  BLOCK_AQ("blockAQ", "explicit message words", Table.AQ),
  INPUT("input", "input", Table.I),
  OUTPUT("output", "output", Table.Q),
  /** The word part of a DNT250 node's data; {@link #INPUT} is then the bit part. */
  INPUT_WORDS("inputWordsAt", "input words", Table.AI),
  OUTPUT_WORDS("outputWordsAt", "output words", Table.AQ);

  private final String key;
  private final String label;
  private final Table home;

  AreaKind(String key, String label, Table home) {
    this.key = key;
    this.label = label;
    this.home = home;
  }

  public static AreaKind data(Direction direction) {
    return direction == Direction.INPUT ? INPUT : OUTPUT;
  }

  public static AreaKind words(Direction direction) {
    return direction == Direction.INPUT ? INPUT_WORDS : OUTPUT_WORDS;
  }

  /** The field that holds its address in the project file. */
  public String key() {
    return key;
  }

  public String label() {
    return label;
  }

  /** The table that it prefers; on a DNT250, the only one that it may use. */
  public Table home() {
    return home;
  }

  public Direction direction() {
    return home == Table.I || home == Table.AI ? Direction.INPUT : Direction.OUTPUT;
  }

  public boolean wordPart() {
    return this == INPUT_WORDS || this == OUTPUT_WORDS;
  }
}
