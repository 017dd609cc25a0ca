package org.mcpttusage.trace;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * What a lab's recording does to a conversation, as a change of its datagrams or of the file that
 * holds them.
 */
enum Disturbance {
  NONE((sent, random) -> sent),
  PROXIES((sent, random) -> Relays.through(sent, 1 + random.nextInt(2))),
  /**
   * Nothing can show a late start that opens with an announcement, so this one opens with a report
   * or a response.
   */
  LATE_START(
      (sent, random) ->
          sent.stream()
              .skip(random.nextInt(sent.size()))
              .dropWhile(one -> !one.text().startsWith("SIP/") && one.from() != Script.CLIENT)
              .toList()),
  ENCRYPTED_IDS(
      (sent, random) -> edited(sent, text -> Stories.withBody(text, EvidenceTest::encrypted))),
  TAPS_APART(
      (sent, random) -> {
        long skew = random.nextInt(1500) - 750;
        return sent.stream()
            .map(one -> one.from() == Script.CLIENT ? at(one, one.millis() + skew) : one)
            .sorted(Comparator.comparingLong(Script.Sent::millis))
            .toList();
      }),
  ONE_WILD_TIME((sent, random) -> shifted(sent, random, false)),
  CLOCK_STEP((sent, random) -> shifted(sent, random, true)),
  ONE_LOST(
      (sent, random) -> {
        List<Script.Sent> rest = new ArrayList<>(sent);
        rest.remove(random.nextInt(sent.size()));
        return rest;
      }),
  EARLY_END((sent, random) -> sent.subList(0, random.nextInt(sent.size()))),
  CUT_MESSAGES(
      (sent, random) ->
          edited(
              sent,
              text ->
                  text.startsWith("MESSAGE") && random.nextInt(10) == 0
                      ? text.substring(0, 600 + random.nextInt(text.length() - 640))
                      : text));

  /** Those that take no message away, so that a fault must still be found. */
  static final List<Disturbance> LOSSLESS =
      List.of(NONE, PROXIES, ENCRYPTED_IDS, TAPS_APART, ONE_WILD_TIME, CLOCK_STEP);

  private final BiFunction<List<Script.Sent>, Random, List<Script.Sent>> change;

  Disturbance(BiFunction<List<Script.Sent>, Random, List<Script.Sent>> change) {
    this.change = change;
  }

  List<Script.Sent> apply(List<Script.Sent> sent, Random random) {
    return sent.isEmpty() ? sent : change.apply(sent, random);
  }

  private static Script.Sent at(Script.Sent one, long millis) {
    return new Script.Sent(millis, one.from(), one.to(), one.text());
  }

  private static List<Script.Sent> edited(List<Script.Sent> sent, UnaryOperator<String> edit) {
    return sent.stream()
        .map(
            one ->
                one.text().contains("\r\n\r\n")
                    ? new Script.Sent(one.millis(), one.from(), one.to(), edit.apply(one.text()))
                    : one)
        .toList();
  }

  private static List<Script.Sent> shifted(List<Script.Sent> sent, Random random, boolean forGood) {
    int from = random.nextInt(sent.size());
    long by = random.nextBoolean() ? 3_600_000 : -3_600_000;
    return IntStream.range(0, sent.size())
        .mapToObj(
            i ->
                i == from || (forGood && i > from)
                    ? at(sent.get(i), sent.get(i).millis() + by)
                    : sent.get(i))
        .toList();
  }
}
