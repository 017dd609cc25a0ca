package org.mcpttusage.testkit.internal.qualify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.testkit.TestBody.Expectation;
import org.mcpttusage.testkit.internal.set.Reference;

/**
 * Says how an answer departs from what its body's expectation allows.
 *
 * @param unknownToCodec whether the codec may ignore an element as one that it does not know
 */
record Judge(Predicate<String> unknownToCodec) {
  /** The failures come first. */
  List<Symptom> symptoms(Expectation expectation, byte[] body, Answer answer) {
    List<Symptom> symptoms =
        switch (answer.kind()) {
          case FLOODED ->
              List.of(new Symptom(true, Symptom.FLOODED, "was stopped: " + answer.detail()));
          case TIMED_OUT ->
              List.of(new Symptom(true, Symptom.TIMED_OUT, "was stopped: " + answer.detail()));
          case CRASHED ->
              List.of(new Symptom(true, Symptom.CRASHED, "crashes: " + answer.detail()));
          case MALFORMED ->
              Reference.CODEC.decode(body).value().isEmpty()
                  ? List.of()
                  : List.of(
                      new Symptom(
                          isBinding(expectation),
                          Symptom.MALFORMED,
                          "does not answer in the JSON form: " + answer.detail()));
          case REFUSED ->
              expectation == Expectation.REFUSE || expectation == Expectation.REFUSE_OR_REPAIR
                  ? List.of()
                  : List.of(
                      new Symptom(
                          expectation == Expectation.KEEP,
                          Symptom.REFUSED,
                          "refuses the body: " + answer.detail()));
          case WRITTEN ->
              written(
                  expectation,
                  Reference.CODEC.decode(body),
                  Reference.CODEC.decode(answer.bytes()));
        };
    return symptoms.stream().sorted(Comparator.comparing(symptom -> !symptom.fails())).toList();
  }

  private List<Symptom> written(
      Expectation expectation, Decoded<UsageBody> given, Decoded<UsageBody> answer) {
    if (given.value().isEmpty()) {
      Finding fault = gravest(given);
      return answer.value().isEmpty() || unknownToCodec.test(Differences.name(fault.path()))
          ? List.of()
          : List.of(
              new Symptom(
                  expectation == Expectation.REFUSE,
                  "accepted " + key(fault),
                  "makes a readable body of an unreadable one: " + fault.message()));
    }
    List<Symptom> symptoms = new ArrayList<>();
    if (answer.value().isEmpty()) {
      symptoms.add(finding(true, "gives an unreadable body", gravest(answer)));
    } else if (expectation != Expectation.REFUSE_OR_REPAIR) {
      symptoms.addAll(
          new Differences(unknownToCodec).between(given.value().get(), answer.value().get()));
      symptoms.addAll(newFindings(given, answer, symptoms.stream().noneMatch(Symptom::fails)));
    }
    return isBinding(expectation) ? symptoms : symptoms.stream().map(Symptom::asNote).toList();
  }

  private static boolean isBinding(Expectation expectation) {
    return expectation == Expectation.KEEP || expectation == Expectation.KEEP_OR_REFUSE;
  }

  private static List<Symptom> newFindings(
      Decoded<UsageBody> given, Decoded<UsageBody> answer, boolean withWarnings) {
    Set<Code> known = Reference.codes(given);
    List<Symptom> symptoms = new ArrayList<>();
    for (Finding finding : answer.findings()) {
      // The library reads past white space before the declaration, but that is not XML.
      if (finding.severity() == Severity.ERROR || finding.code() == Code.LEADING_WHITESPACE) {
        symptoms.add(finding(true, "gives an invalid body", finding));
      } else if (withWarnings && !known.contains(finding.code()) && !comesOfSaving(finding)) {
        symptoms.add(finding(false, "gives a body with a warning", finding));
      }
    }
    return symptoms;
  }

  /** An editor or a shell that saves an answer as UTF-16 leaves its declaration as it was. */
  private static boolean comesOfSaving(Finding finding) {
    return finding.code() == Code.ENCODING_LABEL;
  }

  private static Finding gravest(Decoded<UsageBody> body) {
    return Collections.min(body.findings(), Comparator.comparing(Finding::severity));
  }

  private static Symptom finding(boolean fails, String what, Finding finding) {
    return new Symptom(
        fails, key(finding), what + ": " + finding.message() + " [" + finding.code().id() + "]");
  }

  private static String key(Finding finding) {
    return finding.code().id() + " " + Differences.withoutKeys(finding.path());
  }
}
