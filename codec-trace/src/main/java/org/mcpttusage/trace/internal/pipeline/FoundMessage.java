package org.mcpttusage.trace.internal.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.text.Bytes;

/** What a reader has found, before the conversation is judged. */
public record FoundMessage(
    InputLocation place,
    @Nullable ParsedMessage message,
    List<DecodedBody<UsageBody>> bodies,
    List<byte[]> raw) {
  /**
   * A type that is none of text, XML, SDP, a key or one of 3GPP's, or a coding that is not read.
   */
  private static final Pattern OPAQUE_TYPE =
      Pattern.compile(
          "(?im)^(?:(?:content-type|c)[ \\t]*+:\\s*+(?!multipart/(?!encrypted)|text/|\\S*xml|application/(?:sdp|mikey|vnd\\.3gpp|pkcs7-signature))"
              + "|(?:content-encoding|e)[ \\t]*+:(?!\\s*+(?:identity|gzip|deflate)))");

  public static FoundMessage of(InputLocation place, ParsedMessage message) {
    return new FoundMessage(place, message, message.readings(), message.content().rawBodies());
  }

  public static FoundMessage of(InputLocation place, Finding alone) {
    return new FoundMessage(place, null, List.of(DecodedBody.unread(alone)), List.of());
  }

  /** Whether it is a MESSAGE of a mission-critical service that may hide a usage body. */
  public boolean isOpaque() {
    return message != null
        && bodies.isEmpty()
        && message.method().orElse("").equals("MESSAGE")
        && Stream.of("Accept-Contact", "P-Asserted-Service", "P-Preferred-Service")
            .flatMap(field -> message.headers(field).stream())
            .anyMatch(
                value ->
                    Stream.of(Service.values())
                        .anyMatch(
                            service ->
                                value.toLowerCase(Locale.ROOT).contains("icsi." + service.id())))
        && (hasUnknownParts(message)
            || hasEncryptedUsage(message)
            || OPAQUE_TYPE.matcher(new String(message.text(), ISO_8859_1)).find());
  }

  /** A usage part that gave no body is wholly encrypted. */
  private static boolean hasEncryptedUsage(ParsedMessage message) {
    byte[] text = message.text();
    return Bytes.indexOf(text, 0, text.length, "-usage-info+xml") >= 0
        && Bytes.indexOf(text, 0, text.length, "EncryptedData") >= 0;
  }

  /** Whether its multipart body has no part, or does not end. */
  private static boolean hasUnknownParts(ParsedMessage message) {
    return !message.content().closed() && message.location().isEmpty();
  }
}
