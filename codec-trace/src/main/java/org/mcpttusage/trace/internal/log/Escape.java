package org.mcpttusage.trace.internal.log;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One way in which a log alters the text of a message. Two that do the same are equal. */
interface Escape {
  /** The lines that this one stands for; none if the escape does not apply to it. */
  List<LogLine> undo(LogLine line);

  /** Tells from a line with a message's start whether the log uses an escape. */
  interface Learner {
    /**
     * The escape, or null.
     *
     * @param version where "SIP/2.0" stands in the line, which is the window's first
     */
    @Nullable Escape learn(LogLine line, int version, LineWindow window);
  }
}
