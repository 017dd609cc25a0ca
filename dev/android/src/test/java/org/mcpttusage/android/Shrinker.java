package org.mcpttusage.android;

import static org.assertj.core.api.Assertions.assertThat;

import com.android.tools.r8.CompilationFailedException;
import com.android.tools.r8.Diagnostic;
import com.android.tools.r8.DiagnosticsHandler;
import com.android.tools.r8.JdkClassFileProvider;
import com.android.tools.r8.OutputMode;
import com.android.tools.r8.R8;
import com.android.tools.r8.R8Command;
import com.android.tools.r8.origin.Origin;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs R8 on the app and its dependencies, with no rules but theirs and the app's entry point. */
final class Shrinker implements DiagnosticsHandler {
  static final Path TARGET = Path.of("target").toAbsolutePath();

  private static final String ENTRY_POINT =
      "-keep class " + App.class.getName() + " { public static void main(java.lang.String[]); }";

  final List<String> complaints = new ArrayList<>();
  private final List<Path> jars = dependencies();

  Shrinker() throws IOException {}

  static List<Path> dependencies() throws IOException {
    return Stream.of(Files.readString(TARGET.resolve("app.classpath")).split(File.pathSeparator))
        .map(Path::of)
        .collect(Collectors.toList());
  }

  Shrinker without(String jarName) {
    assertThat(jars.removeIf(jar -> jar.getFileName().toString().startsWith(jarName))).isTrue();
    return this;
  }

  void toDex(Path output) throws IOException, CompilationFailedException {
    R8.run(
        command()
            .setMinApiLevel(26)
            .addLibraryFiles(Api26.stubs())
            .setOutput(output, OutputMode.DexIndexed)
            .build());
  }

  void toClasses(Path output) throws IOException, CompilationFailedException {
    R8.run(
        command()
            .addLibraryResourceProvider(
                JdkClassFileProvider.fromJdkHome(Path.of(System.getProperty("java.home"))))
            .setOutput(output, OutputMode.ClassFile)
            .build());
  }

  private R8Command.Builder command() throws IOException {
    R8Command.Builder command =
        R8Command.builder(this)
            .addProgramFiles(jars)
            .addProguardConfiguration(List.of(ENTRY_POINT), Origin.unknown());
    try (Stream<Path> files = Files.walk(TARGET.resolve("classes"))) {
      return command.addProgramFiles(
          files.filter(file -> file.toString().endsWith(".class")).toList());
    }
  }

  @Override
  public void warning(Diagnostic warning) {
    // The Android Gradle plugin leaves these three out of an app.
    if (!warning
        .getDiagnosticMessage()
        .matches("Resource '(META-INF/(MANIFEST.MF|LICENSE)|module-info.class)' already exists.")) {
      complaints.add(warning.getDiagnosticMessage());
    }
  }

  @Override
  public void error(Diagnostic error) {
    complaints.add(error.getDiagnosticMessage());
  }
}
