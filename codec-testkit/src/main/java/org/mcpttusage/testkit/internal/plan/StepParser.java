package org.mcpttusage.testkit.internal.plan;

import static java.util.Objects.requireNonNullElse;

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
  private static final List<Verb> VERBS =
      List.of(
          Announcing.ANNOUNCES,
          Announcing.OUTSIDE_THE_AREA,
          Announcing.UNDER_ANOTHER_IDENTITY,
          Announcing.UPDATES,
          Announcing.CANCELS,
          Announcing.DE_ANNOUNCES,
          new Downloading(Deed.MUSIK),
          new Downloading(Deed.DEFAULT_MUSIK),
          CallMapping.MAPS,
          CallMapping.MAPS_ANOTHER,
          CallMapping.UNMAPS,
          new Reporting(Deed.LISTEN, "listens to X", "14.3.3.1", "14B.3.3.1"),
          new Reporting(Deed.STOP, "stops listening to X", "14.3.3.1", "14B.3.3.1"),
          new Reporting(Deed.LISTEN_CALL, "listens to the call[ on X]", "14.3.3.1", "14B.3.3.1"),
          new Reporting(
              Deed.STOP_CALL, "stops listening to the call[ on X]", "14.3.3.2", "14B.3.3.2"),
          new Reporting(Deed.JOIN, "joins X", "", "14B.3.5.1"),
          new Reporting(Deed.LEAVE, "leaves X", "", "14B.3.5.1"),
          new Reporting(Deed.SUSPEND, "expects suspension of X", "14.3.3.1", "14B.3.3.1"),
          new Reporting(Deed.REVOKE, "no longer expects suspension of X", "14.3.3.1", "14B.3.3.1"),
          new Reporting(
              Deed.SUSPEND, "acknowledges the de-announcement of X", "", "TS 23.289 7.3.2.12"),
          new Verb(
              Verb.Form.WAIT,
              Side.CLIENT,
              Deed.STOP,
              "keeps listening to X for TIME",
              "14.3.2",
              "14B.3.2"),
          abstention(Deed.LISTEN, "listen to X"),
          abstention(Deed.LISTEN_CALL, "listen to the call[ on X]"),
          abstention(Deed.SUSPEND, "expect suspension of X"),
          new Verb(
              Verb.Form.ANSWER, null, Deed.NOTHING, "answers STATUS", "RFC 3428 7", "RFC 3428 7"),
          new Verb(Verb.Form.WAIT, null, Deed.NOTHING, "sends nothing for TIME", "", ""));

  private static final String SUBJECT = Subject.KIND + "(?: " + Subject.NAME + ")?";
  private static final String TIME = "([0-9]{1,6}(?:\\.[0-9]{1,3})?) ?(ms|s|seconds?|min|minutes?)";
  private static final Pattern SENTENCE =
      Pattern.compile("(server|client) (?:(may|should) )?(.*?)(?: within (.*))?");

  private StepParser() {}

  private static Verb abstention(Deed deed, String words) {
    return new Verb(
        Verb.Form.ABSTENTION,
        Side.CLIENT,
        deed,
        "does not " + words + " for TIME",
        "14.3.3.1",
        "14B.3.3.1");
  }

  /** Letter case, articles, a full stop and the amount of white space have no meaning. */
  private static String plain(String text) {
    return (" " + text.toLowerCase(Locale.ROOT).replaceAll("\\h+", " ").replaceFirst("\\.$", ""))
        .replaceAll("(?<!" + Subject.KIND + ") (?:the|an?)(?= )", "")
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
    Step.Need need =
        Setting.constant(Step.Need.class, requireNonNullElse(sentence.group(2), "shall"));
    for (Verb verb : VERBS) {
      Matcher deed = pattern(verb, need).matcher(sentence.group(3));
      if (deed.matches()) {
        Step step = new Step(line, text, side, verb, need, prompts);
        if (!mayDo(side, verb)) {
          throw step.wrong("only the " + side.other() + " " + verb.words);
        } else if (need != Step.Need.SHALL
            && (verb.form != Verb.Form.MESSAGE || verb.introduces())) {
          throw step.wrong("an announcement, an answer or a wait cannot be optional");
        }
        takeArguments(step, deed, sentence.group(4));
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
            + VERBS.stream()
                .filter(verb -> mayDo(side, verb))
                .map(verb -> verb.words)
                .collect(Collectors.joining("; ")));
  }

  /** A client announces only to see the server refuse it (14.2.4). */
  private static boolean mayDo(Side side, Verb verb) {
    return verb.side != side.other() || verb.equals(Announcing.ANNOUNCES);
  }

  /** After "may" or "should", a verb drops its s. */
  private static Pattern pattern(Verb verb, Step.Need need) {
    String subjects = verb.introduces() ? SUBJECT + "(?: and " + SUBJECT + ")?" : SUBJECT;
    return Pattern.compile(
        plain(verb.words)
            .replaceFirst("^((?:no longer )?\\S+)s ", need == Step.Need.SHALL ? "$0" : "$1 ")
            .replace("[", "(?:")
            .replace("]", ")?")
            .replace(" status", " (.*)")
            .replace(" time", " (.*)")
            .replaceFirst(" x\\b", Matcher.quoteReplacement(" (" + subjects + ")")));
  }

  private static void takeArguments(Step step, Matcher deed, @Nullable String limit) {
    if (step.verb.isWait() && limit != null) {
      throw step.wrong("this step has its own time, and takes no \"within\"");
    }
    String time = step.verb.isWait() ? deed.group(deed.groupCount()) : limit;
    step.time = time == null ? null : time(step, time);
    if (step.verb.form == Verb.Form.ANSWER) {
      step.statuses = statuses(step, deed.group(1));
    } else if (step.verb.words.contains("X") && deed.group(1) != null) {
      step.subjects =
          Stream.of(deed.group(1).split(" and ", -1))
              .map(Subject::parse)
              .sorted(Comparator.comparing(Subject::kind).reversed())
              .toList();
      checkSubjects(step);
    }
  }

  private static List<String> statuses(Step step, String words) {
    List<String> statuses =
        words.equals("anything")
            ? List.of()
            : List.of(words.replace("200 ok", "200").split(",? or |, ?", -1));
    if (!statuses.stream().allMatch(status -> status.matches("[2-6](?:[0-9]{2}|xx)"))) {
      throw step.wrong(
          "expected a final status such as 200, 2xx, \"200 or 202\" or \"anything\", found "
              + SafeText.quote(words));
    }
    return statuses;
  }

  private static void checkSubjects(Step step) {
    List<DeliveryKind> kinds = step.subjects.stream().map(Subject::kind).toList();
    if (kinds.size() > 1 && kinds.indexOf(DeliveryKind.BEARER) != 1) {
      throw step.wrong("one announcement can pair only a session and the bearer");
    } else if (step.verb.isOnlyForMbs() && kinds.get(0) == DeliveryKind.BEARER) {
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
