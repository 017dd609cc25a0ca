package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.sip.Messages.edited;
import static org.mcpttusage.sip.Messages.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.Mapped;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;

class MessageMappingTest {
  private static final MessageMapping MAPPING =
      MessageMapping.of(MbsMapping.standard().withGroupId("4711").withFsaIds(List.of(FsaId.of(1))));
  private static final String BODY =
      "(?s)<\\?xml[^>]*>\\s*<mcptt-mbm?s-usage-info.*</mcptt-mbm?s-usage-info>(\r\n(?=\r\n))?";

  private static String toMbs(String message) {
    return new String(MAPPING.to(BodyType.MBS, read(message)).toBytes(), ISO_8859_1);
  }

  private static String withoutWhatChanges(String message) {
    return message
        .replaceFirst(BODY, "")
        .replaceFirst("mbm?s-usage-info\\+xml", "")
        .replaceFirst("Content-Length: \\d+", "");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mbms-announce",
        "mbms-cancel",
        "mbms-listening",
        "musik-binary-part",
        "quoted-boundary",
        "report-after-the-core"
      })
  void onlyTheBodyItsMediaTypeAndTheLengthChange(String name) {
    String source = edited(name);
    String mapped = toMbs(source);

    assertThat(withoutWhatChanges(mapped)).isEqualTo(withoutWhatChanges(source));
    assertThat(mapped).isEqualTo(Messages.withLength(mapped)).doesNotContain("mbms-usage");
    assertThat(read(mapped).findings()).isEmpty();
  }

  @Test
  void aSavedFileGivesTheBytesOfTheCleanOne() {
    String clean = edited("mbms-announce");
    for (String saved :
        List.of(
            clean.replace("\r\n", "\n"),
            clean.replace("s=-\r\n", "s=-\n"),
            clean.strip(),
            "\r\n" + clean + "\r\n\r\n",
            "\u00EF\u00BB\u00BF" + clean)) {
      assertThat(toMbs(saved)).isEqualTo(toMbs(clean));
    }
  }

  @Test
  void aPartKeepsItsOwnFieldsWithTheirValuesPutRight() {
    String mapped =
        toMbs(
            edited(
                "mbms-announce",
                "Type: (.*mbms-usage-info\\+xml)",
                "type:\r\n $1;\r\n charset=ISO-8859-1;a=b\r\nContent-ID: <1@x>\r\nl: 1"));
    Matcher part =
        Pattern.compile(
                "(?s)type:\r\n [^;]*mbs-usage-info\\+xml; charset=UTF-8;a=b\r\nContent-ID: <1@x>\r\nl: (\\d+)\r\n\r\n(.*?)\r\n--")
            .matcher(mapped);

    assertThat(part.find()).as(mapped).isTrue();
    assertThat(part.group(2)).hasSize(Integer.parseInt(part.group(1)));
  }

  @Test
  void anEncodedBodyStaysEncoded() throws IOException {
    String clean = edited("mbms-announce");
    String xml = Pattern.compile(BODY).matcher(clean).results().findFirst().orElseThrow().group();
    int bodyStart = clean.indexOf("\r\n\r\n") + 4;
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(clean.substring(bodyStart).getBytes(ISO_8859_1));
    }
    String label = "\r\nContent-Transfer-Encoding: ";
    for (String source :
        List.of(
            clean.replace(
                "\r\n\r\n" + xml,
                label
                    + "base64\r\n\r\n"
                    + Base64.getMimeEncoder().encodeToString(xml.getBytes(UTF_8))),
            clean.replace(
                "\r\n\r\n" + xml, label + "quoted-printable\r\n\r\n" + xml.replace("=", "=3D")),
            clean.substring(0, bodyStart - 2)
                + "Content-Encoding: gzip\r\n\r\n"
                + packed.toString(ISO_8859_1))) {
      String mapped = toMbs(Messages.withLength(source));

      assertThat(mapped).contains("Encoding: ").doesNotContain("xmlns=\"urn:3gpp:ns:mcpttMbs");
      assertThat(read(mapped).findings()).isEmpty();
      assertThat(MessageDiff.standard().between(read(mapped), read(toMbs(clean)))).isEmpty();
    }
  }

  @Test
  void whatAStackHandsOverIsMappedToo() {
    UsageMessage source = read(edited("mbms-listening"));
    UsageRequest request =
        UsageRequest.builder(
                source.bodies().get(0).value().orElseThrow(),
                Parties.of("sip:p@x", "sip:u@x", "sip:u@m"))
            .build();
    MappedRequest mapped = MAPPING.to(BodyType.MBS, request.asDelivered());

    assertThat(mapped.message().findings()).isEmpty();
    assertThat(mapped.message().requestUri()).contains("sip:p@x");
    assertThat(
            SipReader.standard()
                .read(request.headers().get("Content-Type"), mapped.body())
                .bodies()
                .get(0)
                .type())
        .contains(BodyType.MBS);
  }

  @Test
  void aSignatureThatNoLongerHoldsIsALoss() {
    String signed =
        edited(
            "mbms-cancel",
            "(--.*)--\r\n",
            "$1\r\nContent-Type: application/vnd.3gpp.mcptt-signed+xml\r\n\r\n<s/>\r\n$0");

    assertThat(MAPPING.to(BodyType.MBS, read(signed)).losses())
        .singleElement()
        .asString()
        .contains("sign it again");
  }

  @Test
  void theSdpGoesIfOnlyACancellationIsLeft() {
    MbsSession session =
        MbsSession.builder(MbsSessionId.of(Tmgi.of(1)), SessionMode.BROADCAST)
            .serviceAreas(List.of(MbsServiceArea.of(ServiceArea.of(1))))
            .build();
    MbsUsage body =
        MbsUsage.announcing(
            MbsAnnouncement.of(session).withBearer(Bearer.builder(Tmgi.of(1)).buildCancellation()));
    UsageRequest request =
        UsageRequest.builder(body, Parties.of("sip:p@x", "sip:u@x", "sip:u@m"))
            .media(MediaPlan.of("192.0.2.1", "232.1.1.1", 5000))
            .build();
    MappedRequest mapped = MAPPING.to(BodyType.MBMS, request.asDelivered());

    assertThat(mapped.message().findings()).isEmpty();
    assertThat(mapped.message().sdp()).isEmpty();
    assertThat(mapped.losses()).map(Mapped.Loss::path).contains("/message/sdp");
  }

  @Test
  void whatCannotBeMappedIsRefusedWithItsCause() {
    assertThatThrownBy(() -> toMbs(edited("mbs-join"))).hasMessageContaining("MBS message already");
    assertThatThrownBy(() -> toMbs(edited("mbms-announce", "</QCI>", "")))
        .hasMessageContaining("unreadable");
    assertThatThrownBy(() -> toMbs(edited("no-closing-boundary")))
        .hasMessageContaining("not whole");
    assertThatThrownBy(() -> toMbs("SIP/2.0 200 OK\r\nContent-Length: 0\r\n\r\n"))
        .hasMessageContaining("no usage body");
    assertThatThrownBy(() -> toMbs(edited("mbms-announce").repeat(2)))
        .hasMessageContaining("another message");
  }
}
