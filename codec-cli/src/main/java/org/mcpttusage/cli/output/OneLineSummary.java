package org.mcpttusage.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Says in one line what a body or packet means. */
public final class OneLineSummary {
  private OneLineSummary() {}

  public static String of(UsageBody body) {
    List<String> parts = new ArrayList<>();
    body.deliveries().forEach(delivery -> parts.add(delivery(delivery)));
    body.listeningReports().forEach(report -> parts.add(listening(report)));
    body.suspensionReport()
        .ifPresent(
            report ->
                parts.add(
                    (report.status() == SuspensionStatus.SUSPENDING
                            ? "expects "
                            : "no longer expects ")
                        + (body.type() == BodyType.MBMS ? "suspension of " : "deletion of ")
                        + ids(report.ids())));
    if (body instanceof MbsUsage mbs) {
      mbs.joinReport()
          .ifPresent(
              join ->
                  parts.add(
                      (join.status() == JoinStatus.JOIN ? "joins " : "leaves ") + ids(join.ids())));
    }
    body.defaultMusik().ifPresent(download -> parts.add("sends the default MuSiK"));
    body.explicitMusik()
        .ifPresent(
            download ->
                parts.add("sends a MuSiK for " + Wording.count(download.groups().size(), "group")));
    return prefix(body.service()) + (parts.isEmpty() ? "says nothing" : few(parts, "; "));
  }

  public static String prefix(Service service) {
    return service == Service.MCPTT ? "" : service.title() + ": ";
  }

  public static String of(SubchannelMessage packet) {
    return prefix(packet.service())
        + (packet.system() == BodyType.MBS ? "MBS: " : "")
        + deed(packet);
  }

  private static String deed(SubchannelMessage packet) {
    String group = packet.group().map(Wording::distinct).orElse("");
    String id = packet.id().map(OneLineSummary::id).orElse("this session");
    return switch (packet.kind()) {
      case MAP ->
          "maps "
              + group
              + " to "
              + id
              + ", "
              + packet.subchannel().map(to -> endpoint(to.address(), to.mediaPort())).orElseThrow();
      case UNMAP -> "unmaps " + group;
      case PAGING -> "pages " + group;
      case ANNOUNCEMENT ->
          "announces "
              + id
              + packet
                  .monitoring()
                  .map(active -> active ? ", monitoring on" : ", monitoring off")
                  .orElse("");
    };
  }

  public static String endpoint(String address, int port) {
    return (address.contains(":") ? "[" + address + "]" : address) + ":" + port;
  }

  private static String delivery(Delivery delivery) {
    String name =
        (delivery instanceof MbsSession session ? Wording.word(session.mode()) + " " : "")
            + id(delivery.id());
    if (delivery.isCancellation()) {
      return "cancels " + name;
    }
    String qci =
        delivery instanceof Bearer bearer && bearer.qci().isPresent()
            ? ", QCI " + bearer.qci().getAsInt()
            : "";
    return "announces " + name + qci + ", " + Wording.count(delivery.serviceAreas().size(), "area");
  }

  private static String listening(ListeningReport<?> report) {
    List<String> scope =
        new ArrayList<>(report.sessions().stream().map(Wording::distinct).toList());
    report
        .generalPurpose()
        .filter(flag -> flag == (report.status() == ListeningStatus.LISTENING))
        .ifPresent(flag -> scope.add("general purpose"));
    return (report.status() == ListeningStatus.LISTENING ? "listens to " : "stops listening to ")
        + ids(report.ids())
        + (scope.isEmpty() ? "" : ", " + few(scope, ", "));
  }

  private static String ids(List<? extends DeliveryId> ids) {
    return few(ids.stream().map(OneLineSummary::id).toList(), ", ");
  }

  /** What a client has reported of itself. */
  public static String status(Status.Kind kind, Optional<String> session) {
    String call = session.map(Wording::distinct).orElse("");
    return switch (kind) {
      case GENERAL_PURPOSE -> "listening to general purpose";
      case LISTENING -> "listening to " + call;
      case JOINED -> call.isEmpty() ? "joined" : "joined for " + call;
      case SUSPENDING -> "expects suspension";
    };
  }

  public static String id(DeliveryId id) {
    Optional<Tmgi> tmgi =
        id instanceof MbsSessionId session ? session.asTmgi() : Optional.of((Tmgi) id);
    return tmgi.flatMap(Tmgi::plmn)
        .map(plmn -> id.toString().substring(0, 6) + " (" + plmn + ")")
        .orElse(Wording.distinct(id.toString()));
  }

  private static String few(List<String> items, String separator) {
    return String.join(separator, items.subList(0, Math.min(3, items.size())))
        + (items.size() > 3 ? " and " + (items.size() - 3) + " more" : "");
  }
}
