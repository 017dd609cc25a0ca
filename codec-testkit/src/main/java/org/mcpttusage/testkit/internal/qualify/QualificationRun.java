package org.mcpttusage.testkit.internal.qualify;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.testkit.Sheet;
import org.mcpttusage.testkit.Sheet.Outcome;
import org.mcpttusage.testkit.internal.set.GeneratedBody;
import org.mcpttusage.testkit.internal.set.GeneratedSet;
import org.mcpttusage.testkit.internal.set.Text;

/** One run: goes through the features, and makes a row of what each one's bodies show. */
public final class QualificationRun {
  private static final int EXCERPT_LINES = 30;

  private record Result(List<Sheet.Row> rows, List<String> remarks) implements Sheet {}

  private record FeatureRow(
      String feature, String clause, int bodyCount, List<Sheet.Deviation> deviations)
      implements Sheet.Row {}

  @SuppressWarnings("ArrayRecordComponent") // It is never compared, and leastBody() copies.
  private record Shown(Outcome outcome, String message, List<String> bodyNames, byte[] leastBody)
      implements Sheet.Deviation {
    @Override
    public byte[] leastBody() {
      return leastBody.clone();
    }

    @Override
    public List<String> excerpt() {
      List<String> lines = Text.of(leastBody).lines().filter(line -> !line.isBlank()).toList();
      return Stream.concat(
              lines.stream().limit(EXCERPT_LINES).map(line -> SafeText.shorten(line, 200)),
              lines.size() > EXCERPT_LINES
                  ? Stream.of("... " + lines.size() + " lines in all")
                  : Stream.empty())
          .toList();
    }

    @Override
    public List<String> bodyNames() {
      return Collections.unmodifiableList(bodyNames);
    }

    @Override
    public String toString() {
      return Words.word(outcome) + ": " + message + " (" + bodyNames.get(0) + ")";
    }
  }

  private final List<GeneratedBody> bodies;
  private final Answers answers;
  private final Examination examination;

  public QualificationRun(GeneratedSet set, Answers answers) {
    this.bodies = set.bodies();
    this.answers = answers;
    this.examination = new Examination(set, answers);
  }

  public Sheet run(List<String> wanted, Consumer<? super Sheet.Row> listener) {
    Map<String, List<GeneratedBody>> features = select(wanted);
    List<String> remarks = new ArrayList<>();
    try {
      remarks.addAll(answers.prepare(bodies.stream().map(examination::answerName)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    List<Sheet.Row> rows = new ArrayList<>();
    for (List<GeneratedBody> feature : features.values()) {
      Sheet.Row row = row(feature);
      rows.add(row);
      listener.accept(row);
    }
    remarks.addAll(Remarks.on(examination));
    return new Result(List.copyOf(rows), List.copyOf(remarks));
  }

  private Map<String, List<GeneratedBody>> select(List<String> wanted) {
    Map<String, List<GeneratedBody>> features =
        bodies.stream()
            .collect(
                Collectors.groupingBy(
                    GeneratedBody::feature, LinkedHashMap::new, Collectors.toList()));
    for (String name : wanted) {
      if (features.keySet().stream().noneMatch(feature -> covers(name, feature))) {
        throw new IllegalArgumentException(
            "the set has no feature "
                + SafeText.quote(name)
                + "; a name is like "
                + bodies.get(0).feature());
      }
    }
    features
        .keySet()
        .removeIf(
            feature ->
                !wanted.isEmpty() && wanted.stream().noneMatch(name -> covers(name, feature)));
    return features;
  }

  private static boolean covers(String name, String feature) {
    return (feature + ".").startsWith(name + ".");
  }

  private Sheet.Row row(List<GeneratedBody> feature) {
    Map<String, Shown> shown = new LinkedHashMap<>();
    for (GeneratedBody body : feature) {
      // One timeout is enough for a feature, and leaves the run's patience to the others.
      Optional<Examination.Result> result =
          shown.containsKey(Outcome.FAIL + Symptom.TIMED_OUT)
              ? Optional.empty()
              : examination.result(body);
      if (result.isEmpty()) {
        enter(
            shown,
            "",
            body,
            () -> plain(Outcome.NOT_CHECKED, "was not tried, after a timeout", body));
      } else if (result.get().symptoms().isEmpty() && examination.isRefusedLikeAll(body)) {
        enter(
            shown,
            Symptom.REFUSED,
            body,
            () -> plain(Outcome.NOT_CHECKED, "is refused, but so are sound bodies", body));
      } else {
        result.get().symptoms().forEach(symptom -> add(shown, body, symptom));
      }
    }
    GeneratedBody first = feature.get(0);
    return new FeatureRow(
        first.feature(),
        first.clause(),
        feature.size(),
        shown.values().stream()
            .sorted(Comparator.comparing(Shown::outcome).reversed())
            .map(Sheet.Deviation.class::cast)
            .toList());
  }

  private void add(Map<String, Shown> shown, GeneratedBody body, Symptom symptom) {
    Optional<GeneratedBody> cause = examination.cause(body, symptom);
    if (cause.isPresent()) {
      String other = cause.get().feature();
      enter(
          shown,
          other,
          body,
          () -> plain(Outcome.NOT_CHECKED, "fails as " + other + " does", body));
    } else if (!symptom.fails()) {
      enter(
          shown,
          Outcome.NOTE + symptom.key(),
          body,
          () -> plain(Outcome.NOTE, symptom.message(), body));
    } else {
      enter(
          shown,
          Outcome.FAIL + symptom.key(),
          body,
          () -> {
            Map.Entry<byte[], Symptom> least = examination.shrink(body, symptom);
            return new Shown(
                Outcome.FAIL,
                least.getValue().message(),
                new ArrayList<>(List.of(body.name())),
                least.getKey());
          });
    }
  }

  private static void enter(
      Map<String, Shown> shown, String key, GeneratedBody body, Supplier<Shown> first) {
    Shown known = shown.get(key);
    if (known == null) {
      shown.put(key, first.get());
    } else if (!known.bodyNames.get(known.bodyNames.size() - 1).equals(body.name())) {
      known.bodyNames.add(body.name());
    }
  }

  private static Shown plain(Outcome outcome, String message, GeneratedBody body) {
    return new Shown(outcome, message, new ArrayList<>(List.of(body.name())), body.bytes());
  }
}
