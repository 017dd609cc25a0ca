package org.mcpttusage.testkit.internal.qualify;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Where a codec's answers come from. */
public interface Answers {
  Answer to(String name, byte[] body) throws IOException;

  /** Whether it can answer a body that is not in the set, as shrinking needs. */
  default boolean isLive() {
    return true;
  }

  /** Checks that the run can begin, and returns any remarks on the source itself. */
  default List<String> prepare(Stream<String> names) throws IOException {
    return List.of();
  }
}
