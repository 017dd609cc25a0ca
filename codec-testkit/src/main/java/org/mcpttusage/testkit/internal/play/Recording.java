package org.mcpttusage.testkit.internal.play;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.jainsip.WireListener;
import org.mcpttusage.testkit.internal.match.Rehearsal;
import org.mcpttusage.trace.CaptureWriter;

/** All that a run has sent and received, kept for the matcher and written to the user's record. */
final class Recording implements WireListener {

  private static final int FRAME_BYTES = 100;
  private static final String END =
      "The run ended here. This frame only marks the time, and was never sent.";

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record Frame(
      Instant time,
      boolean overTcp,
      InetSocketAddress from,
      InetSocketAddress to,
      byte[] bytes,
      List<String> comments) {
    void writeTo(CaptureWriter capture) throws IOException {
      String[] notes = comments.toArray(new String[0]);
      if (overTcp) {
        capture.tcp(time, from, to, bytes, notes);
      } else {
        capture.udp(time, from, to, bytes, notes);
      }
    }
  }

  private final Instant start = Instant.now();
  private final long startNanos = System.nanoTime();
  private final List<Frame> frames = new ArrayList<>();
  private final Deque<String> problems = new ArrayDeque<>();
  private final CaptureWriter record;
  private long size;
  private boolean ended;
  private String cause = "";
  private int causeAt;
  private Optional<String> obstacle = Optional.empty();
  private @Nullable IOException failure;

  Recording(OutputStream out) throws IOException {
    record = CaptureWriter.to(out);
  }

  @Override
  public void datagram(InetSocketAddress from, InetSocketAddress to, byte[] payload) {
    add(false, from, to, payload);
  }

  @Override
  public void segment(InetSocketAddress from, InetSocketAddress to, byte[] bytes) {
    add(true, from, to, bytes);
  }

  @Override
  public synchronized void problem(String description) {
    cause = cause.isEmpty() || causeAt != frames.size() ? description : cause;
    causeAt = frames.size();
    if (problems.size() < 100) {
      problems.add(description);
    }
    notifyAll();
  }

  /** The first problem since the latest frame, from which any others follow. */
  synchronized String cause() {
    return cause;
  }

  synchronized Optional<String> takeProblem() {
    return Optional.ofNullable(problems.poll());
  }

  /** The time is taken under the lock and from a steady clock, so that it never runs backward. */
  private synchronized void add(
      boolean overTcp, InetSocketAddress from, InetSocketAddress to, byte[] bytes) {
    if (size > Rehearsal.MOST_BYTES) {
      fail("more than 8 MiB were exchanged");
    } else if (!ended) {
      size += bytes.length + FRAME_BYTES;
      keep(new Frame(now(), overTcp, from, to, bytes, List.of()));
    }
  }

  private void keep(Frame frame) {
    frames.add(frame);
    try {
      frame.writeTo(record);
    } catch (IOException e) {
      failure = e;
    }
    notifyAll();
  }

  private Instant now() {
    return start.plusNanos(System.nanoTime() - startNanos);
  }

  /** Notes why the run cannot go on, through no fault that a step could show. */
  synchronized void fail(String why) {
    obstacle = obstacle.or(() -> Optional.of(why));
    notifyAll();
  }

  synchronized Optional<String> obstacle() {
    return obstacle;
  }

  synchronized int frameCount() {
    return frames.size();
  }

  synchronized long framesTo(InetSocketAddress peer) {
    return frames.stream().filter(frame -> frame.to.equals(peer)).count();
  }

  /** Waits until there are more frames than these, or for a short while. */
  @SuppressWarnings("WaitNotInLoop") // The player's own loop tests what it waits for.
  synchronized void awaitMoreThan(int seen, long millis) throws InterruptedException {
    if (frames.size() == seen) {
      wait(millis);
    }
  }

  /** An empty datagram, by which a capture shows how long it has lasted. */
  private Frame timeMark() {
    InetSocketAddress nowhere = new InetSocketAddress(InetAddress.getLoopbackAddress(), 9);
    return new Frame(now(), false, nowhere, nowhere, new byte[0], List.of(END));
  }

  /** Stops recording, and marks the time if a verdict rests on it. */
  synchronized void end(boolean withTime) {
    if (withTime && !ended) {
      keep(timeMark());
    }
    ended = true;
  }

  /** The run up to now, as a capture. */
  byte[] toCapture() throws IOException {
    List<Frame> all;
    synchronized (this) {
      if (failure != null) {
        throw new IOException("cannot write the record: " + failure.getMessage(), failure);
      }
      all = new ArrayList<>(frames);
      all.addAll(ended ? List.of() : List.of(timeMark()));
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CaptureWriter capture = CaptureWriter.to(bytes);
    for (Frame frame : all) {
      frame.writeTo(capture);
    }
    return bytes.toByteArray();
  }
}
