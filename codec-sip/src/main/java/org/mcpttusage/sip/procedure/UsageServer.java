package org.mcpttusage.sip.procedure;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.Uris;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.SipText;

/**
 * The participating MCPTT function's side of clauses 14.2 and 14B.2. All state is in one {@link
 * ServedUser} for each user. Thread-safe; different users never wait for each other.
 */
public final class UsageServer {
  private final String identity;
  private final Directory directory;
  private final Limits limits;
  private final Map<String, ServedUser> users = new ConcurrentHashMap<>();

  private UsageServer(String identity, Directory directory, Limits limits) {
    this.identity = SipText.uri(identity, "the server's identity");
    this.directory = requireNonNull(directory);
    this.limits = requireNonNull(limits);
  }

  /** A server with this public service identity and no users yet. */
  public static UsageServer of(String identity, Directory directory) {
    return of(identity, directory, Limits.standard());
  }

  /** The same, within other limits. */
  public static UsageServer of(String identity, Directory directory, Limits limits) {
    return new UsageServer(identity, directory, limits);
  }

  /**
   * A user's state, made on first use. Only this call makes state; no message does.
   *
   * @param publicIdentity the URI in the To of the third-party REGISTER, where requests go from now
   *     on
   */
  public ServedUser serve(String publicIdentity, String mcpttId) {
    Parties parties = Parties.of(identity, publicIdentity, mcpttId);
    ServedUser user =
        users.computeIfAbsent(Uris.key(mcpttId), id -> new ServedUser(parties, limits));
    user.address(parties);
    return user;
  }

  /** The state of a user who is being served. */
  public Optional<ServedUser> user(String mcpttId) {
    return Optional.ofNullable(users.get(Uris.key(mcpttId)));
  }

  /** Frees a user's state, and returns the statuses that end with it. */
  public List<Status> forget(String mcpttId) {
    ServedUser user = users.remove(Uris.key(mcpttId));
    return user == null ? List.of() : user.statuses();
  }

  /**
   * The MCPTT IDs of the users who have this kind of status on a bearer or session. Visits every
   * user.
   */
  public Set<String> usersWith(Status.Kind kind, DeliveryId id) {
    return users.entrySet().stream()
        .filter(
            user ->
                user.getValue().statuses().stream()
                    .anyMatch(s -> s.kind() == kind && s.id().equals(id)))
        .map(user -> user.getValue().mcpttId())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Screens a message and applies its reports: all of them, or none. */
  public ServerOutcome receive(UsageMessage message) {
    return receive(message, message.mcpttId().orElse(null));
  }

  /** The same, with an MCPTT ID that the host has decrypted. */
  public ServerOutcome receive(UsageMessage message, @Nullable String mcpttId) {
    Screening refusal = Screening.of(message, mcpttId, directory);
    if (refusal != null) {
      return refusal;
    }
    ServedUser user = users.get(Uris.key(requireNonNull(mcpttId)));
    return user == null
        ? Screening.refused(
            ServerOutcome.Verdict.UNKNOWN_USER, "no state is held for " + SafeText.quote(mcpttId))
        : user.apply(message.bodies().stream().map(body -> body.value().orElseThrow()).toList());
  }
}
