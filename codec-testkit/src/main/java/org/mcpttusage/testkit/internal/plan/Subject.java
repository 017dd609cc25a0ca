package org.mcpttusage.testkit.internal.plan;

import java.util.Optional;

/**
 * The bearer or session that a step is about.
 *
 * @param name the plan's own for it; "" for "the bearer"
 */
public record Subject(DeliveryKind kind, String name) {
  static final String KIND = "(?:bearer|broadcast|multicast)";
  static final String NAME =
      "(?!(?:and|for|on|within|under|outside)(?![a-z0-9-]))[a-z0-9][a-z0-9-]*+";

  /** Reads "bearer" or "bearer north". */
  static Subject parse(String words) {
    String[] parts = words.split(" +", 2);
    return new Subject(
        Setting.constant(DeliveryKind.class, parts[0]), parts.length > 1 ? parts[1] : "");
  }

  static Optional<Subject> named(String words) {
    return words.matches(KIND + " +" + NAME) ? Optional.of(parse(words)) : Optional.empty();
  }

  public boolean isNamed() {
    return !name.isEmpty();
  }

  /** The setting that gives the id of an unnamed one of its kind. */
  Setting setting() {
    return Setting.valueOf(kind.name());
  }

  @Override
  public String toString() {
    return isNamed() ? kind + " " + name : "the " + kind;
  }
}
