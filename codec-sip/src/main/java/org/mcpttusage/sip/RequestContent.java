package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.text.RepeatCache;
import org.mcpttusage.sip.internal.write.RequestKind;

/** The usage body and the SDP of a request, which are the same for every user of a broadcast. */
final class RequestContent {
  private static final RepeatCache<Order, RequestContent> WRITTEN =
      new RepeatCache<>(RequestContent::new, (order, content) -> content.bytes(order));
  private static final RepeatCache<Limits, MessageParser> PARSERS =
      new RepeatCache<>(
          limits -> new MessageParser(AllFormats.EVERY_SERVICE.withLimits(limits)),
          (limits, parser) -> RepeatCache.LARGEST_ENTRY);

  /**
   * All that the content depends on.
   *
   * @param usage null if the body is given as bytes
   * @param sdp the host's own, which is used if there is no media plan
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed, and compared by content.
  record Order(
      @Nullable UsageBody usage,
      byte[] givenXml,
      @Nullable MediaPlan media,
      byte @Nullable [] sdp,
      Dialect dialect,
      Set<Code> allowed,
      Limits limits) {
    /** Comparing two models costs much of what writing one does, so only the same one counts. */
    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean equals(@Nullable Object other) {
      return other instanceof Order that
          && usage == that.usage
          && Arrays.equals(givenXml, that.givenXml)
          && Objects.equals(media, that.media)
          && Arrays.equals(sdp, that.sdp)
          && dialect == that.dialect
          && allowed.equals(that.allowed)
          && limits.equals(that.limits);
    }

    @Override
    public int hashCode() {
      return System.identityHashCode(usage)
          + 31 * (Objects.hashCode(media) + Arrays.hashCode(givenXml) + Arrays.hashCode(sdp));
    }
  }

  /** Reads within the order's limits. */
  final MessageParser parser;

  final RequestKind kind;
  final Optional<UsageBody> usage;
  final Optional<String> sdp;

  /** The SDP's part, if there is one, and the usage body's. */
  final List<BodyPart> parts;

  private RequestContent(Order order) {
    parser = parser(order.limits);
    UsageBody model =
        order.usage == null || order.media == null
            ? order.usage
            : order.media.inDialect(order.dialect).withGpms(order.usage);
    byte[] xml =
        model == null
            ? order.givenXml
            : parser
                .codec()
                .withCompact(true)
                .withDialect(order.dialect)
                .withAllowed(order.allowed)
                .encode(model);
    DecodedBody<UsageBody> decoded = parser.parts().usage(xml, null);
    kind = RequestKind.of(decoded, xml);
    usage = model == null ? decoded.value() : Optional.of(model);
    byte[] session = sdpFor(order, kind);
    sdp = Optional.ofNullable(session).map(bytes -> parser.parts().sdp(bytes).text());
    BodyPart body = BodyPart.owning(kind.variant().mediaType(), xml);
    parts =
        session == null ? List.of(body) : List.of(BodyPart.owning(Sdp.MEDIA_TYPE, session), body);
  }

  static RequestContent of(Order order) {
    return WRITTEN.get(order);
  }

  /** The shared parser for every service, which has read the recent requests' parts before. */
  static MessageParser parser(Limits limits) {
    return PARSERS.get(limits);
  }

  private int bytes(Order order) {
    return parts.stream().mapToInt(part -> part.bytes().length).sum()
        + (order.sdp == null ? 0 : order.sdp.length);
  }

  private static byte @Nullable [] sdpFor(Order order, RequestKind kind) {
    boolean evenToCancel =
        order.dialect == Dialect.MCOP
            || (order.media == null && order.allowed.contains(Code.CANCELLATION_WITH_SDP));
    if (!kind.live() && !(kind.announces() && evenToCancel)) {
      return null;
    } else if (order.media != null) {
      return order
          .media
          .inDialect(order.dialect)
          .toSdp(kind.gpms(), kind.variant().service(), order.dialect)
          .getBytes(UTF_8);
    } else if (order.sdp == null
        && order.dialect == Dialect.MCOP
        && !order.allowed.contains(Code.SDP_MISSING)) {
      throw new RefusedException(
          "MCOP needs an SDP in every announcement and cancellation:",
          List.of(DefaultFinding.unplaced(Code.SDP_MISSING, "no media plan or SDP was given")));
    }
    return order.sdp;
  }
}
