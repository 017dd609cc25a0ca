package org.mcpttusage.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.util.EnumSet;
import java.util.List;
import java.util.regex.Pattern;
import org.mcpttusage.core.Code;

/** The library's codec as the one under test, and ways to plant a fault in it. */
final class Codecs {
  static final BodySet BODIES = BodyGenerator.standard().generate();

  static final CodecUnderTest SOUND =
      body ->
          CODEC
              .withAllowed(EnumSet.allOf(Code.class))
              .encode(CODEC.decode(body).value().orElseThrow());

  private Codecs() {}

  /** Changes the text that the sound codec writes. */
  static CodecUnderTest writing(String pattern, String replacement) {
    return body -> replaced(SOUND.rewrite(body), pattern, replacement);
  }

  /** Changes the text that the sound codec reads. */
  static CodecUnderTest reading(String pattern, String replacement) {
    return body -> SOUND.rewrite(replaced(body, pattern, replacement));
  }

  static CodecUnderTest refusing(String pattern) {
    Pattern compiled = Pattern.compile(pattern, Pattern.DOTALL);
    return body ->
        compiled.matcher(new String(body, ISO_8859_1)).find() ? null : SOUND.rewrite(body);
  }

  private static byte[] replaced(byte[] body, String pattern, String replacement) {
    return new String(body, ISO_8859_1)
        .replaceAll("(?s)" + pattern, replacement)
        .getBytes(ISO_8859_1);
  }

  static Sheet qualify(CodecUnderTest codec, String... features) {
    return Qualification.of(codec).withBodies(BODIES).withFeatures(List.of(features)).run();
  }

  static List<String> features(Sheet sheet, Sheet.Outcome outcome) {
    return sheet.rows().stream()
        .filter(row -> row.outcome() == outcome)
        .map(Sheet.Row::feature)
        .toList();
  }
}
