package org.mcpttusage.testkit;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.DynamicTest;
import org.mcpttusage.testkit.internal.qualify.Answers;
import org.mcpttusage.testkit.internal.qualify.CodecAnswers;
import org.mcpttusage.testkit.internal.qualify.CommandAnswers;
import org.mcpttusage.testkit.internal.qualify.FolderAnswers;
import org.mcpttusage.testkit.internal.qualify.QualificationRun;

/**
 * Tests a codec by what it writes back. Each body of a set goes to the codec, and the answer is
 * compared with it by meaning. For a reader or a writer alone, give {@link #withBodies} a set from
 * {@link BodyGenerator#withDirection}. {@link TestBody.Expectation} says what counts as a failure.
 * Immutable.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> ourCodec() {
 *   return Qualification.of(bytes -> ours.write(ours.read(bytes))).asTests();
 * }
 * }</pre>
 */
public final class Qualification {
  private final Answers answers;
  private final @Nullable BodySet bodies;
  private final List<String> features;

  private Qualification(Answers answers, @Nullable BodySet bodies, List<String> features) {
    this.answers = answers;
    this.bodies = bodies;
    this.features = features;
  }

  /** Tests a codec in this JVM, on the calling thread, with the standard generator's bodies. */
  public static Qualification of(CodecUnderTest codec) {
    return new Qualification(new CodecAnswers(requireNonNull(codec, "codec")), null, List.of());
  }

  /**
   * Tests a program, which the shell runs once for each body. It reads the body on stdin and writes
   * it on stdout, or exits with a status other than 0 to refuse it. One that crashes, takes longer
   * than the timeout, or writes more than a body may hold, fails.
   */
  public static Qualification ofCommand(String command, Duration timeout) {
    return new Qualification(
        new CommandAnswers(requireNonNull(command, "command"), requireNonNull(timeout, "timeout")),
        null,
        List.of());
  }

  /**
   * Judges the files that a codec has written into a folder, under the names of the set's bodies.
   * An empty or absent file is a refusal.
   */
  public static Qualification ofAnswers(BodySet bodies, Path folder) {
    return new Qualification(
        new FolderAnswers(requireNonNull(folder, "folder")),
        requireNonNull(bodies, "bodies"),
        List.of());
  }

  /** A copy that uses this set. */
  public Qualification withBodies(BodySet bodies) {
    return new Qualification(answers, requireNonNull(bodies, "bodies"), features);
  }

  /**
   * A copy that tests only these features; with none, it tests all. A name also stands for the
   * features that continue it after a dot, so {@code mbms.spelling} is every spelling.
   */
  public Qualification withFeatures(List<String> features) {
    return new Qualification(answers, bodies, List.copyOf(requireNonNull(features, "features")));
  }

  /**
   * Runs the test.
   *
   * @throws IllegalArgumentException if the set lacks a feature that was asked for
   * @throws java.io.UncheckedIOException if the command cannot be run, or an answer cannot be read
   */
  public Sheet run() {
    return run(row -> {});
  }

  /** The same, handing over each row as soon as it is known. */
  public Sheet run(Consumer<? super Sheet.Row> listener) {
    requireNonNull(listener, "listener");
    BodySet set = bodies != null ? bodies : BodyGenerator.standard().generate();
    return new QualificationRun(set.set, answers).run(features, listener);
  }

  /**
   * Runs the test, and gives a JUnit test for each feature. One that was not checked is aborted,
   * and a note is printed. This method alone needs JUnit Jupiter.
   */
  @SuppressWarnings("exports") // JUnit is optional, so the module does not require it transitively.
  public Stream<DynamicTest> asTests() {
    return DynamicTests.of(run());
  }
}
