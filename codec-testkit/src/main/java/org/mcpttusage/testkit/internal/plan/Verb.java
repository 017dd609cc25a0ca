package org.mcpttusage.testkit.internal.plan;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Service;

/** What a side can do in a step, with its words in a plan and the clause that says so. */
public enum Verb {
  ANNOUNCE(Side.SERVER, "announces X", "14.2.2.2", "14B.2.2.2"),
  UPDATE(Side.SERVER, "updates X", "14.2.2.3", "14B.2.2.3"),
  CANCEL(Side.SERVER, "cancels X", "14.2.2.4", "14B.2.2.4"),
  DEANNOUNCE(Side.SERVER, "de-announces X", "", "TS 23.289 7.3.2.11"),
  MUSIK(Side.SERVER, "sends a MuSiK", "14.2.2.5", "14B.2.2.5"),
  DEFAULT_MUSIK(Side.SERVER, "sends the default MuSiK", "14.2.2.5", "14B.2.2.5"),
  MAP(Side.SERVER, "maps the call to X", "TS 24.380 10.2.2.2", "TS 23.289 7.3.2.3"),
  UNMAP(Side.SERVER, "unmaps the call", "TS 24.380 10.2.3.6", "TS 23.289 7.3.2.7"),
  LISTEN(Side.CLIENT, "listens to X", "14.3.3.1", "14B.3.3.1"),
  STOP(Side.CLIENT, "stops listening to X", "14.3.3.1", "14B.3.3.1"),
  KEEP(Side.CLIENT, "keeps listening to X for TIME", "14.3.2", "14B.3.2"),
  LISTEN_CALL(Side.CLIENT, "listens to the call", "14.3.3.1", "14B.3.3.1"),
  STOP_CALL(Side.CLIENT, "stops listening to the call", "14.3.3.2", "14B.3.3.2"),
  JOIN(Side.CLIENT, "joins X", "", "14B.3.5.1"),
  LEAVE(Side.CLIENT, "leaves X", "", "14B.3.5.1"),
  SUSPEND(Side.CLIENT, "expects suspension of X", "14.3.3.1", "14B.3.3.1"),
  REVOKE(Side.CLIENT, "no longer expects suspension of X", "14.3.3.1", "14B.3.3.1"),
  ACKNOWLEDGE(Side.CLIENT, "acknowledges the de-announcement of X", "", "TS 23.289 7.3.2.12"),
  ANSWER(null, "answers STATUS", "RFC 3428 7", "RFC 3428 7"),
  SILENCE(null, "sends nothing for TIME", "", "");

  /** The side that does it in the procedures; null for either. */
  final @Nullable Side side;

  /** X stands for a bearer or session. */
  public final String words;

  private final String ofMbms;
  private final String ofMbs;

  Verb(@Nullable Side side, String words, String ofMbms, String ofMbs) {
    this.side = side;
    this.words = words;
    this.ofMbms = ofMbms;
    this.ofMbs = ofMbs;
  }

  public boolean isPacket() {
    return this == MAP || this == UNMAP;
  }

  /** Whether it is done by a SIP request. */
  public boolean isRequest() {
    return side != null && !isPacket() && !isWait();
  }

  /** Whether it is met by time passing. */
  public boolean isWait() {
    return this == SILENCE || this == KEEP;
  }

  public boolean isAboutTheCall() {
    return isPacket() || this == LISTEN_CALL || this == STOP_CALL;
  }

  boolean isOnlyForMbs() {
    return side != null && ofMbms.isEmpty();
  }

  String clause(BodyType system, Service service) {
    String clause = system == BodyType.MBMS ? ofMbms : ofMbs;
    if (isPacket() && system == BodyType.MBMS && service != Service.MCPTT) {
      return service == Service.MCVIDEO ? "TS 24.581 9.3" : "TS 24.582 11.2";
    }
    return clause.startsWith("14") ? "TS 24.379 " + clause : clause;
  }
}
