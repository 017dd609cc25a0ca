package org.mcpttusage.testkit.internal.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.mcpttusage.core.Service;
import org.mcpttusage.testkit.TestBody.Expectation;

/** What the prose allows and the printed schema does not, and the early dialect. */
final class ProseBodies {
  private ProseBodies() {}

  static void addTo(BodyCollector bodies, Vocabulary vocabulary) {
    BodyCollector.Feature several = bodies.feature("prose.several", vocabulary.semantics);
    BodyCollector.Feature absent = bodies.feature("prose.absent", vocabulary.semantics);
    for (Place place : vocabulary.places()) {
      if (place.declared().allowance().several() != null) {
        several.variation(
            place.label(), Expectation.KEEP_OR_REFUSE, vocabulary.draft().withList(place, 2));
      }
      if (place.declared().allowance().optional() != null) {
        absent.variation(
            place.name(), Expectation.KEEP_OR_REFUSE, vocabulary.draft().without(place));
      }
    }
    BodyCollector.Feature values = bodies.feature("prose.value", vocabulary.semantics);
    values.variation(
        "hex-count",
        Expectation.KEEP_OR_REFUSE,
        vocabulary
            .draft()
            .with(vocabulary.find(Domain.COUNT), "0A")
            .withList(vocabulary.find("other-.*"), 9));
    values.variation(
        "areas-with-count-octet",
        Expectation.KEEP_OR_REFUSE,
        vocabulary.draft().with(vocabulary.find("mbms-service-area-id"), "01000100A2"));
    if (vocabulary.isMbs()) {
      values.variation(
          "group-uri",
          Expectation.KEEP_OR_REFUSE,
          vocabulary
              .draft()
              .with(vocabulary.find("mc-service-group-id"), "sip:fire-north@example.org"));
    } else if (vocabulary.service == Service.MCPTT) {
      BodyCollector.Feature early = bodies.feature("early-dialect", vocabulary.structure);
      early.variation(
          "announcement",
          Expectation.OPTIONAL,
          early(vocabulary, "01000100A2").toDocument().getBytes(UTF_8));
      Element cancellation = early(vocabulary, "00");
      cancellation.remove("GPMS");
      early.variation(
          "cancellation", Expectation.OPTIONAL, cancellation.toDocument().getBytes(UTF_8));
    }
  }

  /** An announcement with its areas as text, and GPMS under the root. */
  static Element early(Vocabulary vocabulary, String areas) {
    Draft draft = vocabulary.draft();
    Element root = draft.finish();
    Element list = draft.at("mbms-service-areas");
    list.children.clear();
    list.text = areas;
    root.children.add(1, new Element("GPMS", "2"));
    return root;
  }
}
