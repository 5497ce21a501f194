package org.dropline.support.windows;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.dropline.support.Windows;

/**
 * The arguments as they were typed. Java's own are narrowed to the ANSI code page: a Chinese letter
 * becomes "?", which Java then takes for a wildcard, and so names another file.
 */
public final class WindowsArguments {
  /** {@code wild} is true where a * or ? is outside quotes. */
  private record Word(String text, boolean wild) {}

  private WindowsArguments() {}

  /** The arguments in the command line of one of Dropline's own launchers. */
  public static String[] ofLauncher(String commandLine) {
    return expand(split(commandLine));
  }

  /** The true text of what java.exe gave to {@code mainClass}. Elsewhere, {@code given} itself. */
  public static String[] ofJava(String[] given, String mainClass) {
    if (!Windows.RUNNING || given.length == 0) {
      return given;
    }
    return Kernel32.commandLine().flatMap(line -> afterJava(line, mainClass)).orElse(given);
  }

  /** Empty where the line names neither the class nor a jar, as with an argument file. */
  static Optional<String[]> afterJava(String commandLine, String mainClass) {
    List<Word> words = split(commandLine);
    for (int at = 0; at < words.size(); at++) {
      if (words.get(at).text().equals(mainClass)
          || (at > 0 && words.get(at - 1).text().equals("-jar"))) {
        return Optional.of(expand(words.subList(at + 1, words.size())));
      }
    }
    return Optional.empty();
  }

  /** The words after the program's name, by the rules of Microsoft's C library. */
  private static List<Word> split(String line) {
    int at = 0;
    // In the program's name a backslash is never an escape.
    for (boolean quoted = false; at < line.length() && (quoted || !blank(line, at)); at++) {
      quoted ^= line.charAt(at) == '"';
    }
    List<Word> words = new ArrayList<>();
    while (at < line.length()) {
      at = blank(line, at) ? at + 1 : readWord(line, at, words);
    }
    return words;
  }

  /** Adds the word that starts at {@code start}, and returns where it ends. */
  private static int readWord(String line, int start, List<Word> words) {
    StringBuilder text = new StringBuilder();
    boolean quoted = false;
    boolean wild = false;
    int backslashes = 0;
    int at = start;
    for (; at < line.length() && (quoted || !blank(line, at)); at++) {
      char letter = line.charAt(at);
      if (letter != '"') {
        text.append(letter);
        wild |= !quoted && (letter == '*' || letter == '?');
        backslashes = letter == '\\' ? backslashes + 1 : 0;
        continue;
      }
      // Before a quote, two backslashes give one, and an odd one makes the quote a letter.
      text.setLength(text.length() - (backslashes + 1) / 2);
      if (backslashes % 2 == 1) {
        text.append('"');
      } else if (quoted && line.startsWith("\"\"", at)) {
        text.append('"');
        at++;
      } else {
        quoted = !quoted;
      }
      backslashes = 0;
    }
    words.add(new Word(text.toString(), wild));
    return at;
  }

  private static boolean blank(String line, int at) {
    return line.charAt(at) == ' ' || line.charAt(at) == '\t';
  }

  /** cmd leaves wildcards to the program. One that matches no file stays as it is. */
  private static String[] expand(List<Word> words) {
    List<String> arguments = new ArrayList<>();
    for (Word word : words) {
      List<String> files = word.wild() ? matches(word.text()) : List.of();
      arguments.addAll(files.isEmpty() ? List.of(word.text()) : files);
    }
    return arguments.toArray(String[]::new);
  }

  private static List<String> matches(String path) {
    int name = 1 + Math.max(path.lastIndexOf('\\'), path.lastIndexOf('/'));
    if (name == 0 && path.startsWith(":", 1)) {
      name = 2;
    }
    String folder = path.substring(0, name);
    String[] present = new File(folder.isEmpty() ? "." : folder).list();
    if (present == null) {
      return List.of();
    }
    Pattern wanted =
        Pattern.compile(
            Pattern.quote(path.substring(name)).replace("*", "\\E.*\\Q").replace("?", "\\E.\\Q"),
            Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
    return Arrays.stream(present)
        .filter(wanted.asMatchPredicate())
        .sorted(String.CASE_INSENSITIVE_ORDER)
        .map(file -> folder + file)
        .toList();
  }
}
