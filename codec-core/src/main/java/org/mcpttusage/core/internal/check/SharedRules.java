package org.mcpttusage.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.ExtensionInserter;

/** The procedure rules that the MBMS and MBS bodies share (clause L.3.4). */
public final class SharedRules {
  private final BodyTerms terms;
  private final BiConsumer<Node, FindingCollector> idRule;

  public SharedRules(BodyTerms terms, BiConsumer<Node, FindingCollector> idRule) {
    this.terms = terms;
    this.idRule = idRule;
  }

  /** Checks all of a body but its announcements and joins. */
  public void body(Node root, FindingCollector findings) {
    for (Node report : root.each(terms.listening())) {
      listening(report, findings);
    }
    Node suspension = root.child(terms.suspension());
    if (suspension != null) {
      suspension(suspension, findings);
    }
    Node anyExt = root.child(ExtensionInserter.ANY_EXT);
    if (anyExt != null) {
      musik(anyExt, findings);
    }
    Node version = root.child("version");
    if (version != null && version.value() != null && !"1".equals(version.value())) {
      findings.add(
          Code.VERSION_VALUE,
          version,
          "expected version 1, found " + SafeText.shorten(version.value()));
    }
    Node announcement = root.child("announcement");
    if (announcement == null && isEmpty(root)) {
      findings.add(
          Code.EMPTY_BODY,
          root,
          "expected an announcement, a report or a MuSiK download, found none");
    } else if (announcement != null && terms.hasReport(root)) {
      findings.add(
          Code.MIXED_DIRECTION,
          announcement,
          "found an announcement, which a server sends, beside a report, which a client sends");
    }
  }

  private static boolean isEmpty(Node root) {
    for (Node child : root.children()) {
      if (!"version".equals(child.known())
          && !(child.name().equals(ExtensionInserter.ANY_EXT) && child.children().isEmpty())) {
        return false;
      }
    }
    return true;
  }

  private void listening(Node report, FindingCollector findings) {
    String status =
        ValueRules.status(report.child(terms.listening()), BodyTerms.LISTENING_WORDS, findings);
    ValueRules.status(
        report.child("unicast-listening-status"), BodyTerms.LISTENING_WORDS, findings);
    ValueRules.uris(report.each("session-id"), findings);
    ValueRules.list(report.each(terms.id()), idRule, findings);
    Node general = report.child("general-purpose");
    if (!report.has("session-id") && !report.has("general-purpose")) {
      findings.add(
          Code.LISTENING_SCOPE,
          report,
          "expected <session-id> or <general-purpose> to say what the status applies to, found neither");
    } else if (status != null
        && general != null
        && general.value() != null
        && "true".equals(general.value())
            != (BodyTerms.listeningStatus(status) == ListeningStatus.LISTENING)) {
      findings.add(
          Code.GENERAL_PURPOSE_MISMATCH,
          general,
          "the status is \"" + status + "\" but <general-purpose> is " + general.value());
    }
    Node anyExt = report.child(ExtensionInserter.ANY_EXT);
    if (anyExt != null) {
      ValueRules.atMost(anyExt.child("mbms-reception-quality"), "5", findings);
    }
  }

  private void suspension(Node report, FindingCollector findings) {
    String status =
        ValueRules.status(report.child(terms.suspension()), terms.suspensionWords(), findings);
    List<Node> others = report.each(terms.otherId());
    ValueRules.list(report.each(terms.suspendedId()), idRule, findings);
    ValueRules.list(others, idRule, findings);
    List<String> absent =
        new ArrayList<>(List.of(terms.suspension(), terms.count(), terms.suspendedId()));
    absent.removeIf(report::has);
    if (!absent.isEmpty()) {
      String message =
          "expected a status, a count and a subject, found no <"
              + String.join("> and no <", absent)
              + ">";
      findings.add(Code.REPORT_INCOMPLETE, report, message);
      findings.about(String.join(",", absent));
    }
    if (report.child(terms.suspension()) == null || report.child(terms.suspendedId()) == null) {
      findings.unreadable(); // Even if the elements are only misspelt.
    }
    boolean revocation =
        status != null && terms.suspensionStatus(status) == SuspensionStatus.NOT_SUSPENDING;
    if (revocation && !others.isEmpty()) {
      findings.add(
          Code.OTHER_ID_IN_REVOCATION,
          others.get(0),
          "expected no <"
              + terms.otherId()
              + "> in a \""
              + status
              + "\" report, found "
              + others.size());
    }
    Node count = report.child(terms.count());
    if (count != null && count.value() != null) {
      count(
          count,
          listed(report, terms.suspendedId()),
          listed(report, terms.otherId()),
          revocation || status == null,
          findings);
    }
  }

  /** Counts misspelt elements too, since the sender counted them. */
  private static int listed(Node report, String name) {
    int listed = 0;
    for (Node child : report.children()) {
      listed += name.equals(child.known()) ? 1 : 0;
    }
    return listed;
  }

  /**
   * The count is decimal in the schema but "hex binary" in F.2.3; the number of ids listed shows
   * which was meant.
   */
  private void count(
      Node count, int subjects, int others, boolean mayOmitOthers, FindingCollector findings) {
    String text = XsdLexical.collapse(count.text());
    String decimal = XsdLexical.integer(text);
    int total = subjects + others;
    int alternative = mayOmitOthers ? subjects : total;
    count.value(Integer.toString(total));
    if (Integer.toString(total).equals(decimal) || Integer.toString(alternative).equals(decimal)) {
      return;
    }
    String hex = XsdLexical.hex(text);
    String digits = hex == null ? "" : hex.replaceFirst("^0+", "");
    if (digits.equalsIgnoreCase(Integer.toHexString(total))
        || digits.equalsIgnoreCase(Integer.toHexString(alternative))) {
      findings.add(
          Code.SCHEMA_CONFLICT,
          count,
          "the count "
              + SafeText.quote(text)
              + " is right only as the \"hex binary\" of "
              + Clauses.within(findings.isMbs() ? "F.2A.3" : "F.2.3", findings.service())
              + ", but "
              + Conflicts.schemaOf(findings)
              + " demands a decimal integer");
    } else if (decimal == null) {
      findings.addUnreadable(
          Code.INVALID_VALUE,
          count,
          "expected the integer "
              + total
              + " in "
              + count.tag()
              + ", found "
              + SafeText.quote(text)
              + ", which is not that in hex either");
    } else if (subjects > 0) {
      findings.add(
          Code.COUNT_MISMATCH,
          count,
          "the report counts "
              + SafeText.shorten(decimal)
              + " "
              + terms.noun()
              + (decimal.equals("1") ? "" : "s")
              + " but lists "
              + total);
    }
  }

  private void musik(Node anyExt, FindingCollector findings) {
    for (Node download : anyExt.children()) {
      if (download.isRead()) {
        ValueRules.uris(download.each("group"), findings);
      }
    }
    Node explicit = anyExt.child(terms.explicitMusik());
    if (explicit != null && anyExt.has(terms.defaultMusik())) {
      findings.add(
          Code.MUSIK_BOTH,
          explicit,
          "expected one MuSiK download for the message's one key, found a default and an explicit one");
    }
  }

  /** Checks the fields that a bearer and an MBS session share. Returns false for a cancellation. */
  public static boolean delivery(Node delivery, BodyType system, FindingCollector findings) {
    String areasName = system == BodyType.MBS ? "mbs-service-areas" : "mbms-service-areas";
    Node gpms = delivery.child("GPMS");
    frequency(delivery.child("frequency"), system, findings);
    ValueRules.atMost(gpms, "65535", findings);
    if (gpms != null && !delivery.has(areasName)) {
      findings.add(
          Code.CANCELLATION_WITH_GPMS,
          gpms,
          "with no service areas this is a cancellation, but it has <GPMS>; was <"
              + areasName
              + "> forgotten?");
    }
    return delivery.has(areasName);
  }

  private static void frequency(@Nullable Node node, BodyType system, FindingCollector findings) {
    ValueRules.atMost(node, "4294967295", findings);
    long most = system == BodyType.MBS ? 3_279_165 : 262_143;
    if (node != null && node.value() != null && Long.parseLong(node.value()) > most) {
      findings.add(
          Code.FREQUENCY_RANGE,
          node,
          "expected an "
              + (system == BodyType.MBS ? "NR-ARFCN" : "EARFCN")
              + " of at most "
              + most
              + " in <frequency>, found "
              + node.value());
    }
  }

  /** Reports an id that an earlier announcement of the body has. */
  public static void announcedOnce(
      @Nullable Node id, Set<String> announced, FindingCollector findings) {
    if (id != null && id.value() != null && !announced.add(id.value())) {
      findings.add(
          Code.DUPLICATE_ANNOUNCEMENT,
          id,
          id.tag()
              + " "
              + SafeText.shorten(id.value())
              + " is already in an earlier announcement of this body");
    }
  }
}
