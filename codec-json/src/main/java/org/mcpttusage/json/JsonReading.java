package org.mcpttusage.json;

import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.subchannel.SubchannelMessage;

/** What a JSON input holds. */
public interface JsonReading {
  /** A fault of the JSON itself: its syntax, a key or a type, or ignored content that it lists. */
  interface Problem {
    /** The line, from 1; 0 if the problem is of the whole input. */
    int line();

    /** The column, from 1. */
    int column();

    /** Plain words, safe to log. */
    String message();
  }

  /** The problems in the order of the input. If there is any, there are no bodies. */
  List<Problem> problems();

  /** A body for each document that is one. */
  List<JsonBody> bodies();

  /** A message for each document of the type {@code subchannel}. */
  List<SubchannelMessage> packets();

  /** The code of each entry under {@code ignored}, all of which are allowed. */
  default List<Code> waived() {
    return List.of();
  }
}
