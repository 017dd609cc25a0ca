package org.mcpttusage.trace.internal.conversation.exchange;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.trace.Party;
import org.mcpttusage.trace.internal.pipeline.Fingerprint;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;

/**
 * What a request says on one hop, as hashes, since thousands are remembered.
 *
 * @param meaning that of its usage bodies and the user's ID, which a proxy may write anew
 * @param content the same with the bytes of its SDP and key, and the number of its parts
 * @param faults the kinds of its findings
 * @param isWhole whether the recording has all of it
 */
public record Payload(long meaning, long content, Set<List<?>> faults, boolean isWhole) {
  public static Payload of(FoundMessage input, ParsedMessage message) {
    long meaning = Fingerprint.of(message.mcpttId().orElse(""));
    for (int i = 0; i < input.raw().size(); i++) {
      Optional<UsageBody> value = input.bodies().get(i).value();
      meaning =
          Fingerprint.with(
              meaning,
              value.isPresent() ? value.get().hashCode() : Arrays.hashCode(input.raw().get(i)));
    }
    byte[] sdp = message.sdp().orElse("").strip().getBytes(UTF_8);
    long content = Fingerprint.with(meaning, Fingerprint.of(sdp, 0, sdp.length));
    content =
        Fingerprint.with(
            content,
            31L * Arrays.hashCode(message.content().key().orElse(null))
                + message.content().parts().size());
    Set<List<?>> faults = Set.of();
    boolean whole = !input.isOpaque();
    for (DecodedBody<UsageBody> body : input.bodies()) {
      for (Finding finding : body.findings()) {
        faults = faults.isEmpty() ? new HashSet<>(2) : faults;
        faults.add(kindOf(finding));
        whole &= Party.of(body, finding) != Party.NOBODY;
      }
    }
    return new Payload(meaning, content, faults, whole);
  }

  /** The message may quote what a proxy has changed, such as a length, so it is not compared. */
  private static List<?> kindOf(Finding finding) {
    return List.of(finding.code(), finding.path(), finding.clause());
  }

  public boolean has(Finding fault) {
    return faults.contains(kindOf(fault));
  }
}
