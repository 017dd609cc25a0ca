package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.internal.text.SipSyntax;

/** Who a usage message is between (14.2.2.2 steps 2, 7 and 8). Immutable. */
public final class Parties {
  private final String server;
  private final String user;
  private final String mcpttId;

  private Parties(String server, String user, String mcpttId) {
    this.server = SipSyntax.uri(server, "the server's identity");
    this.user = SipSyntax.uri(user, "the public user identity");
    this.mcpttId = SipSyntax.uri(mcpttId, "the MCPTT ID");
  }

  /**
   * Takes three URIs, without angle brackets.
   *
   * @param server the participating function's MBMS or MBS public service identity
   * @param user the public user identity that the client registered
   * @param mcpttId the user's MCPTT ID
   */
  public static Parties of(String server, String user, String mcpttId) {
    return new Parties(
        requireNonNull(server, "server"),
        requireNonNull(user, "user"),
        requireNonNull(mcpttId, "mcpttId"));
  }

  /** The participating function's public service identity. */
  public String server() {
    return server;
  }

  /** The public user identity. */
  public String user() {
    return user;
  }

  /** The MCPTT ID. */
  public String mcpttId() {
    return mcpttId;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Parties that
        && server.equals(that.server)
        && user.equals(that.user)
        && mcpttId.equals(that.mcpttId);
  }

  @Override
  public int hashCode() {
    return Objects.hash(server, user, mcpttId);
  }

  @Override
  public String toString() {
    return ToStrings.of("Parties", "server user mcpttId", List.of(server, user, mcpttId));
  }
}
