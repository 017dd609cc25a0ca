package org.mcpttusage.testkit.internal.plan;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;

/** Reads the sentence of one step, such as "client listens to the bearer within 5 s". */
final class StepParser {
  private static final String KIND = "(?:bearer|broadcast|multicast)";
  private static final String TIME = "([0-9]{1,6}(?:\\.[0-9]{1,3})?) ?(ms|s|seconds?|min|minutes?)";
  private static final Pattern SENTENCE = Pattern.compile("(server|client) (.*?)(?: within (.*))?");

  private StepParser() {}

  /** Letter case, articles, a full stop and the amount of white space have no meaning. */
  private static String plain(String text) {
    return (" " + text.toLowerCase(Locale.ROOT).replaceAll("\\h+", " ").replaceFirst("\\.$", ""))
        .replaceAll(" (?:the|an?)(?= )", "")
        .strip();
  }

  static Step parse(int line, String text, List<Step.Prompt> prompts) {
    Matcher sentence = SENTENCE.matcher(plain(text));
    if (!sentence.matches()) {
      throw PlanParser.wrong(
          line,
          "expected a step that begins with \"server\" or \"client\", or NAME: VALUE, found "
              + SafeText.quote(text));
    }
    Side side = Setting.constant(Side.class, sentence.group(1));
    for (Verb verb : Verb.values()) {
      Matcher deed = pattern(verb).matcher(sentence.group(2));
      if (deed.matches()) {
        Step step = new Step(line, text, side, verb, prompts);
        if (!mayDo(side, verb)) {
          throw step.wrong("only the " + side.other() + " " + verb.words);
        }
        takeArguments(step, deed, sentence.group(3));
        return step;
      }
    }
    throw PlanParser.wrong(
        line,
        "cannot understand "
            + SafeText.quote(text)
            + ". The "
            + side
            + " can do these, where X is the bearer, the broadcast or the multicast: "
            + Stream.of(Verb.values())
                .filter(verb -> mayDo(side, verb))
                .map(verb -> verb.words)
                .collect(Collectors.joining("; ")));
  }

  /** A client announces only to see the server refuse it (14.2.4). */
  private static boolean mayDo(Side side, Verb verb) {
    return verb.side != side.other() || verb == Verb.ANNOUNCE;
  }

  private static Pattern pattern(Verb verb) {
    String kinds =
        verb == Verb.ANNOUNCE ? "(" + KIND + "|" + KIND + " and " + KIND + ")" : "(" + KIND + ")";
    return Pattern.compile(
        plain(verb.words)
            .replaceFirst(" x\\b", " " + kinds)
            .replace(" status", " (.*)")
            .replace(" time", " (.*)"));
  }

  private static void takeArguments(Step step, Matcher deed, @Nullable String limit) {
    String argument = deed.groupCount() == 0 || step.verb == Verb.SILENCE ? "" : deed.group(1);
    if (step.verb.isWait() && limit != null) {
      throw step.wrong("this step has its own time, and takes no \"within\"");
    }
    String time = step.verb.isWait() ? deed.group(deed.groupCount()) : limit;
    step.time = time == null ? null : time(step, time);
    if (step.verb == Verb.ANSWER) {
      step.status = argument.replace("200 ok", "200");
      if (!step.status.matches("[2-6](?:[0-9]{2}|xx)")) {
        throw step.wrong(
            "expected a final status such as 200, 403 or 2xx, found " + SafeText.quote(argument));
      }
    } else if (!argument.isEmpty()) {
      step.kinds =
          Stream.of(argument.split(" and ", -1))
              .map(word -> Setting.constant(DeliveryKind.class, word))
              .sorted(Comparator.reverseOrder())
              .toList();
      checkKinds(step);
    }
  }

  private static void checkKinds(Step step) {
    if (step.kinds.size() > 1 && step.kinds.indexOf(DeliveryKind.BEARER) != 1) {
      throw step.wrong("one announcement can pair only a session and the bearer");
    } else if (step.verb.isOnlyForMbs() && step.kind() == DeliveryKind.BEARER) {
      throw step.wrong(
          "only an MBS session can take this step, so name the broadcast or the multicast");
    }
  }

  private static Duration time(Step step, String text) {
    Matcher time = Pattern.compile(TIME).matcher(text);
    long millis =
        !time.matches()
            ? 0
            : Math.round(
                Double.parseDouble(time.group(1))
                    * (time.group(2).equals("ms")
                        ? 1
                        : time.group(2).startsWith("s") ? 1000 : 60_000));
    // A trace takes a longer step in time for a change of its clock.
    if (millis < 1 || millis > 300_000) {
      throw step.wrong(
          "expected a time of up to 5 min, such as 5 s or 500 ms, found " + SafeText.quote(text));
    }
    return Duration.ofMillis(millis);
  }
}
