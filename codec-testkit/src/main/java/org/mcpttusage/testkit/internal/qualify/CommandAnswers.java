package org.mcpttusage.testkit.internal.qualify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.mcpttusage.core.SafeText;

/** The answers of a program that the shell runs once for each body. */
public final class CommandAnswers implements Answers {
  private static final int MOST_STDERR = 1 << 16;

  private final String command;
  private final Duration timeout;

  /**
   * Whether the shell has run the command. Until then, its statuses 126 and 127 are the user's
   * mistake.
   */
  private volatile boolean found;

  public CommandAnswers(String command, Duration timeout) {
    if (command.isBlank()) {
      throw new IllegalArgumentException("the command is empty");
    } else if (timeout.toMillis() < 1) {
      throw new IllegalArgumentException("the timeout must be at least a millisecond");
    }
    this.command = command;
    this.timeout = timeout;
  }

  @Override
  public Answer to(String name, byte[] body) throws IOException {
    boolean windows = File.separatorChar == '\\';
    Process process =
        new ProcessBuilder(windows ? "cmd.exe" : "/bin/sh", windows ? "/c" : "-c", command).start();
    try (InputStream stdout = process.getInputStream();
        InputStream stderr = process.getErrorStream()) {
      try {
        feed(process, body);
        return await(process, stdout, stderr);
      } finally {
        stop(process);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the run was interrupted");
    }
  }

  /** Writing blocks while the program does not read, so it has a thread of its own. */
  private static void feed(Process process, byte[] body) {
    Thread writer =
        new Thread(
            () -> {
              try (OutputStream stdin = process.getOutputStream()) {
                stdin.write(body);
              } catch (IOException closedEarly) {
                // A program may refuse a body before it has read all of it.
              }
            });
    writer.setDaemon(true);
    writer.start();
  }

  /** Reads only what is waiting, since a child of the program may hold the pipes open for ever. */
  private Answer await(Process process, InputStream stdout, InputStream stderr)
      throws IOException, InterruptedException {
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    long start = System.nanoTime();
    for (boolean more = true; more; ) {
      boolean ended = !process.isAlive();
      int read = moveWaiting(stdout, written) + moveWaiting(stderr, said);
      if (said.size() > MOST_STDERR) {
        said.reset();
      }
      if (written.size() > Answer.MOST_BYTES) {
        return Answer.without(
            Answer.Kind.FLOODED, "it wrote more than " + Answer.MOST_BYTES + " bytes");
      } else if (!ended && Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) > 0) {
        return Answer.without(
            Answer.Kind.TIMED_OUT, "it ran for more than " + timeout.toMillis() + " ms");
      } else if (read == 0 && !ended) {
        process.waitFor(5, TimeUnit.MILLISECONDS);
      }
      more = !ended || read > 0;
    }
    return answer(process.exitValue(), written.toByteArray(), said.toString(UTF_8));
  }

  private static int moveWaiting(InputStream from, ByteArrayOutputStream to) throws IOException {
    byte[] waiting = from.readNBytes(from.available());
    to.writeBytes(waiting);
    return waiting.length;
  }

  private Answer answer(int status, byte[] written, String said) throws IOException {
    String lastLine = said.strip().lines().reduce((earlier, later) -> later).orElse("");
    if (!found && (status == 126 || status == 127)) {
      throw new IOException(
          "the shell cannot run the command (exit status "
              + status
              + "): "
              + SafeText.shorten(lastLine, 200));
    }
    found = true;
    if (isCrash(status)) {
      return Answer.without(
          Answer.Kind.CRASHED,
          (status > 128 ? "signal " + (status - 128) : "exit status " + status)
              + (lastLine.isEmpty() ? "" : ": " + lastLine));
    }
    return status == 0
        ? Answer.of(written)
        : Answer.without(
            Answer.Kind.REFUSED,
            "exit status " + status + (lastLine.isEmpty() ? "" : ": " + lastLine));
  }

  /**
   * A shell gives 126 or 127 for what it cannot run, and 128 and more for a signal. Windows gives
   * an exception's code.
   */
  private static boolean isCrash(int status) {
    return (status >= 126 && status != 128 && status <= 192) || status < -255;
  }

  /** The shell goes first, so that it starts nothing in place of a child that has ended. */
  private static void stop(Process process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.toHandle().destroyForcibly();
      descendants.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
