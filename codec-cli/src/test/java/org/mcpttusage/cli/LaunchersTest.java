package org.mcpttusage.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class LaunchersTest {
  private static final Pattern OPTION = Pattern.compile("-X[\\w:+-]+(?:=\\d+)?");

  private static Set<String> optionsOf(String launcher) throws IOException {
    Set<String> options = new TreeSet<>();
    OPTION
        .matcher(Files.readString(Path.of("src/main/archive/bin", launcher)))
        .results()
        .forEach(option -> options.add(option.group()));
    return options;
  }

  @Test
  void bothGiveJavaTheSameOptionsButForOneOfLinux() throws IOException {
    Set<String> windows = optionsOf("mcptt-usage.cmd");
    windows.add("-XX:+UseTransparentHugePages");
    assertThat(optionsOf("mcptt-usage")).hasSizeGreaterThan(8).isEqualTo(windows);
  }
}
