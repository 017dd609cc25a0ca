package org.mcpttusage.sip.internal.message;

import java.util.Arrays;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.Position;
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

  private record InfoInput(Service service, boolean misprints, Content content) {}

  /** An SDP part as text and, unless it is no SDP, as parsed. */
  public record SdpContent(String text, @Nullable Sdp parsed) {}

  private final BodyCodec<UsageBody> codec;
  private final RepeatCache<Content, DecodedBody<UsageBody>> bodies;
  private final RepeatCache<InfoInput, InfoPart> infos =
      new RepeatCache<>(this::readInfo, (input, info) -> input.content.length());
  private final RepeatCache<Content, SdpContent> sdps =
      new RepeatCache<>(
          content -> new SdpContent(Sdp.text(content.bytes), Sdp.parse(content.bytes)),
          (content, sdp) -> content.length());

  PartReader(BodyCodec<UsageBody> codec) {
    this.codec = codec;
    bodies =
        new RepeatCache<>(
            content -> codec.decode(content.bytes, content.charset),
            (content, body) -> content.length());
  }

  BodyCodec<UsageBody> codec() {
    return codec;
  }

  /** Decodes a usage body that begins on this line. Nobody may change the bytes afterwards. */
  public DecodedBody<UsageBody> usage(byte[] content, @Nullable String charset, int line) {
    DecodedBody<UsageBody> body = bodies.get(new Content(content, charset));
    return line == 1 ? body : body.moved(at -> new Position(at.line() + line - 1, at.column()));
  }

  public SdpContent sdp(byte[] content) {
    return sdps.get(new Content(content, null));
  }

  /** Info parts that differ only in the user's ID are parsed once, with a stand-in for the ID. */
  InfoPart info(Service service, boolean misprints, byte[] content, @Nullable String charset) {
    IdPlace place = IdPlace.in(content);
    if (place != null
        && content.length <= codec.reader().limits().get(Limit.BODY_BYTES)
        && IdPlace.isStandIn(
            infos
                .get(new InfoInput(service, misprints, new Content(place.withStandIn(), charset)))
                .id())) {
      return new InfoPart(place.id(), null);
    }
    return infos.get(new InfoInput(service, misprints, new Content(content, charset)));
  }

  private InfoPart readInfo(InfoInput input) {
    return InfoPart.read(
        input.service, input.misprints, input.content.bytes, input.content.charset, codec.reader());
  }
}
