package org.dropline.eds;

/** A named part of a connection's data, counted in bits from its start. */
public record IoMember(String name, int bitOffset, int bits) {}
