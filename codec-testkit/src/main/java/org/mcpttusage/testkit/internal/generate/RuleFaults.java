package org.mcpttusage.testkit.internal.generate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Service;

/** A body for each rule that is not about one element's value. docs/rules.md has the rules. */
final class RuleFaults {
  private final FaultCollector faults;
  private final Vocabulary vocabulary;

  private RuleFaults(FaultCollector faults) {
    this.faults = faults;
    this.vocabulary = faults.vocabulary();
  }

  static void addTo(FaultCollector faults) {
    RuleFaults rules = new RuleFaults(faults);
    rules.xml();
    rules.schema();
    rules.values();
    rules.reports();
    rules.announcements();
    if (faults.vocabulary().isMbs()) {
      rules.sessions();
    } else if (faults.vocabulary().service == Service.MCPTT) {
      rules.earlyDialect();
    }
  }

  private void xml() {
    String root = vocabulary.root.name();
    text(Code.NOT_WELL_FORMED, "cut-off", xml -> xml.substring(0, xml.lastIndexOf("</")));
    text(
        Code.NOT_WELL_FORMED,
        "wrong-end-tag",
        xml -> xml.replaceFirst("</announcement>|</session-id>", "</notice>"));
    text(Code.ENCODING_LABEL, "", xml -> "\uFEFF" + xml.replace("UTF-8", "ISO-8859-1"));
    text(Code.LEADING_WHITESPACE, "", xml -> "\n" + xml);
    text(Code.DOCTYPE, "", xml -> xml.replaceFirst("\n", "\n<!DOCTYPE " + root + ">\n"));
    text(
        Code.LIMIT,
        "",
        xml ->
            xml.replace(
                "</version>",
                "</version><anyExt>" + "<a>".repeat(70) + "</a>".repeat(70) + "</anyExt>"));
    text(Code.UNKNOWN_ROOT, "", xml -> xml.replace(root, "location-info"));
    text(Code.NAMESPACE, "", xml -> xml.replace(":1.0\"", ":9.9\""));
    Draft latin = vocabulary.draft().with(vocabulary.find("session-id"), "sip:Köln@example.org");
    faults.add(Code.ENCODING, "", latin.finish().toDocument().getBytes(ISO_8859_1));
  }

  private void schema() {
    spoilt(
        Code.UNKNOWN_ELEMENT,
        "announcement",
        element -> element.with(new Element("colour", "red")));
    spoilt(Code.PROSE_NAME, "frequency", element -> element.name = "Frequency");
    spoilt(
        Code.ELEMENT_ORDER,
        vocabulary.root.name(),
        element -> Collections.reverse(element.children));
    spoilt(Code.UNKNOWN_ATTRIBUTE, "QCI", element -> element.with("unit", "class"));
    spoilt(Code.UNEXPECTED_CONTENT, "announcement", element -> element.text = "text");
  }

  private void values() {
    value(Code.INVALID_VALUE, "frequency", "empty", "");
    value(Code.INVALID_VALUE, "frequency", "fraction", "6300.5");
    value(Code.INVALID_VALUE, "TMGI", "not-hex", "1A00G100F110");
    value(Code.ID_LENGTH, vocabulary.isMbs() ? "mbs-session-id" : "TMGI", "empty", "");
    value(Code.TMGI_PLMN, "TMGI", "", "1A0001ABCDEF");
    value(Code.VERSION_VALUE, "version", "", "2");
    value(Code.FREQUENCY_RANGE, "frequency", "", "806000000");
    value(Code.QCI_UNASSIGNED, "QCI", "", "11");
    value(Code.URI_FORMAT, "session-id", "", "call-42");
    value(Code.COUNT_MISMATCH, Domain.COUNT, "", "3");
    Place areas = vocabulary.find("mbms-service-area-id");
    faults.add(
        Code.VALUE_RANGE,
        "too-many-areas",
        vocabulary.draft().withList(areas, Domain.MOST_MBMS_AREAS + 1));
    faults.add(Code.DUPLICATE_ID, "", vocabulary.draft().with(areas, "00A2").with(areas, "00A2"));
  }

  private void reports() {
    Place subject = vocabulary.find("(suspended|deleted)-.*");
    Place status = subject.owner().children().get(0);
    for (Place part : List.of(status, subject)) {
      faults.add(Code.REPORT_INCOMPLETE, part.name(), vocabulary.draft().without(part));
    }
    faults.add(
        Code.REPORT_INCOMPLETE, "count", vocabulary.draft().without(vocabulary.find(Domain.COUNT)));
    faults.add(
        Code.OTHER_ID_IN_REVOCATION,
        "",
        with("other-.*"),
        draft -> draft.at(status).text = "not-" + draft.at(status).text);
    spoilt(Code.LISTENING_SCOPE, ".*-listening-status", report -> report.remove("session-id"));
    spoilt(Code.GENERAL_PURPOSE_MISMATCH, "general-purpose", flag -> flag.text = "false");
    faults.add(Code.MIXED_DIRECTION, "", with("announcement").with(subject));
    faults.add(
        Code.MUSIK_BOTH,
        "",
        with(".*-defaultMuSiK-download").with(vocabulary.find(".*-explicitMuSiK-download")));
    spoilt(Code.EMPTY_BODY, vocabulary.root.name(), root -> root.remove("announcement"));
  }

  private void announcements() {
    faults.add(
        Code.DUPLICATE_ANNOUNCEMENT,
        "",
        vocabulary.draft(),
        draft -> draft.root().insert(draft.at("announcement")));
    faults.add(Code.QCI_MISSING, "", vocabulary.draft().without(vocabulary.find("QCI")));
    Place gpms = vocabulary.find("GPMS");
    faults.add(
        Code.CANCELLATION_WITH_GPMS,
        "",
        vocabulary.draft().with(gpms),
        draft -> draft.at(gpms.owner()).remove(".*-service-areas"));
    faults.add(Code.MAX_CID_WITHOUT_ROHC, "", with("max-cid").without(vocabulary.find(".*-rohc")));
    spoilt(
        Code.MISPLACED_EXTENSION,
        vocabulary.root.name(),
        root -> root.with(new Element(Place.ANY_EXT, "").with(new Element("max-cid", "15"))));
  }

  private void sessions() {
    spoilt(Code.MISSING_ATTRIBUTE, "PlmnId", plmn -> plmn.attributes.clear());
    spoilt(Code.ANNOUNCEMENT_EMPTY, "announcement", announcement -> announcement.children.clear());
    spoilt(
        Code.GROUP_ID_MISSING,
        "mbs-session-info",
        session -> session.remove("mc-service-group-id"));
    spoilt(Code.FSA_ID_MISSING, "mbs-session-info", session -> session.remove("mbs-fsa-id"));
    spoilt(
        Code.BROADCAST_ID,
        "mbs-session-info",
        session -> session.each("mbs-session-id").get(0).text = "C0000201E8010101");
    faults.add(
        Code.CANCELLATION_WITH_JOIN,
        "",
        with("DNN"),
        draft -> draft.at("mbs-session-info").remove("mbs-service-areas"));
    spoilt(Code.MODE_MISMATCH, "mbs-session-mode", mode -> mode.text = "multicast");
  }

  private void earlyDialect() {
    Element mixed = ProseBodies.early(vocabulary, "0001");
    mixed.children.get(0).with(new Element("report-suspension", "true"));
    faults.add(Code.MIXED_DIALECT, "", mixed);
    Element ambiguous = ProseBodies.early(vocabulary, "0001");
    ambiguous.children.get(0).children.add(2, new Element("frequency", "001234"));
    faults.add(Code.FREQUENCY_AMBIGUOUS, "", ambiguous);
    faults.add(
        Code.STRAY_GPMS,
        "",
        with("session-id"),
        draft -> draft.root().children.add(1, new Element("GPMS", "2")));
  }

  private Draft with(String place) {
    return vocabulary.draft().with(vocabulary.find(place));
  }

  private void spoilt(Code code, String place, Consumer<Element> spoiling) {
    faults.add(code, "", with(place), draft -> spoiling.accept(draft.at(place)));
  }

  private void value(Code code, String place, String label, String text) {
    ElementFaults.value(faults, code, vocabulary.find(place), label, text);
  }

  private void text(Code code, String label, UnaryOperator<String> spoiling) {
    Draft draft =
        faults.bodies().scope.fromServer()
            ? vocabulary.draft()
            : vocabulary.draft().with(vocabulary.find("session-id"), "sip:call@example.org");
    faults.add(code, label, spoiling.apply(draft.finish().toDocument()).getBytes(UTF_8));
  }
}
