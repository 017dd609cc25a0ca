package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.trace.internal.capture.Captures;
import org.mcpttusage.vectors.TestVector;

class TraceReaderTest {
  private static final TraceReader READER = TraceReader.standard();
  private static final byte[] CAPTURE = TestVector.named("recorded/udp4-fragments.pcap").bytes();

  @TempDir Path folder;

  @Test
  void anEntrySaysWhereAndWhatItIs() throws IOException {
    Trace trace = READER.read(Files.write(folder.resolve("call.pcap"), CAPTURE));
    TraceEntry first = trace.entries().get(0);
    assertThat(first.frame()).hasValue(2);
    assertThat(first.route().orElseThrow().sourceAddress()).isEqualTo("127.0.0.1");
    assertThat(first.direction()).contains(TraceEntry.Direction.SERVER_TO_CLIENT);
    assertThat(first.user()).contains("sip:unit7@mcptt.example.org");
    assertThat(AnyUsageCodec.standard().decode(first.bodyBytes(0).orElseThrow()).value())
        .isEqualTo(first.bodies().get(0).value());
    assertThat(trace.findings()).extracting(Finding::code).containsExactly(Code.COUNT_MISMATCH);
  }

  @Test
  void whatWasNotReadIsNeverClean() throws IOException {
    assertThat(READER.read(folder).isClean()).isFalse();
    assertThat(READER.read(new ByteArrayInputStream(CAPTURE, 0, 1900)).isClean()).isFalse();
    assertThatThrownBy(() -> READER.read(folder.resolve("absent")))
        .isInstanceOf(IOException.class)
        .hasMessageContaining("no such file");
  }

  @Test
  void whatTheListenerThrowsEndsTheReading() throws IOException {
    Files.write(folder.resolve("a"), CAPTURE);
    Files.write(folder.resolve("b"), CAPTURE);
    List<String> seen = new ArrayList<>();
    assertThatThrownBy(
            () ->
                READER.stream(
                    List.of(TraceInput.of(folder)),
                    entry -> {
                      seen.add(entry.source());
                      throw new ArithmeticException();
                    }))
        .isInstanceOf(ArithmeticException.class);
    assertThat(seen).containsExactly(folder + "/a");
  }

  @Test
  void everyMessageOfADatagramIsRead() throws IOException {
    byte[] capture =
        Captures.udp(List.of(TestVector.named("flows/report-on-another-bearer.sip").bytes()));
    assertThat(READER.read(new ByteArrayInputStream(capture)).entries())
        .extracting(entry -> entry.findings().size())
        .containsExactly(0, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"body", "subchannel", "json", "sip", "sdp", "capture", "packets", "log", "unpack"})
  void theFuzzTargetsHoldOnTheirSeedsAndOnDamagedOnes(String target) throws IOException {
    Random random = new Random(1);
    List<byte[]> seeds = Fuzzing.seeds(target);
    assertThat(seeds).isNotEmpty();
    for (byte[] seed : seeds) {
      Fuzzing.run(target, seed);
      seed[random.nextInt(seed.length)] ^= (byte) (1 << random.nextInt(8));
      Fuzzing.run(target, seed);
    }
  }

  private static byte[] longConversation() {
    Script script = new Script();
    for (int i = 0; i < 400; i++) {
      script
          .say(Script.ANNOUNCE, Script.other(Script.LISTEN))
          .send(Script.CANCEL)
          .retransmit()
          .goOn(40)
          .broadcast("85cc0002 00000007 4d435054");
    }
    return Script.capture(script.sent);
  }

  @Test
  void readingAheadGivesTheSameOnTheCallersThread() {
    byte[] capture = longConversation();
    List<List<Object>> results = new ArrayList<>();
    for (boolean ahead : List.of(false, true)) {
      List<Object> seen = new ArrayList<>();
      seen.add(
          TraceReader.standard().withReadAhead(ahead).stream(
                  List.of(
                      TraceInput.of("a", new ByteArrayInputStream(capture)),
                      TraceInput.of(Path.of("no-such-file"))),
                  entry ->
                      seen.add(
                          Thread.currentThread().getName()
                              + entry.number()
                              + entry.role()
                              + entry.frame()
                              + entry.findings()))
              .toString());
      results.add(seen);
    }
    assertThat(results.get(1)).hasSizeGreaterThan(2400).isEqualTo(results.get(0));
  }

  @Test
  void whatTheListenerThrowsEndsReadingAhead() {
    RuntimeException enough = new RuntimeException("enough");
    List<TraceEntry> seen = new ArrayList<>();
    assertThatThrownBy(
            () ->
                TraceReader.standard().withReadAhead(true).stream(
                    List.of(TraceInput.of("a", new ByteArrayInputStream(longConversation()))),
                    entry -> {
                      seen.add(entry);
                      throw enough;
                    }))
        .isSameAs(enough);
    assertThat(seen).hasSize(1);
  }
}
