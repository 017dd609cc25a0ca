package org.mcpttusage.testkit.internal.plan;

import org.mcpttusage.sip.internal.report.ReportEffects;

/** What a message or packet can say. A plan's {@link Verb} stands for one of these. */
public enum Deed {
  ANNOUNCE("announces X"),
  CANCEL("cancels X"),
  MAP("maps the call to X"),
  UNMAP("unmaps the call"),
  LISTEN("listens to the general purpose subchannel of X"),
  STOP("stops listening to the general purpose subchannel of X"),
  LISTEN_CALL("listens to the call on X"),
  STOP_CALL("stops listening to the call on X"),
  JOIN("joins X"),
  LEAVE("leaves X"),
  SUSPEND("expects suspension of X"),
  REVOKE("no longer expects suspension of X"),
  MUSIK("sends a MuSiK"),
  DEFAULT_MUSIK("sends the default MuSiK"),
  NOTHING("");

  final String words;

  Deed(String words) {
    this.words = words;
  }

  /** The deed that this one takes back, or else itself. */
  public Deed beginning() {
    return switch (this) {
      case CANCEL -> ANNOUNCE;
      case UNMAP -> MAP;
      case STOP -> LISTEN;
      case STOP_CALL -> LISTEN_CALL;
      case LEAVE -> JOIN;
      case REVOKE -> SUSPEND;
      default -> this;
    };
  }

  public boolean isOfAPacket() {
    return beginning() == MAP;
  }

  public boolean isAboutTheCall() {
    return isOfAPacket() || beginning() == LISTEN_CALL;
  }

  static Deed of(ReportEffects.Kind status, boolean begins) {
    return switch (status) {
      case GENERAL_PURPOSE -> begins ? LISTEN : STOP;
      case LISTENING -> begins ? LISTEN_CALL : STOP_CALL;
      case JOINED -> begins ? JOIN : LEAVE;
      case SUSPENDING -> begins ? SUSPEND : REVOKE;
    };
  }
}
