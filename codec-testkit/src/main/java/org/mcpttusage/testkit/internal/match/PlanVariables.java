package org.mcpttusage.testkit.internal.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.testkit.internal.plan.Act;
import org.mcpttusage.testkit.internal.plan.Deed;
import org.mcpttusage.testkit.internal.plan.DeliveryKind;
import org.mcpttusage.testkit.internal.plan.Identities;
import org.mcpttusage.testkit.internal.plan.Script;
import org.mcpttusage.testkit.internal.plan.Setting;
import org.mcpttusage.testkit.internal.plan.Side;
import org.mcpttusage.testkit.internal.plan.Step;
import org.mcpttusage.testkit.internal.plan.Subject;
import org.mcpttusage.trace.TraceEntry;

/** The ids, the group and the call that the steps so far have shown a plan's words to mean. */
final class PlanVariables {
  private record Announced(DeliveryId id, Delivery delivery, Event event) {}

  private final Script script;
  private final Map<Subject, Announced> announced = new HashMap<>();
  private final Map<Subject, DeliveryId> callOn = new HashMap<>();

  /** The ids that the user is known to have been told of, by the steps' messages or others. */
  private final Set<DeliveryId> everAnnounced = new HashSet<>();

  private final String group;
  private String session = "";

  /** Takes the group whose Map is the call's. */
  PlanVariables(Script script, List<Event> events, String group) {
    this.script = script;
    this.group = group;
    events.stream()
        .flatMap(event -> event.acts.stream())
        .filter(act -> act.deed() == Deed.ANNOUNCE)
        .forEach(act -> everAnnounced.add(requireNonNull(act.id())));
  }

  Identities over(Identities defaults, Service service, Parties parties) {
    Map<Subject, DeliveryId> ids = new HashMap<>(defaults.ids());
    announced.forEach((subject, one) -> ids.put(subject, one.id));
    return new Identities(service, parties, ids, Map.copyOf(callOn));
  }

  boolean knows(Subject subject) {
    return announced.containsKey(subject);
  }

  /** The acts of the event that together do the step: one for each subject, or none. */
  List<Act> actsFor(Step step, Event event) {
    List<Act> found = new ArrayList<>();
    for (Subject subject : step.subjects) {
      event.acts.stream()
          .filter(
              act ->
                  act.deed() == step.verb.deed
                      && (step.isClientsAnnouncement() || meets(act, step, subject, event)))
          .min(
              Comparator.comparing(
                  act -> act.delivery() == null || act.delivery().gpms().isEmpty()))
          .ifPresent(found::add);
    }
    return event.side == step.side && found.size() == step.subjects.size() ? found : List.of();
  }

  private boolean meets(Act act, Step step, Subject subject, Event event) {
    if (act.deed() == Deed.ANNOUNCE && !knows(subject)) {
      // A server may announce a bearer for media before the one with the general purpose
      // subchannel.
      return mayBe(act, subject)
          && step.verb.isMetBy(act, script)
          && (requireNonNull(act.delivery()).gpms().isPresent()
              || !script.isListenedTo(step, subject));
    }
    return isOn(act, subject, event)
        && step.verb.isMetBy(act, script)
        && (!act.deed().isOfAPacket() || isOfGroup(act) == step.verb.isOfTheUsersGroup());
  }

  /**
   * Where the trace has the id that the plan gives a name, the name means that id. Other ids are
   * taken as they come.
   */
  private boolean mayBe(Act announcement, Subject subject) {
    DeliveryId id = requireNonNull(announcement.id());
    if (DeliveryKind.of(requireNonNull(announcement.delivery())) != subject.kind()) {
      return false;
    } else if (subject.isNamed()
        && everAnnounced.contains(script.id(subject))
        && !isTaken(script.id(subject), subject)) {
      return id.equals(script.id(subject));
    }
    return !isTaken(id, subject)
        && script.named().keySet().stream().noneMatch(other -> script.id(other).equals(id));
  }

  private boolean isTaken(DeliveryId id, Subject subject) {
    return announced.entrySet().stream()
        .anyMatch(
            other -> other.getKey().kind() == subject.kind() && other.getValue().id.equals(id));
  }

  /**
   * Whether the event has this deed on the subject and, if it is a packet, for the user's group.
   */
  boolean shows(Event event, Deed deed, Subject subject) {
    return event.acts.stream()
        .anyMatch(
            act ->
                act.deed() == deed
                    && isOn(act, subject, event)
                    && (!deed.isOfAPacket() || isOfGroup(act)));
  }

  private boolean isOn(Act act, Subject subject, Event event) {
    Announced known = announced.get(subject);
    if (act.deed() == Deed.MUSIK || act.deed() == Deed.DEFAULT_MUSIK || act.deed() == Deed.UNMAP) {
      return true;
    } else if (known == null) {
      return false;
    } else if (act.deed() == Deed.MAP) {
      return isOnGeneralPurpose(event, subject)
          && (act.id() == null
              || (subject.isNamed() ? names(act, known) : isAnnounced(act, subject)));
    } else if (act.deed().isAboutTheCall()) {
      DeliveryId carrier = callOn.get(subject);
      String wanted =
          session.isEmpty() && act.deed() == Deed.LISTEN_CALL
              ? script.given(Setting.CALL).orElse("")
              : session;
      return carrier != null
          && (act.names(carrier) || (carrier.equals(known.id) && names(act, known)))
          && (wanted.isEmpty() || Uris.same(wanted, act.name()));
    }
    return names(act, known);
  }

  /** Whether the event has this deed on the subject, for whichever call. */
  boolean showsForAnyCall(Event event, Deed deed, Subject subject) {
    Announced known = announced.get(subject);
    return known != null
        && event.acts.stream()
            .anyMatch(
                act ->
                    act.deed() == deed
                        && (names(act, known)
                            || act.names(callOn.getOrDefault(subject, known.id))));
  }

  boolean isOfGroup(Act act) {
    return Uris.same(act.name(), group);
  }

  /** Whether the event maps the user's call, to whichever bearer or session. */
  boolean mapsTheCall(Event event) {
    return announced.keySet().stream().anyMatch(subject -> shows(event, Deed.MAP, subject));
  }

  private static boolean names(Act act, Announced known) {
    return act.names(known.id)
        || known.event.alternatives.getOrDefault(known.id, List.of()).stream().anyMatch(act::names);
  }

  /** A call may go on another of the user's bearers than the one that carries its Map. */
  private boolean isAnnounced(Act map, Subject subject) {
    return requireNonNull(map.id()).system() == subject.kind().system()
        && everAnnounced.stream().anyMatch(map::names);
  }

  /** A Map to another multicast subchannel does not reach the client. A lab may use unicast. */
  private boolean isOnGeneralPurpose(Event packet, Subject subject) {
    List<String> channels =
        announced.values().stream()
            .filter(one -> one.id.system() == subject.kind().system())
            .flatMap(one -> one.event.generalPurpose.getOrDefault(one.id, List.of()).stream())
            .toList();
    TraceEntry.Route route = packet.route.orElse(null);
    return channels.isEmpty()
        || route == null
        || !IpLiteral.isMulticast(route.destinationAddress())
        || channels.contains(Sdp.channel(route.destinationAddress(), route.destinationPort()));
  }

  void bind(Step step, Event event, List<Act> acts) {
    for (int i = 0; i < acts.size(); i++) {
      Act act = acts.get(i);
      Subject subject = step.subjects.get(i);
      if (step.side == Side.SERVER && act.deed() == Deed.ANNOUNCE) {
        Delivery delivery = requireNonNull(act.delivery());
        announced.put(subject, new Announced(delivery.id(), delivery, event));
      } else if (act.deed() == Deed.MAP) {
        callOn.put(
            subject, act.id() != null ? act.id() : requireNonNull(announced.get(subject)).id);
        session = "";
      } else if (act.deed() == Deed.LISTEN_CALL) {
        session = act.name();
      }
    }
  }

  /** What the step asks for, with the ids that are known. */
  String describe(Step step) {
    Deed deed = step.verb.deed;
    String name =
        switch (deed) {
          case LISTEN_CALL -> script.given(Setting.CALL).orElse("");
          case STOP_CALL -> session;
          case UNMAP -> group;
          default -> "";
        };
    StringJoiner words = new StringJoiner(" and ", "the " + step.side + " ", "");
    for (Subject subject : step.subjects) {
      Announced known = announced.get(subject);
      DeliveryId id =
          deed.isAboutTheCall() && deed != Deed.MAP
              ? callOn.get(subject)
              : known == null ? null : known.id;
      words.add(
          step.verb.describe(Act.of(deed, id, name), subject.kind())
              + (known == null && step.introduces(subject) && script.isListenedTo(step, subject)
                  ? " with GPMS"
                  : ""));
    }
    return words.toString();
  }

  String group() {
    return group;
  }

  /** Why the announcement does not call for this step of the client, if it does not. */
  Optional<String> whyNotDue(Step step) {
    Announced known = announced.get(step.subject());
    if (step.side == Side.SERVER || step.isClientsAnnouncement()) {
      return Optional.empty();
    }
    return known == null
        ? Optional.of("no readable announcement came before")
        : step.verb.whyNotDue(known.delivery);
  }
}
