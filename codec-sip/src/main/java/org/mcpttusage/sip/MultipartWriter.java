package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.text.Bytes;

/** Writes a multipart/mixed body (RFC 2046 5.1.1). */
final class MultipartWriter {
  private static final String USUAL_BOUNDARY = "usage-boundary";

  private final List<BodyPart> parts;

  MultipartWriter(List<BodyPart> parts) {
    this.parts = parts;
  }

  /**
   * A boundary that is in no part: the fixed one if there is one, else the same one for the same
   * parts.
   */
  String boundary(@Nullable String fixed) {
    if (fixed != null && occurs("--" + fixed)) {
      throw new RefusedException(
          "the boundary " + SafeText.quote(fixed) + " occurs in a part", List.of());
    }
    String boundary = requireNonNullElse(fixed, USUAL_BOUNDARY);
    while (fixed == null && occurs(boundary)) {
      // Each try depends on all the content, so no content can hold a long run of them.
      boundary = "usage-" + UUID.nameUUIDFromBytes(toBytes(boundary));
    }
    return boundary;
  }

  private boolean occurs(String text) {
    return parts.stream()
        .map(BodyPart::bytes)
        .anyMatch(content -> Bytes.indexOf(content, 0, content.length, text) >= 0);
  }

  byte[] toBytes(String boundary) {
    List<byte[]> body = new ArrayList<>();
    for (BodyPart part : parts) {
      String head =
          "Content-Type: "
              + part.contentType()
              + (part.contentType().equals(Sdp.MEDIA_TYPE) ? "\r\nContent-Disposition: render" : "")
              + part.contentId().map(id -> "\r\nContent-ID: <" + id + ">").orElse("");
      body.add(("--" + boundary + "\r\n" + head + "\r\n\r\n").getBytes(US_ASCII));
      body.add(part.bytes());
      body.add("\r\n".getBytes(US_ASCII));
    }
    body.add(("--" + boundary + "--\r\n").getBytes(US_ASCII));
    return Bytes.join(body);
  }
}
