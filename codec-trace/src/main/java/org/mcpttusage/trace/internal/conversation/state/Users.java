package org.mcpttusage.trace.internal.conversation.state;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.trace.internal.pipeline.LruMap;
import org.mcpttusage.trace.internal.pipeline.SummaryCollector;

/**
 * The users of a trace within a memory budget, and which identities are clients' and which
 * servers'.
 */
public final class Users {
  private static final int USER_BYTES = 500;
  private static final int MOST_ALIKE = 8;
  private static final int MOST_SERVERS = 256;
  private static final int LONGEST_SERVER = 1024;

  private final TraceHoles holes;

  private final Map<String, User> idlestFirst = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, Set<Client>> byIdentity = new HashMap<>();
  private final Map<String, MessageRef> servers = new LruMap<>(MOST_SERVERS);
  private final long budget;
  private final int mostEntries;
  private final SummaryCollector summary;
  private final Consumer<Client> whenForgotten;
  private long memory;
  private final ForgottenNames forgotten = new ForgottenNames();

  public Users(
      long budget,
      Limits limits,
      SummaryCollector summary,
      TraceHoles holes,
      Consumer<Client> whenForgotten) {
    this.holes = holes;
    this.whenForgotten = whenForgotten;
    this.budget = budget;
    this.mostEntries = 3 * limits.get(Limit.USER_ENTRIES);
    this.summary = summary;
  }

  /** How many devices a user may have, and statuses a bearer. */
  public int mostEntries() {
    return mostEntries;
  }

  /**
   * The user of a message. It is known by a public identity first, since the ID is encrypted by
   * default (6.6.2.3).
   *
   * @param identities the client's, the best vouched for first; at least one
   */
  public User of(Service service, @Nullable String mcpttId, List<String> identities) {
    User user = knownBy(service, mcpttId, identities);
    if (user == null) {
      String key =
          mcpttId == null
              ? service + " at " + Uris.key(identities.get(0))
              : keyOf(service, mcpttId);
      user = idlestFirst.get(key);
      if (user == null) {
        user = new User(service, key, mcpttId, identities.get(0));
        user.mayHaveBeenForgotten =
            forgotten.mayHave(key)
                || identities.stream().anyMatch(identity -> forgotten.mayHave(Uris.key(identity)));
      }
    } else if (mcpttId != null && user.mcpttId == null) {
      user.mcpttId = mcpttId;
      if (idlestFirst.putIfAbsent(keyOf(service, mcpttId), user) == null) {
        idlestFirst.remove(user.key);
        user.key = keyOf(service, mcpttId);
      }
    }
    idlestFirst.put(user.key, user);
    for (int i = 0; i < Math.min(identities.size(), MOST_ALIKE); i++) {
      if (identities.indexOf(identities.get(i)) == i) {
        user.enterScope(TraceHoles.scopeOf(identities.get(i)));
      }
    }
    return user;
  }

  private static String keyOf(Service service, String mcpttId) {
    return service == Service.MCPTT ? Uris.key(mcpttId) : service + " " + Uris.key(mcpttId);
  }

  /** Of the users who share a device, an encrypted ID is taken for the latest. */
  private @Nullable User knownBy(
      Service service, @Nullable String mcpttId, List<String> identities) {
    User found = null;
    for (int i = 0; i < identities.size() && found == null; i++) {
      for (Client client :
          identities.get(i).isEmpty() ? List.<Client>of() : someWithIdentity(identities.get(i))) {
        String known = client.user.mcpttId;
        if (client.user.service == service
            && (mcpttId == null
                || known == null
                || known.equals(mcpttId)
                || Uris.key(known).equals(Uris.key(mcpttId)))) {
          found = client.user;
        }
      }
    }
    return found;
  }

  /** The clients that have this MCPTT ID or public identity. */
  public Stream<Client> named(String uri) {
    return Stream.concat(
        withIdentity(uri).stream().filter(client -> Uris.same(client.identity, uri)),
        Stream.ofNullable(idlestFirst.get(keyOf(Service.MCPTT, uri)))
            .flatMap(user -> user.clients.values().stream()));
  }

  public Client client(User user, String identity) {
    return user.clients.computeIfAbsent(
        Uris.canonical(identity),
        key -> {
          Client client = new Client(user, identity);
          byIdentity
              .computeIfAbsent(Uris.key(identity), unused -> new LinkedHashSet<>(2))
              .add(client);
          return client;
        });
  }

  public Set<Client> withIdentity(String identity) {
    return byIdentity.getOrDefault(Uris.key(identity), Set.of());
  }

  /** The first few of those, since a gateway may have thousands of users behind one identity. */
  public Collection<Client> someWithIdentity(String identity) {
    Set<Client> all = withIdentity(identity);
    return all.size() <= MOST_ALIKE ? all : all.stream().limit(MOST_ALIKE).toList();
  }

  public void noteServer(String identity, MessageRef evidence) {
    if (identity.length() <= LONGEST_SERVER) {
      servers.putIfAbsent(Uris.key(identity), evidence);
    }
  }

  public boolean isClient(String identity) {
    return !identity.isEmpty() && !withIdentity(identity).isEmpty();
  }

  public boolean isServer(String identity) {
    return asServer(identity) != null;
  }

  /** The message that shows this identity to be a server's, or null. */
  public @Nullable MessageRef asServer(String identity) {
    MessageRef evidence = servers.get(Uris.key(identity));
    return evidence == null || !withIdentity(identity).isEmpty() ? null : evidence;
  }

  /** Restores the bounds after the user has changed. */
  public void account(User user) {
    if (user.forgotten) {
      return;
    }
    long bytes = USER_BYTES + 4L * user.key.length();
    for (String server : user.servers) {
      bytes += server.length();
    }

    for (Client client : user.clients.values()) {
      bytes += client.bytes();
    }
    memory += bytes - user.memory;
    user.memory = bytes;
    if (user.clients.size() > mostEntries) {
      forget(user);
    }
    while (memory > budget) {
      User idlest = idlestFirst.values().iterator().next();
      forget(idlestFirst.values().stream().filter(idle -> !idle.kept).findFirst().orElse(idlest));
    }
  }

  private void forget(User user) {
    idlestFirst.remove(user.key);
    forgotten.add(user.key);
    for (Client client : user.clients.values()) {
      forgotten.add(Uris.key(client.identity));
      whenForgotten.accept(client);
      client.clear();
      byIdentity.computeIfPresent(
          Uris.key(client.identity),
          (key, clients) -> clients.remove(client) && clients.isEmpty() ? null : clients);
    }
    memory -= user.memory;
    user.clients.clear();
    user.forgotten = true;
    user.memory = 0;
    holes.forgot(user);
    summary.count(
        "users' histories dropped from the flow checks", user.mayHaveBeenForgotten ? 0 : 1);
  }
}
