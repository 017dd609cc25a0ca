package org.mcpttusage.core;

import java.util.Optional;

/** One difference in meaning between two bodies. */
public interface Difference {
  /** What happened on the way from the first body to the second. */
  enum Kind {
    ADDED,
    REMOVED,
    CHANGED
  }

  /** Whether the second body adds, removes or changes something. */
  Kind kind();

  /** The element, as in {@code /mcptt-mbms-usage-info/announcement[00000100F110]/QCI}. */
  String path();

  /** The first body's value; empty for an addition. */
  Optional<String> before();

  /** The second body's value; empty for a removal. */
  Optional<String> after();
}
