package org.mcpttusage.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.SdpProfile;
import org.mcpttusage.sip.internal.body.SdpSection;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * What an announcement's SDP tells a client (14.2.2.2 step 5): where to listen, with which key, and
 * to which codecs. Two are equal if their media lines are. Immutable.
 */
public final class SessionDescription {
  /** One m= line, with what it inherits from the session level. */
  public interface MediaLine {
    /** Its place among all media lines, from 1, as GPMS and Map Group To Bearer count. */
    int number();

    /** In lower case, as in {@code audio} or {@code application}. */
    String kind();

    /** The connection address without its time to live, or the first of several; "" for none. */
    String address();

    /**
     * The senders that {@code a=source-filter} includes for this address (RFC 4570); usually one,
     * and none for any sender.
     */
    default List<String> sources() {
      return List.of();
    }

    /** The port; -1 if the SDP gives no valid one. */
    int port();

    /** The MIKEY message of {@code a=key-mgmt:mikey}, in base64 as it was sent (RFC 4567). */
    Optional<String> key();

    /** The RTP payload formats, the preferred one first; none for another protocol. */
    List<Codec> codecs();
  }

  /** One RTP payload format of a media line. */
  public interface Codec {
    /** From 0 to 127. */
    int payloadType();

    /** The value of {@code a=rtpmap}, as in {@code AMR-WB/16000}. A static type needs none. */
    Optional<String> encoding();

    /** The value of {@code a=fmtp}, as in {@code octet-align=1}. */
    Optional<String> parameters();
  }

  private record Line(
      int number,
      String kind,
      String address,
      List<String> sources,
      int port,
      Optional<String> key,
      List<Codec> codecs)
      implements MediaLine {
    @Override
    public String toString() {
      // A key has no place in a log.
      return ToStrings.of(
          "MediaLine",
          "number kind address sources port hasKey codecs",
          List.of(number, kind, address, sources, port, key.isPresent(), codecs));
    }
  }

  private record Format(int payloadType, Optional<String> encoding, Optional<String> parameters)
      implements Codec {
    @Override
    public String toString() {
      return ToStrings.of(
          "Codec", "payloadType encoding parameters", List.of(payloadType, encoding, parameters));
    }
  }

  private final Sdp sdp;
  private final List<MediaLine> media;

  private SessionDescription(Sdp sdp) {
    List<MediaLine> lines = new ArrayList<>();
    Optional<String> sessionKey = sdp.session.section().key();
    for (Sdp.Media line : sdp.media) {
      int number = lines.size() + 1;
      SdpSection section = line.section();
      // A line's own key management overrides the session's (RFC 4567 3.1).
      Optional<String> key = line.has("key-mgmt") ? section.key() : sessionKey;
      // So do its own source filters (RFC 4570 3.1).
      List<String> sources =
          (line.has("source-filter") ? section : sdp.session.section()).sources(line.address());
      lines.add(
          new Line(number, line.kind(), line.address(), sources, line.port(), key, codecs(line)));
    }
    this.sdp = sdp;
    this.media = List.copyOf(lines);
  }

  /** Reads an SDP with CRLF or LF line ends; empty if the text does not start with {@code v=}. */
  public static Optional<SessionDescription> parse(String text) {
    String bare = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return Optional.ofNullable(Sdp.of(Optional.of(bare))).map(SessionDescription::new);
  }

  private static List<Codec> codecs(Sdp.Media line) {
    SdpSection section = line.section();
    List<Codec> codecs = new ArrayList<>();
    if (line.protocol().contains("RTP/")) {
      Map<String, String> encodings = section.byFormat("rtpmap");
      Map<String, String> parameters = section.byFormat("fmtp");
      for (String format : section.formats()) {
        long type = Headers.number(format);
        if (type >= 0 && type <= SdpProfile.LAST_PAYLOAD_TYPE) {
          codecs.add(
              new Format(
                  (int) type,
                  Optional.ofNullable(encodings.get(format)),
                  Optional.ofNullable(parameters.get(format))));
        }
      }
    }
    return List.copyOf(codecs);
  }

  /** Every media line, in order. */
  public List<MediaLine> media() {
    return media;
  }

  /**
   * The general purpose subchannel on this bearer or session. It is empty if the delivery has no
   * GPMS, or its GPMS names no m=application line with a multicast address and a real port.
   */
  public Optional<MediaLine> generalPurpose(Delivery delivery) {
    return Optional.ofNullable(sdp.generalPurpose(delivery.gpms()))
        .map(line -> media.get(sdp.media.indexOf(line)));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SessionDescription that && media.equals(that.media);
  }

  @Override
  public int hashCode() {
    return media.hashCode();
  }

  @Override
  public String toString() {
    return "SessionDescription" + media;
  }
}
