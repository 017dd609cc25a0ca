package org.mcpttusage.trace;

import java.util.List;
import java.util.Map;

/** What reading came to, apart from the entries. Its texts hold file names as they are. */
public interface TraceSummary {
  /**
   * How many things of each kind were passed over, as in "TLS segments". The wording may change.
   */
  Map<String, Long> notChecked();

  /** How many of those surely are usage messages or packets, such as encrypted ones. */
  default long unreadUsage() {
    return 0;
  }

  /** For each file that is cut off or corrupt, where and why. The entries before that stand. */
  List<String> endedEarly();

  /** For each input that could not be opened, or has a format that is not read, why. */
  List<String> failures();

  /** Whether keys have opened anything, which the entries then hold in clear. */
  default boolean hasOpened() {
    return false;
  }

  /** Whether a key that was given opens none of the traffic that names it. */
  default boolean hasWrongKey() {
    return false;
  }

  /** What else is worth knowing of the inputs, such as packets that the capture dropped. */
  List<String> notes();

  /**
   * The conversation rules that could not be applied. A trace of one message has no conversation,
   * and so has none.
   */
  default List<RuleOff> rulesOff() {
    return List.of();
  }

  /**
   * The names of the given inputs, and of the captures and logs in them, that were read and showed
   * no usage body or packet.
   */
  default List<String> emptyInputs() {
    return List.of();
  }
}
