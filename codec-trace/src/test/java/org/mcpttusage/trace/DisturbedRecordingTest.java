package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.trace.internal.capture.CaptureFiles;

/** Two disturbances of a correct conversation blame nobody, and do not hide a planted fault. */
class DisturbedRecordingTest {
  private static final DateTimeFormatter LOGCAT_TIME =
      DateTimeFormatter.ofPattern("MM-dd HH:mm:ss.SSS").withZone(ZoneOffset.UTC);

  private static Simulation converse(Random random) {
    Simulation net = new Simulation(random, 1, Device.IDS);
    for (int step = 0; step < 60; step++) {
      net.step();
    }
    return net;
  }

  static String logcat(List<Script.Sent> sent) {
    return sent.stream()
        .flatMap(
            one ->
                one.text()
                    .lines()
                    .map(
                        line ->
                            LOGCAT_TIME.format(
                                    CaptureFiles.START.plusSeconds(86_400).plusMillis(one.millis()))
                                + "  900  "
                                + one.from()
                                + " D Sip: "
                                + line
                                + "\n"))
        .collect(Collectors.joining());
  }

  /**
   * The codes that the two disturbances leave, in a log or, unless messages are cut as only a
   * logger cuts them, a capture.
   */
  private static List<Code> codes(
      List<Script.Sent> conversation, List<Disturbance> among, Random random) {
    List<Disturbance> two =
        Stream.generate(() -> among.get(random.nextInt(among.size())))
            .distinct()
            .limit(2)
            .sorted()
            .toList();
    List<Script.Sent> sent = two.get(1).apply(two.get(0).apply(conversation, random), random);
    boolean log =
        (two.contains(Disturbance.CUT_MESSAGES) || random.nextBoolean())
            && sent.stream().anyMatch(one -> one.text().contains("SIP/"));
    Trace trace = log ? Stories.read(logcat(sent)) : Stories.read(Script.capture(sent));
    return trace.findings().stream()
        .map(Finding::code)
        .filter(code -> code != Code.INCOMPLETE_MESSAGE || !two.contains(Disturbance.CUT_MESSAGES))
        .toList();
  }

  @Property(seed = "23", tries = 60, shrinking = ShrinkingMode.OFF)
  void aCorrectConversationIsNotBlamed(@ForAll long seed) {
    Random random = new Random(seed);
    List<Script.Sent> conversation = converse(random).script.sent;
    for (int i = 0; i < 4; i++) {
      assertThat(codes(conversation, List.of(Disturbance.values()), random)).isEmpty();
    }
  }

  @Property(seed = "24", tries = 40, shrinking = ShrinkingMode.OFF)
  void aClientThatKeepsListeningIsFound(@ForAll long seed) {
    Random random = new Random(seed);
    Script script = converse(random).script;
    Stream.of(Script.ANNOUNCE, Script.LISTEN, Script.CANCEL)
        .forEach(message -> script.pause(3).say(message));
    IntStream.range(0, 8).forEach(i -> script.pause(15).register("sip:other@ims.example.org"));
    assertThat(codes(script.sent, Disturbance.LOSSLESS, random))
        .containsExactly(Code.REPORT_MISSING);
  }

  @Property(seed = "26", tries = 120, shrinking = ShrinkingMode.OFF)
  void aProxysFaultIsChargedToItAlone(@ForAll long seed, @ForAll ProxyFault fault) {
    Random random = new Random(seed);
    int proxies = 1 + random.nextInt(2);
    int faulty = 1 + random.nextInt(proxies);
    Script script = converse(random).script.say(Script.CANCEL, Script.STOP).pause(3);
    int at = script.sent.size();
    script.say(Script.ANNOUNCE).pause(3).say(Script.LISTEN, Script.CANCEL, Script.STOP);
    IntStream.range(0, 8).forEach(i -> script.pause(15).register("sip:other@ims.example.org"));
    List<Script.Sent> sent = new ArrayList<>(Relays.through(script.sent.subList(0, at), proxies));
    sent.addAll(fault.plant(Relays.through(script.sent.subList(at, at + 2), proxies), faulty));
    sent.addAll(Relays.through(script.sent.subList(at + 2, script.sent.size()), proxies));
    List<Disturbance> others = List.of(Disturbance.NONE, Disturbance.TAPS_APART);
    byte[] capture =
        Script.capture(
            others
                .get(fault == ProxyFault.SWALLOWS_THE_RESPONSE ? 0 : random.nextInt(2))
                .apply(sent, random));

    assertThat(Script.charges(Stories.read(capture)))
        .containsExactly(
            fault.code.id() + " proxy " + Relays.address(Relays.PORTS.get(faulty - 1)));
  }

  @Property(seed = "25", tries = 150, shrinking = ShrinkingMode.OFF)
  void aLogThatLosesALineOfABodyOrOpensAnywhereBlamesNobody(@ForAll long seed) {
    Random random = new Random(seed);
    Script script = new Script();
    Stream.of(0, 1, 3).forEach(index -> script.say(Stories.MESSAGES.get(index)));
    String log = logcat(script.sent);
    List<String> lines = new ArrayList<>(log.lines().toList());
    List<Integer> inBodies =
        IntStream.range(0, lines.size())
            .filter(i -> lines.get(i).matches(".*Sip: +(<|[a-z]=).*"))
            .boxed()
            .toList();
    lines.remove((int) inBodies.get(random.nextInt(inBodies.size())));
    assertThat(Stories.read(String.join("\n", lines) + "\n").findings())
        .extracting(Finding::code)
        .containsOnly(Code.INCOMPLETE_MESSAGE);

    String plain =
        script.sent.stream()
            .map(one -> "10:00:00 sent\n" + one.text() + "\n")
            .collect(Collectors.joining());
    Trace late =
        Stories.read(
            plain.substring(lineOrByte(plain, random.nextInt(plain.length() / 2), random)));
    assertThat(late.findings()).extracting(Finding::code).isSubsetOf(Code.NOT_CHECKED);
    assertThat(Stories.results(late)).endsWith("ok");
  }

  private static int lineOrByte(String text, int at, Random random) {
    return random.nextBoolean() ? at : text.indexOf('\n', at) + 1;
  }
}
