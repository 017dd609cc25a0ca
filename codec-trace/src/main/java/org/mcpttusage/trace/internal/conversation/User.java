package org.mcpttusage.trace.internal.conversation;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;

/** A user of one service, and its devices. */
final class User {
  final Service service;
  final String key;
  final String mcpttId;
  final Map<String, Client> clients = new LinkedHashMap<>(2);
  final BlindSpots blind = new BlindSpots();

  /** The number of the entry that first announced anything to it; 0 if none has. */
  long since;

  /** The identities that last announced to it. */
  List<String> servers = List.of();

  long memory;
  boolean forgotten;

  User(Service service, String key, String mcpttId) {
    this.service = service;
    this.key = key;
    this.mcpttId = mcpttId;
  }

  List<Client> announcedClients() {
    List<Client> announced = new ArrayList<>(clients.values());
    announced.removeIf(client -> client.anyAnnouncement() == null);
    return announced;
  }

  /** The announced id, looked for at this client first. */
  @Nullable BearerHistory announced(DeliveryId id, Client first) {
    BearerHistory history = first.announced(id);
    for (Iterator<Client> others = clients.values().iterator();
        history == null && others.hasNext(); ) {
      history = others.next().announced(id);
    }
    return history;
  }
}
