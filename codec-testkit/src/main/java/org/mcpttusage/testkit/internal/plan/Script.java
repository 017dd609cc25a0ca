package org.mcpttusage.testkit.internal.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;

/**
 * A plan as it was parsed.
 *
 * @param settings those that are given
 */
public record Script(Map<Setting, String> settings, List<Step> steps) {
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

  /** A copy with one setting changed. */
  public Script with(String name, String value) {
    Setting setting = setting(name);
    setting.check(value);
    Map<Setting, String> changed = new HashMap<>(settings);
    changed.put(setting, value);
    return new Script(Map.copyOf(changed), steps);
  }

  /** These settings under their pseudonyms, with the title and the steps of another reading. */
  public Script redacted(UnaryOperator<String> pseudonym, Script plain) {
    Map<Setting, String> changed = new HashMap<>(settings);
    changed.put(Setting.TITLE, plain.get(Setting.TITLE));
    Stream.of(Setting.GROUP, Setting.CALL)
        .forEach(uri -> changed.computeIfPresent(uri, (key, value) -> pseudonym.apply(value)));
    return new Script(Map.copyOf(changed), plain.steps);
  }

  public static Setting setting(String name) {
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
    return next < steps.size() && steps.get(next).verb == Verb.ANSWER
        ? Optional.of(steps.get(next))
        : Optional.empty();
  }

  /** The steps up to and including this one. */
  Stream<Step> upTo(Step step) {
    return steps.stream().limit(steps.indexOf(step) + 1L);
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
                            .filter(answer -> answer.statusCode() >= 300)
                            .isPresent()));
  }
}
