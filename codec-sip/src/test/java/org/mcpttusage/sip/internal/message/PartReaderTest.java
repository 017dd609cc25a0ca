package org.mcpttusage.sip.internal.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.vectors.TestVector;

/** What is read once for equal bytes is what reading them anew gives, positions included. */
class PartReaderTest {
  private static final BodyCodec<UsageBody> CODEC = AllFormats.EVERY_SERVICE;
  private static final List<String> MESSAGES = vectors(".sip");
  private static final List<String> BODIES = vectors(".xml");
  private static final List<String> CHARSETS =
      Arrays.asList(null, null, null, "UTF-8", "ISO-8859-1", "UTF-16", "Shift_JIS", "unknown");
  private static final List<String> SCRAPS =
      List.of(
          "<",
          "&",
          "&#65;",
          " ",
          "\r\n",
          "~",
          "]]>",
          "\u00e4",
          "--",
          "x",
          "URI>a</",
          "<!-- URI>sip:other@x</ -->",
          "<![CDATA[URI>sip:other@x</]]>",
          "<aURI>sip:other@x</aURI>");

  private static List<String> vectors(String extension) {
    return TestVector.all().stream()
        .filter(vector -> vector.name().endsWith(extension))
        .map(vector -> new String(vector.bytes(), ISO_8859_1))
        .toList();
  }

  private static <T> T any(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static byte[] perhapsDamaged(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    while (random.nextInt(3) == 0) {
      damaged.insert(random.nextInt(damaged.length() + 1), any(SCRAPS, random));
    }
    return damaged.toString().getBytes(ISO_8859_1);
  }

  /** All that can be seen of a body, with the place that a later finding would get. */
  private static List<Object> seen(DecodedBody<UsageBody> body) {
    return Arrays.asList(
        body.value(),
        body.findings(),
        body.isSchemaValid(),
        body.variant(),
        body.dialect(),
        body.tree() == null ? null : body.fault(Code.UPDATE_CHANGED, body.tree(), ""));
  }

  private static List<Object> seen(ParsedMessage message) {
    return List.of(
        message.readings().stream().map(PartReaderTest::seen).toList(),
        message.mcpttId(),
        message.content().idEncrypted(),
        message.sdp());
  }

  @Property(seed = "1", tries = 300, shrinking = ShrinkingMode.OFF)
  void aMessageReadsTheSameAfterOthersWithItsParts(@ForAll long seed) {
    Random random = new Random(seed);
    MessageParser experienced = new MessageParser(CODEC);
    List<String> few = List.of(any(MESSAGES, random), any(MESSAGES, random));
    for (int i = 0; i < 12; i++) {
      String text =
          any(few, random)
              .replaceFirst("\n", "\n" + "Subject: more\r\n".repeat(random.nextInt(3)))
              .replace("unit7", "unit" + random.nextInt(20))
              .replace(
                  "usage-info+xml",
                  random.nextInt(6) == 0 ? "usage-info+xml;charset=UTF-16" : "usage-info+xml")
              .replace("render", random.nextInt(6) == 0 ? "session" : "render")
              .replace("<GPMS>2", random.nextInt(6) == 0 ? "<GPMS>1" : "<GPMS>2");
      byte[] message = perhapsDamaged(text, random);
      int line = 1 + random.nextInt(3);
      assertThat(seen(experienced.parse(message, line)))
          .isEqualTo(seen(new MessageParser(CODEC).parse(message, line)));
    }
  }

  @Property(seed = "2", tries = 300, shrinking = ShrinkingMode.OFF)
  void aBodyIsWhatTheCodecDecodesOnItsLine(@ForAll long seed) {
    Random random = new Random(seed);
    PartReader reader = new PartReader(CODEC);
    byte[] body = perhapsDamaged(any(BODIES, random), random);
    for (int i = 0; i < 4; i++) {
      String charset = any(CHARSETS, random);
      int line = 1 + random.nextInt(30);
      RawMessage message = new RawMessage(body, line, List.of(), null);
      assertThat(seen(reader.usage(body.clone(), charset).moved(message.placement(0, false))))
          .isEqualTo(seen(CODEC.decode(body, charset, line)));
    }
  }

  @Property(seed = "3", tries = 300, shrinking = ShrinkingMode.OFF)
  void anInfoPartIsWhatTheParserReads(@ForAll long seed) {
    Random random = new Random(seed);
    BodyCodec<UsageBody> codec =
        CODEC.withLimits(Limits.standard().with(Limit.BODY_BYTES, 200 + random.nextInt(400)));
    PartReader reader = new PartReader(codec);
    for (int i = 0; i < 20; i++) {
      Service service = any(List.of(Service.values()), random);
      String id = "sip:" + "u".repeat(random.nextInt(200)) + "@x";
      String text =
          new String(
              InfoPart.write(random.nextBoolean() ? service : Service.MCPTT, id, null), ISO_8859_1);
      String decoy = random.nextBoolean() ? "" : any(SCRAPS, random);
      byte[] part = perhapsDamaged(text.replaceFirst("(?=<\\w+-Params)", decoy), random);
      String charset = any(CHARSETS, random);
      assertThat(reader.info(service, false, part, charset))
          .isEqualTo(InfoPart.read(service, false, part, charset, codec.reader()));
    }
  }

  @Test
  void equalBytesAreDecodedOnce() {
    PartReader reader = new PartReader(CODEC);
    byte[] body = TestVector.named("bodies/mbms-announce.xml").bytes();
    assertThat(reader.usage(body.clone(), null).value().orElseThrow())
        .isSameAs(reader.usage(body, null).value().orElseThrow());
  }
}
