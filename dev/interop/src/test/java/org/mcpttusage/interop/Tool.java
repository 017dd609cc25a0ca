package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs an outside program in the test's folder. */
final class Tool {
  static final Path FOLDER = Path.of("target", "run").toAbsolutePath();

  private Tool() {}

  static String usage(String... args) throws Exception {
    return usage(0, args);
  }

  static String usage(int status, String... args) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                System.getProperty("java.home") + "/bin/java",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "org.mcpttusage.cli.Main"));
    command.addAll(List.of(args));
    return run(status, command.toArray(String[]::new));
  }

  static String run(String... command) throws Exception {
    return run(0, command);
  }

  /** Returns stdout, and fails unless the program exits with this status. */
  private static String run(int status, String... command) throws Exception {
    Path out = FOLDER.resolve("stdout");
    Path err = FOLDER.resolve("stderr");
    Process process =
        new ProcessBuilder(command)
            .directory(FOLDER.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("%s ends", command[0]).isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue())
        .as(
            "%s: %s%s",
            command[0], Files.readString(err, ISO_8859_1), Files.readString(out, ISO_8859_1))
        .isEqualTo(status);
    return Files.readString(out, ISO_8859_1);
  }
}
