package org.mcpttusage.mbs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.UsageCodec;
import org.mcpttusage.vectors.TestVector;

/** Vectors as text, and short ways to spoil them. */
final class Bodies {
  static final UsageCodec<UsageBody> CODEC =
      AnyUsageCodec.standard().withServices(EnumSet.allOf(Service.class));

  private Bodies() {}

  static String text(String name) {
    return new String(TestVector.named("bodies/" + name + ".xml").bytes(), UTF_8);
  }

  /** The vector with each regular expression replaced by the text that follows it. */
  static String edited(String name, String... edits) {
    String text = text(name);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).containsPattern("(?s)" + edits[i]);
      text = text.replaceAll("(?s)" + edits[i], edits[i + 1]);
    }
    return text;
  }

  @SuppressWarnings("unchecked")
  static <T extends UsageBody> T model(String name, String... edits) {
    return (T) CODEC.decode(edited(name, edits)).value().orElseThrow();
  }

  static List<String> codes(Decoded<?> decoded) {
    return decoded.findings().stream().map(finding -> finding.code().id()).toList();
  }
}
