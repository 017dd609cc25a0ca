package org.mcpttusage.android;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.D8;
import com.android.tools.r8.D8Command;
import com.android.tools.r8.OutputMode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.codehaus.mojo.animal_sniffer.ClassListBuilder;
import org.codehaus.mojo.animal_sniffer.SignatureChecker;
import org.codehaus.mojo.animal_sniffer.logging.PrintWriterLogger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** animal-sniffer, on every jar that an app takes, once D8 has put in its own backports. */
class SignatureTest {
  /** Classes that nothing in an app reaches, as R8 shows by missing none of what they need. */
  private static final Pattern NEVER_LOADED =
      Pattern.compile(
          "org/mcpttusage/core/internal/bind/(JaxbEngine|NodeOutput|JaxbThreadContext)\\b|com/ctc/wstx/(osgi|shaded/msv_core/driver)/");

  @TempDir Path folder;

  @Test
  void theLibraryAndItsDependenciesUseNothingBeyondApi26() throws Exception {
    assertThat(undefinedIn(Shrinker.dependencies()))
        .filteredOn(line -> !NEVER_LOADED.matcher(line).find())
        .isEmpty();
  }

  @Test
  void aLaterMethodIsSeen() throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Late.java"), "class Late { Object lines = \"\".lines(); }");
    assertThat(
            javax.tools.ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, source.toString()))
        .isZero();

    assertThat(undefinedIn(List.of(folder.resolve("Late.class"))))
        .anyMatch(line -> line.contains("String.lines()"));
  }

  private List<String> undefinedIn(List<Path> program)
      throws IOException, CompilationFailedException {
    Path desugared = folder.resolve("desugared.jar");
    D8.run(
        D8Command.builder()
            .addProgramFiles(program)
            .addLibraryFiles(Api26.stubs())
            .setMinApiLevel(26)
            .setOutput(desugared, OutputMode.ClassFile)
            .build());
    ByteArrayOutputStream said = new ByteArrayOutputStream();
    PrintWriterLogger logger = new PrintWriterLogger(new PrintStream(said, true, UTF_8));
    ClassListBuilder shipped = new ClassListBuilder(logger);
    shipped.process(desugared.toFile());
    try (InputStream signature = Files.newInputStream(Api26.SIGNATURE)) {
      SignatureChecker checker = new SignatureChecker(signature, shipped.getPackages(), logger);
      checker.setSourcePath(List.of());
      checker.process(desugared.toFile());
    }
    return said.toString(UTF_8).lines().toList();
  }
}
