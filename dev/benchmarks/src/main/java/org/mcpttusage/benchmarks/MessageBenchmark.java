package org.mcpttusage.benchmarks;

import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.mcpttusage.sip.SipReader;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Reading and checking a whole SIP announcement: headers, info part, SDP and usage body. */
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 8, time = 1)
@Measurement(iterations = 4, time = 1)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+UseParallelGC"})
@State(Scope.Thread)
public class MessageBenchmark {
  private final byte[][] broadcast = messages(Workloads::announcement);
  private final byte[][] distinct = messages(Workloads::distinct);
  private int next;

  /** There are more messages than the reader keeps results for. */
  private static byte[][] messages(IntFunction<byte[]> message) {
    return IntStream.range(0, 1024).mapToObj(message).toArray(byte[][]::new);
  }

  private Object readNext(byte[][] messages) {
    next = (next + 1) % messages.length;
    return SipReader.standard().read(messages[next]);
  }

  @Benchmark
  public Object readBroadcast() {
    return readNext(broadcast);
  }

  @Benchmark
  public Object readDistinct() {
    return readNext(distinct);
  }
}
