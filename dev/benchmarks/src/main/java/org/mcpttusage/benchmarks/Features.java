package org.mcpttusage.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.MessageMapping;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.testkit.BodyGenerator;
import org.mcpttusage.testkit.Plan;
import org.mcpttusage.testkit.PlanMatcher;
import org.mcpttusage.testkit.Qualification;
import org.mcpttusage.trace.Redaction;
import org.mcpttusage.trace.TraceDiff;
import org.mcpttusage.trace.TraceInput;
import org.mcpttusage.trace.TraceListener;
import org.mcpttusage.trace.TraceReader;

/**
 * Times each feature through Java, over plain reading: {@code CAPTURE PROTECTED COUNT}, where both
 * captures have so many announcements. It prints the median of five turns.
 */
public final class Features {
  private static final int TURNS = 5;
  private static final TraceReader READER = TraceReader.standard().withReadAhead(true);
  private static final TraceListener NOBODY = entry -> {};

  private Features() {}

  public static void main(String[] args) throws Exception {
    Map<String, Callable<?>> jobs =
        jobs(Path.of(args[0]), Path.of(args[1]), Integer.parseInt(args[2]));
    List<String> names = List.copyOf(jobs.keySet());
    List<Callable<?>> calls = List.copyOf(jobs.values());
    long[][] nanos = new long[names.size()][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      for (int job = 0; job < names.size(); job++) {
        long start = System.nanoTime();
        calls.get(job).call();
        nanos[job][turn] = System.nanoTime() - start;
      }
    }
    for (int job = 0; job < names.size(); job++) {
      Arrays.sort(nanos[job]);
      double median = (double) nanos[job][TURNS / 2];
      System.out.printf(
          Locale.ROOT,
          "%.3f s, ratio %.1f: %s%n",
          median / 1e9,
          median / nanos[0][TURNS / 2],
          names.get(job));
    }
  }

  private static Map<String, Callable<?>> jobs(Path capture, Path sealed, int count)
      throws IOException {
    List<TraceInput> input = List.of(TraceInput.of(capture));
    Keys keys = Keys.parse(Files.readString(Path.of(sealed + ".keys")));
    OutputStream nowhere = OutputStream.nullOutputStream();
    Map<String, Callable<?>> jobs = new LinkedHashMap<>();
    jobs.put("read", () -> READER.stream(input, NOBODY));
    jobs.put("redact", () -> READER.withRedaction(Redaction.create()).stream(input, NOBODY));
    jobs.put("export", () -> READER.export(input, nowhere, NOBODY));
    jobs.put(
        "export, redacted",
        () -> READER.withRedaction(Redaction.create()).export(input, nowhere, NOBODY));
    jobs.put("diff", () -> TraceDiff.standard().between(capture, capture));
    jobs.put("map", () -> map(input));
    jobs.put("plan", () -> plan(input));
    jobs.put("open", () -> READER.withKeys(keys).stream(List.of(TraceInput.of(sealed)), NOBODY));
    jobs.put("protect", () -> protect(keys, count));
    jobs.put(
        "generate and qualify",
        () ->
            Qualification.of(body -> body)
                .withBodies(BodyGenerator.standard().withCount(count).generate())
                .run());
    return jobs;
  }

  private static Object map(List<TraceInput> input) {
    MessageMapping mapping = MessageMapping.of(MbsMapping.standard());
    return READER.stream(
        input, entry -> entry.message().ifPresent(message -> mapping.to(BodyType.MBS, message)));
  }

  private static Object plan(List<TraceInput> input) {
    PlanMatcher matcher = Plan.builtIn("bearer-life").matcherForEachUser();
    READER.stream(input, matcher);
    return matcher.verdicts(List.of());
  }

  private static long protect(Keys keys, int count) {
    UsageRequest request =
        Workloads.request(MbmsUsage.announcing(Workloads.bearer(1).build()), Workloads.MEDIA, 0);
    long bytes = 0;
    for (int i = 0; i < count; i++) {
      bytes += keys.protect(request).body().length;
    }
    return bytes;
  }
}
