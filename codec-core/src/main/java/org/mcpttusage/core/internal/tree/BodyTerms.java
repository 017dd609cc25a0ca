package org.mcpttusage.core.internal.tree;

import java.util.List;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SuspensionStatus;

/** The words in which the two bodies differ (clause L.3.4), so that each rule is written once. */
public record BodyTerms(
    String noun,
    String id,
    String listening,
    String suspension,
    String count,
    String suspendedId,
    String otherId,
    List<String> suspensionWords,
    String defaultMusik,
    String explicitMusik) {
  /** In the order of {@link ListeningStatus}. */
  public static final List<String> LISTENING_WORDS = List.of("listening", "not-listening");

  public static final BodyTerms MBMS =
      new BodyTerms(
          "bearer",
          "TMGI",
          "mbms-listening-status",
          "mbms-suspension-status",
          "number-of-reported-bearers",
          "suspended-TMGI",
          "other-TMGI",
          List.of("suspending", "not-suspending"),
          "mbms-defaultMuSiK-download",
          "mbms-explicitMuSiK-download");

  public static final BodyTerms MBS =
      new BodyTerms(
          "session",
          "mbs-session-id",
          "mbs-listening-status",
          "mbs-session-de-announcement-status",
          "number-of-reported-sessions",
          "deleted-mbs-session-id",
          "other-mbs-session-id",
          List.of("deleting", "not-deleting"),
          "mbs-defaultMuSiK-download",
          "mbs-explicitMuSiK-download");

  public static final List<String> JOIN_WORDS = List.of("ue-session-join", "ue-session-leave");

  public static final String JOIN = "ue-session-join-notification";

  public static BodyTerms of(BodyType type) {
    return switch (type) {
      case MBMS -> MBMS;
      case MBS -> MBS;
    };
  }

  /** The element's name in the other body (MBMS or MBS), or the same name if there is none. */
  public static String twin(String name) {
    int inMbms = MBMS.elements().indexOf(name);
    int inMbs = MBS.elements().indexOf(name);
    return inMbms >= 0
        ? MBS.elements().get(inMbms)
        : inMbs >= 0 ? MBMS.elements().get(inMbs) : name;
  }

  /** The elements whose names differ. */
  public List<String> elements() {
    return List.of(
        id, listening, suspension, count, suspendedId, otherId, defaultMusik, explicitMusik);
  }

  /** Whether a checked body holds any report from a client. */
  public boolean hasReport(Node root) {
    return root.has(listening) || root.has(suspension) || root.has(JOIN);
  }

  public String word(SuspensionStatus status) {
    return suspensionWords.get(status == SuspensionStatus.SUSPENDING ? 0 : 1);
  }

  public static String word(ListeningStatus status) {
    return LISTENING_WORDS.get(status == ListeningStatus.LISTENING ? 0 : 1);
  }

  public SuspensionStatus suspensionStatus(String word) {
    return word.equals(suspensionWords.get(0))
        ? SuspensionStatus.SUSPENDING
        : SuspensionStatus.NOT_SUSPENDING;
  }

  public static ListeningStatus listeningStatus(String word) {
    return word.equals(LISTENING_WORDS.get(0))
        ? ListeningStatus.LISTENING
        : ListeningStatus.NOT_LISTENING;
  }

  /** The default unicast listening status: a call heard by broadcast needs no unicast stream. */
  public static ListeningStatus usualUnicastStatus(ListeningStatus status, List<String> sessions) {
    return status == ListeningStatus.LISTENING && !sessions.isEmpty()
        ? ListeningStatus.NOT_LISTENING
        : ListeningStatus.LISTENING;
  }
}
