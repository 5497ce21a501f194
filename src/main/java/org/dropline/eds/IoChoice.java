package org.dropline.eds;

import java.util.Optional;
import org.dropline.cip.CipPath;

/** One InputN or OutputN of an EDS file: a block of data that a connection can carry. */
public record IoChoice(int number, int bytes, String name, String help, Optional<CipPath> path) {}
