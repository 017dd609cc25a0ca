package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.util.EnumSet;
import java.util.Set;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.internal.generate.Generator;
import org.mcpttusage.testkit.internal.generate.Scope;
import org.mcpttusage.testkit.internal.set.GeneratedSet;

/**
 * Makes sets of test bodies. A set covers every feature on any seed; the seed chooses the ordinary
 * values and the random bodies. One release always gives the same bytes for the same settings.
 * Immutable and thread-safe.
 */
public final class BodyGenerator {
  /** What the codec under test does. */
  public enum Direction {
    /** It reads XML into its own model, and writes that again. */
    ROUND_TRIP,
    /** It gets XML, and answers with what it read, in the JSON form. */
    READ,
    /** It gets the JSON form with plain values, and answers with XML. */
    WRITE
  }

  /**
   * Whose codec it is. A client reads announcements and writes reports, and a server does the
   * reverse.
   */
  public enum Role {
    CLIENT,
    SERVER
  }

  private static final int MOST_BODIES = GeneratedSet.MOST_BODIES;

  private final Set<Service> services;
  private final Set<BodyType> types;
  private final long seed;
  private final int count;
  private final Scope scope;

  private BodyGenerator(
      Set<Service> services, Set<BodyType> types, long seed, int count, Scope scope) {
    this.scope = scope;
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
    return new BodyGenerator(
        Set.of(Service.MCPTT),
        Set.of(BodyType.MBMS, BodyType.MBS),
        1,
        0,
        new Scope(Direction.ROUND_TRIP, true, true));
  }

  /** A copy with another seed. */
  public BodyGenerator withSeed(long seed) {
    return new BodyGenerator(services, types, seed, count, scope);
  }

  /** A copy that makes these types of body. */
  public BodyGenerator withTypes(Set<BodyType> types) {
    return new BodyGenerator(services, requireNonNull(types, "types"), seed, count, scope);
  }

  /** A copy that makes these services' bodies. */
  public BodyGenerator withServices(Set<Service> services) {
    return new BodyGenerator(requireNonNull(services, "services"), types, seed, count, scope);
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
    return new BodyGenerator(services, types, seed, count, scope);
  }

  /** A copy for a reader or a writer alone, of every body. */
  public BodyGenerator withDirection(Direction direction) {
    return new BodyGenerator(
        services,
        types,
        seed,
        count,
        new Scope(requireNonNull(direction, "direction"), true, true));
  }

  /** The same with only what this side reads, or writes. */
  public BodyGenerator withDirection(Direction direction, Role role) {
    if (requireNonNull(direction, "direction") == Direction.ROUND_TRIP) {
      throw new IllegalArgumentException(
          "no side both reads and writes a body, so a role needs a direction");
    }
    boolean fromServer =
        (direction == Direction.READ) == (requireNonNull(role, "role") == Role.CLIENT);
    return new BodyGenerator(
        services, types, seed, count, new Scope(direction, fromServer, !fromServer));
  }

  /** Makes the set. */
  public BodySet generate() {
    return new BodySet(
        new GeneratedSet(
            scope.direction(), Generator.generate(services, types, seed, count, scope)));
  }
}
