package org.mcpttusage.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.IntPredicate;
import org.mcpttusage.core.SafeText;

/**
 * The standard streams: UTF-8 and line feeds in every locale, results apart from the tool's own
 * words.
 */
public final class Terminal {
  private final InputStream in;
  private final OutputStream out;
  private final PrintWriter err;
  private final IntPredicate isTerminal;
  private boolean showsProgress;

  public Terminal(InputStream in, OutputStream out, OutputStream err, IntPredicate isTerminal) {
    this.in = in;
    this.out = new BufferedOutputStream(out, 1 << 16);
    this.err = new PrintWriter(err, true, UTF_8);
    this.isTerminal = isTerminal;
  }

  public static Terminal system() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new FileOutputStream(FileDescriptor.err),
        Terminal::isDevice);
  }

  @SuppressWarnings(
      "SystemConsoleNull") // Only where there is no /proc; wrong on Java 22 to 24 alone.
  private static boolean isDevice(int descriptor) {
    try {
      String device =
          Files.readSymbolicLink(Path.of("/proc/self/fd", Integer.toString(descriptor))).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException noProc) {
      return System.console() != null;
    }
  }

  public InputStream in() {
    return in;
  }

  public OutputStream out() {
    return out;
  }

  public PrintWriter errWriter() {
    return err;
  }

  public boolean inIsTerminal() {
    return isTerminal.test(0);
  }

  public boolean outIsTerminal() {
    return isTerminal.test(1);
  }

  public boolean outTakesColor() {
    return outIsTerminal() && obeysEscapes(File.separatorChar, System.getenv());
  }

  boolean errTakesProgress() {
    return isTerminal.test(2) && obeysEscapes(File.separatorChar, System.getenv());
  }

  /** The classic Windows console prints escape sequences as text. Windows Terminal obeys them. */
  static boolean obeysEscapes(char fileSeparator, Map<String, String> environment) {
    return fileSeparator != '\\' || environment.containsKey("WT_SESSION");
  }

  public void println(String line) {
    write((line + "\n").getBytes(UTF_8));
  }

  void write(byte[] bytes) {
    clearProgress();
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Writes a document as it is, unless it goes to a terminal, which its characters could rewrite.
   */
  public void document(byte[] bytes) {
    if (outIsTerminal()) {
      new String(bytes, UTF_8).lines().forEach(line -> println(SafeText.escape(line)));
    } else {
      write(bytes);
    }
  }

  /** A line on stderr whose text is already safe. */
  public void note(String line) {
    flushQuietly();
    clearProgress();
    err.print(line + "\n");
    err.flush();
  }

  /** The tool's own error. */
  public void complain(String message) {
    note("mcptt-usage: " + SafeText.escape(message));
  }

  void progress(String line) {
    flushQuietly();
    err.print("\r" + line + "\u001B[K");
    err.flush();
    showsProgress = true;
  }

  public void clearProgress() {
    if (showsProgress) {
      showsProgress = false;
      err.print("\r\u001B[K");
      err.flush();
    }
  }

  public void flush() {
    clearProgress();
    try {
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Keeps the two streams in order. A failure shows again at the last flush. */
  public void flushQuietly() {
    try {
      out.flush();
    } catch (IOException e) {
      showsProgress = false;
    }
  }
}
