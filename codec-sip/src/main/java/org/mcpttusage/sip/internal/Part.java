package org.mcpttusage.sip.internal;

import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.Stop;

/** A leaf of a message's body: its header fields and where its content lies. */
record Part(Headers headers, HeaderValue type, int start, int end) {
  static Part of(Headers headers, int end) {
    return new Part(
        headers,
        HeaderValue.parse(headers.value("Content-Type")),
        Math.min(headers.bodyStart(), end),
        end);
  }

  boolean is(String mediaType) {
    return type.value().equals(mediaType);
  }

  /** Where a finding about the part as a whole points. */
  int offset() {
    Headers.Field contentType = headers.first("Content-Type");
    return contentType == null ? start : contentType.offset();
  }

  @Nullable String boundary() {
    return type.value().startsWith("multipart/") ? type.parameters().get("boundary") : null;
  }

  @Nullable String charset() {
    return type.parameters().get("charset");
  }

  /** The content, with a base64 transfer encoding undone. */
  byte[] content(byte[] bytes) {
    byte[] content = Arrays.copyOfRange(bytes, start, end);
    try {
      return headers.value("Content-Transfer-Encoding").equalsIgnoreCase("base64")
          ? Base64.getMimeDecoder().decode(content)
          : content;
    } catch (IllegalArgumentException e) {
      throw new Stop(Code.ENCODING, 0, "a part is labelled base64 but is not");
    }
  }
}
