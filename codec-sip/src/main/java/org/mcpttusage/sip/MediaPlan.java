package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.sip.internal.body.SdpProfile;
import org.mcpttusage.sip.internal.text.SipSyntax;

/**
 * The subchannels that an announcement's SDP offers (14.2.2.2 step 5). The request works out GPMS
 * for the ids given to {@link #carriedBy}, and lays the SDP out to fit any GPMS already in the
 * body. Immutable.
 */
public final class MediaPlan {
  private static final Pattern CODEC = Pattern.compile("[A-Za-z0-9._-]+/[0-9]+(?:/[0-9]+)?");
  private static final int FIRST_PAYLOAD_TYPE = 97;
  private static final Format USUAL = new Format("", "");
  private static final int MOST_LINES = 256;

  /** A payload format; an empty encoding stands for the service's usual one. */
  private record Format(String encoding, String parameters) {}

  private final String origin;
  private final String group;
  // Empty for any source.
  private final String source;
  private final int port;
  private final List<Format> formats;
  private final boolean separateFloor;
  private final Set<String> carriers;
  private final long version;
  // In base64; empty for none.
  private final String key;

  private MediaPlan(
      String origin,
      String group,
      String source,
      int port,
      List<Format> formats,
      boolean separateFloor,
      Set<String> carriers,
      long version,
      String key) {
    this.origin = origin;
    this.group = group;
    this.source = source;
    this.port = port;
    this.formats = formats;
    this.separateFloor = separateFloor;
    this.carriers = carriers;
    this.version = version;
    this.key = key;
  }

  /**
   * One subchannel for the media with its control, and the general purpose subchannel. The media is
   * AMR-WB audio; for MCVideo, H.264 video with such audio; for MCData, messages.
   *
   * @param origin the server's IP address
   * @param multicastAddress the general purpose subchannel's IPv4 or IPv6 address
   * @param port its UDP port
   */
  public static MediaPlan of(String origin, String multicastAddress, int port) {
    requireNonNull(multicastAddress, "multicastAddress");
    requireNonNull(origin, "origin");
    if (!IpLiteral.isV4(origin) && !IpLiteral.isV6(origin)) {
      throw new IllegalArgumentException(
          "expected an IP address as the SDP's origin, found " + SafeText.quote(origin));
    } else if (!IpLiteral.isMulticast(multicastAddress) || port < 1 || port == 9 || port > 65535) {
      throw new IllegalArgumentException(
          "expected a multicast address and a port other than 0 and 9, found "
              + SafeText.quote(multicastAddress)
              + " and "
              + port);
    }
    return new MediaPlan(
        origin, multicastAddress, "", port, List.of(USUAL), false, Set.of(), 1, "");
  }

  /**
   * A copy in which the live bearers and sessions with these octets carry the general purpose
   * subchannel. A request is refused if that leaves its announcements with no GPMS.
   */
  public MediaPlan carriedBy(DeliveryId... ids) {
    return new MediaPlan(
        origin,
        group,
        source,
        port,
        formats,
        separateFloor,
        Set.copyOf(Lists.map(List.of(requireNonNull(ids, "ids")), DeliveryId::toString)),
        version,
        key);
  }

  /**
   * Whether {@link #carriedBy} named this id. A TMGI and an MBS session id with the same octets
   * count as one.
   */
  public boolean isCarriedBy(DeliveryId id) {
    return carriers.contains(id.toString());
  }

  /** A copy with another codec for the service's main media, as in an rtpmap: {@code EVS/16000}. */
  public MediaPlan withCodec(String codec) {
    return withCodec(requireNonNull(codec, "codec"), "");
  }

  /** The same with the parameters of its {@code a=fmtp} line, as in {@code octet-align=1}. */
  public MediaPlan withCodec(String codec, String parameters) {
    requireNonNull(codec, "codec");
    requireNonNull(parameters, "parameters");
    List<Format> changed = new ArrayList<>(formats);
    changed.set(0, format(codec, parameters));
    return withFormats(changed);
  }

  /**
   * A copy that offers a further codec for the main media, after the others.
   *
   * @param parameters those of its {@code a=fmtp} line; "" for none
   */
  public MediaPlan withFurtherCodec(String codec, String parameters) {
    requireNonNull(codec, "codec");
    requireNonNull(parameters, "parameters");
    if (payloadType(formats.size()) > SdpProfile.LAST_PAYLOAD_TYPE) {
      throw new IllegalArgumentException(
          "no dynamic payload type is left after " + formats.size() + " codecs");
    }
    return withFormats(Lists.plus(formats, format(codec, parameters)));
  }

  private static Format format(String codec, String parameters) {
    return new Format(
        SipSyntax.matching(CODEC, codec, "the codec", "name/rate"),
        SipSyntax.oneLine(parameters, "the codec's parameters").strip());
  }

  private MediaPlan withFormats(List<Format> changed) {
    return new MediaPlan(
        origin, group, source, port, List.copyOf(changed), separateFloor, carriers, version, key);
  }

  /** The type after the first is left for MCVideo's audio. */
  private static int payloadType(int index) {
    return FIRST_PAYLOAD_TYPE + (index == 0 ? 0 : index + 1);
  }

  /**
   * A copy whose general purpose line has {@code a=key-mgmt:mikey} (step 5 d).
   *
   * @param mikey the MIKEY message with the key that protects the subchannel, as opaque bytes
   */
  public MediaPlan withKey(byte[] mikey) {
    if (mikey.length == 0) {
      throw new IllegalArgumentException("expected a MIKEY message as the key, found no bytes");
    }
    return new MediaPlan(
        origin,
        group,
        source,
        port,
        formats,
        separateFloor,
        carriers,
        version,
        Base64.getEncoder().encodeToString(mikey));
  }

  /**
   * A copy whose general purpose line has {@code a=source-filter} (RFC 4570), so that a client can
   * join a source-specific group.
   *
   * @param source the unicast address that sends to the subchannel, of the same IP version
   */
  public MediaPlan withSource(String source) {
    MbsSessionId.ofSourceSpecific(source, group); // Checks the pair.
    return new MediaPlan(
        origin, group, source, port, formats, separateFloor, carriers, version, key);
  }

  /**
   * A copy whose audio subchannel is for audio only, with another for floor control (steps 5 c and
   * e).
   */
  public MediaPlan withSeparateFloorControl(boolean separate) {
    return new MediaPlan(origin, group, source, port, formats, separate, carriers, version, key);
  }

  /**
   * A copy with this version in the {@code o=} line, which must rise whenever the SDP changes (RFC
   * 8866 5.2). It starts at 1.
   */
  public MediaPlan withVersion(long version) {
    if (version < 0) {
      throw new IllegalArgumentException("expected an SDP version of 0 or more, found " + version);
    }
    return new MediaPlan(
        origin, group, source, port, formats, separateFloor, carriers, version, key);
  }

  /** The plan as a peer of this dialect needs it: MCOP demands a floor line. */
  MediaPlan inDialect(Dialect dialect) {
    return dialect == Dialect.MCOP ? withSeparateFloorControl(true) : this;
  }

  /** The body with GPMS on each carrier that lacks it. */
  UsageBody withGpms(UsageBody body) {
    List<DeliveryId> live =
        body.deliveries().stream()
            .filter(delivery -> !delivery.isCancellation())
            .map(Delivery::id)
            .collect(Lists.toList());
    if (!carriers.isEmpty()
        && !live.isEmpty()
        && stated(body).isEmpty()
        && live.stream().noneMatch(this::isCarriedBy)) {
      throw new RefusedException(
          "the media plan is carried by "
              + new TreeSet<>(carriers)
              + ", but the body announces only "
              + SafeText.shorten(live.toString(), 200)
              + ", so nothing would get a GPMS",
          List.of());
    }
    int number = stated(body).stream().findFirst().orElse(otherLines(body.service()).size() + 1);
    UnaryOperator<Bearer> bearer = b -> lacksGpms(b) ? b.toBuilder().gpms(number).build() : b;
    if (body instanceof MbmsUsage mbms) {
      return mbms.toBuilder().announcements(Lists.map(mbms.announcements(), bearer)).build();
    }
    MbsUsage mbs = (MbsUsage) body;
    return mbs.toBuilder()
        .announcements(
            Lists.map(
                mbs.announcements(),
                original -> {
                  MbsAnnouncement announcement =
                      original.bearer().map(bearer).map(original::withBearer).orElse(original);
                  return announcement
                      .session()
                      .filter(this::lacksGpms)
                      .map(s -> announcement.withSession(s.toBuilder().gpms(number).build()))
                      .orElse(announcement);
                }))
        .build();
  }

  private boolean lacksGpms(Delivery delivery) {
    return isCarriedBy(delivery.id()) && !delivery.isCancellation() && delivery.gpms().isEmpty();
  }

  /** The kinds of the media lines besides the general purpose one. */
  private List<String> otherLines(Service service) {
    SdpProfile terms = SdpProfile.of(service);
    List<String> kinds =
        service == Service.MCVIDEO ? List.of(terms.main(), "audio") : List.of(terms.main());
    return separateFloor && terms.hasControl() ? Lists.plus(kinds, "application") : kinds;
  }

  private static Set<Integer> stated(UsageBody body) {
    return body.deliveries().stream()
        .filter(d -> !d.isCancellation())
        .flatMap(d -> d.gpms().stream().boxed())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The SDP, with the general purpose line wherever a GPMS points and main lines to fill up. */
  String toSdp(Set<Integer> gpms, Service service, Dialect dialect) {
    List<String> kinds = otherLines(service);
    Set<Integer> general = gpms.isEmpty() ? Set.of(kinds.size() + 1) : gpms;
    int lines = Math.max(Collections.max(general), kinds.size() + general.size());
    if (lines > MOST_LINES) {
      throw new RefusedException(
          "GPMS " + lines + " needs over " + MOST_LINES + " media lines; give the SDP as text",
          List.of());
    }
    boolean v4 = IpLiteral.isV4(group);
    String placeholder = v4 ? "c=IN IP4 0.0.0.0" : "c=IN IP6 unspecified.invalid";
    List<String> sdp =
        new ArrayList<>(
            List.of(
                "v=0",
                "o=- 1 " + version + " IN " + (IpLiteral.isV4(origin) ? "IP4 " : "IP6 ") + origin,
                "s=-",
                "t=0 0"));
    Iterator<String> others = kinds.iterator();
    for (int line = 1; line <= lines; line++) {
      if (general.contains(line)) {
        // RFC 8866 5.7 demands a time to live with an IPv4 multicast address; MCOP cannot read one.
        String timeToLive = dialect == Dialect.MCOP ? "" : "/255";
        sdp.addAll(
            List.of(
                "m=application " + port + " udp " + service.title(),
                v4 ? "c=IN IP4 " + group + timeToLive : "c=IN IP6 " + group));
        if (!source.isEmpty()) {
          sdp.add("a=source-filter: incl IN " + (v4 ? "IP4 " : "IP6 ") + group + " " + source);
        }
        sdp.addAll(key.isEmpty() ? List.of() : List.of("a=key-mgmt:mikey " + key));
      } else {
        sdp.addAll(
            placeholder(others.hasNext() ? others.next() : kinds.get(0), service, placeholder));
      }
    }
    return String.join("\r\n", sdp) + "\r\n";
  }

  private List<String> placeholder(String kind, Service service, String connection) {
    if (kind.equals("application")) {
      return List.of("m=application 9 udp " + service.title(), connection);
    }
    SdpProfile terms = SdpProfile.of(service);
    boolean main = kind.equals(terms.main());
    List<Format> offered =
        main ? formats : List.of(new Format(SdpProfile.of(Service.MCPTT).codec(), ""));
    StringJoiner media = new StringJoiner(" ", "m=" + kind + " 9 RTP/AVP ", "");
    List<String> lines = new ArrayList<>(List.of(connection));
    for (int i = 0; i < offered.size(); i++) {
      Format format = offered.get(i);
      int type = main ? payloadType(i) : FIRST_PAYLOAD_TYPE + 1;
      String encoding = format.equals(USUAL) ? terms.codec() : format.encoding;
      media.add(Integer.toString(type));
      lines.addAll(encoding.isEmpty() ? List.of() : List.of("a=rtpmap:" + type + " " + encoding));
      lines.addAll(
          format.parameters.isEmpty()
              ? List.of()
              : List.of("a=fmtp:" + type + " " + format.parameters));
    }
    lines.add(0, media.toString());
    lines.addAll(
        (separateFloor && main) || !terms.hasControl()
            ? List.of()
            : List.of("a=rtcp-mux", "a=rtcp:9"));
    return lines;
  }

  private List<Object> values() {
    return List.of(origin, group, source, port, formats, separateFloor, carriers, version, key);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MediaPlan that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "MediaPlan",
        "origin address port carriers hasKey",
        List.of(origin, group, port, new TreeSet<>(carriers), !key.isEmpty()));
  }
}
