package org.dropline.cli.shell;

import java.io.BufferedWriter;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.dropline.online.links.Adapters;
import org.dropline.support.BadInputException;
import org.dropline.support.JsonText;
import org.dropline.support.RefusedException;
import org.dropline.support.UserFolder;
import org.dropline.support.Windows;
import org.dropline.support.windows.ConsoleWriter;
import org.jspecify.annotations.Nullable;

/** What a command may use of the world outside: its streams, the user's folder, and a question. */
public final class Terminal {
  private final PrintWriter out;
  private final PrintWriter err;
  private final UserFolder folder;
  private final Adapters adapters;
  private final @Nullable UnaryOperator<String> ask;
  private String job = "dropline";
  private boolean yesGiven;
  private volatile boolean answered;

  /** {@code ask} shows a prompt and returns the typed line; it is null on a pipe. */
  public Terminal(
      PrintWriter out,
      PrintWriter err,
      UserFolder folder,
      Adapters adapters,
      @Nullable UnaryOperator<String> ask) {
    this.out = out;
    this.err = err;
    this.folder = folder;
    this.adapters = adapters;
    this.ask = ask;
  }

  /** The process's own streams. A terminal keeps its encoding, unless it is to show JSON. */
  public static Terminal ofProcess(UserFolder folder, Adapters adapters, boolean json) {
    Console console = console();
    Charset text = console == null ? StandardCharsets.UTF_8 : console.charset();
    PrintWriter out = writer(FileDescriptor.out, json ? StandardCharsets.UTF_8 : text);
    return new Terminal(
        out,
        writer(FileDescriptor.err, text),
        folder,
        adapters,
        console == null ? null : prompt -> answer(console, out, prompt));
  }

  /** The console's own prompt would lose the letters that its code page lacks. */
  private static String answer(Console console, PrintWriter out, String prompt) {
    out.print(prompt);
    out.flush();
    return Objects.requireNonNullElse(console.readLine(), "");
  }

  /** Java 22 to 24 give a console for a pipe too, and tell them apart by a method that 17 lacks. */
  private static @Nullable Console console() {
    Console console = System.console();
    try {
      return Runtime.version().feature() < 22
              || Optional.ofNullable(console).isEmpty()
              || (Boolean) Console.class.getMethod("isTerminal").invoke(console)
          ? console
          : null;
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  private static PrintWriter writer(FileDescriptor stream, Charset charset) {
    if (!Windows.RUNNING && charset.equals(StandardCharsets.UTF_8)) {
      return new Utf8Writer(new FileOutputStream(stream));
    }
    return Windows.RUNNING
        ? new PrintWriter(new BufferedWriter(ConsoleWriter.of(stream)))
        : new PrintWriter(new FileOutputStream(stream), false, charset);
  }

  /** Results. Buffered: flush what must be seen before the command ends. */
  public PrintWriter out() {
    return out;
  }

  public PrintWriter err() {
    return err;
  }

  public UserFolder folder() {
    return folder;
  }

  public Adapters adapters() {
    return adapters;
  }

  /** The command's name, such as "params write", for the trace. */
  public String job() {
    return job;
  }

  /** Names the command that runs now, and whether it was given --yes. */
  public void begin(String command, boolean yes) {
    job = command;
    yesGiven = yes;
    adapters.askBeforeRisk(this::acceptsRisk);
  }

  /** A pipe cannot be asked, and goes on after the warning. */
  private boolean acceptsRisk(String warning) {
    note("Warning: " + warning);
    return yesGiven || ask == null || agrees(ask, "");
  }

  private boolean agrees(UnaryOperator<String> user, String preface) {
    out.flush();
    String answer = user.apply(preface + "Go on? [y/N] ").strip();
    return answer.equalsIgnoreCase("y") || answer.equalsIgnoreCase("yes");
  }

  /** One line of the result. */
  public void print(String line) {
    answered = true;
    out.println(printable(line));
  }

  /** One line of message or progress, on stderr. */
  public void note(String line) {
    out.flush();
    err.println(printable(line));
    err.flush();
  }

  /** Names from files and devices must not reach the terminal as escape sequences. */
  private static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int at = 0; at < safe.length(); at++) {
      char letter = safe.charAt(at);
      if (Character.isISOControl(letter) && letter != '\n' && letter != '\t') {
        safe.setCharAt(at, ' ');
      }
    }
    return safe.toString();
  }

  /** Prints the one JSON document of a command: maps, lists, text, numbers and booleans. */
  public void json(Object document) {
    answered = true;
    out.println(JsonText.of(document));
  }

  /** Whether any of a result has been printed. */
  public boolean answered() {
    return answered;
  }

  /** For a command that wrote its result straight to {@link #out}. */
  public void markAnswered() {
    answered = true;
  }

  /** Tells of a failure. With --json it is also the document, unless one is out already. */
  public void fail(String message, boolean json) {
    note(message);
    if (json && !answered) {
      json(JsonText.object("error", JsonText.object("message", message)));
    }
  }

  /**
   * Returns only when a write to equipment is confirmed, by --yes or by the person at the terminal.
   */
  public void confirm(boolean yes, String action) {
    requireConfirmable(yes, action);
    if (!yes && !agrees(Objects.requireNonNull(ask), printable(action) + " ")) {
      throw new RefusedException("Not confirmed. Nothing was written.");
    }
  }

  /** Fails early, before a link is opened, where {@link #confirm} could not ask. */
  public void requireConfirmable(boolean yes, String action) {
    if (!yes && ask == null) {
      throw new BadInputException(action + " This writes to equipment: add --yes to confirm it.");
    }
  }
}
