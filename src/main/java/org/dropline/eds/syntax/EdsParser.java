package org.dropline.eds.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.dropline.eds.syntax.EdsLexer.Token;
import org.dropline.support.BadInputException;
import org.dropline.support.Numbers;
import org.jspecify.annotations.Nullable;

/** Groups tokens into sections and entries, and recovers from slips of punctuation. */
public final class EdsParser {
  static final int MAX_ENTRIES = 50_000;
  static final int MAX_FIELDS = 250_000;
  public static final int DEEPEST_NESTING = 32;

  private final EdsLexer lexer;
  private final Warnings warnings;
  private final Map<String, EdsSection> sections = new HashMap<>();
  private Map<String, EdsEntry> entries = new LinkedHashMap<>();
  private int entryCount;
  private int fieldCount;
  private int lastStrayLine;

  private @Nullable EdsEntry open;
  private @Nullable Token fieldKind;
  private String field = "";
  private final StringBuilder continued = new StringBuilder();
  private int fieldLine;
  private int depth;

  private EdsParser(String text, Warnings warnings) {
    this.lexer = new EdsLexer(text, warnings);
    this.warnings = warnings;
  }

  /** The sections by lower-case name. */
  public static Map<String, EdsSection> parse(String text, Warnings warnings) {
    return new EdsParser(text, warnings).run();
  }

  private Map<String, EdsSection> run() {
    for (Token token = lexer.next(); token != Token.END; token = lexer.next()) {
      EdsEntry entry = open;
      if (token == Token.SECTION) {
        closeUnended();
        startSection();
      } else if (token == Token.WORD && lexer.takeEquals()) {
        closeUnended();
        countEntry();
        open = new EdsEntry(lexer.value(), lexer.line(), new ArrayList<>());
      } else if (entry != null) {
        inEntry(entry, token);
      } else if (token != Token.SEMICOLON) {
        stray(token);
      }
    }
    closeUnended();
    return sections;
  }

  private void inEntry(EdsEntry entry, Token token) {
    switch (token) {
      case SEMICOLON -> close(entry);
      case COMMA -> {
        if (depth > 0) {
          continued.append(',');
        } else {
          endField(entry);
        }
      }
      case OPEN -> {
        if (++depth > DEEPEST_NESTING) {
          throw overLimit(DEEPEST_NESTING, "nested brace");
        }
        continued.append('{');
      }
      case CLOSE -> {
        if (depth == 0) {
          stray(token);
        } else {
          depth--;
          continued.append('}');
        }
      }
      case WORD, STRING -> value(entry, token);
      default -> stray(token);
    }
  }

  private void value(EdsEntry entry, Token token) {
    if (depth > 0 || (token == Token.STRING && fieldKind == Token.STRING)) {
      continued.append(lexer.value());
    } else if (fieldKind == null) {
      startField(token);
    } else if (token == Token.STRING || startsNumber(lexer.value())) {
      if (token == Token.WORD && fieldKind == Token.WORD && !startsNumber(field)) {
        continued.append(' ').append(lexer.value());
      } else {
        warnings.add(
            fieldLine,
            Warnings.cut(entry.key()) + " has no comma here. It is read as if it had one.");
        endField(entry);
        startField(token);
      }
    } else if (fieldKind == Token.WORD && fieldLine == lexer.line() && !startsNumber(field)) {
      // A name that lost its quotes.
      continued.append(' ').append(lexer.value());
    } else {
      stray(token);
    }
  }

  private static boolean startsNumber(String word) {
    char first = word.charAt(0);
    return (first >= '0' && first <= '9') || first == '-' || first == '+' || first == '.';
  }

  private void startField(Token token) {
    fieldKind = token;
    field = lexer.value();
    fieldLine = lexer.line();
  }

  private void endField(EdsEntry entry) {
    if (++fieldCount > MAX_FIELDS) {
      throw overLimit(MAX_FIELDS, "field");
    }
    if (fieldKind == Token.STRING && field.isEmpty()) {
      entry.emptyStrings().add(entry.fields().size());
    }
    entry.fields().add(continued.isEmpty() ? field : field + continued);
    continued.setLength(0);
    field = "";
    fieldKind = null;
  }

  private void closeUnended() {
    EdsEntry entry = open;
    if (entry != null) {
      warnings.add(entry, "has no closing semicolon. It is read as if it had one.");
      close(entry);
    }
  }

  private void close(EdsEntry entry) {
    if (depth > 0) {
      warnings.add(entry, "has a brace that is never closed.");
      depth = 0;
    }
    endField(entry);
    open = null;
    EdsEntry first = entries.putIfAbsent(entry.key().toLowerCase(Locale.ROOT), entry);
    if (first != null) {
      warnings.add(entry, "is given again. The one on line " + first.line() + " counts.");
    } else if (sections.isEmpty()) {
      warnings.add(entry, "is before the first section. It is skipped.");
    }
  }

  private void startSection() {
    countEntry();
    EdsSection section = new EdsSection(lexer.line(), new LinkedHashMap<>());
    EdsSection first = sections.putIfAbsent(lexer.value().toLowerCase(Locale.ROOT), section);
    if (first != null) {
      warnings.add(
          lexer.line(),
          "The section "
              + Warnings.quote(lexer.value())
              + " began on line "
              + first.line()
              + " too. The two are read as one.");
    }
    entries = (first == null ? section : first).entries();
  }

  private void countEntry() {
    if (++entryCount > MAX_ENTRIES) {
      throw overLimit(MAX_ENTRIES, "key");
    }
  }

  private void stray(Token token) {
    if (lastStrayLine != lexer.line()) {
      lastStrayLine = lexer.line();
      boolean text = token == Token.WORD || token == Token.STRING;
      warnings.add(
          lexer.line(),
          (text ? "The stray text " + Warnings.quote(lexer.value()) : "Stray punctuation")
              + " is skipped.");
    }
  }

  private BadInputException overLimit(int limit, String noun) {
    return new BadInputException(
        "Line "
            + lexer.line()
            + " is over the limit of "
            + Numbers.count(limit, noun)
            + " in one EDS file. Get a new copy from the vendor.");
  }
}
