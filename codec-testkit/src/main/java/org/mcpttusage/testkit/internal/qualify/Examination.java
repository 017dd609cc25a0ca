package org.mcpttusage.testkit.internal.qualify;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.testkit.BodyGenerator.Direction;
import org.mcpttusage.testkit.internal.set.BodyForm;
import org.mcpttusage.testkit.internal.set.GeneratedBody;
import org.mcpttusage.testkit.internal.set.GeneratedBody.Role;
import org.mcpttusage.testkit.internal.set.GeneratedSet;
import org.mcpttusage.testkit.internal.set.Text;

/** Puts each body of a set to the codec at most once, and finds which failure explains another. */
final class Examination {
  /** Each timeout costs the user its full length, so a run gives up after so many. */
  static final int MOST_TIMEOUTS = 3;

  /**
   * The features whose elements Release 16 lacks. A codec that never keeps one does not know it.
   */
  private static final Pattern UNPUBLISHED =
      Pattern.compile(
          ".*\\.mbms-reception-quality|mcvideo-mbms\\.announcement\\.(.*-rohc|max-cid)");

  /** What came of one body. */
  record Result(List<Symptom> symptoms) {
    boolean failsWith(String key) {
      return symptoms.stream().anyMatch(symptom -> symptom.fails() && symptom.key().equals(key));
    }
  }

  /** All but the random bodies, which may be many, and of which nothing is kept. */
  private final List<GeneratedBody> bodies;

  final Direction direction;
  private final Answers source;
  private final Map<GeneratedBody, Answer> answers = new LinkedHashMap<>();
  private final Map<GeneratedBody, Result> results = new HashMap<>();
  private final Map<String, Boolean> refusesControls = new HashMap<>();
  private int timeouts;
  private int timeoutsInShrinking;

  Examination(GeneratedSet set, Answers source) {
    this.bodies = set.bodies().stream().filter(body -> body.role() != Role.MIXTURE).toList();
    this.direction = set.direction();
    this.source = source;
  }

  Map<GeneratedBody, Answer> answers() {
    return answers;
  }

  boolean hasGivenUp() {
    return timeouts >= MOST_TIMEOUTS;
  }

  /** Empty if the run has given up before this body. */
  Optional<Result> result(GeneratedBody body) {
    Result result = results.get(body);
    if (result == null) {
      result =
          answer(body).map(answer -> new Result(symptoms(body, xmlOf(body), answer))).orElse(null);
      if (result != null && body.role() != Role.MIXTURE) {
        results.put(body, result);
      }
    }
    return Optional.ofNullable(result);
  }

  private byte[] xmlOf(GeneratedBody body) {
    return BodyForm.ofBodies(direction).toXml(body.bytes());
  }

  private Optional<Answer> answer(GeneratedBody body) {
    Answer answer = answers.get(body);
    if (answer == null && !hasGivenUp()) {
      answer = ask(body, body.bytes());
      timeouts += answer.kind() == Answer.Kind.TIMED_OUT ? 1 : 0;
      if (body.role() != Role.MIXTURE) {
        answers.put(body, answer);
      }
    }
    return Optional.ofNullable(answer);
  }

  String answerName(GeneratedBody body) {
    return BodyForm.ofAnswers(direction).name(body.name());
  }

  private Answer ask(GeneratedBody body, byte[] bytes) {
    try {
      return source.to(answerName(body), bytes).from(BodyForm.ofAnswers(direction));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private List<Symptom> symptoms(GeneratedBody body, byte[] bytes, Answer answer) {
    return new Judge(element -> isUnknownToCodec(bodyType(body), element))
        .symptoms(body.expectation(), bytes, answer);
  }

  private boolean isUnknownToCodec(String bodyType, String element) {
    List<GeneratedBody> having =
        bodies.stream()
            .filter(
                body -> body.feature().endsWith("." + element) && bodyType(body).equals(bodyType))
            .toList();
    return !having.isEmpty()
        && UNPUBLISHED.matcher(having.get(0).feature()).matches()
        && having.stream()
            .flatMap(body -> answer(body).stream())
            .noneMatch(answer -> Text.of(answer.bytes()).contains(element));
  }

  /** Whether the codec refuses every control of this type too, so its refusal proves nothing. */
  boolean isRefusedLikeAll(GeneratedBody body) {
    return body.role() == Role.VARIATION
        && isRefused(body)
        && refusesControls.computeIfAbsent(
            bodyType(body),
            type -> {
              List<GeneratedBody> controls =
                  bodies.stream()
                      .filter(other -> other.role() == Role.CONTROL && bodyType(other).equals(type))
                      .toList();
              return !controls.isEmpty() && controls.stream().allMatch(this::isRefused);
            });
  }

  private boolean isRefused(GeneratedBody body) {
    return answer(body).filter(answer -> answer.kind() == Answer.Kind.REFUSED).isPresent();
  }

  /** The body of another feature that fails with the same symptom and is the likelier cause. */
  Optional<GeneratedBody> cause(GeneratedBody body, Symptom symptom) {
    if (symptom.isAbout(body.feature())) {
      return Optional.empty();
    }
    Optional<GeneratedBody> plainer = plainer(body, symptom);
    // A control has the required elements too, so the fault may be in one of those.
    return plainer.isEmpty() && body.role() != Role.CONTROL
        ? plainer
        : failing(bodies.stream().filter(other -> symptom.isAbout(other.feature())), body, symptom)
            .findFirst()
            .or(() -> plainer);
  }

  private Optional<GeneratedBody> plainer(GeneratedBody body, Symptom symptom) {
    Stream<GeneratedBody> candidates =
        switch (body.role()) {
          case CONTROL ->
              bodies.stream()
                  .takeWhile(other -> !other.equals(body))
                  .filter(other -> other.role() == Role.CONTROL);
          case VARIATION -> bodies.stream().filter(other -> other.role() == Role.CONTROL);
          case MIXTURE -> bodies.stream().filter(other -> other.role() != Role.MIXTURE);
        };
    return failing(candidates, body, symptom)
        .filter(
            other ->
                symptom.namesAnElement()
                    || body.role() == Role.MIXTURE
                    || Markup.parse(xmlOf(body)).includes(Markup.parse(xmlOf(other))))
        .findFirst();
  }

  private Stream<GeneratedBody> failing(
      Stream<GeneratedBody> candidates, GeneratedBody like, Symptom symptom) {
    return candidates
        .filter(
            other ->
                !other.feature().equals(like.feature()) && bodyType(other).equals(bodyType(like)))
        .filter(
            other -> result(other).filter(result -> result.failsWith(symptom.key())).isPresent());
  }

  /** The first part of its feature's name, as in mbms or mcvideo-mbs. */
  static String bodyType(GeneratedBody body) {
    return body.feature().split("\\.", 2)[0];
  }

  /** The least body that has the symptom, with the symptom as that body shows it. */
  Map.Entry<byte[], Symptom> shrink(GeneratedBody body, Symptom symptom) {
    Map<String, Symptom> shown = new HashMap<>();
    if (!source.isLive()) {
      return Map.entry(body.bytes(), symptom);
    }
    BodyForm form = BodyForm.ofBodies(direction);
    byte[] least =
        Shrinker.shrink(
            xmlOf(body),
            smaller -> {
              if (timeoutsInShrinking >= MOST_TIMEOUTS) {
                return false;
              }
              Answer answer = ask(body, form.fromXml(smaller));
              timeoutsInShrinking += answer.kind() == Answer.Kind.TIMED_OUT ? 1 : 0;
              Optional<Symptom> same =
                  symptoms(body, smaller, answer).stream()
                      .filter(each -> each.key().equals(symptom.key()))
                      .findFirst();
              same.ifPresent(each -> shown.put(new String(smaller, ISO_8859_1), each));
              return same.isPresent();
            });
    return Map.entry(
        form.fromXml(least), shown.getOrDefault(new String(least, ISO_8859_1), symptom));
  }
}
