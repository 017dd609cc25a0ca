package org.mcpttusage.trace.internal.conversation.state;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;

/**
 * A user of one service, and its devices. Under an encrypted ID, each public identity is a user of
 * its own.
 */
public final class User {
  private static final int MOST_SCOPES = 16;

  public final Service service;
  public final Map<String, Client> clients = new LinkedHashMap<>(2);
  final long ownScope;

  /** Which rules have been counted as off for it. */
  final BitSet rulesOff = new BitSet(0);

  /** Its key among the {@link Users}. */
  String key;

  /** Null while no message has shown it in clear. */
  public @Nullable String mcpttId;

  /** Whether it may be a user whose history was dropped to save memory. */
  public boolean mayHaveBeenForgotten;

  /** The identities that last announced to it. */
  public List<String> servers = List.of();

  /** Whether its history must not go for the others' sake. */
  public boolean kept;

  /** The numbers of its first and last request that were seen to go through a proxy. */
  public long firstRelayed = Long.MAX_VALUE;

  public long lastRelayed;

  /** The number of the last message at which a proxy changed or withheld one of its own. */
  long disturbedAt;

  long memory;
  public boolean forgotten;
  private final String firstName;
  private long[] scopes;

  User(Service service, String key, @Nullable String mcpttId, String identity) {
    this.service = service;
    this.key = key;
    this.mcpttId = mcpttId;
    this.firstName = requireNonNullElse(mcpttId, identity);
    this.ownScope = Fingerprint.of(key, "user");
    this.scopes = new long[] {ownScope};
  }

  /** The MCPTT ID, or failing that the public identity. */
  public String name() {
    return requireNonNullElse(mcpttId, firstName);
  }

  /** The identities and links whose holes concern it; see {@link TraceHoles}. */
  long[] scopes() {
    return scopes;
  }

  /**
   * Says whether the scope is new. Past the bound, it replaces the oldest link or further identity.
   */
  public boolean enterScope(long scope) {
    if (isIn(scope)) {
      return false;
    }
    if (scopes.length == MOST_SCOPES) {
      System.arraycopy(scopes, 3, scopes, 2, MOST_SCOPES - 3);
    } else {
      scopes = Arrays.copyOf(scopes, scopes.length + 1);
    }
    scopes[scopes.length - 1] = scope;
    return true;
  }

  public boolean isIn(long scope) {
    for (long known : scopes) {
      if (known == scope) {
        return true;
      }
    }
    return false;
  }

  public List<Client> announcedClients() {
    List<Client> announced = new ArrayList<>(clients.values());
    announced.removeIf(client -> !client.isAnnouncedTo());
    return announced;
  }

  public boolean wasAnnounced(DeliveryId id) {
    return clients.values().stream().anyMatch(client -> client.bearers.announced(id) != null);
  }

  /** The announced id, looked for at this client first. */
  public @Nullable BearerHistory announced(DeliveryId id, Client first) {
    BearerHistory history = first.bearers.announced(id);
    for (Iterator<Client> others = clients.values().iterator();
        history == null && others.hasNext(); ) {
      history = others.next().bearers.announced(id);
    }
    return history;
  }
}
