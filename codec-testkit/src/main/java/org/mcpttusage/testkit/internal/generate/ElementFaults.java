package org.mcpttusage.testkit.internal.generate;

import java.util.function.BiConsumer;
import org.mcpttusage.core.Code;
import org.mcpttusage.schemas.ValueType;
import org.mcpttusage.schemas.ValueType.Kind;

/** For each element of the schema, the faults that a lenient codec hides behind a guessed value. */
final class ElementFaults {
  private ElementFaults() {}

  static void addTo(FaultCollector faults) {
    for (Place place : faults.vocabulary().places()) {
      if (place.isValue()) {
        badValue(faults, place);
      }
      if (place.declared().required() && place.declared().allowance().optional() == null) {
        faults.add(Code.MISSING_ELEMENT, place.label(), faults.vocabulary().draft().without(place));
      }
      if (isTriedTwice(place, faults.vocabulary())) {
        Draft draft = faults.vocabulary().draft().with(place);
        faults.add(
            Code.REPEATED_ELEMENT,
            place.label(),
            draft.with(place, Domain.of(place).otherThan(draft.at(place).text)));
      }
    }
  }

  /** A single value, whose repeat leaves a reader to guess which one counts. */
  private static boolean isTriedTwice(Place place, Vocabulary vocabulary) {
    return !place.isListed()
        && (place.is("TMGI", "mbs-session-mode")
            || (vocabulary.isFirst
                && place.is("QCI", "frequency", "GPMS", "report-suspension", "general-purpose")));
  }

  private static void badValue(FaultCollector faults, Place place) {
    BiConsumer<Code, String> add = (code, text) -> value(faults, code, place, "", text);
    String ordinary = Domain.of(place).ordinary().apply(1);
    ValueType type = place.valueType();
    if (type.kind() == Kind.INTEGER && !place.is("mc-service-group-id")) {
      // Whether a codec reads the digits, takes a default or drops it, the body becomes readable.
      add.accept(Code.INVALID_VALUE, ordinary + "x");
      Domain.maximum(place)
          .ifPresent(
              most ->
                  value(
                      faults,
                      String.valueOf(most).equals(type.max())
                          ? Code.INVALID_VALUE
                          : Code.VALUE_RANGE,
                      place,
                      "too-high",
                      String.valueOf(most + 1)));
      if (Domain.maximum(place).isPresent()) {
        value(
            faults,
            type.min() == null ? Code.VALUE_RANGE : Code.INVALID_VALUE,
            place,
            "too-low",
            String.valueOf(Domain.minimum(place) - 1));
      }
    } else if (type.kind() == Kind.BOOLEAN) {
      add.accept(Code.INVALID_VALUE, "yes");
    } else if (type.kind() == Kind.HEX) {
      // Padding at either end gives an id of the right length.
      add.accept(Code.INVALID_VALUE, ordinary.substring(0, ordinary.length() - 1));
      if (!place.name().matches(".*mbs-s.*-id")) {
        add.accept(Code.ID_LENGTH, ordinary + "0000");
      }
    } else if (!type.words().isEmpty() || type.pattern() != null) {
      add.accept(Code.INVALID_VALUE, type.words().isEmpty() ? ordinary.substring(1) : "unicast");
    } else if (place.name().endsWith("-status")) {
      add.accept(Code.STATUS_VALUE, "paused");
    } else if (place.name().endsWith("Address")) {
      add.accept(Code.IP_ADDRESS, place.is("IPv4Address") ? "192.0.2.256" : "2001:db8::1::2");
    }
  }

  static void value(FaultCollector faults, Code code, Place place, String label, String text) {
    faults.add(
        code,
        place.label() + (label.isEmpty() ? "" : "." + label),
        faults.vocabulary().draft().with(place),
        draft -> draft.at(place).text = text);
  }
}
