package org.mcpttusage.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.SipReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * How time and allocation grow with the input: a message with so many announcements, each with an
 * extension.
 */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "-Xmx128m")
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH calls setUp first.
public class GrowthBenchmark {
  @Param({"10", "100", "1000"})
  public int announcements;

  private byte[][] messages;
  private int next;

  /** The messages differ, so that the reader reuses no body's result. */
  @Setup
  public void setUp() {
    messages =
        IntStream.range(0, 3000 / announcements).mapToObj(this::message).toArray(byte[][]::new);
  }

  private byte[] message(int number) {
    Extensions extension =
        Extensions.builder()
            .element(Extension.parse("<v:power xmlns:v='urn:example:vendor'>43</v:power>"))
            .build();
    List<Bearer> bearers =
        IntStream.range(number, number + announcements)
            .mapToObj(i -> Workloads.bearer(i).extensions(extension).build())
            .toList();
    return Workloads.message(MbmsUsage.builder().announcements(bearers).build(), 0);
  }

  @Benchmark
  public Object readMessage() {
    next = (next + 1) % messages.length;
    return SipReader.standard().read(messages[next]);
  }
}
