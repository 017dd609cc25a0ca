package org.mcpttusage.cli.command.encode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.command.HostAndPort;
import org.mcpttusage.cli.command.SavedFile;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;

/** Puts encoded bodies into requests as the options say, and notes the options that did nothing. */
final class SipRequests {

  private static final int LONGEST_OVER_UDP = 1300;

  private final SipOptions options;
  private final Dialect dialect;
  private final Set<Code> allowed;
  private final Limits limits;
  private final Parties parties;
  private final MediaPlan plan;
  private final byte @Nullable [] sdp;
  private final byte @Nullable [] mikey;
  private final Set<String> givenGpms = new HashSet<>();
  private final HeaderOptions headers;
  private final Set<String> neverThere;
  private boolean sentSdp;
  private boolean onlyData = true;

  SipRequests(SipOptions options, Dialect dialect, Set<Code> allowed, Limits limits) {
    this.options = options;
    this.dialect = dialect;
    this.allowed = allowed;
    this.limits = limits;
    this.headers = HeaderOptions.parse(options.headers);
    this.neverThere = headers.removed();
    this.parties =
        Failure.checkingOptions(() -> Parties.of(options.server, options.user, options.mcpttId));
    this.plan = Failure.checkingOptions(() -> plan(options));
    this.sdp =
        options.sdp == null
            ? null
            : SavedFile.text(options.sdp, limits).trim().getBytes(ISO_8859_1);
    this.mikey = options.mikey == null ? null : SavedFile.bytes(options.mikey, limits);
    if (mikey != null && mikey.length == 0) {
      throw Failure.usage(options.mikey + " is empty; expected the octets of a MIKEY message");
    }
  }

  private static MediaPlan plan(SipOptions options) {
    HostAndPort group = HostAndPort.parse(options.multicast).orElse(null);
    if (group == null) {
      throw Failure.usage(
          "expected ADDRESS:PORT after --multicast, with brackets around an IPv6 address only, as in [ff3e::1]:50010; found "
              + SafeText.quote(options.multicast));
    }
    MediaPlan plan =
        MediaPlan.of(options.origin, group.host(), group.port())
            .withSeparateFloorControl(options.separateFloor);
    return options.source == null ? plan : plan.withSource(options.source);
  }

  List<byte[]> write(List<EncodedBody> bodies) {
    for (String carrier : options.carriers) {
      if (bodies.stream().anyMatch(body -> body.model() == null)) {
        throw Failure.usage(
            "a negative test is written as given; put GPMS in the body in place of --gpms-on");
      } else if (bodies.stream().anyMatch(body -> !deliveries(body).isEmpty())
          && bodies.stream()
              .flatMap(body -> deliveries(body).stream())
              .noneMatch(d -> carrier.equalsIgnoreCase(d.id().toString()))) {
        throw Failure.usage(
            "--gpms-on " + SafeText.shorten(carrier) + " names nothing that the input announces");
      }
    }
    List<byte[]> requests = new ArrayList<>();
    for (EncodedBody body : bodies) {
      UsageRequest.Builder builder = Failure.checkingOptions(() -> builder(body));
      if (!neverThere.isEmpty()) {
        noteRemovals(builder.allowed(EnumSet.allOf(Code.class)).build());
      }
      if (!options.sdpEdits.isEmpty() || !options.omitted.isEmpty()) {
        editParts(builder, builder.allowed(EnumSet.allOf(Code.class)).build().parts());
      }
      UsageRequest clear =
          Failure.checkingOptions(() -> headers.applyTo(builder.allowed(allowed))).build();
      UsageRequest request =
          options
              .keys
              .keys(limits)
              .map(keys -> Failure.checkingOptions(() -> keys.protect(clear)))
              .orElse(clear);
      sentSdp |= request.sdp().isPresent();
      onlyData &=
          request.sdp().isEmpty() || request.parts().stream().anyMatch(SipRequests::isOfMcdata);
      requests.add(Failure.checkingOptions(() -> toBytes(request, requests.size() + 1)));
    }
    return requests;
  }

  private void editParts(UsageRequest.Builder builder, List<BodyPart> parts) {
    if (!options.sdpEdits.isEmpty()) {
      BodyPart part = partOf(parts, SipOptions.Omitted.SDP);
      String text = new String(part.content(), UTF_8);
      for (String edit : options.sdpEdits) {
        String[] sides = edit.split(" *=> *", 2);
        if (sides.length < 2 || sides[0].isEmpty() || !text.contains(sides[0])) {
          throw Failure.usage(
              "expected OLD => NEW after --replace-in-sdp, with an OLD that the SDP has; found "
                  + SafeText.quote(edit));
        } else if ((long) text.length() * Math.max(1, sides[1].length()) / sides[0].length()
            > 64L * limits.get(Limit.BODY_BYTES)) {
          throw Failure.usage("--replace-in-sdp makes the SDP too long (limit body-bytes)");
        }
        text = text.replace(sides[0], sides[1]);
      }
      builder.replacing(part, text.replaceAll("(?m)^\r\n", "").getBytes(UTF_8));
    }
    options.omitted.forEach(kind -> builder.without(partOf(parts, kind)));
  }

  private static BodyPart partOf(List<BodyPart> parts, SipOptions.Omitted kind) {
    String word = Wording.word(kind);
    return parts.stream()
        .filter(
            part -> part.contentType().contains(word) && !part.contentType().contains("-usage-"))
        .findFirst()
        .orElseThrow(
            () -> Failure.usage("the request has no " + word + " part to edit or leave out"));
  }

  private static boolean isOfMcdata(BodyPart part) {
    return part.contentType().contains(Service.MCDATA.id());
  }

  /** A misspelt name would leave a negative test without its fault. */
  private void noteRemovals(UsageRequest plain) {
    Envelope envelope = Failure.checkingOptions(() -> envelope(1, "0".repeat(32)));
    int length = plain.toBytes(envelope).length;
    neverThere.removeIf(
        name ->
            Failure.checkingOptions(() -> plain.toBuilder().withoutHeader(name))
                    .build()
                    .toBytes(envelope)
                    .length
                < length);
  }

  private static List<? extends Delivery> deliveries(EncodedBody body) {
    return body.model() == null ? List.of() : body.model().deliveries();
  }

  private UsageRequest.Builder builder(EncodedBody body) {
    List<DeliveryId> carriers = new ArrayList<>();
    for (Delivery delivery : deliveries(body)) {
      String id = delivery.id().toString();
      if (!delivery.isCancellation()
          && delivery.gpms().isEmpty()
          && options.carriers.stream().anyMatch(id::equalsIgnoreCase)) {
        carriers.add(delivery.id());
        givenGpms.add(id);
      }
    }
    UsageRequest.Builder builder =
        (body.model() == null
                ? UsageRequest.carrying(body.xml(), parties)
                : UsageRequest.builder(body.model(), parties))
            .media(plan.carriedBy(carriers.toArray(new DeliveryId[0])))
            .dialect(dialect)
            .allowed(allowed)
            .limits(limits);
    Optional.ofNullable(sdp).ifPresent(builder::sdpBytes);
    Optional.ofNullable(mikey).ifPresent(builder::mikey);
    Optional.ofNullable(options.boundary).ifPresent(builder::boundary);
    return builder;
  }

  /**
   * The ids are a hash of every other byte, so a peer never takes a changed request for a
   * retransmission.
   */
  private byte[] toBytes(UsageRequest request, int number) {
    byte[] draft = request.toBytes(envelope(number, String.format(Locale.ROOT, "%032d", number)));
    return request.toBytes(
        envelope(number, UUID.nameUUIDFromBytes(draft).toString().replace("-", "")));
  }

  private Envelope envelope(int number, String unique) {
    String host = options.origin.contains(":") ? "[" + options.origin + "]" : options.origin;
    return Envelope.of(
            requireNonNullElse(options.transport, SipOptions.Transport.UDP).name(), host + ":5060")
        .withCallId(requireNonNullElse(options.callId, unique))
        .withFromTag(requireNonNullElse(options.tag, unique.substring(24)))
        .withBranch(unique.substring(0, 24))
        .withSequence(options.callId == null ? 1 : number);
  }

  /** Why each option that was given did nothing. */
  Map<String, String> unusedOptions() {
    Map<String, String> unused = new LinkedHashMap<>();
    String noSdp = "only a live announcement has an SDP (14.2.2.4 step 4)";
    if (!sentSdp) {
      unused.put("--sdp", noSdp + "; --allow cancellation-with-sdp sends one in a cancellation");
    }
    if (!sentSdp || sdp != null) {
      String why = sentSdp ? "the SDP is that of --sdp" : noSdp;
      unused.put("--multicast", why);
      unused.put("--source", why);
      unused.put("--separate-floor", why);
      if (options.sipp) {
        unused.put("--origin", "SIPp writes Via, and " + why);
      }
    } else if (onlyData) {
      unused.put("--separate-floor", "MCData has no control line");
    } else if (dialect == Dialect.MCOP) {
      unused.put("--separate-floor", "MCOP always gets a floor line");
    }
    if (options.sipp) {
      unused.put("--call-id", "SIPp chooses the Call-ID; give it -cid_str");
      unused.put("--transport", "SIPp writes Via; give it -t u1 or -t t1");
    }
    unused.keySet().removeIf(option -> !options.isGiven(option));
    neverThere.forEach(
        name ->
            unused.put(
                "--header " + SafeText.shorten(name) + ":", "the request has no such field"));
    options.carriers.stream()
        .filter(id -> !givenGpms.contains(id.toUpperCase(Locale.ROOT)))
        .forEach(
            id ->
                unused.put(
                    "--gpms-on " + SafeText.shorten(id),
                    "it names no live bearer or session that lacks GPMS"));
    return unused;
  }

  /** What would keep SIPp from matching the response. */
  Optional<String> scenarioAdvice() {
    return Stream.concat(headers.given().stream(), headers.removed().stream())
        .filter(name -> options.sipp && name.matches("(?i)Call-ID|i"))
        .findFirst()
        .map(
            name ->
                "SIPp knows a response by its own Call-ID, so with --header "
                    + name
                    + " it will wait in vain; give it -cid_str");
  }

  Optional<String> sizeAdvice(List<byte[]> requests) {
    int longest = requests.stream().mapToInt(request -> request.length).max().orElse(0);
    return options.transport != null || longest <= LONGEST_OVER_UDP
        ? Optional.empty()
        : Optional.of(
            "a request has "
                + longest
                + " bytes, and over "
                + LONGEST_OVER_UDP
                + " RFC 3261 18.1.1 wants TCP; "
                + (options.sipp ? "give SIPp -t t1" : "choose with --transport"));
  }
}
