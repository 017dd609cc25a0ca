package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.Set;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.internal.generate.Generator;

/**
 * Makes sets of test bodies. A set covers every feature on any seed; the seed chooses the ordinary
 * values and the random bodies. One release always gives the same bytes for the same settings.
 * Immutable and thread-safe.
 */
public final class BodyGenerator {
  private static final int MOST_BODIES = 100_000;

  private final Set<Service> services;
  private final Set<BodyType> types;
  private final long seed;
  private final int count;

  private BodyGenerator(Set<Service> services, Set<BodyType> types, long seed, int count) {
    if (services.isEmpty() || types.isEmpty()) {
      throw new IllegalArgumentException("a set needs at least one service and one type of body");
    }
    this.services = EnumSet.copyOf(services);
    this.types = EnumSet.copyOf(types);
    this.seed = seed;
    this.count = count;
  }

  /** The generator of MCPTT's two bodies, with the seed 1. */
  public static BodyGenerator standard() {
    return new BodyGenerator(Set.of(Service.MCPTT), Set.of(BodyType.MBMS, BodyType.MBS), 1, 0);
  }

  /** A copy with another seed. */
  public BodyGenerator withSeed(long seed) {
    return new BodyGenerator(services, types, seed, count);
  }

  /** A copy that makes these types of body. */
  public BodyGenerator withTypes(Set<BodyType> types) {
    return new BodyGenerator(services, requireNonNull(types, "types"), seed, count);
  }

  /** A copy that makes these services' bodies. */
  public BodyGenerator withServices(Set<Service> services) {
    return new BodyGenerator(requireNonNull(services, "services"), types, seed, count);
  }

  /**
   * A copy that makes exactly so many bodies, from 1 to 100,000. A larger set than the default has
   * more random bodies; a smaller one is a sample, which does not cover every feature.
   */
  public BodyGenerator withCount(int count) {
    if (count < 1 || count > MOST_BODIES) {
      throw new IllegalArgumentException(
          "the count must be from 1 to " + MOST_BODIES + ", not " + count);
    }
    return new BodyGenerator(services, types, seed, count);
  }

  /** Makes the set. */
  public BodySet generate() {
    return new BodySet(Generator.generate(services, types, seed, count));
  }
}
