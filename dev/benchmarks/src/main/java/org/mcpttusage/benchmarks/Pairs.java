package org.mcpttusage.benchmarks;

import com.ctc.wstx.stax.WstxInputFactory;
import java.io.ByteArrayInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.mcpttusage.mbs.AnyUsageCodec;

/**
 * Times decoding and its yardsticks in short turns, since a shared core's speed drifts between the
 * runs of a harness. Prints the median ratios for the body in a file.
 */
public final class Pairs {
  private static final int TURNS = 41;
  private static final int WARM_UP_TURNS = 20;
  private static final int CALLS = 10_000;

  private Pairs() {}

  public static void main(String[] args) throws Exception {
    byte[] xml = Files.readAllBytes(Path.of(args[0]));
    WstxInputFactory woodstox = new WstxInputFactory();
    Callable<Integer> decode = () -> AnyUsageCodec.standard().decode(xml).findings().size();
    Callable<Integer> scan = () -> scan(woodstox, xml);
    ExecutorService threads = Executors.newFixedThreadPool(2);
    List<Double> overScan = new ArrayList<>();
    List<Double> twoOverOne = new ArrayList<>();
    for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
      double scanning = nanos(threads, 1, scan);
      double one = nanos(threads, 1, decode);
      double two = nanos(threads, 2, decode);
      if (turn >= 0) {
        overScan.add(one / scanning);
        twoOverOne.add(2 * one / two);
      }
    }
    threads.shutdown();
    System.out.printf(
        Locale.ROOT,
        "  %s: %.2f times a scan; two threads do %.2f times as many%n",
        Path.of(args[0]).getFileName(),
        median(overScan),
        median(twoOverOne));
  }

  /** The time until each of so many threads has made its calls. */
  private static double nanos(ExecutorService threads, int count, Callable<Integer> call)
      throws InterruptedException, ExecutionException {
    Callable<Integer> calls =
        () -> {
          int sum = 0;
          for (int i = 0; i < CALLS; i++) {
            sum += call.call();
          }
          return sum;
        };
    long start = System.nanoTime();
    for (Future<Integer> done : threads.invokeAll(Collections.nCopies(count, calls))) {
      done.get();
    }
    return (double) (System.nanoTime() - start);
  }

  static int scan(WstxInputFactory woodstox, byte[] xml) throws XMLStreamException {
    XMLStreamReader reader = woodstox.createXMLStreamReader(new ByteArrayInputStream(xml));
    int events = 0;
    while (reader.hasNext()) {
      events += reader.next();
    }
    reader.close();
    return events;
  }

  private static double median(List<Double> values) {
    return values.stream().sorted().toList().get(values.size() / 2);
  }
}
