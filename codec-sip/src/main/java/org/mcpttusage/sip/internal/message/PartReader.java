package org.mcpttusage.sip.internal.message;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.text.RepeatCache;

/**
 * Reads the content of a message's parts, and does the work once for equal bytes. What it keeps is
 * independent of a part's place in its message. Thread-safe.
 */
public final class PartReader {
  /** The content of a part, with the charset parameter of its Content-Type. */
  private static final class Content {
    final byte[] bytes;
    final @Nullable String charset;
    private final int hash;

    Content(byte[] bytes, @Nullable String charset) {
      this.bytes = bytes;
      this.charset = charset;
      CRC32 crc = new CRC32();
      crc.update(bytes, 0, bytes.length);
      hash = (int) crc.getValue();
    }

    int length() {
      return bytes.length + (charset == null ? 0 : charset.length());
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Content that
          && Arrays.equals(bytes, that.bytes)
          && Objects.equals(charset, that.charset);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }

  /** An SDP part as text and, unless it is no SDP, as parsed. */
  public record SdpContent(String text, @Nullable Sdp parsed) {}

  private final BodyCodec<UsageBody> codec;
  private final RepeatCache<Content, DecodedBody<UsageBody>> bodies;
  private final Map<Service, RepeatCache<Content, InfoPart>> infos;
  private final RepeatCache<Content, SdpContent> sdps;

  /** For an opened message, the usage bodies that were sent in clear; otherwise null. */
  private final @Nullable List<byte[]> sentInClear;

  private PartReader(PartReader shared, List<byte[]> sentInClear) {
    this.codec = shared.codec;
    this.bodies = shared.bodies;
    this.infos = shared.infos;
    this.sdps = shared.sdps;
    this.sentInClear = sentInClear;
  }

  PartReader(BodyCodec<UsageBody> codec) {
    this.codec = codec;
    sentInClear = null;
    infos = new EnumMap<>(Service.class);
    sdps =
        new RepeatCache<>(
            content -> new SdpContent(Sdp.text(content.bytes), Sdp.parse(content.bytes)),
            (content, sdp) -> content.length());
    bodies =
        new RepeatCache<>(
            content -> codec.decode(content.bytes, content.charset),
            (content, body) -> content.length());
    for (Service service : Service.values()) {
      infos.put(
          service,
          new RepeatCache<>(
              content ->
                  InfoPart.read(service, false, content.bytes, content.charset, codec.reader()),
              (content, info) -> content.length()));
    }
  }

  /** A reader for an opened message, which leaves no decrypted text in a cache. */
  PartReader keepingOnly(List<byte[]> clearBodies) {
    return new PartReader(this, clearBodies);
  }

  BodyCodec<UsageBody> codec() {
    return codec;
  }

  /** Decodes a usage body as if it began on line 1. Nobody may change the bytes afterwards. */
  public DecodedBody<UsageBody> usage(byte[] content, @Nullable String charset) {
    return sentInClear == null
            || sentInClear.stream().anyMatch(clear -> Arrays.equals(clear, content))
        ? bodies.get(new Content(content, charset))
        : codec.decode(content, charset);
  }

  public SdpContent sdp(byte[] content) {
    return sdps.get(new Content(content, null));
  }

  /** Info parts that differ only in the user's ID are parsed once, with a stand-in for the ID. */
  InfoPart info(Service service, boolean misprints, byte[] content, @Nullable String charset) {
    IdPlace place = IdPlace.in(content);
    if (place != null
        && sentInClear == null
        && !misprints
        && content.length <= codec.reader().limits().get(Limit.BODY_BYTES)) {
      InfoPart found =
          requireNonNull(infos.get(service)).get(new Content(place.withStandIn(), charset));
      if (IdPlace.isStandIn(found.id())) {
        return new InfoPart(place.id(), null);
      }
    }
    return InfoPart.read(service, misprints, content, charset, codec.reader());
  }
}
