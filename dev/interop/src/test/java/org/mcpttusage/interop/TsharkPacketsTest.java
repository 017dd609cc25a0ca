package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.subchannel.Subchannel;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.subchannel.SubchannelMessage;
import org.mcpttusage.trace.CaptureWriter;

/** tshark 4.0 dissects only Release 13's coding, and must read the values that we meant. */
class TsharkPacketsTest {
  private static final String GROUP = "sip:fire-north@example.org";

  @Test
  void tsharkReadsOurMccpToTheSameValues(@TempDir Path folder) throws Exception {
    SubchannelMessage unmap =
        SubchannelMessage.builder(BodyType.MBMS, SubchannelMessage.Kind.UNMAP)
            .ssrc(0xCAFE0007L)
            .group(GROUP)
            .build();
    SubchannelMessage.Builder map =
        SubchannelMessage.builder(BodyType.MBMS, SubchannelMessage.Kind.MAP)
            .ssrc(7)
            .group(GROUP)
            .id(Tmgi.of(0x0A0B0C, Plmn.of("001", "01")));
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    CaptureWriter capture = CaptureWriter.to(file);
    for (SubchannelMessage message :
        List.of(
            map.subchannel(Subchannel.of(1, "232.1.1.9", 50020)).build(),
            map.subchannel(Subchannel.of(2, "ff3e::8000:9", 50020).withFloor(3, 50022)).build(),
            unmap,
            SubchannelMessage.builder(BodyType.MBMS, SubchannelMessage.Kind.ANNOUNCEMENT)
                .ssrc(7)
                .id(Tmgi.of(0x0A0B0C, Plmn.of("001", "01")))
                .build())) {
      capture.udp(
          Instant.EPOCH,
          new InetSocketAddress("192.0.2.1", 50010),
          new InetSocketAddress("232.1.1.1", 50010),
          SubchannelCodec.standard().withDialect(Dialect.EARLY).encode(message));
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                "tshark",
                "-r",
                Files.write(folder.resolve("a.pcapng"), file.toByteArray()).toString(),
                "-d",
                "udp.port==50010,rtcp",
                "-T",
                "fields",
                "-E",
                "separator=|"));
    for (String field :
        List.of(
            "rtcp.app.name",
            "rtcp.app.subtype",
            "rtcp.ssrc.identifier",
            "rtcp.app_data.mccp.mcptt_grp_id",
            "gsm_a.gm.sm.tmgi",
            "e212.mcc",
            "e212.mnc",
            "rtcp.app_data.mccp.audio_m_line_no",
            "rtcp.app_data.mccp.floor_m_line_no",
            "rtcp.app_data.mccp.floor_port_no",
            "rtcp.app_data.mccp.media_port_no",
            "rtcp.app_data.mccp.ipv4",
            "rtcp.app_data.mccp.ipv6",
            "_ws.malformed")) {
      command.addAll(List.of("-e", field));
    }

    Process tshark =
        new ProcessBuilder(command).redirectError(folder.resolve("err").toFile()).start();

    assertThat(new String(tshark.getInputStream().readAllBytes(), UTF_8).lines())
        .as(Files.readString(folder.resolve("err")))
        .containsExactly(
            "MCCP|0|0x00000007|" + GROUP + "|0x0a0b0c|1|1|1|0||50020|232.1.1.9||",
            "MCCP|0|0x00000007|" + GROUP + "|0x0a0b0c|1|1|2|3|50022|50020||ff3e::8000:9|",
            "MCCP|1|0xcafe0007|" + GROUP + "||||||||||",
            "MCCP|3|0x00000007||0x0a0b0c|1|1|||||||");
  }
}
