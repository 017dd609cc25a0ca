package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.text.SipSyntax;

/**
 * The participating MCPTT function's side of clauses 14.2 and 14B.2. All state is in one {@link
 * ServedUser} for each client. Thread-safe; different users wait for each other only to update the
 * index of a bearer or call.
 */
public final class UsageServer {
  private final Service service;
  private final String identity;
  private final Directory directory;
  private final Limits limits;
  private final Map<String, List<ServedUser>> users = new ConcurrentHashMap<>();
  // A location report of its own names no MCPTT ID (13.3.4.2).
  private final Map<String, ServedUser> byPublicIdentity = new ConcurrentHashMap<>();
  private final ServerListenerIndex listenerIndex = new ServerListenerIndex();

  private UsageServer(Service service, String identity, Directory directory, Limits limits) {
    this.service = requireNonNull(service, "service");
    this.identity = SipSyntax.uri(identity, "the server's identity");
    this.directory = requireNonNull(directory, "directory");
    this.limits = requireNonNull(limits, "limits");
  }

  /** A server with this public service identity and no users yet. */
  public static UsageServer of(String identity, Directory directory) {
    return of(requireNonNull(identity, "identity"), directory, Limits.standard());
  }

  /** The same, within other limits. */
  public static UsageServer of(String identity, Directory directory, Limits limits) {
    return of(Service.MCPTT, requireNonNull(identity, "identity"), directory, limits);
  }

  /** A server of this service, which refuses the others' bodies. Its users go by their ID in it. */
  public static UsageServer of(
      Service service, String identity, Directory directory, Limits limits) {
    return new UsageServer(service, requireNonNull(identity, "identity"), directory, limits);
  }

  /**
   * The state of a user with one device, made on first use; no message makes state. It takes the
   * reports from all the user's identities but those of {@link #serveClient}.
   *
   * @param publicIdentity the URI in the To of the third-party REGISTER, where requests go from now
   *     on
   */
  public ServedUser serve(String publicIdentity, String mcpttId) {
    return enlist(
        Parties.of(identity, requireNonNull(publicIdentity, "publicIdentity"), mcpttId), true);
  }

  /**
   * The state of one of a user's devices, made on first use (14.2.2.2). It takes only the reports
   * from its own public identity.
   */
  public ServedUser serveClient(String publicIdentity, String mcpttId) {
    return enlist(
        Parties.of(identity, requireNonNull(publicIdentity, "publicIdentity"), mcpttId), false);
  }

  private ServedUser enlist(Parties parties, boolean anyIdentity) {
    List<String> own = List.of(parties.user());
    List<ServedUser> found = new ArrayList<>(1);
    users.compute(
        key(parties.mcpttId()),
        (key, known) -> {
          List<ServedUser> clients = requireNonNullElse(known, List.of());
          ServedUser client = find(of(clients, parties.mcpttId()), own, anyIdentity);
          if (client == null) {
            client = new ServedUser(service, parties, listenerIndex, limits);
            client.anyIdentity = true;
            clients = Lists.plus(clients, client);
          }
          client.anyIdentity = client.anyIdentity && anyIdentity;
          byPublicIdentity.remove(key(client.publicIdentity()), client);
          client.address(parties);
          byPublicIdentity.put(key(parties.user()), client);
          found.add(client);
          return clients;
        });
    return found.get(0);
  }

  /**
   * Serves the client that gave this snapshot, as it then was.
   *
   * @throws IllegalArgumentException if it is not a {@link ServedUser}'s, or is damaged
   * @throws IllegalStateException if that client is being served
   */
  public ServedUser restore(Snapshot snapshot) {
    SnapshotReader saved = snapshot.open(Snapshot.Role.SERVER, limits);
    ServedUser client =
        new ServedUser(
            service,
            Parties.of(identity, saved.uri("publicIdentity"), saved.uri("mcpttId")),
            listenerIndex,
            limits);
    client.restore(saved);
    users.compute(
        key(client.mcpttId()),
        (key, known) -> {
          List<ServedUser> clients = requireNonNullElse(known, List.of());
          if (find(
                  of(clients, client.mcpttId()),
                  List.of(client.publicIdentity()),
                  client.anyIdentity)
              != null) {
            throw new IllegalStateException(
                SafeText.quote(client.publicIdentity()) + " is being served; forget it first");
          }
          client.enrol();
          byPublicIdentity.put(key(client.publicIdentity()), client);
          return Lists.plus(clients, client);
        });
    return client;
  }

  private static String key(String uri) {
    String key = Uris.key(uri);
    return key.equals(uri) ? uri : key; // Saves a copy for each user.
  }

  /** Two MCPTT IDs share a key if they differ only in a parameter. */
  private static List<ServedUser> of(List<ServedUser> clients, String mcpttId) {
    return clients.stream()
        .filter(client -> Uris.same(client.mcpttId(), mcpttId))
        .collect(Lists.toList());
  }

  /** The client with one of these identities, or else the one that takes any. */
  private static @Nullable ServedUser find(
      List<ServedUser> clients, List<String> identities, boolean orAny) {
    Stream<ServedUser> exact =
        identities.stream()
            .flatMap(
                identity ->
                    clients.stream()
                        .filter(
                            client ->
                                Uris.canonical(client.publicIdentity())
                                    .equals(Uris.canonical(identity))));
    return Stream.concat(exact, clients.stream().filter(client -> orAny && client.anyIdentity))
        .findFirst()
        .orElse(null);
  }

  /** The state of a user who is being served; of several clients, the first. */
  public Optional<ServedUser> user(String mcpttId) {
    return clients(requireNonNull(mcpttId, "mcpttId")).stream().findFirst();
  }

  /** The state of each of a user's clients. */
  public List<ServedUser> clients(String mcpttId) {
    return of(users.getOrDefault(key(requireNonNull(mcpttId, "mcpttId")), List.of()), mcpttId);
  }

  /** The state of every client that is being served, in no particular order. */
  public List<ServedUser> clients() {
    return users.values().stream().flatMap(List::stream).collect(Lists.toList());
  }

  /**
   * Frees the state of all a user's clients, and returns the statuses that end with it. No report
   * is accepted for them after that.
   */
  public List<Status> forget(String mcpttId) {
    return forgetWhere(
        requireNonNull(mcpttId, "mcpttId"), client -> Uris.same(client.mcpttId(), mcpttId));
  }

  /** The same for one client. */
  public List<Status> forgetClient(ServedUser client) {
    return forgetWhere(client.mcpttId(), client::equals);
  }

  private List<Status> forgetWhere(String mcpttId, Predicate<ServedUser> which) {
    List<Status> ended = new ArrayList<>();
    users.computeIfPresent(
        key(mcpttId),
        (key, clients) -> {
          for (ServedUser client : clients) {
            if (which.test(client)) {
              ended.addAll(client.forget());
              byPublicIdentity.remove(key(client.publicIdentity()), client);
            }
          }
          List<ServedUser> rest = clients.stream().filter(which.negate()).collect(Lists.toList());
          return rest.isEmpty() ? null : rest;
        });
    return List.copyOf(ended);
  }

  /**
   * The MCPTT IDs of the users who have this kind of status on a bearer or session, even if that is
   * cancelled.
   */
  public Set<String> usersWith(Status.Kind kind, DeliveryId id) {
    Set<String> found =
        new TreeSet<>(
            Lists.map(
                listenerIndex.of(
                    new ServerListenerIndex.On(
                        requireNonNull(kind, "kind"), requireNonNull(id, "id"))),
                ServedUser::mcpttId));
    for (DeliveryId twin : AnnouncementStore.twinOf(id).map(List::of).orElse(List.of())) {
      listenerIndex.of(new ServerListenerIndex.On(kind, twin)).stream()
          .filter(client -> client.meant(id).equals(twin))
          .forEach(client -> found.add(client.mcpttId()));
    }
    return found;
  }

  /**
   * The clients that hear this MCPTT session on a bearer or MBS session in force, and so need no
   * unicast. Its time follows the size of the answer.
   */
  public List<ServedUser> listeners(String sessionUri) {
    return listenerIndex.of(
        new ServerListenerIndex.Hearing(Uris.canonical(requireNonNull(sessionUri, "sessionUri"))));
  }

  /**
   * A call has left a bearer or MBS session, as when timer T15 expires (TS 24.380 10.2.3.6). Its
   * listeners there cease to be, even those that miss the Unmap.
   *
   * @return the clients that listened to the call there, for the media plane
   */
  public List<ServedUser> callLeft(String sessionUri, DeliveryId id) {
    requireNonNull(id, "id");
    List<ServedUser> ended = new ArrayList<>();
    for (ServedUser client : listeners(sessionUri)) {
      if (client.endListening(sessionUri, id)) {
        ended.add(client);
      }
    }
    return List.copyOf(ended);
  }

  /**
   * Screens a message and applies its reports: all of them, or none. The sender of a location
   * report that comes alone is known by its asserted identity.
   */
  public ServerOutcome receive(UsageMessage message) {
    Optional<String> named = message.mcpttId();
    if (named.isEmpty() && ServerScreening.isLoneLocation(message)) {
      named =
          message.assertedIdentities().stream()
              .map(sender -> byPublicIdentity.get(key(sender)))
              .filter(Objects::nonNull)
              .findFirst()
              .map(ServedUser::mcpttId);
    }
    return receive(message, named.orElse(null));
  }

  /** The same, with an MCPTT ID that the host has decrypted. */
  public ServerOutcome receive(UsageMessage message, @Nullable String mcpttId) {
    ServerRefusal refusal = ServerScreening.of(message, service, mcpttId, directory);
    if (refusal != null) {
      return refusal;
    }
    List<ServedUser> clients = clients(requireNonNull(mcpttId));
    ServedUser client = find(clients, message.assertedIdentities(), true);
    ServerOutcome outcome = client == null ? null : client.apply(message);
    return outcome != null
        ? outcome
        : new ServerRefusal(
            ServerOutcome.Verdict.UNKNOWN_USER,
            "no state is held for "
                + (clients.isEmpty() ? "" : "this client of ")
                + SafeText.quote(mcpttId));
  }
}
