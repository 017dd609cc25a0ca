package org.mcpttusage.subchannel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.subchannel.Packets.vector;

import org.junit.jupiter.api.Test;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Tmgi;

class SubchannelMappingTest {
  private static final SubchannelMapping MAPPING = SubchannelMapping.standard();

  @Test
  void nothingIsDroppedOrInventedSilently() {
    assertThat(MAPPING.to(BodyType.MBMS, vector("mbs-map")).losses())
        .containsExactly("the control SSRC 12345 has no place in Map Group To Bearer");
    assertThat(MAPPING.to(BodyType.MBMS, vector("mbs-unmap")).losses())
        .singleElement()
        .asString()
        .contains("232.1.1.9");
    assertThat(MAPPING.to(BodyType.MBS, vector("map")).assumptions()).hasSize(1);
    assertThatThrownBy(() -> MAPPING.to(BodyType.MBS, vector("unmap")))
        .hasMessageContaining("subchannel");
    SubchannelMessage nameless = vector("mbs-map").toBuilder().id(null).build();
    assertThatThrownBy(() -> MAPPING.to(BodyType.MBMS, nameless))
        .hasMessageContaining("without a TMGI");
    assertThat(MAPPING.withTmgi(Tmgi.of(4)).to(BodyType.MBMS, nameless).value().id())
        .contains(Tmgi.of(4));
  }

  @Test
  void aDifferenceNamesItsField() {
    assertThat(SubchannelDiff.standard().between(vector("map"), vector("mbs-map")))
        .map(Object::toString)
        .containsExactly("changed /type: mbms -> mbs", "added /subchannel/control-ssrc: 12345");
    assertThat(
            SubchannelDiff.standard()
                .between(
                    vector("unmap"),
                    vector("paging").toBuilder().group("sip:fire-north@EXAMPLE.org").build()))
        .map(Object::toString)
        .containsExactly("changed /message: unmap -> paging");
  }
}
