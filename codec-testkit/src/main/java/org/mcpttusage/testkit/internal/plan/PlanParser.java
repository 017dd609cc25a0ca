package org.mcpttusage.testkit.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;

/** Reads a plan's text, and refuses its first mistake with the line. */
public final class PlanParser {
  /** Raise it only while every earlier version is still read. */
  private static final String VERSION = "1";

  private static final int MOST_STEPS = 1000;
  private static final Pattern NAMED =
      Pattern.compile("(?s)([A-Za-z][A-Za-z0-9 -]*?)\\h*:\\h*(.*)");
  private static final Pattern PROMPT = Pattern.compile("(?i)ask at (?:the )?(server|client)");

  /** The stack writes these, so a plan cannot. */
  private static final Pattern STACK_HEADER =
      Pattern.compile("(?i)via|v|cseq|content-length|l|from|f|to|t|call-id|i|max-forwards");

  private static final List<String> AMENDMENTS =
      List.of(
          "expect",
          "header",
          "replace",
          "replace in the sdp",
          "leave out",
          "xml",
          "fault",
          "clause");
  private static final Map<String, String> PARTS =
      Map.of("sdp", "application/sdp", "info part", "-info+xml", "key", "application/mikey");

  private final Map<Setting, String> settings = new HashMap<>();
  private final Map<Subject, String> named = new LinkedHashMap<>();
  private final List<Step> steps = new ArrayList<>();
  private final List<Step.Prompt> prompts = new ArrayList<>();
  private boolean versionSeen;
  private int line;
  private int promptLine;

  private PlanParser() {}

  public static Script parse(String text) {
    PlanParser parser = new PlanParser();
    text.replaceFirst("^\uFEFF", "").lines().forEach(parser::take);
    if (parser.steps.isEmpty()) {
      throw wrong(Math.max(1, parser.line), "the plan has no step");
    } else if (!parser.prompts.isEmpty()) {
      throw wrong(
          parser.promptLine, "expected a step after this request to the operator, found none");
    }
    return new Script(
        Map.copyOf(parser.settings), Map.copyOf(parser.named), List.copyOf(parser.steps), Map.of());
  }

  /**
   * The plan with no title, clause, name or request to the operator, in which its author may say
   * anything.
   */
  public static Script withoutFreeText(String text) {
    List<String> names = parse(text).named().keySet().stream().map(Subject::name).sorted().toList();
    return parse(
        Pattern.compile(
                "(?im)^\\h*(?:title|clause|ask at [a-z ]+?)\\h*:.*$|(\\b"
                    + Subject.KIND
                    + "\\h+)("
                    + Subject.NAME
                    + ")")
            .matcher(text)
            .replaceAll(
                found -> {
                  int number =
                      found.group(1) == null
                          ? -1
                          : names.indexOf(found.group(2).toLowerCase(Locale.ROOT));
                  return found.group(1) == null ? "" : number < 0 ? "$0" : "$1" + (number + 1);
                }));
  }

  static IllegalArgumentException wrong(int line, String why) {
    return new IllegalArgumentException("line " + line + ": " + why);
  }

  private void take(String raw) {
    line++;
    String text = raw.replace('\u00A0', ' ').replace('\t', ' ').strip();
    Matcher pair = NAMED.matcher(text);
    if (text.isEmpty() || text.startsWith("#")) {
      return;
    } else if (text.codePoints().anyMatch(SafeText::isUnsafe)) {
      throw wrong(line, "it has a control character: " + SafeText.quote(text));
    } else if (!versionSeen) {
      version(text);
    } else if (pair.matches()) {
      takeNamed(pair.group(1).toLowerCase(Locale.ROOT).replaceAll(" +", " "), pair.group(2));
    } else {
      add(StepParser.parse(line, text, prompts));
      prompts.clear();
    }
  }

  private void version(String text) {
    if (!text.matches("(?i)plan +[0-9]+")) {
      throw wrong(
          line, "expected \"plan " + VERSION + "\" to begin a plan, found " + SafeText.quote(text));
    } else if (!text.endsWith(" " + VERSION)) {
      throw wrong(
          line,
          "this is " + SafeText.shorten(text) + ", and this release reads only plan " + VERSION);
    }
    versionSeen = true;
  }

  private void takeNamed(String name, String value) {
    Matcher prompt = PROMPT.matcher(name);
    Setting setting = Setting.named(name).orElse(null);
    Subject subject = Subject.named(name).orElse(null);
    if (value.isEmpty()) {
      throw wrong(line, "expected something after " + SafeText.quote(name + ":"));
    } else if (prompt.matches()) {
      prompts.add(new Step.Prompt(Setting.constant(Side.class, prompt.group(1)), value));
      promptLine = line;
    } else if (setting != null) {
      set(settings, setting, setting, value);
    } else if (subject != null) {
      set(named, subject, subject.setting(), value);
    } else if (!AMENDMENTS.contains(name)) {
      throw wrong(
          line,
          Script.noSuchSetting(name)
              + ". After a step can come "
              + AMENDMENTS
              + "; before one, \"ask at the client:\" or \"ask at the server:\"");
    } else if (steps.isEmpty() || !prompts.isEmpty()) {
      throw wrong(line, name + " must follow the step that it belongs to");
    } else {
      amend(steps.get(steps.size() - 1), name, value);
    }
  }

  private <K> void set(Map<K, String> values, K name, Setting setting, String value) {
    if (!steps.isEmpty()) {
      throw wrong(line, "the setting " + name + " must stand before the first step");
    } else if (values.put(name, value) != null) {
      throw wrong(line, name + " is set twice");
    }
    try {
      setting.check(value);
    } catch (IllegalArgumentException e) {
      throw wrong(line, String.valueOf(e.getMessage()));
    }
  }

  private void amend(Step step, String name, String value) {
    if (name.equals("clause")) {
      step.clause = value;
    } else if (!step.verb.isRequest()) {
      throw wrong(
          line,
          name + " belongs to a step that sends a SIP request, and line " + step.line + " is none");
    } else if (name.equals("xml")) {
      step.xml.add(value);
    } else if (name.equals("header")) {
      step.headers.add(header(value));
    } else if (name.startsWith("replace")) {
      String[] sides = value.split(" *=> *", 2);
      if (sides.length < 2 || sides[0].isEmpty()) {
        throw wrong(line, "expected " + name + ": OLD => NEW, found " + SafeText.quote(value));
      }
      (name.equals("replace") ? step.replacements : step.sdpReplacements)
          .add(new Step.Replacement(sides[0], sides[1]));
    } else if (name.equals("expect")) {
      step.expectations.add(expectation(value));
    } else if (name.equals("leave out")) {
      String type = PARTS.get(value.toLowerCase(Locale.ROOT).replaceFirst("^the +", ""));
      if (type == null) {
        throw wrong(
            line, "expected the SDP, the info part or the key, found " + SafeText.quote(value));
      }
      step.omitted.add(type);
    } else {
      Stream.of(value.split(" *, *", -1)).map(this::code).forEach(step.faults::add);
    }
  }

  private Expectation expectation(String value) {
    String[] sides = value.split(" *= *", 2);
    if (sides.length < 2 || !sides[0].matches("[A-Za-z0-9-]+")) {
      throw wrong(line, "expected expect: ELEMENT = VALUE, found " + SafeText.quote(value));
    }
    return new Expectation(sides[0], sides[1]);
  }

  private Step.Header header(String value) {
    String[] field = value.split(" *: *", 2);
    if (field.length < 2 || !field[0].matches("[A-Za-z0-9.!%*_+`'~-]+")) {
      throw wrong(
          line,
          "expected header: NAME: VALUE, or header: NAME: to remove it, found "
              + SafeText.quote(value));
    } else if (STACK_HEADER.matcher(field[0]).matches()) {
      throw wrong(line, "the SIP stack writes " + field[0] + ", so a plan cannot change it");
    }
    return new Step.Header(field[0], field[1]);
  }

  private Code code(String id) {
    return Code.fromId(id)
        .orElseThrow(
            () ->
                wrong(
                    line,
                    "there is no finding "
                        + SafeText.quote(id)
                        + Code.nearest(id)
                            .map(near -> "; did you mean " + near.id() + "?")
                            .orElse("")));
  }

  /** Checks that what the step refers to has happened, and gives it that step's subject. */
  private void add(Step step) {
    Step before = steps.isEmpty() ? null : steps.get(steps.size() - 1);
    Subject unknown =
        step.subjects.stream()
            .filter(one -> one.isNamed() && !named.containsKey(one))
            .findFirst()
            .orElse(null);
    if (steps.size() == MOST_STEPS) {
      throw step.wrong("a plan has at most " + MOST_STEPS + " steps");
    } else if (unknown != null) {
      throw step.wrong(
          "give "
              + unknown
              + " its id before the first step, as in \""
              + unknown
              + ": "
              + unknown.setting().standard
              + '"');
    } else if (before == null && step.verb.introduces() && step.time != null) {
      throw step.wrong("\"within\" counts from the step before, and the first step has none");
    } else if (step.verb.form == Verb.Form.ANSWER) {
      if (before == null || !before.verb.isRequest() || before.side == step.side) {
        throw step.wrong("an answer must directly follow a request of the " + step.side.other());
      }
    } else if (step.verb.deed.isAboutTheCall() && !step.verb.does(Deed.MAP)) {
      String where = step.subjects.isEmpty() ? "" : " to " + step.subject();
      step.subjects =
          latest(
                  step.subjects,
                  map -> map.does(Deed.MAP) && (map.isOfTheUsersGroup() || step.verb.isWait()))
              .orElseThrow(() -> step.wrong("no earlier step maps the call" + where))
              .subjects;
    } else if (!step.verb.introduces() || step.side == Side.CLIENT) {
      // A trace knows the user, the server and the ids by the server's announcement.
      List<Subject> needed = step.verb.introduces() ? List.of() : step.subjects;
      Step announcement =
          latest(needed, Verb::introduces)
              .orElseThrow(
                  () ->
                      step.wrong(
                          "no earlier step has the server announce "
                              + (needed.isEmpty() ? "anything" : step.subject())));
      step.subjects = step.subjects.isEmpty() ? List.of(announcement.subject()) : step.subjects;
    }
    steps.add(step);
  }

  private Optional<Step> latest(List<Subject> subjects, Predicate<Verb> verb) {
    return steps.stream()
        .filter(
            step ->
                step.side == Side.SERVER
                    && verb.test(step.verb)
                    && step.subjects.containsAll(subjects))
        .reduce((first, second) -> second);
  }
}
