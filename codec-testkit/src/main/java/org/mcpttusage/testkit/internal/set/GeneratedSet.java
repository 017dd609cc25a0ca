package org.mcpttusage.testkit.internal.set;

import java.util.List;
import org.mcpttusage.testkit.BodyGenerator.Direction;

/** A set's bodies, and what a codec is to do with them. */
public record GeneratedSet(Direction direction, List<GeneratedBody> bodies) {
  public static final int MOST_BODIES = 100_000;
}
