package org.dropline.plc;

/** A run of references in one table; {@code length} counts that table's bits or words. */
public record Span(Reference start, int length) {
  public static Span ofBytes(Reference start, int bytes) {
    return new Span(start, (int) Math.min(start.table().unitsFor(bytes), Integer.MAX_VALUE / 2));
  }

  public Table table() {
    return start.table();
  }

  public int first() {
    return start.number();
  }

  public int last() {
    return start.number() + length - 1;
  }

  public Reference end() {
    return new Reference(table(), last());
  }

  public boolean contains(Reference reference) {
    return reference.table() == table()
        && reference.number() >= first()
        && reference.number() <= last();
  }

  public boolean overlaps(Span other) {
    return table() == other.table()
        && Math.max(first(), other.first()) <= Math.min(last(), other.last());
  }

  @Override
  public String toString() {
    return length <= 1 ? start.toString() : start + " to " + end();
  }
}
