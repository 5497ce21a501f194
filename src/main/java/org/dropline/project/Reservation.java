package org.dropline.project;

import org.dropline.plc.Span;

/** PLC memory that other I/O or the program uses, and that the mapper keeps out of. */
public record Reservation(String name, Span span) {}
