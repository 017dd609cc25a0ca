package org.mcpttusage.sip.procedure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mcpttusage.core.DeliveryId;

/** Finds the clients that have a status, in time proportional to the number found. Thread-safe. */
final class ServerListenerIndex {
  /** What clients are found by. */
  interface Key {}

  /** Finds the clients with this kind of status on this id. */
  record On(Status.Kind kind, DeliveryId id) implements Key {}

  /** Finds the clients that hear this call on an id in force. */
  record Hearing(String sessionKey) implements Key {}

  // Each set is touched only inside the map's lock for its key.
  private final Map<Key, Set<ServedUser>> members = new ConcurrentHashMap<>();

  static Set<Key> keysOf(ServerClientState clientState) {
    Set<Key> keys = new HashSet<>();
    clientState.statuses().forEach(status -> keys.add(new On(status.kind(), status.id())));
    clientState.heard().forEach(status -> keys.add(new Hearing(status.sessionKey)));
    return keys;
  }

  void move(ServedUser client, Set<Key> before, Set<Key> after) {
    for (Key key : before) {
      if (!after.contains(key)) {
        members.computeIfPresent(
            key, (unused, clients) -> clients.remove(client) && clients.isEmpty() ? null : clients);
      }
    }
    for (Key key : after) {
      if (!before.contains(key)) {
        members.compute(
            key,
            (unused, known) -> {
              Set<ServedUser> clients = known == null ? new LinkedHashSet<>(2) : known;
              clients.add(client);
              return clients;
            });
      }
    }
  }

  List<ServedUser> of(Key key) {
    List<ServedUser> found = new ArrayList<>();
    members.computeIfPresent(
        key,
        (unused, clients) -> {
          found.addAll(clients);
          return clients;
        });
    return Collections.unmodifiableList(found);
  }
}
