package org.mcpttusage.trace.internal.log;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.trace.internal.log.LinePrefix.Likeness;
import org.mcpttusage.trace.internal.log.MessageCandidate.Repair;

/**
 * Chooses among the ways to read a message's lines out of a log. The choice rests on the message's
 * own framing and on the lines' prefixes, and never on the findings, which would hide a fault.
 */
final class CandidateChoice {
  private static final List<Repair> USUAL =
      List.of(Repair.NONE, Repair.DROP_STRANGERS, Repair.UNWRAP, Repair.UNCHUNK, Repair.UNSPACE);
  private static final List<Repair> JOINING_FIRST =
      List.of(Repair.UNWRAP, Repair.UNCHUNK, Repair.NONE, Repair.DROP_STRANGERS, Repair.UNSPACE);

  private CandidateChoice() {}

  /**
   * The first reading that gives a whole message of the stated length, trying those that assume
   * least first.
   *
   * @param inLog whether the text is known to be a log, and no plain file of messages
   */
  static MessageCandidate of(
      LineWindow window, int start, LinePrefix prefix, MessageParser parser, boolean inLog) {
    MessageCandidate plain = new MessageCandidate(window, start, prefix, Repair.NONE, parser);
    if (plain.isExact() || !(inLog || plain.isDecorated())) {
      return plain;
    }
    List<Likeness> likenesses =
        new ArrayList<>(
            prefix.isNone() ? List.of(Likeness.SAME_WORDS) : List.of(Likeness.values()));
    if (plain.mayMixThreads()) {
      Collections.swap(likenesses, 0, likenesses.indexOf(Likeness.SAME_BUT_FOR_TIME));
    }
    MessageCandidate whole = null;
    MessageCandidate fallback = null;
    for (Likeness likeness : likenesses) {
      for (Repair repair : plain.seemsChunked() ? JOINING_FIRST : USUAL) {
        if (applies(repair, prefix, likeness) && (repair != Repair.UNSPACE || isSpaced(window))) {
          boolean same = likeness == Likeness.SAME_WORDS && repair == Repair.NONE;
          MessageCandidate other =
              same
                  ? plain
                  : new MessageCandidate(window, start, prefix.with(likeness), repair, parser);
          if (other.isConvincing()) {
            return other;
          }
          whole =
              other.isWhole() && (whole == null || (other.statesLength() && !whole.statesLength()))
                  ? other
                  : whole;
          boolean usable = repair == Repair.NONE && other.statesLength();
          fallback = fallback == null && usable ? other : fallback;
        }
      }
    }
    // A reading that has lost the Content-Length is whole only for want of a checksum.
    return whole != null && (whole.statesLength() || fallback == null)
        ? whole
        : requireNonNullElse(fallback, plain);
  }

  /** A logger that puts a blank line after every line does so after the first. */
  private static boolean isSpaced(LineWindow window) {
    LogLine second = window.get(1);
    return second != null && second.contentEnd() == 0;
  }

  private static boolean applies(Repair repair, LinePrefix prefix, Likeness likeness) {
    return switch (repair) {
      case NONE, DROP_STRANGERS -> true;
      case UNSPACE -> prefix.isNone();
      case UNWRAP, UNCHUNK ->
          !prefix.isNone() && likeness.compareTo(Likeness.SAME_BUT_FOR_TIME) <= 0;
    };
  }
}
