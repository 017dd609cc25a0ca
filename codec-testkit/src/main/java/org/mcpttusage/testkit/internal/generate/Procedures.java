package org.mcpttusage.testkit.internal.generate;

import java.util.List;

/** Makes an element what clauses 14 and 14B have a sender write, where the schema allows more. */
final class Procedures {
  private static final String RELATED_INFO = "multicast-mbs-session-related-info";
  private static final String JOIN_FLAG = "report-ue-session-join-notification";

  private Procedures() {}

  static void apply(Draft draft, Element element) {
    switch (element.name) {
      case "mbms-listening-status", "mbs-listening-status" -> listening(draft, element);
      case "mbms-suspension-status", "mbs-session-de-announcement-status" ->
          suspension(draft, element);
      case "announcement", "eMBMS-bearer-info" -> announcement(draft, element);
      case "mbs-session-info" -> session(draft, element);
      case "IPInformationListEntry" -> {
        if (element.children.isEmpty()) {
          draft.supply(element, "IPv4Address");
        }
      }
      case Place.ANY_EXT -> {
        if (element.has("max-cid")) {
          draft.supply(element, ".*-rohc");
        }
      }
      default -> {
        if (element.equals(draft.root()) && element.walk().noneMatch(Procedures::isMessage)) {
          draft.supply(element, "announcement");
        }
      }
    }
  }

  private static boolean isMessage(Element element) {
    return Place.matches(element.name, "announcement|.*-(status|notification|download)");
  }

  /**
   * 14.3.3.2: a report is of a session or of the general purpose subchannel, whose flag is the
   * status.
   */
  private static void listening(Draft draft, Element report) {
    if (!report.has("general-purpose")) {
      draft.supply(report, "session-id");
    }
    for (Element flag : report.each("general-purpose")) {
      for (Element status : report.each(report.name)) {
        if (flag.chosen) {
          status.text = flag.text.matches("true|1") ? "listening" : "not-listening";
        } else {
          flag.text = String.valueOf(status.text.equals("listening"));
        }
      }
    }
  }

  /** 14.3.3.2: a report has a status, a count and a subject; a revocation has no other ids. */
  private static void suspension(Draft draft, Element report) {
    draft.supply(report, report.name + "|" + Domain.COUNT + "|(suspended|deleted)-.*");
    if (report.each(report.name).stream().anyMatch(status -> status.text.startsWith("not-"))) {
      report.remove("other-.*");
    }
    String ids = String.valueOf(report.each("(suspended|deleted|other)-.*").size());
    report.each(Domain.COUNT).stream()
        .filter(count -> !count.chosen)
        .forEach(count -> count.text = ids);
  }

  private static void announcement(Draft draft, Element announcement) {
    if (announcement.has("TMGI")) {
      delivery(draft, announcement, "mbms-service-areas", "QCI");
    } else if (!announcement.has("eMBMS-bearer-info")) {
      draft.supply(announcement, "mbs-session-info");
    }
  }

  /**
   * 14B.2.2.2 step 6 a: FSA ids are for broadcast; the join flag, related info and an id that is no
   * TMGI are for multicast. A cancellation asks for no join.
   */
  private static void session(Draft draft, Element session) {
    List<Element> related = session.each(RELATED_INFO);
    List<Element> addresses =
        session.each("mbs-session-id").stream().filter(id -> id.text.length() > 12).toList();
    boolean multicast =
        !addresses.isEmpty()
            || session.has(JOIN_FLAG)
            || related.stream().anyMatch(info -> !info.children.isEmpty());

    for (Element mode : session.each("mbs-session-mode")) {
      if (mode.chosen) {
        multicast = mode.text.equals("multicast");
      } else if (multicast) {
        mode.text = "multicast";
      }
    }
    if (multicast) {
      session.remove("mbs-fsa-id");
    } else {
      session.remove(JOIN_FLAG);
      related.forEach(info -> info.children.clear());
      addresses.forEach(id -> id.text = id.text.substring(0, 6));
    }
    delivery(
        draft,
        session,
        "mbs-service-areas",
        "mc-service-group-id" + (multicast ? "" : "|mbs-fsa-id"));
    if (!session.has("mbs-service-areas")) {
      session.remove(JOIN_FLAG);
      related.forEach(info -> info.remove("DNN"));
    }
  }

  /** 14.2.2.4: with no service areas it is a cancellation, which has no GPMS. */
  private static void delivery(Draft draft, Element delivery, String areas, String whileLive) {
    draft.supply(delivery, areas);
    if (delivery.has(areas)) {
      draft.supply(delivery, whileLive);
    } else {
      delivery.remove("GPMS");
    }
  }
}
