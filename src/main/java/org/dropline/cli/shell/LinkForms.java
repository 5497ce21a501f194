package org.dropline.cli.shell;

import java.util.Iterator;
import org.dropline.online.links.LinkKind;

/** The forms of a CAN link, from the table of links, for an option's help. */
public final class LinkForms implements Iterable<String> {
  public static final String HELP =
      "One of ${COMPLETION-CANDIDATES}. \"dropline links\" lists what is plugged in.";

  @Override
  public Iterator<String> iterator() {
    return LinkKind.canForms().iterator();
  }
}
