package org.mcpttusage.sip.internal.message;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.mime.FramingProblem;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * Checks a message's usage bodies against its headers and other parts. The rules look at a body's
 * {@link BodyOutline}, so they apply to a body with no model too.
 */
final class MessageRules {
  private static final String SDP = Sdp.MEDIA_TYPE;
  private static final String MIKEY = Part.MIKEY;

  private final RawMessage message;
  private final Headers headers;
  private final Framing framing;
  private final MessageFindings findings;
  private final PartReader reader;
  private final Map<Service, InfoPart> infos = new LinkedHashMap<>(2);

  private final Limits limits;
  private Optional<PartReader.SdpContent> sdpContent = Optional.empty();
  private @Nullable Sdp media;

  /** Whether it has an MBS report of MCData, whose names may be spelt as they are misprinted. */
  private boolean misprints;

  private Collection<DecodedBody<UsageBody>> usage = List.of();

  MessageRules(Headers headers, Framing framing, PartReader reader) {
    this.message = framing.message();
    this.headers = headers;
    this.framing = framing;
    this.limits = reader.codec().reader().limits();
    this.findings = new MessageFindings(message, limits);
    this.reader = reader;
  }

  private InfoPart info(Service service) {
    InfoPart info = infos.get(service);
    if (info == null) {
      List<Part> parts = infoParts(service);
      info =
          parts.isEmpty()
              ? missingInfo(service)
              : reader.info(
                  service,
                  hasMisprints(service),
                  parts.get(0).content(message.bytes(), limits),
                  parts.get(0).charset());
      infos.put(service, info);
    }
    return info;
  }

  private boolean hasMisprints(Service service) {
    return misprints && service == Service.MCDATA;
  }

  private List<Part> infoParts(Service service) {
    List<Part> parts = parts(InfoPart.mediaType(service));
    return parts.isEmpty() && hasMisprints(service) ? parts(InfoPart.misprintedMediaType()) : parts;
  }

  private InfoPart missingInfo(Service service) {
    String found =
        Stream.of(Service.values())
            .filter(other -> !parts(InfoPart.mediaType(other)).isEmpty())
            .findFirst()
            .map(other -> "only " + other.title() + "'s")
            .orElse("none");
    return new InfoPart(
        null,
        "expected an "
            + InfoPart.mediaType(service)
            + " part with the user's "
            + service.title()
            + " ID, found "
            + found);
  }

  ParsedMessage check(UsageParts usage) {
    this.usage = usage.readings().values();
    for (DecodedBody<UsageBody> reading : usage.readings().values()) {
      misprints |=
          reading.service().orElse(null) == Service.MCDATA
              && reading.type().orElseThrow() == BodyType.MBS
              && BodyOutline.of(reading).reports();
    }
    for (FramingProblem problem : framing.problems()) {
      findings.add(Code.FRAMING, problem.subject(), problem.offset(), problem.message());
    }
    String faultyStart = message.faultyStart();
    if (faultyStart != null) {
      findings.add(
          Code.SIP_HEADER,
          "Request-Line",
          0,
          "expected MESSAGE, a URI and SIP/2.0 with one space between each, found \""
              + SafeText.shorten(faultyStart, 120)
              + '"',
          "RFC 3261 7.1");
    } else if (!message.startLine().isEmpty() && !isMessageRequest()) {
      findings.add(
          Code.SIP_HEADER,
          "Method",
          0,
          "expected a MESSAGE request, found "
              + SafeText.quote(String.join(" ", message.startLine())));
    }
    List<DecodedBody<UsageBody>> readings = new ArrayList<>();
    for (Map.Entry<Part, DecodedBody<UsageBody>> part : usage.readings().entrySet()) {
      DecodedBody<UsageBody> reading = part.getValue();
      if (reading.type().isPresent() && framing.multipart().arePartsKnown()) {
        label(part.getKey(), requireNonNull(reading.variant()));
        body(reading, usage.readings().values());
      }
      readings.add(reading.plus(findings.take()));
    }
    readings.addAll(usage.unchecked());
    InfoPart info = info(ParsedMessage.serviceOf(readings));
    return ParsedMessage.of(
        message,
        headers,
        readings,
        new ParsedMessage.Content(
            usage.raw(),
            framing.multipart().parts(),
            List.copyOf(usage.readings().keySet()),
            Optional.ofNullable(info.id()),
            info.id() == null && info.problem() == null,
            sdpContent().map(PartReader.SdpContent::text),
            media,
            content(MIKEY),
            framing.location(reader.codec().reader()),
            framing.multipart().isClosed(),
            framing.length().excess()));
  }

  private boolean isMessageRequest() {
    return !message.startLine().isEmpty() && message.startLine().get(0).equals("MESSAGE");
  }

  private void label(Part part, BodyVariant variant) {
    if (!part.is(variant.mediaType())
        && !variant.isSpeltAlso(BodyVariant.withMediaType(part.type().value()))) {
      findings.add(
          Code.MEDIA_TYPE,
          "Content-Type",
          part.offset(),
          "expected Content-Type: "
              + variant.mediaType()
              + " for the root <"
              + variant.rootName()
              + ">, found "
              + SafeText.quote(part.type().value()),
          Code.MEDIA_TYPE.clause(variant.type()));
    }
  }

  private void body(DecodedBody<UsageBody> reading, Collection<DecodedBody<UsageBody>> all) {
    BodyOutline outline = BodyOutline.of(reading);
    boolean early = reading.dialect().orElse(null) == Dialect.EARLY;
    Service service = reading.service().orElseThrow();
    if (isMessageRequest()) {
      headers(outline, service, early);
    }
    // In a message that was cut short, whatever is missing may have come after the cut.
    if (!framing.cutShort()) {
      companions(outline, service);
    }
    List<Part> sdp = parts(SDP);
    if (!outline.live().isEmpty()) {
      sdp(sdp, reading, outline);
    } else if (outline.announces()
        && !early
        && !sdp.isEmpty()
        && all.stream().allMatch(MessageRules::surelyHasNothingLive)) {
      findings.add(
          Code.CANCELLATION_WITH_SDP,
          "sdp",
          sdp.get(0).offset(),
          "expected no SDP part in a message that only cancels, found one");
    }
  }

  /**
   * Where GPMS or a join suggests forgotten areas, that is the one fault, and the SDP was meant.
   */
  private static boolean surelyHasNothingLive(DecodedBody<UsageBody> body) {
    return body.value().isPresent()
        && body.value().get().deliveries().stream()
            .allMatch(d -> d.isCancellation() && d.gpms().isEmpty())
        && body.findings().stream().noneMatch(f -> f.code() == Code.CANCELLATION_WITH_JOIN)
        && BodyOutline.of(body).live().isEmpty();
  }

  private void headers(BodyOutline outline, Service service, boolean early) {
    List<HeaderRules.Breach> asServer =
        outline.announces()
            ? HeaderRules.ofAnnouncement(headers, service, message.startLine().get(1), early)
            : outline.musik() ? HeaderRules.ofMusik(headers, service, early) : List.of();
    List<HeaderRules.Breach> asClient =
        outline.reports()
            ? HeaderRules.ofReport(headers, service, outline.joins(), hasMisprints(service))
            : List.of();
    // A body of mixed direction has its own finding; it is judged as the side that its headers fit.
    boolean client =
        outline.reports() && (!outline.isFromServer() || asClient.size() <= asServer.size());
    for (HeaderRules.Breach breach : client ? asClient : asServer) {
      findings.add(breach.code(), breach.field(), 0, breach.message(), breach.clause());
    }
  }

  private void companions(BodyOutline outline, Service service) {
    InfoPart info = info(service);
    if (info.problem() != null && (outline.announces() || outline.reports())) {
      List<Part> infoParts = infoParts(service);
      findings.add(
          Code.MCPTT_INFO,
          infoParts.isEmpty() ? "info-part" : "info-part/content",
          infoParts.isEmpty() ? 0 : infoParts.get(0).offset(),
          info.problem(),
          "TS 24.379 "
              + (outline.announces()
                  ? "14.2.2.2 step 8"
                  : outline.joins() ? "14B.3.5.2 step 1 h" : "14.3.3.2 step 1 h"));
    }
    if (outline.musik() && parts(MIKEY).isEmpty()) {
      findings.add(
          Code.MIKEY_MISSING,
          "mikey",
          0,
          "expected an application/mikey part with the key of the MuSiK download, found none; it may be left out where floor control is unprotected");
    }
  }

  private void sdp(List<Part> parts, DecodedBody<UsageBody> reading, BodyOutline outline) {
    Part part = parts.isEmpty() ? null : parts.get(0);
    media = sdpContent().map(PartReader.SdpContent::parsed).orElse(null);
    if (part != null && framing.cutShort() && part.end() >= framing.length().end()) {
      return;
    } else if (media != null) {
      SdpRules.check(
          parts, media, reading, outline, usage.size() == 1 ? Set.of() : gpmsOf(usage), findings);
    } else if (!framing.cutShort()) {
      findings.add(
          Code.SDP_MISSING,
          part == null ? "sdp" : "sdp/v",
          part == null ? 0 : part.offset(),
          "expected an application/sdp part beside a live announcement, found "
              + (part == null ? "none" : "one that does not start with v="));
    }
  }

  private static Set<Integer> gpmsOf(Collection<DecodedBody<UsageBody>> bodies) {
    Set<Integer> numbers = new TreeSet<>();
    bodies.forEach(body -> numbers.addAll(BodyOutline.of(body).gpms().keySet()));
    return numbers;
  }

  private Optional<PartReader.SdpContent> sdpContent() {
    sdpContent = sdpContent.isPresent() ? sdpContent : content(SDP).map(reader::sdp);
    return sdpContent;
  }

  private List<Part> parts(String mediaType) {
    return framing.parts(mediaType);
  }

  private Optional<byte[]> content(String mediaType) {
    List<Part> parts = parts(mediaType);
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(parts.get(0).content(message.bytes(), limits));
  }
}
