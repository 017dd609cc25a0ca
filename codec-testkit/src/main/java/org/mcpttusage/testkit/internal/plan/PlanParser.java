package org.mcpttusage.testkit.internal.plan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;

/** Reads a plan's text, and refuses its first mistake with the line. */
public final class PlanParser {
  /** Raise it only while every earlier version is still read. */
  private static final String VERSION = "1";

  private static final int MOST_STEPS = 1000;
  private static final Pattern NAMED = Pattern.compile("(?s)([A-Za-z][A-Za-z -]*?)\\h*:\\h*(.*)");
  private static final Pattern PROMPT = Pattern.compile("(?i)ask at (?:the )?(server|client)");

  /** The stack writes these, so a plan cannot. */
  private static final Pattern STACK_HEADER =
      Pattern.compile("(?i)via|v|cseq|content-length|l|from|f|to|t|call-id|i|max-forwards");

  private final Map<Setting, String> settings = new HashMap<>();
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
    return new Script(Map.copyOf(parser.settings), List.copyOf(parser.steps));
  }

  /**
   * The plan with no title, clause or request to the operator, in which its author may say
   * anything.
   */
  public static Script withoutFreeText(String text) {
    return parse(text.replaceAll("(?im)^\\h*(?:title|clause|ask at [a-z ]+?)\\h*:.*$", ""));
  }

  static IllegalArgumentException wrong(int line, String why) {
    return new IllegalArgumentException("line " + line + ": " + why);
  }

  private void take(String raw) {
    line++;
    String text = raw.replace('\u00A0', ' ').replace('\t', ' ').strip();
    Matcher named = NAMED.matcher(text);
    if (text.isEmpty() || text.startsWith("#")) {
      return;
    } else if (text.codePoints().anyMatch(SafeText::isUnsafe)) {
      throw wrong(line, "it has a control character: " + SafeText.quote(text));
    } else if (!versionSeen) {
      version(text);
    } else if (named.matches()) {
      takeNamed(named.group(1).toLowerCase(Locale.ROOT), named.group(2));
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
    if (value.isEmpty()) {
      throw wrong(line, "expected something after " + SafeText.quote(name + ":"));
    } else if (prompt.matches()) {
      prompts.add(new Step.Prompt(Setting.constant(Side.class, prompt.group(1)), value));
      promptLine = line;
    } else if (setting != null) {
      set(setting, value);
    } else if (!List.of("header", "replace", "xml", "fault", "clause").contains(name)) {
      throw wrong(
          line,
          Script.noSuchSetting(name)
              + ". After a step can come header, replace, xml, fault and clause; before one, \"ask at the client:\" or \"ask at the server:\"");
    } else if (steps.isEmpty() || !prompts.isEmpty()) {
      throw wrong(line, name + " must follow the step that it belongs to");
    } else {
      amend(steps.get(steps.size() - 1), name, value);
    }
  }

  private void set(Setting setting, String value) {
    if (!steps.isEmpty()) {
      throw wrong(line, "the setting " + setting + " must stand before the first step");
    } else if (settings.put(setting, value) != null) {
      throw wrong(line, setting + " is set twice");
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
    } else if (name.equals("replace")) {
      String[] sides = value.split(" *=> *", 2);
      if (sides.length < 2 || sides[0].isEmpty()) {
        throw wrong(line, "expected replace: OLD => NEW, found " + SafeText.quote(value));
      }
      step.replacements.add(new Step.Replacement(sides[0], sides[1]));
    } else {
      Stream.of(value.split(" *, *", -1)).map(this::code).forEach(step.faults::add);
    }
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
    if (steps.size() == MOST_STEPS) {
      throw step.wrong("a plan has at most " + MOST_STEPS + " steps");
    } else if (before == null && step.verb == Verb.ANNOUNCE && step.time != null) {
      throw step.wrong("\"within\" counts from the step before, and the first step has none");
    } else if (step.verb == Verb.ANSWER) {
      if (before == null || !before.verb.isRequest() || before.side == step.side) {
        throw step.wrong("an answer must directly follow a request of the " + step.side.other());
      }
    } else if (step.verb.isAboutTheCall() && step.verb != Verb.MAP) {
      step.kinds =
          latest(Verb.MAP, null)
              .orElseThrow(() -> step.wrong("no earlier step maps the call"))
              .kinds;
    } else if (step.verb != Verb.ANNOUNCE || step.side == Side.CLIENT) {
      // A trace knows the user, the server and the ids by the server's announcement.
      DeliveryKind kind = step.kinds.isEmpty() || step.verb == Verb.ANNOUNCE ? null : step.kind();
      Step announcement =
          latest(Verb.ANNOUNCE, kind)
              .orElseThrow(
                  () ->
                      step.wrong(
                          "no earlier step has the server announce "
                              + (kind == null ? "anything" : "the " + kind)));
      step.kinds = step.kinds.isEmpty() ? List.of(announcement.kind()) : step.kinds;
    }
    steps.add(step);
  }

  private Optional<Step> latest(Verb verb, @Nullable DeliveryKind kind) {
    return steps.stream()
        .filter(
            step ->
                step.verb == verb
                    && step.side == Side.SERVER
                    && (kind == null || step.kinds.contains(kind)))
        .reduce((first, second) -> second);
  }
}
