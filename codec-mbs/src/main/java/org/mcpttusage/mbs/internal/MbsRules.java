package org.mcpttusage.mbs.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.check.SharedRules;
import org.mcpttusage.core.internal.check.ValueRules;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.mbms.internal.BearerRules;

/** The procedure rules that only the MBS body has. */
final class MbsRules {

  private static final SharedRules SHARED_RULES = new SharedRules(BodyTerms.MBS, ValueRules::mbsId);
  private static final String RELATED_INFO = "multicast-mbs-session-related-info";

  private MbsRules() {}

  static void check(Node root, FindingCollector findings) {
    SHARED_RULES.body(root, findings);
    Node join = root.child(BodyTerms.JOIN);
    if (join != null) {
      ValueRules.status(join.child("mbs-multicast-joining-status"), BodyTerms.JOIN_WORDS, findings);
      ValueRules.list(join.each("mbs-session-id"), ValueRules::mbsId, findings);
      ValueRules.uris(join.each("session-id"), findings);
    }
    Set<String> sessionIds = new HashSet<>();
    Set<String> tmgis = new HashSet<>();
    for (Node announcement : root.each("announcement")) {
      Node session = announcement.child("mbs-session-info");
      Node bearer = announcement.child("eMBMS-bearer-info");
      if (session != null) {
        session(session, sessionIds, findings);
      }
      if (bearer != null) {
        BearerRules.check(bearer, true, tmgis, findings);
        ValueRules.list(
            items(bearer, "Alternative-TMGI", "Alternative-TMGI-id"), ValueRules::tmgi, findings);
      }
      if (session == null && bearer == null) {
        empty(announcement, findings);
      }
    }
  }

  private static void empty(Node announcement, FindingCollector findings) {
    if (announcement.has("mbs-session-info") || announcement.has("eMBMS-bearer-info")) {
      findings.unreadable(); // Its only content is misspelt, which has been reported.
    } else {
      findings.addUnreadable(
          Code.ANNOUNCEMENT_EMPTY,
          announcement,
          "expected <mbs-session-info> or <eMBMS-bearer-info> in <announcement>, found neither");
    }
  }

  private static void session(Node session, Set<String> announced, FindingCollector findings) {
    Node id = session.child("mbs-session-id");
    ValueRules.mbsId(id, findings);
    SharedRules.announcedOnce(id, announced, findings);
    ValueRules.list(
        items(session, "mbs-service-areas", "mbs-service-area-id"), ValueRules::mbsId, findings);
    ValueRules.list(session.each("mbs-fsa-id"), MbsRules::fsaId, findings);
    Node related = session.child(RELATED_INFO);
    if (related != null && !related.children().isEmpty()) {
      relatedInfo(related, findings);
    }
    boolean live = SharedRules.delivery(session, BodyType.MBS, findings);
    if (!live && !session.has("GPMS")) {
      cancellation(session, related, findings);
    }
    if (live && !session.has("mc-service-group-id")) {
      findings.add(
          Code.GROUP_ID_MISSING,
          session,
          "expected <mc-service-group-id> in the announcement of a live session, found none");
    }
    String mode = session.valueOf("mbs-session-mode");
    if ("multicast".equals(mode)) {
      onlyFor("broadcast", session.child("mbs-fsa-id"), findings);
    } else if ("broadcast".equals(mode)) {
      broadcastId(id, findings);
      onlyFor("multicast", session.child("report-ue-session-join-notification"), findings);
      onlyFor(
          "multicast",
          related != null
                  && (related.extensions() != null
                      || related.children().stream().anyMatch(Node::isRead))
              ? related
              : null,
          findings);
      if (live && !session.has("mbs-fsa-id")) {
        findings.add(
            Code.FSA_ID_MISSING,
            session,
            "expected <mbs-fsa-id> in the announcement of a live broadcast session, found none");
      }
    }
  }

  /** A GPMS has its own finding, for the same fault. */
  private static void cancellation(
      Node session, @Nullable Node related, FindingCollector findings) {
    Node join = session.child("report-ue-session-join-notification");
    Node sign =
        join != null && "true".equals(join.value())
            ? join
            : related == null ? null : related.child("DNN");
    if (sign != null) {
      findings.add(
          Code.CANCELLATION_WITH_JOIN,
          sign,
          "with no service areas this is a cancellation, but it "
              + (sign.equals(join) ? "asks for a join" : "gives a DNN")
              + "; was <mbs-service-areas> forgotten?");
    }
  }

  private static void broadcastId(@Nullable Node id, FindingCollector findings) {
    String hex = id == null ? null : id.value();
    if (id != null && hex != null && hex.length() != 6 && hex.length() != 12) {
      findings.add(
          Code.BROADCAST_ID,
          id,
          "expected a TMGI of 3 or 6 octets as the id of a broadcast session, found "
              + hex.length() / 2
              + " ("
              + SafeText.shorten(hex)
              + ")");
    }
  }

  private static void onlyFor(String mode, @Nullable Node node, FindingCollector findings) {
    if (node != null) {
      findings.add(
          Code.MODE_MISMATCH,
          node,
          node.tag()
              + (node.name().equals(RELATED_INFO) ? " with content" : "")
              + " is for "
              + mode
              + " sessions, and this is not one");
    }
  }

  private static void fsaId(Node id, FindingCollector findings) {
    if (id.value() != null && id.value().length() != 6) {
      ValueRules.wrongLength(id, id.value(), "3 octets", findings);
    }
  }

  private static void relatedInfo(Node related, FindingCollector findings) {
    Set<String> triggers = new HashSet<>();
    for (Node plmn : related.each("PlmnId")) {
      String trigger = plmn.attribute("TriggerId");
      if (trigger != null && !triggers.add(trigger)) {
        findings.add(
            Code.DUPLICATE_ID,
            plmn,
            "the TriggerId " + SafeText.quote(trigger) + " is already in this list");
      }
    }
    for (Node entry : items(related, "IPInformation", "IPInformationListEntry")) {
      address(entry.child("IPv4Address"), IpLiteral::isV4, "192.0.2.10", findings);
      address(entry.child("IPv6Address"), IpLiteral::isV6, "2001:db8::10", findings);
    }
  }

  private static void address(
      @Nullable Node node, Predicate<String> isLiteral, String example, FindingCollector findings) {
    if (node != null && node.value() != null && !isLiteral.test(node.value())) {
      findings.addUnreadable(
          Code.IP_ADDRESS,
          node,
          "expected an address such as "
              + example
              + " in "
              + node.tag()
              + ", found "
              + SafeText.quote(node.value()));
    }
  }

  private static List<Node> items(Node owner, String listName, String itemName) {
    Node list = owner.child(listName);
    return list == null ? List.of() : list.each(itemName);
  }
}
