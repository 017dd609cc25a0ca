package org.mcpttusage.testkit.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.testkit.internal.plan.DeliveryKind;
import org.mcpttusage.testkit.internal.plan.Verb;

/**
 * One thing that a message or packet says, in the verbs of a plan.
 *
 * @param name the call's session in a report, and its group in a packet; otherwise ""
 * @param delivery what an announcement says of the id
 */
record Act(Verb verb, @Nullable DeliveryId id, String name, @Nullable Delivery delivery) {
  static Act of(Verb verb, @Nullable DeliveryId id, String name) {
    return new Act(verb, id, name, null);
  }

  static Stream<Act> in(UsageBody body) {
    List<Act> acts = new ArrayList<>();
    for (Delivery delivery : body.deliveries()) {
      boolean asksForAnswer =
          delivery instanceof MbsSession && delivery.reportSuspension().orElse(false);
      Verb verb =
          !delivery.isCancellation()
              ? Verb.ANNOUNCE
              : asksForAnswer ? Verb.DEANNOUNCE : Verb.CANCEL;
      acts.add(new Act(verb, delivery.id(), "", delivery));
    }
    body.explicitMusik().ifPresent(download -> acts.add(of(Verb.MUSIK, null, "")));
    body.defaultMusik().ifPresent(download -> acts.add(of(Verb.DEFAULT_MUSIK, null, "")));
    if (body instanceof MbsUsage mbs) {
      mbs.joinReport()
          .ifPresent(
              join ->
                  join.ids()
                      .forEach(
                          id ->
                              acts.add(
                                  of(
                                      join.status() == JoinStatus.JOIN ? Verb.JOIN : Verb.LEAVE,
                                      id,
                                      ""))));
    }
    body.suspensionReport()
        .ifPresent(
            report ->
                report
                    .ids()
                    .forEach(
                        id ->
                            acts.add(
                                of(
                                    report.status() == SuspensionStatus.SUSPENDING
                                        ? Verb.SUSPEND
                                        : Verb.REVOKE,
                                    id,
                                    ""))));
    return Stream.concat(acts.stream(), body.listeningReports().stream().flatMap(Act::in));
  }

  private static Stream<Act> in(ListeningReport<?> report) {
    boolean listens = report.status() == ListeningStatus.LISTENING;
    Stream<Act> generalPurpose =
        report.generalPurpose().equals(Optional.of(listens))
                || (!listens && report.generalPurpose().isEmpty() && report.sessions().isEmpty())
            ? report.ids().stream().map(id -> of(listens ? Verb.LISTEN : Verb.STOP, id, ""))
            : Stream.empty();
    return Stream.concat(
        generalPurpose,
        report.ids().stream()
            .flatMap(
                id ->
                    report.sessions().stream()
                        .map(call -> of(listens ? Verb.LISTEN_CALL : Verb.STOP_CALL, id, call))));
  }

  static Optional<Act> in(SubchannelMessage packet) {
    boolean maps = packet.kind() == SubchannelMessage.Kind.MAP;
    return maps || packet.kind() == SubchannelMessage.Kind.UNMAP
        ? Optional.of(
            of(maps ? Verb.MAP : Verb.UNMAP, packet.id().orElse(null), packet.group().orElse("")))
        : Optional.empty();
  }

  /**
   * Whether it does what the verb says. An update and an acknowledgement have no form of their own.
   */
  boolean does(Verb wanted) {
    return verb == wanted
        || (wanted == Verb.UPDATE && verb == Verb.ANNOUNCE)
        || (wanted == Verb.CANCEL && verb == Verb.DEANNOUNCE)
        || (wanted == Verb.ACKNOWLEDGE && verb == Verb.SUSPEND);
  }

  /** Whether it names this id. A TMGI without its PLMN stands for any with its service id. */
  boolean names(DeliveryId other) {
    return other.equals(id)
        || (id instanceof Tmgi own
            && other instanceof Tmgi tmgi
            && own.serviceId() == tmgi.serviceId()
            && own.toBytes().length != tmgi.toBytes().length);
  }

  /** The verb's words with the id and name put in, as in "listens to the call sip:c on 000001". */
  String describe(DeliveryKind unknown) {
    String subject = id == null ? "a " + unknown : SafeText.shorten(id.toString());
    String words =
        verb.words.replace(
            "X",
            verb == Verb.LISTEN || verb == Verb.STOP
                ? "the general purpose subchannel of " + subject
                : subject);
    String call = (verb.isPacket() ? "the call of " : "the call ") + SafeText.shorten(name);
    return (name.isEmpty() ? words : words.replace("the call", call))
        + (verb == Verb.LISTEN_CALL || verb == Verb.STOP_CALL ? " on " + subject : "");
  }
}
