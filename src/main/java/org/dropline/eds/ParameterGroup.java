package org.dropline.eds;

import java.util.List;

/** A GroupN of an EDS file: a name, and the numbers of its parameters in order. */
public record ParameterGroup(String name, List<Integer> members) {}
