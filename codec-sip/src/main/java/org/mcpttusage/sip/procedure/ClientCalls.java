package org.mcpttusage.sip.procedure;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.internal.text.SipSyntax;

/** The group sessions that a client takes part in, and the bearers that they are mapped to. */
final class ClientCalls {
  /**
   * A session's URI as the host spelt it, and its group and unicast status if the host has said.
   */
  private record Call(String uri, @Nullable String group, @Nullable ListeningStatus unicast) {}

  private final Map<String, Call> byKey = new LinkedHashMap<>();
  private final Set<Status> mapped = new LinkedHashSet<>();

  /** Mappings that no Map has repeated since the last {@link #expire}. */
  private final Set<Status> unrepeated = new HashSet<>();

  private final IntConsumer requireRoom;

  ClientCalls(IntConsumer requireRoom) {
    this.requireRoom = requireRoom;
  }

  void start(String session, @Nullable String group) {
    if (!XsdLexical.isUri(SipSyntax.uri(session, "the session's identity"))) {
      throw new IllegalArgumentException(
          "the session's identity " + SafeText.quote(session) + " is not a valid URI");
    }
    Call known = byKey.get(Uris.canonical(session));
    if (known == null) {
      requireRoom.accept(byKey.size() + 1);
      byKey.put(Uris.canonical(session), new Call(session, group, null));
    } else if (group != null) {
      byKey.put(Uris.canonical(session), new Call(known.uri(), group, known.unicast()));
    }
  }

  List<String> ofGroup(String group) {
    return byKey.values().stream()
        .filter(call -> call.group() != null && Uris.same(call.group(), group))
        .map(Call::uri)
        .collect(Lists.toList());
  }

  void end(String session) {
    String key = keyOf(session);
    byKey.remove(key);
    drop(status -> status.sessionKey.equals(key));
  }

  void map(DeliveryId id, String session) {
    Call call = byKey.get(Uris.canonical(session));
    if (call != null) {
      Status status = new Status(Status.Kind.LISTENING, id, call.uri());
      requireRoom.accept(mapped.size() + (mapped.contains(status) ? 0 : 1));
      unrepeated.remove(status);
      mapped.add(status);
    }
  }

  void expire() {
    drop(unrepeated::contains);
    unrepeated.clear();
    unrepeated.addAll(mapped);
  }

  List<String> sessions() {
    return List.copyOf(Lists.map(List.copyOf(byKey.values()), Call::uri));
  }

  /** Removes the session's mappings to the matching ids, and says whether there were any. */
  boolean unmap(Predicate<DeliveryId> ids, String session) {
    String key = keyOf(session);
    return drop(status -> ids.test(status.id()) && status.sessionKey.equals(key));
  }

  /** A session that ends is matched as loosely as RFC 3261 allows, which errs toward unicast. */
  private String keyOf(String session) {
    String key = Uris.canonical(session);
    return byKey.containsKey(key)
        ? key
        : byKey.entrySet().stream()
            .filter(call -> Uris.same(call.getValue().uri(), session))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(key);
  }

  boolean drop(Predicate<Status> which) {
    return mapped.removeIf(which);
  }

  Set<Status> mapped() {
    return mapped;
  }

  /** Sets the session's unicast listening status, and says whether it changed. */
  boolean setUnicast(String session, ListeningStatus unicast) {
    Call call = byKey.get(Uris.canonical(session));
    if (call == null || call.unicast() == unicast) {
      return false;
    }
    byKey.put(Uris.canonical(session), new Call(call.uri(), call.group(), unicast));
    return true;
  }

  @Nullable ListeningStatus unicastOf(Status status) {
    Call call = byKey.get(status.sessionKey);
    return call == null ? null : call.unicast();
  }

  void save(Map<String, Object> to) {
    to.put(
        "sessions",
        Lists.map(
            List.copyOf(byKey.values()),
            call ->
                SnapshotWriter.object(
                    "uri", call.uri(), "group", call.group(), "unicast", call.unicast())));

    to.put(
        "mapped",
        Lists.map(
            List.copyOf(mapped),
            status ->
                SnapshotWriter.object(
                    "id", status.id(), "session", status.session().orElseThrow())));
  }

  void restore(SnapshotReader from) {
    for (SnapshotReader saved : from.objects("sessions")) {
      start(saved.text("uri"), saved.has("group") ? saved.uri("group") : null);
      if (saved.has("unicast")) {
        setUnicast(saved.text("uri"), saved.constant("unicast", ListeningStatus.class));
      }
    }
    for (SnapshotReader saved : from.objects("mapped")) {
      Status status = new Status(Status.Kind.LISTENING, saved.id("id"), saved.text("session"));
      if (!byKey.containsKey(status.sessionKey)) {
        throw saved.wrong("session", "is not among the sessions");
      } else if (!saved.skip("leftArea")) { // A call whose area was left is no longer heard.

        mapped.add(status);
      }
    }
  }
}
