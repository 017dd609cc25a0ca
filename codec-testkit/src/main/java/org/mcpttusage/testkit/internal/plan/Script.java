package org.mcpttusage.testkit.internal.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;

/**
 * A plan as it was parsed.
 *
 * @param settings those that are given
 * @param named the id of each bearer and session that has a name
 * @param ownWarnings for each step's line, the warnings of the message that the plan itself
 *     describes, which are no device's fault
 */
public record Script(
    Map<Setting, String> settings,
    Map<Subject, String> named,
    List<Step> steps,
    Map<Integer, Set<Code>> ownWarnings) {
  public String get(Setting setting) {
    return settings.getOrDefault(setting, setting.standard);
  }

  /** The value, unless it is left at its default. */
  public Optional<String> given(Setting setting) {
    return Optional.ofNullable(settings.get(setting));
  }

  public Service service() {
    return Setting.constant(Service.class, get(Setting.SERVICE));
  }

  Dialect dialect() {
    return Setting.constant(Dialect.class, get(Setting.DIALECT));
  }

  public Setting.Address address(Setting setting) {
    return Setting.subchannel(get(setting));
  }

  /** The value of the setting or the named bearer or session, if it is given. */
  public Optional<String> given(String name) {
    return declared(name).map(named::get).or(() -> given(setting(name)));
  }

  private Optional<Subject> declared(String name) {
    return Subject.named(name.toLowerCase(Locale.ROOT)).filter(named::containsKey);
  }

  /** A copy with one setting changed. */
  public Script with(String name, String value) {
    Map<Setting, String> changed = new HashMap<>(settings);
    Map<Subject, String> ids = new HashMap<>(named);
    Subject subject = declared(name).orElse(null);
    (subject == null ? setting(name) : subject.setting()).check(value);
    if (subject == null) {
      changed.put(setting(name), value);
    } else {
      ids.put(subject, value);
    }
    return new Script(Map.copyOf(changed), Map.copyOf(ids), steps, ownWarnings);
  }

  public Script withOwnWarnings(Map<Integer, Set<Code>> warnings) {
    return new Script(settings, named, steps, Map.copyOf(warnings));
  }

  /** The id that the plan gives it. */
  public DeliveryId id(Subject subject) {
    String hex = named.getOrDefault(subject, get(subject.setting()));
    return subject.kind() == DeliveryKind.BEARER ? Tmgi.parse(hex) : MbsSessionId.parse(hex);
  }

  /**
   * These settings under their pseudonyms, with the words and steps of a fresh reading, which it
   * changes.
   */
  public Script redacted(UnaryOperator<String> pseudonym, Script plain) {
    Map<Setting, String> changed = new HashMap<>(settings);
    changed.put(Setting.TITLE, plain.get(Setting.TITLE));
    if (steps.stream().anyMatch(step -> step.verb.equals(Announcing.OUTSIDE_THE_AREA))) {
      changed.put(Setting.AREA, pseudonym.apply(get(Setting.AREA)));
    }
    Stream.of(Setting.GROUP, Setting.CALL, Setting.USER, Setting.MCPTT_ID)
        .forEach(uri -> changed.computeIfPresent(uri, (key, value) -> pseudonym.apply(value)));
    Map<Subject, String> ids = new HashMap<>(plain.named);
    for (int i = 0; i < steps.size(); i++) {
      plain.steps.get(i).expectations.replaceAll(one -> one.redacted(pseudonym));
      ids.replace(plain.steps.get(i).subject(), id(steps.get(i).subject()).toString());
    }
    return new Script(Map.copyOf(changed), Map.copyOf(ids), plain.steps, ownWarnings);
  }

  private static Setting setting(String name) {
    return Setting.named(name).orElseThrow(() -> new IllegalArgumentException(noSuchSetting(name)));
  }

  static String noSuchSetting(String name) {
    return "there is no setting "
        + SafeText.quote(name)
        + "; there are "
        + List.of(Setting.values());
  }

  /** The step that says how this one's request is answered, if there is one. */
  public Optional<Step> answerTo(Step step) {
    int next = steps.indexOf(step) + 1;
    return next < steps.size() && steps.get(next).verb.form == Verb.Form.ANSWER
        ? Optional.of(steps.get(next))
        : Optional.empty();
  }

  /** The steps up to and including this one. */
  Stream<Step> upTo(Step step) {
    return steps.stream().limit(steps.indexOf(step) + 1L);
  }

  /**
   * Whether the client is to listen to the subject's general purpose subchannel on the strength of
   * this step.
   */
  public boolean isListenedTo(Step step, Subject subject) {
    return steps.stream()
        .skip(steps.indexOf(step) + 1L)
        .takeWhile(later -> !(later.verb.does(Deed.ANNOUNCE) && later.subjects.contains(subject)))
        .anyMatch(
            later ->
                later.verb.does(Deed.LISTEN)
                    && later.subjects.contains(subject)
                    && later.faults.isEmpty());
  }

  /**
   * A further bearer or session is for media alone, unless a step is about its general purpose
   * subchannel.
   */
  boolean hasGpms(Subject subject) {
    return !subject.isNamed()
        || steps.get(0).subjects.contains(subject)
        || steps.stream()
            .anyMatch(
                step ->
                    step.verb.deed.beginning() == Deed.LISTEN && step.subjects.contains(subject));
  }

  /** Whether a step has this side's message show the finding on purpose. */
  public boolean provokes(Side side, Code code) {
    return steps.stream()
        .filter(step -> step.side == side)
        .anyMatch(
            step ->
                step.faults.contains(code)
                    || (code == Code.REJECTED
                        && answerTo(step)
                            .filter(answer -> IntStream.range(300, 700).anyMatch(answer::accepts))
                            .isPresent()));
  }
}
