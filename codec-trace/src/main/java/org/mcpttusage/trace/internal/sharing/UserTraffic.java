package org.mcpttusage.trace.internal.sharing;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.HoleCause;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.pipeline.TraceStage;

/** Finds the frames of one user in an export, as its conversation sees them, and drops the rest. */
final class UserTraffic {
  private final String uri;
  private final Set<String> identities = new HashSet<>();
  private final BitSet frames = new BitSet();
  private final BitSet unread = new BitSet();
  private final Set<String> addresses = new HashSet<>();

  UserTraffic(String uri) {
    this.uri = uri;
    identities.add(uri);
  }

  /** A REGISTER or a location report names only the identity to which the user is announced. */
  void learnIdentity(TraceEntry entry) {
    if (entry.role() == TraceEntry.Role.REQUEST
        && entry.direction().equals(Optional.of(TraceEntry.Direction.SERVER_TO_CLIENT))
        && entry.user().filter(id -> Uris.same(id, uri)).isPresent()) {
      entry.message().flatMap(UsageMessage::to).ifPresent(identities::add);
    }
  }

  /** Says whether the entry is the user's, and if so notes its frame. */
  boolean takes(TraceEntry entry) {
    if (identities.stream().noneMatch(entry::isOf)) {
      // What was not read, and names nobody, may have been the user's.
      boolean nameless =
          entry.user().isEmpty()
              && entry.message().flatMap(UsageMessage::to).isEmpty()
              && entry.packet().isEmpty()
              && entry.role() != TraceEntry.Role.LATE_FINDING
              && !entry.findings().isEmpty()
              && entry.findings().stream()
                  .allMatch(finding -> entry.partyOf(finding) == Party.NOBODY);
      unread.set((int) entry.frame().orElseThrow(), nameless);
      return nameless;
    }
    entry.remainder().ifPresent(TraceEntry.Remainder::keepUser);
    frames.set((int) entry.frame().orElseThrow());
    entry
        .route()
        .ifPresent(
            route -> addresses.addAll(List.of(route.sourceAddress(), route.destinationAddress())));
    return true;
  }

  /** A stage that hands on the frames that were taken, and of the others only their time. */
  TraceStage before(TraceStage next) {
    return new Filter(next);
  }

  private final class Filter implements TraceStage {
    private final TraceStage next;

    Filter(TraceStage next) {
      this.next = next;
    }

    @Override
    public void accept(FoundMessage input) {
      if (keeps(input.place())) {
        next.accept(input);
      } else if (unread.get((int) input.place().frame())) {
        InputLocation place = input.place();
        InputLocation nowhere =
            new InputLocation(place.source(), place.frame(), 0, place.timestamp(), null);
        input
            .bodies()
            .forEach(
                body ->
                    body.findings()
                        .forEach(finding -> next.accept(FoundMessage.of(nowhere, finding))));
      }
    }

    @Override
    public void accept(InputLocation place, DecodedMessage packet) {
      if (keeps(place)) {
        next.accept(place, packet);
      }
    }

    private boolean keeps(InputLocation place) {
      if (place.timestamp() != null && !frames.get((int) place.frame())) {
        next.timePasses(place.timestamp().millis());
      }
      return frames.get((int) place.frame());
    }

    @Override
    public void timePasses(long millis) {
      next.timePasses(millis);
    }

    @Override
    public void missed(HoleCause cause, TraceEntry.@Nullable Route route) {
      if (isOwn(route)) {
        next.missed(cause, route);
      }
    }

    @Override
    public void heard(TraceEntry.@Nullable Route route, String addressee) {
      if (route == null
          ? identities.stream().anyMatch(own -> Uris.same(own, addressee))
          : isOwn(route)) {
        next.heard(route, addressee);
      }
    }

    private boolean isOwn(TraceEntry.@Nullable Route route) {
      return route == null
          || addresses.containsAll(List.of(route.sourceAddress(), route.destinationAddress()));
    }

    @Override
    public void finish() {
      next.finish();
    }
  }
}
