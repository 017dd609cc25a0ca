package org.mcpttusage.testkit.internal.qualify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.UsageDiff;

/** Turns the differences in meaning between a body and its answer into one symptom an element. */
record Differences(Predicate<String> unknownToCodec) {
  List<Symptom> between(UsageBody given, UsageBody answer) {
    if (given.type() != answer.type()) {
      // The comparison would map one to the other, and might find them alike.
      return List.of(
          new Symptom(
              true,
              "type " + given.type(),
              "answers an " + given.type() + " body with an " + answer.type() + " body"));
    }
    Map<String, List<Difference>> byElement = new LinkedHashMap<>();
    List<Difference> ofExtensions = new ArrayList<>();
    for (Difference difference : UsageDiff.standard().between(given, answer)) {
      if (isOfTheDefault(difference)) {
        continue;
      }
      (isOfExtension(difference)
              ? ofExtensions
              : byElement.computeIfAbsent(
                  withoutKeys(difference.path()), path -> new ArrayList<>()))
          .add(difference);
    }
    List<Symptom> symptoms = new ArrayList<>();
    byElement.forEach((path, differences) -> symptoms.add(symptom(path, differences)));
    if (!ofExtensions.isEmpty()) {
      Difference first = ofExtensions.get(0);
      symptoms.add(
          new Symptom(
              false,
              "extension",
              verb(first.kind()) + " unknown content, such as " + name(first.path())));
    }
    return symptoms;
  }

  /** An absent report-suspension means true (14.3.3.1). */
  private static boolean isOfTheDefault(Difference difference) {
    return name(difference.path()).equals("report-suspension")
        && difference.before().orElse("true").equals(difference.after().orElse("true"));
  }

  static String withoutKeys(String path) {
    return path.replaceAll("\\[[^\\]]*\\]", "");
  }

  /** The comparison gives an extension's element as XML, which no generated value begins like. */
  private boolean isOfExtension(Difference difference) {
    return withoutKeys(difference.path()).contains("/@")
        || isOfEntryWithoutAddress(difference)
        || difference.before().or(difference::after).orElse("").startsWith("<")
        || (difference.kind() == Difference.Kind.REMOVED
            && unknownToCodec.test(name(difference.path())));
  }

  /** An entry of IPInformation may hold an extension in place of an address. */
  private static boolean isOfEntryWithoutAddress(Difference difference) {
    return name(difference.path()).equals("IPInformationListEntry")
        && !difference
            .before()
            .or(difference::after)
            .orElse("")
            .matches("(?s)\\{(IPv.Address|FQDN)=.*");
  }

  /** In a list, a changed item shows as one removed and one added. */
  private static Symptom symptom(String path, List<Difference> differences) {
    List<String> before = differences.stream().flatMap(each -> each.before().stream()).toList();
    List<String> after = differences.stream().flatMap(each -> each.after().stream()).toList();
    String verb =
        verb(
            after.isEmpty()
                ? Difference.Kind.REMOVED
                : before.isEmpty() ? Difference.Kind.ADDED : Difference.Kind.CHANGED);
    int count = Math.max(before.size(), after.size());
    String values =
        Stream.of(before, after)
            .filter(side -> !side.isEmpty())
            .map(side -> '"' + SafeText.shorten(side.get(0), 100) + '"')
            .collect(Collectors.joining(" to "));
    return new Symptom(
        true,
        verb + " " + path,
        verb
            + " <"
            + name(path)
            + ">"
            + (values.equals("\"\"") ? "" : " " + values)
            + (count > 1 ? ", and " + (count - 1) + " more" : ""));
  }

  private static String verb(Difference.Kind kind) {
    return switch (kind) {
      case REMOVED -> "drops";
      case ADDED -> "adds";
      case CHANGED -> "changes";
    };
  }

  static String name(String path) {
    String steps = withoutKeys(path);
    return SafeText.shorten(steps.substring(steps.lastIndexOf('/') + 1));
  }
}
