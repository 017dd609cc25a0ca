package org.mcpttusage.sip.procedure;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.report.ReportEffects;

/**
 * One thing that a client has reported of itself and not taken back (clauses 14.2.3, 14B.2.3 and
 * 14B.2.5). Immutable.
 */
public final class Status {
  /** What was reported. */
  public enum Kind {
    /** It listens to the general purpose subchannel. */
    GENERAL_PURPOSE,
    /** It listens to the subchannel of an MCPTT session, which then needs no unicast stream. */
    LISTENING,
    /** It has joined a multicast session, for an MCPTT session if one is named. */
    JOINED,
    /** It expects the bearer to be suspended, or the MBS session to be deleted. */
    SUSPENDING
  }

  private final Kind kind;
  private final DeliveryId id;
  private final Optional<String> session;

  /** One spelling for all the session's equivalent URIs; "" if there is none. */
  final String sessionKey;

  Status(Kind kind, DeliveryId id, @Nullable String session) {
    String key = session == null ? "" : Uris.canonical(session);
    this.sessionKey = session != null && key.equals(session) ? session : key;
    this.kind = kind;
    this.id = id;
    this.session = Optional.ofNullable(session);
  }

  /** What was reported. */
  public Kind kind() {
    return kind;
  }

  /** The bearer or MBS session. */
  public DeliveryId id() {
    return id;
  }

  /** The URI of the MCPTT session, where the status is about one. */
  public Optional<String> session() {
    return session;
  }

  static Status of(ReportEffects.Item item) {
    return new Status(
        Kind.valueOf(item.kind().name()),
        item.id(),
        item.session().isEmpty() ? null : item.session());
  }

  ReportEffects.Item toItem() {
    return new ReportEffects.Item(ReportEffects.Kind.valueOf(kind.name()), id, session.orElse(""));
  }

  boolean isListening() {
    return kind == Kind.GENERAL_PURPOSE || kind == Kind.LISTENING;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Status that
        && kind == that.kind
        && id.equals(that.id)
        && session.isPresent() == that.session.isPresent()
        && sessionKey.equals(that.sessionKey);
  }

  @Override
  public int hashCode() {
    return Objects.hash(kind, id, sessionKey);
  }

  @Override
  public String toString() {
    return Words.word(kind) + " " + id + session.map(uri -> " " + SafeText.escape(uri)).orElse("");
  }
}
