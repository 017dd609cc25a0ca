package org.mcpttusage.trace.internal.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Carries the readers' results to the caller's thread, in order. Reading either runs on that thread
 * too, or ahead on one of its own.
 */
public final class ReadAheadQueue implements Executor {
  /** Unwinds the reading thread once nobody takes its results. */
  public static final class Abandoned extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private static final int BATCH_BYTES = 1 << 16;
  private static final int BYTES_IN_FLIGHT = 1 << 20;
  private static final int JOB_BYTES = 128;

  private record Batch(List<Supplier<Runnable>> jobs, int bytes) {}

  private final boolean ahead;
  private final BlockingQueue<Batch> batches = new LinkedBlockingQueue<>();
  private final Semaphore room = new Semaphore(BYTES_IN_FLIGHT);
  private List<Supplier<Runnable>> jobs = new ArrayList<>();
  private long bytes;
  private volatile boolean abandoned;
  private volatile @Nullable Throwable crash;

  public ReadAheadQueue(boolean ahead) {
    this.ahead = ahead;
  }

  /**
   * Runs the reading to its end.
   *
   * @param onFault takes what a job throws while reading runs ahead, and may end all by throwing
   */
  public void run(Runnable reading, Consumer<RuntimeException> onFault) {
    if (!ahead) {
      reading.run();
      return;
    }
    Thread reader = new Thread(() -> readAhead(reading), "mcptt-usage-reader");
    reader.setDaemon(true);
    reader.start();
    try {
      for (Batch batch = batches.take(); !batch.jobs.isEmpty(); batch = batches.take()) {
        deliver(batch, onFault);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while reading", e);
    } finally {
      abandoned = true;
      reader.interrupt();
    }
    Throwable thrown = crash;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw (RuntimeException) thrown;
    }
  }

  private void readAhead(Runnable reading) {
    try {
      reading.run();
    } catch (RuntimeException | Error e) {
      crash = e;
    } finally {
      if (!jobs.isEmpty()) {
        batches.add(new Batch(jobs, 0));
      }
      batches.add(new Batch(List.of(), 0));
    }
  }

  private void deliver(Batch batch, Consumer<RuntimeException> onFault) {
    for (Supplier<Runnable> job : batch.jobs) {
      try {
        job.get().run();
      } catch (RuntimeException e) {
        onFault.accept(e);
      }
    }
    room.release(batch.bytes);
  }

  @Override
  public void execute(Runnable step) {
    post(0, () -> step);
  }

  /**
   * Runs the job on the less busy thread, and the step that it returns on the caller's thread.
   *
   * @param held how many bytes of input the job holds
   * @param job must touch no shared state until its step runs
   */
  public void post(int held, Supplier<Runnable> job) {
    if (!ahead) {
      job.get().run();
      return;
    }
    jobs.add(job);
    bytes += JOB_BYTES + held;
    if (bytes >= BATCH_BYTES) {
      flush();
    }
  }

  /** Passes the batched jobs to the caller's thread, for example before a read that may block. */
  public void flush() {
    if (abandoned) {
      throw new Abandoned();
    } else if (jobs.isEmpty()) {
      return;
    }
    boolean huge = bytes > BYTES_IN_FLIGHT / 4;
    if (!huge && room.availablePermits() < BYTES_IN_FLIGHT / 2) {
      jobs.replaceAll(ReadAheadQueue::workedOut);
    }
    Batch batch = new Batch(jobs, huge ? BYTES_IN_FLIGHT : (int) bytes);
    jobs = new ArrayList<>();
    bytes = 0;
    try {
      room.acquire(batch.bytes);
      batches.add(batch);
      if (huge) { // Two huge batches at once would double the heap that is needed.
        room.acquire();
        room.release();
      }
    } catch (InterruptedException e) {
      throw new Abandoned();
    }
  }

  private static Supplier<Runnable> workedOut(Supplier<Runnable> job) {
    try {
      Runnable step = job.get();
      return () -> step;
    } catch (RuntimeException e) {
      return () -> {
        throw e;
      };
    }
  }
}
