package org.mcpttusage.android;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.android.tools.r8.CompilationFailedException;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.vectors.TestVector;

class ShrunkAppTest {
  private static final Path VECTORS =
      Path.of("../../test-vectors/src/main/resources/org/mcpttusage/vectors");

  @Test
  void itDexesForApi26WithNoMissingClass() throws Exception {
    Shrinker r8 = new Shrinker();
    Path dex = Shrinker.TARGET.resolve("app-dex.zip");

    r8.toDex(dex);

    assertThat(r8.complaints).isEmpty();
    try (ZipFile zip = new ZipFile(dex.toFile())) {
      assertThat(zip.getEntry("classes.dex").getSize()).isBetween(100_000L, 1_000_000L);
    }
  }

  @Test
  void aClassThatAndroidLacksIsMissed() throws Exception {
    Shrinker r8 = new Shrinker().without("stax-api");

    assertThatThrownBy(() -> r8.toDex(Shrinker.TARGET.resolve("broken.zip")))
        .isInstanceOf(CompilationFailedException.class);
    assertThat(r8.complaints).anyMatch(said -> said.contains("Missing class javax.xml.stream"));
  }

  @Test
  void minifiedItIsSmallAndPassesTheVectors() throws Exception {
    Path jar = Shrinker.TARGET.resolve("app-minified.jar");
    Shrinker r8 = new Shrinker().without("stax-api");
    r8.toClasses(jar);
    List<TestVector> vectors =
        TestVector.all().stream()
            .filter(vector -> vector.name().matches(".*\\.(xml|sip)"))
            .toList();
    List<String> files =
        vectors.stream().map(vector -> VECTORS.resolve(vector.name()).toString()).toList();
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                jar.toString(),
                App.class.getName()));
    command.addAll(files);

    Process app = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(app.getInputStream().readAllBytes(), UTF_8);

    assertThat(r8.complaints).isEmpty();
    assertThat(Files.size(jar)).isLessThan(1_000_000);
    assertThat(app.waitFor()).as(printed).isZero();
    assertThat(printed.lines())
        .contains("listeners: 1")
        .containsAll(
            vectors.stream()
                .filter(ShrunkAppTest::needsNoTrace)
                .map(ShrunkAppTest::verdict)
                .toList());
    ByteArrayOutputStream whole = new ByteArrayOutputStream();
    new App(new PrintStream(whole, true, UTF_8)).run(files);
    assertThat(printed).isEqualTo(whole.toString(UTF_8));
  }

  private static boolean needsNoTrace(TestVector vector) {
    return codes(vector)
        .allMatch(code -> Code.fromId(code).orElseThrow().stage() != Code.Stage.FLOW);
  }

  private static Stream<String> codes(TestVector vector) {
    return vector.findings().stream().map(finding -> finding.split("@")[0]).sorted();
  }

  private static String verdict(TestVector vector) {
    return VECTORS.resolve(vector.name())
        + " readable="
        + vector.isReadable()
        + " "
        + codes(vector).toList();
  }
}
