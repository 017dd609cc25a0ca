package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.mbs.Bodies.CODEC;

import org.junit.jupiter.api.Test;
import org.mcpttusage.mbms.MbmsUsage;

class SplitTest {
  @Test
  void splitGivesTheFewestOrSaysWhyNot() {
    MbmsUsage both =
        Bodies.<MbmsUsage>model("conflict-two-announcements").toBuilder()
            .listeningReports(Bodies.<MbmsUsage>model("conflict-two-sessions").listeningReports())
            .build();
    assertThat(CODEC.split(both)).hasSize(2);
    assertThatThrownBy(() -> CODEC.split(Bodies.model("conflict-group-uri")))
        .hasMessageContaining("F.2A.3 makes the group id a string");
    assertThatThrownBy(() -> CODEC.split(Bodies.model("conflict-no-unicast-status")))
        .hasMessageContaining("<unicast-listening-status>");
  }
}
