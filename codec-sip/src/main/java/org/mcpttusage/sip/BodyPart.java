package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.internal.text.SipSyntax;

/** One part of a request's multipart body, with the exact bytes that are sent. Immutable. */
public final class BodyPart {
  private static final Pattern MEDIA_TYPE =
      Pattern.compile("[A-Za-z0-9!#$&^_.+-]+/[A-Za-z0-9!#$&^_.+-]+(?: *;[ -~]*)?");
  private static final Pattern CONTENT_ID = Pattern.compile("[!-;=?A-~]+@[!-;=?A-~]+");

  private final String contentType;
  private final Optional<String> contentId;
  private final byte[] content;

  private BodyPart(String contentType, Optional<String> contentId, byte[] content) {
    this.contentType = contentType;
    this.contentId = contentId;
    this.content = content;
  }

  /**
   * A part with any content.
   *
   * @param contentType a media type, with any parameters
   */
  public static BodyPart of(String contentType, byte[] content) {
    return new BodyPart(
        SipSyntax.matching(
            MEDIA_TYPE,
            requireNonNull(contentType, "contentType"),
            "the Content-Type",
            "type/subtype"),
        Optional.empty(),
        content.clone());
  }

  /** A part of one of the library's own media types, whose content nobody will change. */
  static BodyPart owning(String contentType, byte[] content) {
    return new BodyPart(contentType, Optional.empty(), content);
  }

  /** The content itself, not to be changed. */
  byte[] bytes() {
    return content;
  }

  /** A copy with a Content-ID (RFC 2392), given without angle brackets. */
  public BodyPart withContentId(String id) {
    return new BodyPart(contentType, Optional.of(checkedId(requireNonNull(id, "id"))), content);
  }

  BodyPart holding(byte[] other) {
    return new BodyPart(contentType, contentId, other);
  }

  static String checkedId(String id) {
    return SipSyntax.matching(CONTENT_ID, id, "the Content-ID", "name@host without brackets");
  }

  /** The value of its Content-Type header field. */
  public String contentType() {
    return contentType;
  }

  /** Its Content-ID without angle brackets, by which a signature refers to it (6.6.3.1). */
  public Optional<String> contentId() {
    return contentId;
  }

  /** A copy of the bytes between the part's blank line and the CRLF of the next boundary. */
  public byte[] content() {
    return content.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BodyPart that
        && contentType.equals(that.contentType)
        && contentId.equals(that.contentId)
        && Arrays.equals(content, that.content);
  }

  @Override
  public int hashCode() {
    return Objects.hash(contentType, contentId, Arrays.hashCode(content));
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "BodyPart", "contentType contentId bytes", List.of(contentType, contentId, content.length));
  }
}
