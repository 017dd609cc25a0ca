package org.mcpttusage.testkit.internal.generate;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.mcpttusage.testkit.TestBody.Expectation;
import org.mcpttusage.testkit.internal.values.Form;
import org.mcpttusage.testkit.internal.values.Forms;

/** For each element of the schema: present, absent, in lists, and with each form of its value. */
final class ElementBodies {
  /** Where the schema sets no bound, a list goes just past what one octet can count. */
  private static final int LONG_LIST = 257;

  private ElementBodies() {}

  static void addTo(BodyCollector bodies, Vocabulary vocabulary) {
    for (Place place : vocabulary.places()) {
      BodyCollector.Feature feature =
          bodies.feature(
              place.label(), place.isValue() ? vocabulary.semantics : vocabulary.structure);
      Draft plain = vocabulary.draft().with(place);
      // Every body has the version. Another plain one gives it a line of its own on the sheet.
      feature.control(
          "present",
          place.is("version") ? plain.withList(vocabulary.find("mb.*-service-area-id"), 2) : plain);
      // That is a cancellation. Any other optional element is absent from it or from a plain body.
      if (place.name().endsWith("-service-areas")) {
        feature.variation("absent", vocabulary.draft().without(place));
      }
      if (place.declared().repeats()) {
        feature.control("few", vocabulary.draft().withList(place, 3));
        feature.control(
            "most",
            vocabulary
                .draft()
                .withList(
                    place, place.is("mbms-service-area-id") ? Domain.MOST_MBMS_AREAS : LONG_LIST));
      }
      if (place.name().matches(Domain.COUNT)) {
        for (long count : Forms.edges(1, LONG_LIST - 1)) {
          feature.variation(
              String.valueOf(count),
              vocabulary
                  .draft()
                  .with(place)
                  .withList(place.owner().find("other-.*"), (int) count - 1));
        }
      } else if (place.isValue()) {
        values(feature, vocabulary, place);
      }
    }
    BodyCollector.Feature together = bodies.feature("all-elements", vocabulary.structure);
    vocabulary.fullBodies().forEach((label, body) -> together.control(label, body.get()));
  }

  private static void values(BodyCollector.Feature feature, Vocabulary vocabulary, Place place) {
    forms(
        feature,
        vocabulary,
        place,
        "",
        Domain.of(place).forms(),
        (draft, text) -> draft.with(place, text));
    for (String attribute : place.valueType().attributes()) {
      forms(
          feature,
          vocabulary,
          place,
          attribute + "-",
          Forms.TEXT,
          (draft, text) -> draft.append(place).with(attribute, text));
    }
  }

  /** A list carries all the forms of one expectation in one body, which keeps the set small. */
  private static void forms(
      BodyCollector.Feature feature,
      Vocabulary vocabulary,
      Place place,
      String prefix,
      List<Form> forms,
      BiConsumer<Draft, String> adding) {
    Map<String, List<Form>> byLabel = new LinkedHashMap<>();
    for (Form form : forms) {
      String label = !place.isListed() ? form.label() : form.isMandatory() ? "forms" : "rare-forms";
      byLabel.computeIfAbsent(prefix + label, key -> new ArrayList<>()).add(form);
    }
    byLabel.forEach(
        (label, group) -> {
          Draft draft = vocabulary.draft();
          group.forEach(form -> adding.accept(draft, form.text()));
          Expectation mildest = Collections.max(group.stream().map(Form::expectation).toList());
          feature.variation(label, mildest, draft);
        });
  }
}
