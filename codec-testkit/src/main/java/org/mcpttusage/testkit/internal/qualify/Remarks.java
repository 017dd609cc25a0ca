package org.mcpttusage.testkit.internal.qualify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.core.Code;
import org.mcpttusage.testkit.BodyGenerator.Direction;
import org.mcpttusage.testkit.TestBody.Expectation;
import org.mcpttusage.testkit.internal.set.GeneratedBody;
import org.mcpttusage.testkit.internal.set.Reference;
import org.mcpttusage.testkit.internal.set.Text;

/** What the answers show as a whole, which no single feature does. */
final class Remarks {
  private Remarks() {}

  static List<String> on(Examination examination) {
    Map<GeneratedBody, Answer> answers = examination.answers();
    List<String> remarks = new ArrayList<>();
    if (examination.hasGivenUp()) {
      remarks.add("The run gave up after " + Examination.MOST_TIMEOUTS + " timeouts.");
    }
    if (examination.direction == Direction.ROUND_TRIP && echoes(answers)) {
      remarks.add(
          "The program echoes its input, so a pass shows nothing of how it reads or writes a body.");
    } else if (examination.direction == Direction.ROUND_TRIP && copiesFaults(answers)) {
      remarks.add(
          "The program wrote back every bad value, so it may copy the XML without reading the values.");
    }
    Map<String, List<Answer>> toControls = new LinkedHashMap<>();
    answers.forEach(
        (body, answer) -> {
          if (body.role() == GeneratedBody.Role.CONTROL) {
            toControls
                .computeIfAbsent(Examination.bodyType(body), type -> new ArrayList<>())
                .add(answer);
          }
        });
    toControls.forEach(
        (type, given) -> {
          if (given.stream().allMatch(answer -> answer.kind() == Answer.Kind.REFUSED)) {
            remarks.add(
                "Even the plainest "
                    + type
                    + " bodies were refused ("
                    + given.get(0).detail()
                    + "). If the codec is not meant for them, leave them out of the set by type or role.");
          }
        });
    return remarks;
  }

  /** A real codec may lay a plain body out as the generator does, but not in every spelling. */
  private static boolean echoes(Map<GeneratedBody, Answer> answers) {
    List<Map.Entry<GeneratedBody, Answer>> written =
        answers.entrySet().stream()
            .filter(
                each ->
                    each.getKey().expectation() == Expectation.KEEP
                        && each.getValue().kind() == Answer.Kind.WRITTEN)
            .toList();
    return written.stream().anyMatch(each -> each.getKey().feature().contains(".spelling."))
        && written.stream()
            .allMatch(
                each -> Text.of(each.getKey().bytes()).equals(Text.of(each.getValue().bytes())));
  }

  private static boolean copiesFaults(Map<GeneratedBody, Answer> answers) {
    List<Answer> toBadValues =
        answers.entrySet().stream()
            .filter(each -> each.getKey().feature().endsWith("." + Code.INVALID_VALUE.id()))
            .map(Map.Entry::getValue)
            .toList();
    return !toBadValues.isEmpty()
        && toBadValues.stream()
            .allMatch(
                answer ->
                    Reference.codes(Reference.CODEC.decode(answer.bytes()))
                        .contains(Code.INVALID_VALUE));
  }
}
