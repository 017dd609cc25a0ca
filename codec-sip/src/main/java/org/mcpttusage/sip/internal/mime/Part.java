package org.mcpttusage.sip.internal.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.sip.internal.text.Headers;

/** A leaf of a message's body: its header fields and where its content lies. */
public record Part(Headers headers, HeaderValue type, int start, int end) {
  public static final String MIKEY = "application/mikey";

  public static Part of(Headers headers, int end) {
    return new Part(
        headers,
        HeaderValue.mediaType(headers.value("Content-Type")),
        Math.min(headers.bodyStart(), end),
        end);
  }

  public boolean is(String mediaType) {
    return type.value().equals(mediaType);
  }

  /** Where a finding about the part as a whole points. */
  public int offset() {
    Headers.Field contentType = headers.first("Content-Type");
    return contentType == null ? start : contentType.offset();
  }

  /** Whether it holds the signatures of a service's XML parts (6.6.3.1). */
  public boolean isSignature() {
    return type.value().startsWith("application/vnd.3gpp.") && type.value().endsWith("-signed+xml");
  }

  public boolean isMultipart() {
    return type.value().startsWith("multipart/");
  }

  public boolean isLabelledUsage(BodyCodec<?> codec) {
    BodyVariant labelled = BodyVariant.withMediaType(type.value());
    return labelled != null && codec.reads(labelled.service());
  }

  /** What begins each boundary line, a character for each byte; null if it declares no boundary. */
  @Nullable String delimiter() {
    String boundary = isMultipart() ? type.parameters().get("boundary") : null;
    return boundary == null ? null : "--".concat(new String(boundary.getBytes(UTF_8), ISO_8859_1));
  }

  public @Nullable String charset() {
    return type.parameters().get("charset");
  }

  /** The content, with its encodings undone. */
  public byte[] content(byte[] bytes, Limits limits) {
    return ContentCoding.undo(headers, Arrays.copyOfRange(bytes, start, end), limits);
  }
}
