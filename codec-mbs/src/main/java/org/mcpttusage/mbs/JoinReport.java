package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * A client's notification that it joins or leaves multicast MBS sessions (clause 14B.3.5.2).
 * Immutable.
 */
public final class JoinReport {
  private final JoinStatus status;
  private final List<MbsSessionId> ids;
  private final List<String> sessions;
  private final Extensions extensions;

  private JoinReport(
      JoinStatus status, List<MbsSessionId> ids, List<String> sessions, Extensions extensions) {
    this.status = requireNonNull(status, "status");
    this.ids = Require.oneOrMore(ids, "id");
    this.sessions = Require.tokens(sessions);
    this.extensions = requireNonNull(extensions, "extensions");
  }

  /** A notification for one or more ids; more than one is a schema conflict. */
  public static JoinReport of(JoinStatus status, List<MbsSessionId> ids) {
    return new JoinReport(status, requireNonNull(ids, "ids"), List.of(), Extensions.none());
  }

  /** A copy that names MCPTT sessions by URI; more than one is a schema conflict. */
  public JoinReport withSessions(List<String> uris) {
    return new JoinReport(status, ids, requireNonNull(uris, "uris"), extensions);
  }

  /** A copy with this extension content. */
  public JoinReport withExtensions(Extensions extensions) {
    return new JoinReport(status, ids, sessions, extensions);
  }

  /** Whether the client joins or leaves. */
  public JoinStatus status() {
    return status;
  }

  /** The multicast MBS sessions. */
  public List<MbsSessionId> ids() {
    return ids;
  }

  /** The URIs of the MCPTT sessions (calls) concerned: {@code session-id}. */
  public List<String> sessions() {
    return sessions;
  }

  /** The notification's extension content. */
  public Extensions extensions() {
    return extensions;
  }

  private List<?> fields() {
    return List.of(status, ids, sessions, extensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JoinReport that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("JoinReport", "status ids sessions extensions", fields());
  }
}
