package org.mcpttusage.core;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A value for each {@link Limit}. Input past one gives a {@link Code#LIMIT} finding. Immutable. */
public final class Limits {
  private static final Limits STANDARD = new Limits(standardValues());

  private final int[] values;

  private Limits(int[] values) {
    this.values = values;
  }

  /** The defaults, which leave ample room for any real message. */
  public static Limits standard() {
    return STANDARD;
  }

  /** The most that is accepted. */
  @SuppressWarnings("EnumOrdinal") // Read for every element; the array never leaves this class.
  public int get(Limit limit) {
    return values[limit.ordinal()];
  }

  /** A copy with one limit changed. */
  @SuppressWarnings("EnumOrdinal")
  public Limits with(Limit limit, int value) {
    if (value < 1 || value > limit.greatest) {
      throw new IllegalArgumentException(
          "the limit on "
              + limit.unit()
              + " must be from 1 to "
              + limit.greatest
              + ", not "
              + value);
    }
    int[] changed = values.clone();
    changed[limit.ordinal()] = value;
    return new Limits(changed);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Limits that && Arrays.equals(values, that.values);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.stream(Limit.values())
        .map(limit -> limit + "=" + get(limit))
        .collect(Collectors.joining(", ", "Limits[", "]"));
  }

  private static int[] standardValues() {
    Limit[] limits = Limit.values();
    int[] values = new int[limits.length];
    for (int i = 0; i < limits.length; i++) {
      values[i] = limits[i].standard;
    }
    return values;
  }
}
