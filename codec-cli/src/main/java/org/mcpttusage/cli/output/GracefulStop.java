package org.mcpttusage.cli.output;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Until it is closed, Ctrl-C interrupts the thread that made it, and waits for it to wind up. */
public final class GracefulStop implements AutoCloseable {
  private static final int STOP_SECONDS = 5;

  private final CountDownLatch done = new CountDownLatch(1);

  public GracefulStop() {
    Thread worker = Thread.currentThread();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(worker)));
  }

  private void stop(Thread worker) {
    if (done.getCount() > 0) {
      worker.interrupt();
    }
    try {
      done.await(STOP_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    done.countDown();
  }
}
