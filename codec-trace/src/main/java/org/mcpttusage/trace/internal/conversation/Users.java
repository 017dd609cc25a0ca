package org.mcpttusage.trace.internal.conversation;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
final class Users {
  private static final int USER_BYTES = 400;
  private static final int MOST_SERVERS = 256;
  private static final int LONGEST_SERVER = 1024;

  final BlindSpots blind = new BlindSpots();

  private final Map<String, User> idlestFirst = new LinkedHashMap<>(16, 0.75f, true);
  private final Map<String, Set<Client>> byIdentity = new HashMap<>();
  private final Map<String, MessageRef> servers = new LruMap<>(MOST_SERVERS);
  private final long budget;
  private final int mostEntries;
  private final SummaryCollector summary;
  private final Consumer<Client> whenForgotten;
  private long memory;
  private boolean anyForgotten;

  Users(long budget, Limits limits, SummaryCollector summary, Consumer<Client> whenForgotten) {
    this.whenForgotten = whenForgotten;
    this.budget = budget;
    // Room for as many statuses, and as many cancelled ids, as there may be announcements.
    this.mostEntries = 3 * limits.get(Limit.USER_ENTRIES);
    this.summary = summary;
  }

  int mostEntries() {
    return mostEntries;
  }

  User named(Service service, String mcpttId, long now) {
    return idlestFirst.computeIfAbsent(
        service == Service.MCPTT ? Uris.key(mcpttId) : service + " " + Uris.key(mcpttId),
        key -> {
          User user = new User(service, key, mcpttId);
          // It may be one that was dropped.
          user.blind.announcements = anyForgotten ? now : 0;
          return user;
        });
  }

  Client client(User user, String identity) {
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

  Set<Client> withIdentity(String identity) {
    return byIdentity.getOrDefault(Uris.key(identity), Set.of());
  }

  void noteServer(String identity, MessageRef evidence) {
    if (identity.length() <= LONGEST_SERVER) {
      servers.putIfAbsent(Uris.key(identity), evidence);
    }
  }

  /** The message that shows this identity to be a server's, or null. */
  @Nullable MessageRef asServer(String identity) {
    MessageRef evidence = servers.get(Uris.key(identity));
    return evidence == null || !withIdentity(identity).isEmpty() ? null : evidence;
  }

  /** Whether every announcement to the user after this entry was read. */
  boolean sawAnnouncementsSince(User user, long number) {
    return Math.max(blind.announcements, user.blind.announcements) < number;
  }

  boolean hasForgottenAny() {
    return anyForgotten;
  }

  boolean sawReportsSince(User user, long number) {
    return Math.max(blind.reports, user.blind.reports) < number;
  }

  /** Restores the bounds after the user has changed. */
  void account(User user) {
    long bytes =
        USER_BYTES + 4L * user.key.length() + user.servers.stream().mapToLong(String::length).sum();
    int entries = user.clients.size();
    for (Client client : user.clients.values()) {
      bytes += client.memory();
      entries += client.entries();
    }
    memory += bytes - user.memory;
    user.memory = bytes;
    if (entries > mostEntries) {
      forget(user);
    }
    while (memory > budget) {
      forget(idlestFirst.values().iterator().next());
    }
  }

  void forget(User user) {
    idlestFirst.remove(user.key);
    for (Client client : user.clients.values()) {
      whenForgotten.accept(client);
      client.clear();
      byIdentity.computeIfPresent(
          Uris.key(client.identity),
          (key, clients) -> clients.remove(client) && clients.isEmpty() ? null : clients);
    }
    memory -= user.memory;
    user.clients.clear();
    user.forgotten = true;
    anyForgotten = true;
    summary.count("users' histories dropped from the flow checks", 1);
  }
}
