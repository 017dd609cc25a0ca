package org.mcpttusage.testkit.internal.match;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.TmgiMatch;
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
    return Stream.concat(acts.stream(), ReportEffects.of(body).stream().flatMap(Act::in));
  }

  private static Stream<Act> in(ReportEffects report) {
    // A plan's join or leave is of the MBS session, whichever calls it names.
    return report.kind() == ReportEffects.Kind.LISTENING
        ? report
            .statuses()
            .map(item -> of(verbOf(item.kind(), report.begins()), item.id(), item.session()))
        : report.ids().stream().map(id -> of(verbOf(report.kind(), report.begins()), id, ""));
  }

  private static Verb verbOf(ReportEffects.Kind status, boolean begins) {
    return switch (status) {
      case GENERAL_PURPOSE -> begins ? Verb.LISTEN : Verb.STOP;
      case LISTENING -> begins ? Verb.LISTEN_CALL : Verb.STOP_CALL;
      case JOINED -> begins ? Verb.JOIN : Verb.LEAVE;
      case SUSPENDING -> begins ? Verb.SUSPEND : Verb.REVOKE;
    };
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
    return other.equals(id) || (id != null && TmgiMatch.butForPlmn(id, other));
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
