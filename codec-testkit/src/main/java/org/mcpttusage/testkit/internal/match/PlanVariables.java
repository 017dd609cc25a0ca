package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.testkit.internal.plan.DeliveryKind;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.Verb;
import org.mcpttusage.trace.TraceEntry;

/** The ids, the group and the call that the steps so far have shown a plan's words to mean. */
final class PlanVariables {
  private record Announced(DeliveryId id, Delivery delivery, Event event) {}

  private final Map<DeliveryKind, Announced> announced = new EnumMap<>(DeliveryKind.class);

  /** The ids that the user is known to have been told of, by the steps' messages or others. */
  private final List<Act> everAnnounced;

  private final String group;
  private final Optional<String> call;
  private @Nullable DeliveryId callOn;
  private String session = "";

  /**
   * Takes the group whose Map is the call's; "" if the trace has none. The plan may name the call.
   */
  PlanVariables(List<Event> events, String group, Optional<String> call) {
    this.call = call;
    this.group = group;
    this.everAnnounced =
        events.stream()
            .flatMap(event -> event.acts.stream())
            .filter(act -> act.verb() == Verb.ANNOUNCE)
            .toList();
  }

  Identities over(Identities defaults, Service service, Parties parties) {
    Map<DeliveryKind, DeliveryId> ids = new EnumMap<>(defaults.ids());
    announced.forEach((kind, one) -> ids.put(kind, one.id));
    return new Identities(service, parties, ids, Optional.ofNullable(callOn));
  }

  /** The acts of the event that together do the step: one for each kind, or none. */
  List<Act> actsFor(Step step, Event event) {
    List<Act> found = new ArrayList<>();
    for (DeliveryKind kind : step.kinds) {
      event.acts.stream()
          .filter(
              act ->
                  fits(act, step.verb, kind, event)
                      || (step.side == Side.CLIENT
                          && step.verb == Verb.ANNOUNCE
                          && act.verb() == Verb.ANNOUNCE))
          .min(
              Comparator.comparing(
                  act -> act.delivery() == null || act.delivery().gpms().isEmpty()))
          .ifPresent(found::add);
    }
    return event.side == step.side && found.size() == step.kinds.size() ? found : List.of();
  }

  boolean shows(Event event, Verb verb, DeliveryKind kind) {
    return event.acts.stream().anyMatch(act -> fits(act, verb, kind, event));
  }

  private boolean fits(Act act, Verb verb, DeliveryKind kind, Event event) {
    Announced known = announced.get(kind);
    if (!act.does(verb)) {
      return false;
    } else if (verb == Verb.MUSIK || verb == Verb.DEFAULT_MUSIK) {
      return true;
    } else if (known == null) {
      return verb == Verb.ANNOUNCE && DeliveryKind.of(requireNonNull(act.delivery())) == kind;
    } else if (verb == Verb.MAP) {
      return isOfGroup(act) && isOnGeneralPurpose(event, known) && isAnnounced(act, kind);
    } else if (verb == Verb.UNMAP) {
      return isOfGroup(act);
    } else if (verb.isAboutTheCall()) {
      return callOn != null
          && (act.names(callOn) || (callOn.equals(known.id) && names(act, known)))
          && (verb == Verb.LISTEN_CALL
              ? Optional.of(session)
                  .filter(uri -> !uri.isEmpty())
                  .or(() -> call)
                  .map(uri -> Uris.same(uri, act.name()))
                  .orElse(true)
              : session.isEmpty() || Uris.same(act.name(), session));
    }
    return names(act, known);
  }

  boolean isOfGroup(Act act) {
    return Uris.same(act.name(), group);
  }

  private static boolean names(Act act, Announced known) {
    return act.names(known.id)
        || known.event.alternatives.getOrDefault(known.id, List.of()).stream().anyMatch(act::names);
  }

  /** A call may go on another of the user's bearers than the one that carries its Map. */
  private boolean isAnnounced(Act map, DeliveryKind kind) {
    return map.id() == null
        || (map.id().system() == kind.system()
            && everAnnounced.stream().anyMatch(act -> map.names(requireNonNull(act.id()))));
  }

  /** A Map to another multicast subchannel does not reach the client. A lab may use unicast. */
  private static boolean isOnGeneralPurpose(Event packet, Announced known) {
    List<String> channels = known.event.generalPurpose.get(known.id);
    TraceEntry.Route route = packet.route.orElse(null);
    return channels == null
        || route == null
        || !IpLiteral.isMulticast(route.destinationAddress())
        || channels.contains(Sdp.channel(route.destinationAddress(), route.destinationPort()));
  }

  void bind(Step step, Event event, List<Act> acts) {
    for (Act act : acts) {
      if (step.side == Side.SERVER && act.verb() == Verb.ANNOUNCE) {
        Delivery delivery = requireNonNull(act.delivery());
        announced.put(DeliveryKind.of(delivery), new Announced(delivery.id(), delivery, event));
      } else if (step.verb == Verb.MAP) {
        callOn = act.id() != null ? act.id() : requireNonNull(announced.get(step.kind())).id;
        session = "";
      } else if (step.verb == Verb.LISTEN_CALL) {
        session = act.name();
      }
    }
  }

  /** What the step asks for, with the ids that are known. */
  String describe(Step step) {
    return "the "
        + step.side
        + " "
        + step.kinds.stream()
            .map(
                kind -> {
                  Announced known = announced.get(kind);
                  DeliveryId id =
                      step.verb.isAboutTheCall() && step.verb != Verb.MAP
                          ? callOn
                          : known == null ? null : known.id;
                  return Act.of(step.verb, id, nameIn(step.verb)).describe(kind);
                })
            .collect(Collectors.joining(" and "));
  }

  String group() {
    return group;
  }

  private String nameIn(Verb verb) {
    return switch (verb) {
      case LISTEN_CALL -> call.orElse("");
      case STOP_CALL -> session;
      case UNMAP -> group;
      default -> "";
    };
  }

  /** Why the announcement does not call for this step of the client, if it does not. */
  Optional<String> whyNotDue(Step step) {
    Announced known = announced.get(step.kind());
    if (step.side == Side.SERVER || step.verb == Verb.ANNOUNCE) {
      return Optional.empty();
    } else if (known == null) {
      return Optional.of("no readable announcement came before");
    }
    Delivery delivery = known.delivery;
    return Optional.ofNullable(
        switch (step.verb) {
          case LISTEN, STOP ->
              delivery.gpms().isEmpty() ? "the announcement of " + known.id + " has no GPMS" : null;
          case JOIN, LEAVE ->
              delivery instanceof MbsSession session && !session.reportJoin().orElse(true)
                  ? "the announcement asks for no join"
                  : null;
          case SUSPEND, REVOKE ->
              delivery.reportSuspension().orElse(true)
                  ? null
                  : "the announcement asks for no such report";
          default -> null;
        });
  }
}
