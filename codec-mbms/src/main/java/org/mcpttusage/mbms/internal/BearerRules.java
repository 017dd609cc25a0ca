package org.mcpttusage.mbms.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Set;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.check.SharedRules;
import org.mcpttusage.core.internal.check.ValueRules;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.xml.ExtensionInserter;

/** The procedure rules for a bearer, in an MBMS announcement or in eMBMS-bearer-info. */
public final class BearerRules {
  static final String AREAS = "mbms-service-areas";
  static final String AREA_ID = "mbms-service-area-id";

  public static final int MOST_AREAS = 256;

  private BearerRules() {}

  /**
   * Checks a bearer; {@code qciOptional} is false where the schema check has already demanded a
   * QCI.
   */
  public static void check(
      Node bearer, boolean qciOptional, Set<String> announced, FindingCollector findings) {
    Node tmgi = bearer.child("TMGI");
    ValueRules.tmgi(tmgi, findings);
    SharedRules.announcedOnce(tmgi, announced, findings);
    if (SharedRules.delivery(bearer, BodyType.MBMS, findings)
        && qciOptional
        && !bearer.has("QCI")) {
      findings.add(
          Code.QCI_MISSING,
          bearer,
          "expected <QCI> in the announcement of a live bearer, found none");
    }
    Node qci = bearer.child("QCI");
    ValueRules.atMost(qci, "255", findings);
    if (qci != null && qci.value() != null && !isAssigned(Integer.parseInt(qci.value()))) {
      findings.add(
          Code.QCI_UNASSIGNED,
          qci,
          "expected an assigned QCI, such as 65 for mission-critical voice, found " + qci.value());
    }
    Node areas = bearer.child(AREAS);
    if (areas != null) {
      areas(areas, findings);
    }
    Node anyExt = bearer.child(ExtensionInserter.ANY_EXT);
    String rohc = requireNonNull(findings.variant()).rohc();
    Node maxCid = anyExt == null || anyExt.has(rohc) ? null : anyExt.child("max-cid");
    if (maxCid != null) {
      findings.add(
          Code.MAX_CID_WITHOUT_ROHC,
          maxCid,
          "found <max-cid> without <" + rohc + ">, so it has no effect");
    }
  }

  private static boolean isAssigned(int qci) {
    return (qci >= 1 && qci <= 10)
        || (qci >= 65 && qci <= 76 && qci != 68)
        || (qci >= 79 && qci <= 85 && qci != 81)
        || (qci >= 128 && qci <= 254);
  }

  private static void areas(Node areas, FindingCollector findings) {
    List<Node> ids = areas.each(AREA_ID);
    for (Node id : ids) {
      if (id.value() != null && id.value().length() != 4) {
        ids = expand(areas, findings);
        break;
      }
    }
    ValueRules.distinct(ids, findings);
    if (ids.size() > MOST_AREAS) {
      findings.addUnreadable(
          Code.VALUE_RANGE,
          areas,
          "expected at most " + MOST_AREAS + " service areas, found " + ids.size());
    }
  }

  /**
   * Replaces each id in the form of TS 29.061, a count octet holding N-1 and then N ids, by those
   * ids.
   */
  private static List<Node> expand(Node areas, FindingCollector findings) {
    for (Node id : areas.each(AREA_ID)) {
      String hex = id.value();
      if (hex != null && hex.length() != 4) {
        int listed = hex.length() / 4;
        if (hex.length() % 4 == 0 || listed == 0) {
          ValueRules.wrongLength(
              id, hex, "2 octets, or a count octet and ids of 2 octets,", findings);
        } else if (Integer.parseInt(hex.substring(0, 2), 16) != listed - 1) {
          findings.addUnreadable(
              Code.ID_LENGTH,
              id,
              "the count octet "
                  + hex.substring(0, 2)
                  + " announces "
                  + Words.count(Integer.parseInt(hex.substring(0, 2), 16) + 1L, "service area")
                  + ", found "
                  + listed
                  + "; it holds their number minus one");
        }
      }
    }
    for (Node id : areas.remove(child -> child.isRead() && AREA_ID.equals(child.known()))) {
      String hex = requireNonNullElse(id.value(), "");
      for (int at = hex.length() % 4; at < hex.length(); at += 4) {
        areas.add(AREA_ID, id.offset()).text(hex.substring(at, at + 4));
      }
    }
    return areas.each(AREA_ID);
  }
}
