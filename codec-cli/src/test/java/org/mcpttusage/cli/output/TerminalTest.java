package org.mcpttusage.cli.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class TerminalTest {
  @Test
  void onlyTheClassicWindowsConsoleGetsNoEscapeSequences() {
    assertThat(Terminal.obeysEscapes('/', Map.of())).isTrue();
    assertThat(Terminal.obeysEscapes('\\', Map.of("WT_SESSION", "1"))).isTrue();
    assertThat(Terminal.obeysEscapes('\\', Map.of())).isFalse();
  }
}
