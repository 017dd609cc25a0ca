package org.mcpttusage.testkit.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.internal.report.ReportEffects;
import org.mcpttusage.sip.internal.report.TmgiMatch;
import org.mcpttusage.subchannel.SubchannelMessage;

/**
 * One thing that a message or packet says.
 *
 * @param name the call's session in a report, its group in a packet, and in an announcement the
 *     asserted identity if From has another; otherwise ""
 * @param delivery what an announcement says of the id
 */
public record Act(Deed deed, @Nullable DeliveryId id, String name, @Nullable Delivery delivery) {
  public static Act of(Deed deed, @Nullable DeliveryId id, String name) {
    return new Act(deed, id, name, null);
  }

  public static Stream<Act> in(UsageBody body, String otherIdentity) {
    List<Act> acts = new ArrayList<>();
    for (Delivery delivery : body.deliveries()) {
      acts.add(
          new Act(
              delivery.isCancellation() ? Deed.CANCEL : Deed.ANNOUNCE,
              delivery.id(),
              otherIdentity,
              delivery));
    }
    body.explicitMusik().ifPresent(download -> acts.add(of(Deed.MUSIK, null, "")));
    body.defaultMusik().ifPresent(download -> acts.add(of(Deed.DEFAULT_MUSIK, null, "")));
    return Stream.concat(acts.stream(), ReportEffects.of(body).stream().flatMap(Act::in));
  }

  private static Stream<Act> in(ReportEffects report) {
    // A plan's join or leave is of the MBS session, whichever calls it names.
    return report.kind() == ReportEffects.Kind.LISTENING
        ? report
            .statuses()
            .map(item -> of(Deed.of(item.kind(), report.begins()), item.id(), item.session()))
        : report.ids().stream().map(id -> of(Deed.of(report.kind(), report.begins()), id, ""));
  }

  public static Optional<Act> in(SubchannelMessage packet) {
    boolean maps = packet.kind() == SubchannelMessage.Kind.MAP;
    return maps || packet.kind() == SubchannelMessage.Kind.UNMAP
        ? Optional.of(
            of(maps ? Deed.MAP : Deed.UNMAP, packet.id().orElse(null), packet.group().orElse("")))
        : Optional.empty();
  }

  /** Whether it names this id. A TMGI without its PLMN stands for any with its service id. */
  public boolean names(DeliveryId other) {
    return other.equals(id) || (id != null && TmgiMatch.butForPlmn(id, other));
  }

  /** As in "listens to the call sip:c on 000001". */
  public String describe(DeliveryKind unknown) {
    return describe(deed.words, unknown);
  }

  String describe(String words, DeliveryKind unknown) {
    String said = words.replace("X", id == null ? "a " + unknown : SafeText.shorten(id.toString()));
    String call = (deed.isOfAPacket() ? "the call of " : "the call ") + SafeText.shorten(name);
    return name.isEmpty() ? said : said.replace("the call", call);
  }
}
