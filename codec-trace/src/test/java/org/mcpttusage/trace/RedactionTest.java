package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.internal.mime.ContentCoding;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.vectors.TestVector;

/** Marks are planted wherever text can stand, and none may be in any output. */
class RedactionTest {
  private static final String WORD = "zqxmark";
  private static final String NUMBER = "15550100777";
  private static final String HEX = "abcd0feed1";

  private static final String HEAD =
      """
      MESSAGE sip:~@~.org;~=~?~=~ SIP/2.0
      Via: SIP/2.0/UDP ~.org:5060;branch=~;received=198.51.100.213;~=~, SIP/2.0/~ [2001:db8:5ec::1]
      From: "~" <sip:+#@~;user=phone>;tag=~
      To: ~ <tel:+#;phone-context=~>
      Call-ID: ~@~
      CSeq: # MESSAGE
      Max-Forwards: #
      Accept-Contact: *;+g.3gpp.icsi-ref="urn%3Aurn-7%3A3gpp-service.ims.icsi.mcptt,~";require;explicit;~
      P-Asserted-Service: urn:urn-7:3gpp-service.ims.icsi.mcptt, ~
      P-Asserted-Identity: <~:~>, <sips:~:~@~>
      P-Access-Network-Info: 3GPP-E-UTRAN-FDD;
        utran-cell-id-3gpp=^
      Warning: 399 ~ "141 ~"
      User-Agent: ~/#
      X-~: ~
      Content-Type: multipart/mixed;boundary=~;~=~
      """;

  private static final String SDP =
      """
      v=0
      o=~ # # IN IP4 198.51.100.213
      s=~
      e=~@~
      b=~:#
      t=# #
      k=clear:~
      a=~:~
      m=audio 9 RTP/AVP 97 ~
      c=IN IP6 ~.invalid
      a=rtpmap:97 ~/#
      a=fmtp:97 octet-align=1;mode-set=#;~=~
      a=rtcp-mux
      a=rtcp:9 IN IP4 ~
      m=application 50010 udp MCPTT
      c=IN IP6 ff3e:30:2001:db8:5ec::1/#
      a=key-mgmt:mikey ~
      a=crypto:1 ~ inline:~
      m=~ # ~ ~
      ~
      """;

  private static final String BODY =
      """
      <!-- ~ --><?~ ~?>
      <mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0" xmlns:~="urn:~" ~:~="~">
        <announcement ~="~">
          <TMGI>00000100F110</TMGI><QCI>6<!-- ~ -->5</QCI>
          <mbms-service-areas><mbms-service-area-id>0001</mbms-service-area-id></mbms-service-areas>
          <GPMS>2</GPMS><~:TMGI>^00</~:TMGI><~>~</~>
          <anyExt><~ ~="#"><![CDATA[~]]></~><TMGI>^00</TMGI><frequency>#</frequency></anyExt>~
        </announcement>
        <version>#</version>
        <anyExt><mbms-defaultMuSiK-download><group>sip:~@~</group><group>~</group></mbms-defaultMuSiK-download></anyExt>
      </mcptt-mbms-usage-info>
      """;

  private static final String INFO =
      """
      <mcpttinfo xmlns="urn:3gpp:ns:mcpttInfo:1.0"><mcptt-Params><mcptt-request-uri type="Encrypted">
      <EncryptedData xmlns="http://www.w3.org/2001/04/xmlenc#" Id="~"><CipherValue>~</CipherValue></EncryptedData>
      </mcptt-request-uri><mcptt-client-id>urn:uuid:^</mcptt-client-id></mcptt-Params></mcpttinfo>
      """;

  private static final String LOCATION =
      """
      <location-info xmlns="urn:3gpp:ns:mcpttLocationInfo:1.0"><Report ReportID="~"><CurrentLocation>
      <CurrentServingEcgi><Ecgi>^</Ecgi></CurrentServingEcgi><MbmsSaId><SaId>162</SaId></MbmsSaId>
      <CurrentCoordinate><longitude><threebytes>4417</threebytes></longitude></CurrentCoordinate>
      </CurrentLocation></Report></location-info>
      """;

  private static final List<TestVector> TEXTS =
      TestVector.all().stream()
          .filter(
              vector ->
                  vector.name().matches(".*\\.(xml|sip|log)") && vector.bytes().length < 20_000)
          .toList();

  private static String marked(String template) {
    return template
        .replace("xmlenc#", "xmlenc!")
        .replace("~", WORD)
        .replace("#", NUMBER)
        .replace("^", HEX)
        .replace("xmlenc!", "xmlenc#")
        .replace("\n", "\r\n");
  }

  private static <T> T any(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** The header fields of a coding, a blank line, and the content in that coding. */
  private static String coded(String coding, byte[] content) {
    String field =
        coding.matches("gzip|deflate") ? "Content-Encoding" : "Content-Transfer-Encoding";
    Headers headers = new Headers(List.of(Headers.field(field, coding, 0)), 0);
    return field
        + ": "
        + coding
        + "\r\n\r\n"
        + new String(ContentCoding.apply(headers, content), ISO_8859_1);
  }

  private static String message(Random random, List<String> codings, List<Charset> charsets) {
    StringBuilder body = new StringBuilder(marked("~\n"));
    Map<String, String> parts = new LinkedHashMap<>();
    parts.put("application/sdp\nContent-Disposition: render;~=~", SDP);
    parts.put("application/vnd.3gpp.mcptt-mbms-usage-info+xml\nContent-ID: <~@~>", BODY);
    parts.put("application/vnd.3gpp.mcptt-info+xml", INFO);
    parts.put("application/vnd.3gpp.mcptt-location-info+xml", LOCATION);
    parts.put("application/mikey", "~");
    parts.put("~/~+xml;name=~", "<~>~</~>");
    parts.forEach(
        (type, content) -> {
          Charset charset = content.startsWith("<") ? any(random, charsets) : UTF_8;
          body.append(marked("--~\nContent-Type: " + type + "\n"));
          body.append(coded(any(random, codings), marked(content).getBytes(charset)))
              .append("\r\n");
        });
    String entity = coded(any(random, codings), (body + marked("--~--\n~\n")).getBytes(ISO_8859_1));
    return marked(HEAD)
        + "Content-Length: "
        + entity.split("\r\n\r\n", 2)[1].length()
        + "\r\n"
        + entity;
  }

  private static byte[] capture(byte[] datagram) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    CaptureWriter.to(file)
        .udp(
            Instant.EPOCH,
            new InetSocketAddress("198.51.100.213", 5060),
            new InetSocketAddress("232.1.1.1", 5060),
            datagram,
            WORD);
    return file.toByteArray();
  }

  private static Copies assertSafe(byte[] input) throws IOException {
    return Copies.of(WORD + "/" + NUMBER + "." + WORD, input)
        .assertNoneOf(WORD, NUMBER, HEX, "198.51.100.213", "db8:5ec", ">4417<");
  }

  @Property(seed = "29", tries = 8, shrinking = ShrinkingMode.OFF)
  void noMarkSurvivesInAnyCodingOrCharset(@ForAll long seed) throws IOException {
    String message =
        message(
            new Random(seed),
            List.of("binary", "base64", "quoted-printable", "gzip", "deflate"),
            List.of(UTF_8, UTF_16, UTF_16LE));

    Copies copies = assertSafe(capture(message.getBytes(ISO_8859_1))).assertJudgedAlike();

    assertThat(copies.original().everything()).contains(WORD, NUMBER, HEX);
    TraceEntry entry = copies.redactedExport().entries().get(0);
    assertThat(entry.bodies().get(0).value().orElseThrow().deliveries().toString())
        .contains("00000100F110");
    assertThat(entry.message().orElseThrow().location().orElseThrow().serviceAreas())
        .containsExactly(ServiceArea.parse("E002"));
    assertThat(entry.message().orElseThrow().sdp().orElseThrow())
        .contains("a=key-mgmt:mikey redacted-");
  }

  @ParameterizedTest
  @EnumSource(LogShape.class)
  void noMarkSurvivesInAnyLog(LogShape shape) throws IOException {
    String log = shape.write(List.of(message(new Random(1), List.of("8bit"), List.of(UTF_8))));

    Copies copies =
        assertSafe((WORD + "\n" + log).getBytes(shape.ordinal() % 2 == 0 ? UTF_8 : UTF_16));

    assertThat(copies.assertJudgedAlike().original().results()).isNotEmpty();
  }

  /** Most of these break the input, and a finding would quote what it found. */
  @Property(seed = "30", tries = 120, shrinking = ShrinkingMode.OFF)
  void noMarkSurvivesAtAnyPlaceOfAnyVector(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    String text = new String(any(random, TEXTS).bytes(), ISO_8859_1);
    MatchResult word = any(random, Pattern.compile("\\w+|\\W").matcher(text).results().toList());
    String mark = any(random, List.of(WORD, NUMBER, " " + WORD + " ", "\r\n" + WORD + ": "));
    String changed =
        text.substring(0, word.start())
            + mark
            + text.substring(random.nextBoolean() ? word.start() : word.end());
    boolean oneMessage = changed.matches("(?s)MESSAGE sip:(?!.*MESSAGE sip:).*\r\n\r\n.*");
    byte[] input =
        (oneMessage && random.nextBoolean() ? Stories.withBody(changed, body -> body) : changed)
            .getBytes(ISO_8859_1);

    assertSafe(oneMessage && random.nextBoolean() ? capture(input) : input).assertJudgedAlike();
  }

  @Property(seed = "31", tries = 60, shrinking = ShrinkingMode.OFF)
  void noMarkSurvivesInAnyFieldOfAPacket(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    TestVector vector =
        any(
            random,
            TestVector.all().stream().filter(each -> each.name().endsWith(".hex")).toList());
    String hex = new String(vector.bytes(), UTF_8).replaceAll("#.*|\\s", "");
    String field =
        "%02x07".formatted(random.nextInt(6))
            + HexFormat.of().formatHex(WORD.getBytes(UTF_8))
            + "000000";
    int at = random.nextBoolean() ? hex.length() : 8 * random.nextInt(1 + hex.length() / 8);
    byte[] packet = HexFormat.of().parseHex(hex.substring(0, at) + field + hex.substring(at));
    packet[3] += (byte) (random.nextInt(4) == 0 ? 0 : 3);

    assertSafe(capture(packet)).assertNoneOf("example.org").assertJudgedAlike();
  }

  @ParameterizedTest
  @CsvSource({
    "sip:a@H.org, sip:%61@h.org;transport=tcp",
    "sip:a@h.org, sip:A@h.org",
    "sip:a@h.org;gr=1, sip:a@h.org;gr=2",
    "sip:a@h.org;gr=1, sip:a@h.org",
    "sip:a@h.org;user=phone, sip:a@h.org",
    "sip:a@h.org;maddr=x, sip:a@h.org;maddr=y",
    "sip:a@h.org:5060, sip:a@h.org",
    "sip:a@[2001:db8::1], sip:a@[2001:DB8:0::1]",
    "sip:a@h.org, sips:a@h.org",
    "tel:+1-555, tel:+1555",
    "tel:1;phone-context=a, tel:1;phone-context=b"
  })
  void pseudonymsCompareAsTheirOriginalsDo(String first, String second) {
    Redaction redaction = Redaction.create();

    assertThat(Uris.same(redaction.pseudonymOf(first), redaction.pseudonymOf(second)))
        .isEqualTo(Uris.same(first, second));
  }

  /** The rules take an ID with a space for one that a log has broken. */
  @ParameterizedTest
  @CsvSource({
    "'sip :a@h', text-1/: redacted",
    "sip:a b@h, sip:user1@host1.example redacted",
    "a, text-1",
    "sip:, sip:"
  })
  void whatIsNoUriStaysWrongInTheSameWay(String text, String pseudonym) {
    assertThat(Redaction.create().pseudonymOf(text)).startsWith(pseudonym);
  }

  @Test
  void pseudonymsAreNumberedAndTheTableHasNoKey() throws IOException {
    Redaction redaction = Redaction.create();
    String message =
        Stories.withBody(
            Stories.MESSAGES.get(0),
            body -> body.replace("/16\r\n", "/16\r\na=key-mgmt:mikey " + WORD + "\r\n"));

    Trace trace =
        TraceReader.standard()
            .withRedaction(redaction)
            .read(new ByteArrayInputStream(message.getBytes(UTF_8)));

    assertThat(trace.entries().get(0).user()).contains("sip:user1@host2.example");
    assertThat(trace.entries().get(0).message().orElseThrow().sdp().orElseThrow())
        .contains("key-mgmt");
    assertThat(redaction.table())
        .containsEntry("sip:user1@host2.example", "sip:unit7@mcptt.example.org");
    assertThat(redaction.table().toString()).doesNotContain(WORD);
    assertThat(redaction.toString()).doesNotContain("unit7");
  }

  @Test
  void aSummaryNamesNoFile(@TempDir Path folder) throws IOException {
    byte[] capture = capture(Stories.FAULTY.getBytes(UTF_8));
    Files.write(folder.resolve(WORD + ".pcap"), Arrays.copyOf(capture, capture.length - 99));
    Files.writeString(folder.resolve(WORD + ".bz2"), "BZh91AY&SY");

    TraceSummary summary =
        TraceReader.standard().withRedaction(Redaction.create()).stream(
            List.of(TraceInput.of(folder), TraceInput.of(Path.of(WORD))), entry -> {});

    assertThat(summary.endedEarly()).singleElement().asString().matches("input-\\d.pcap: .*");
    assertThat(summary.failures()).hasSize(2);
    assertThat(summary.toString()).doesNotContain(WORD, folder.toString());
  }

  @ParameterizedTest
  @CsvSource({
    "234.203.0.113, false",
    "233.253.232.1, true",
    "233.251.240.1, false",
    "232.1.1.1, true"
  })
  void aMulticastAddressStaysUnlessItNamesTheOperator(String address, boolean stays)
      throws IOException {
    byte[] capture =
        Script.capture(new Script().say(Script.ANNOUNCE.replace("232.1.1.1", address)).sent);
    Trace trace =
        TraceReader.standard()
            .withRedaction(Redaction.create())
            .read(new ByteArrayInputStream(capture));

    assertThat(trace.findings()).isEmpty();
    assertThat(trace.entries().get(0).message().orElseThrow().sdp().orElseThrow().contains(address))
        .isEqualTo(stays);
  }

  @Test
  void pastedIndentationKeepsItsOneFinding() throws IOException {
    String pasted =
        new String(TestVector.named("bodies/mbms-announce.xml").bytes(), UTF_8)
            .replace("  ", "\u00A0 ");
    Trace trace =
        TraceReader.standard()
            .withRedaction(Redaction.create())
            .read(new ByteArrayInputStream(pasted.getBytes(UTF_8)));

    assertThat(trace.findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .contains("U+00A0");
  }
}
