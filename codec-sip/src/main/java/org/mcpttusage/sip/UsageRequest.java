package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.StringReader;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.BodyCodec;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.HeaderRules;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.SipSyntax;

/**
 * A SIP MESSAGE request that carries a usage body (clauses 14.2.2.2, 14.2.2.5, 14.3.3.2, 14B.2.2,
 * 14B.3.3.2 and 14B.3.5.2). Hand its headers and body to a stack, or take its wire form. Immutable.
 */
public final class UsageRequest {
  private static final Pattern BOUNDARY = Pattern.compile("[A-Za-z0-9'+_.-]{1,70}");

  private final Optional<UsageBody> usage;
  private final String from;
  private final String to;
  private final Map<String, String> headers;
  private final byte[] body;
  private final Optional<String> sdp;

  private UsageRequest(
      Builder builder, DecodedBody<UsageBody> content, Optional<UsageBody> usage, byte[] xml) {
    Parties parties = builder.parties;
    BodyOutline outline = BodyOutline.of(content);
    boolean fromServer = outline.isFromServer();
    BodyVariant variant = requireNonNull(content.variant());
    Service service = variant.service();
    byte[] session = builder.sdpFor(outline, service);
    this.usage = usage;
    sdp = Optional.ofNullable(session).map(Sdp::text);
    from = fromServer ? parties.server() : parties.user();
    to = fromServer ? parties.user() : parties.server();

    MultipartWriter parts = new MultipartWriter();
    if (session != null) {
      parts.add("application/sdp\r\nContent-Disposition: render", session);
    }
    parts.add(variant.mediaType(), xml);
    parts.add(InfoPart.mediaType(service), InfoPart.write(service, parties.mcpttId()));
    if (builder.mikey != null) {
      parts.add("application/mikey", builder.mikey);
    }
    String boundary = parts.boundary(builder.boundary);
    body = parts.toBytes(boundary);

    Map<String, String> fields = new LinkedHashMap<>();
    boolean earlyTag = outline.announces() && content.dialect().equals(Optional.of(Dialect.EARLY));
    fields.put(
        "Accept-Contact",
        "*;" + (earlyTag ? "+g.3gpp.mcptt" : HeaderRules.icsiTag(service)) + ";require;explicit");
    fields.put(fromServer ? "P-Asserted-Service" : "P-Preferred-Service", service.icsi());
    fields.put(fromServer ? "P-Asserted-Identity" : "P-Preferred-Identity", "<" + from + ">");
    fields.put("Content-Type", "multipart/mixed;boundary=" + boundary);
    headers = Collections.unmodifiableMap(fields);
  }

  /**
   * Starts a request. Announcements and MuSiK downloads go to the user, and reports to the server.
   * The body's service gives the ICSI, the info part and the SDP's lines.
   */
  public static Builder builder(UsageBody usage, Parties parties) {
    return new Builder(requireNonNull(usage), new byte[0], parties);
  }

  /**
   * Starts a request around a usage body that is sent byte for byte and is not judged, for negative
   * tests. The headers and the SDP fit as much of it as can be told, so it must be XML with a usage
   * root.
   */
  public static Builder carrying(byte[] xml, Parties parties) {
    return new Builder(null, xml.clone(), parties);
  }

  /**
   * The usage body as sent, with any GPMS that was worked out.
   *
   * @throws IllegalStateException if the request carries given bytes that are unreadable
   */
  public UsageBody usage() {
    return usage.orElseThrow(
        () -> new IllegalStateException("the request carries an unreadable body"));
  }

  /** The Request-URI, which is also the URI for To. */
  public String requestUri() {
    return to;
  }

  /** The URI for From. */
  public String fromUri() {
    return from;
  }

  /** The header fields that the procedure demands, and Content-Type. The stack adds the others. */
  public Map<String, String> headers() {
    return headers;
  }

  /** A copy of the multipart body. */
  public byte[] body() {
    return body.clone();
  }

  /** The SDP in the body, which only a live announcement, or a cancellation for MCOP, has. */
  public Optional<String> sdp() {
    return sdp;
  }

  /** The whole request as it goes on the wire. */
  public byte[] toBytes(Envelope envelope) {
    StringJoiner head =
        new StringJoiner("\r\n", "", "\r\n\r\n")
            .add("MESSAGE " + to + " SIP/2.0")
            .add("Via: " + envelope.via + ";branch=" + envelope.branch)
            .add("Max-Forwards: 70")
            .add("From: <" + from + ">;tag=" + envelope.fromTag)
            .add("To: <" + to + ">")
            .add("Call-ID: " + envelope.callId)
            .add("CSeq: " + envelope.sequence + " MESSAGE");
    headers.forEach((name, value) -> head.add(name + ": " + value));
    return Bytes.join(
        List.of(head.add("Content-Length: " + body.length).toString().getBytes(UTF_8), body));
  }

  /**
   * The message as its receiver reads it once the IMS core has asserted the sender, for wiring a
   * client and a server back to back in a test.
   */
  public UsageMessage asDelivered() {
    Map<String, List<String>> fields = new HashMap<>();
    headers.forEach(
        (name, value) -> fields.put(name.replace("P-Preferred-", "P-Asserted-"), List.of(value)));
    return new MessageParser(AllFormats.EVERY_SERVICE).handedOver(to, fields, body);
  }

  @Override
  public String toString() {
    return ToStrings.of("UsageRequest", "from to usage", List.of(from, to, usage));
  }

  /** Builds a request. */
  public static final class Builder {
    private final @Nullable UsageBody usage;
    private final byte[] givenXml;
    private final Parties parties;
    private Limits limits = Limits.standard();
    private @Nullable MediaPlan media;
    private byte @Nullable [] sdp;
    private byte @Nullable [] mikey;
    private @Nullable String boundary;
    private Dialect dialect = Dialect.CURRENT;
    private Set<Code> allowed = Set.of();

    private Builder(@Nullable UsageBody usage, byte[] givenXml, Parties parties) {
      this.usage = usage;
      this.givenXml = givenXml;
      this.parties = requireNonNull(parties);
    }

    /**
     * Has the SDP written from a plan. A report or MuSiK download gets no SDP, nor does a
     * cancellation (14.2.2.4 step 4) unless it is for MCOP.
     */
    public Builder media(MediaPlan media) {
      this.media = requireNonNull(media);
      return this;
    }

    /**
     * Sends this SDP in place of a plan, in UTF-8 with CRLF line ends. The body's GPMS must fit it.
     * A cancellation gets it only for MCOP, or if {@link Code#CANCELLATION_WITH_SDP} is allowed.
     */
    public Builder sdp(String sdp) {
      return sdpBytes(sdp.getBytes(UTF_8));
    }

    /** The same for an SDP in any character set. Only its line ends are changed. */
    public Builder sdpBytes(byte[] sdp) {
      this.sdp =
          new BufferedReader(new StringReader(new String(sdp, ISO_8859_1)))
              .lines()
              .collect(Collectors.joining("\r\n", "", "\r\n"))
              .getBytes(ISO_8859_1);
      this.media = null;
      return this;
    }

    /** Adds the MIKEY message of a MuSiK download, as opaque bytes. */
    public Builder mikey(byte[] mikey) {
      this.mikey = mikey.clone();
      return this;
    }

    /** Fixes the boundary. By default it is the first of a fixed series that is in no part. */
    public Builder boundary(String boundary) {
      this.boundary =
          SipSyntax.matching(
              BOUNDARY, boundary, "the boundary", "1 to 70 letters, digits or '+_.-");
      return this;
    }

    /** Writes and checks the request within other limits. */
    public Builder limits(Limits limits) {
      this.limits = requireNonNull(limits);
      return this;
    }

    /**
     * Writes the usage body, its SDP and an announcement's Accept-Contact for a peer of this
     * dialect.
     */
    public Builder dialect(Dialect dialect) {
      this.dialect = requireNonNull(dialect);
      return this;
    }

    /** Builds the request in spite of these errors, for negative tests. */
    public Builder allowed(Set<Code> codes) {
      allowed = Set.copyOf(codes);
      return this;
    }

    /**
     * The request, which has passed the checks of {@link SipReader}.
     *
     * @throws RefusedException if it has an error that is not allowed, or the fixed boundary is in
     *     a part
     */
    public UsageRequest build() {
      BodyCodec<UsageBody> codec = AllFormats.EVERY_SERVICE.withLimits(limits);
      UsageBody model =
          usage == null || media == null ? usage : media.inDialect(dialect).withGpms(usage);
      byte[] xml =
          model == null
              ? givenXml
              : codec.withCompact(true).withDialect(dialect).withAllowed(allowed).encode(model);
      DecodedBody<UsageBody> content = codec.decode(xml);
      if (content.tree() == null) {
        throw new RefusedException(
            "cannot tell what kind of request this body needs:", content.findings());
      }
      UsageRequest request =
          new UsageRequest(
              this, content, model == null ? content.value() : Optional.of(model), xml);
      Map<String, List<String>> fields = new HashMap<>();
      request.headers.forEach((name, value) -> fields.put(name, List.of(value)));
      // The body has been judged by the codec, or is given.
      List<Finding> errors =
          new MessageParser(codec)
              .handedOver(request.to, fields, request.body).findings().stream()
                  .filter(f -> f.code().stage() == Code.Stage.MESSAGE || f.code() == Code.LIMIT)
                  .filter(f -> f.severity() == Severity.ERROR && !allowed.contains(f.code()))
                  .collect(Lists.toList());
      if (!errors.isEmpty()) {
        throw new RefusedException("cannot build this request:", errors);
      }
      return request;
    }

    private byte @Nullable [] sdpFor(BodyOutline outline, Service service) {
      boolean evenToCancel =
          dialect == Dialect.MCOP
              || (media == null && allowed.contains(Code.CANCELLATION_WITH_SDP));
      if (outline.live().isEmpty() && !(outline.announces() && evenToCancel)) {
        return null;
      } else if (media != null) {
        return media
            .inDialect(dialect)
            .toSdp(outline.gpms().keySet(), service, dialect)
            .getBytes(UTF_8);
      } else if (sdp == null && dialect == Dialect.MCOP && !allowed.contains(Code.SDP_MISSING)) {
        throw new RefusedException(
            "MCOP needs an SDP in every announcement and cancellation:",
            List.of(DefaultFinding.unplaced(Code.SDP_MISSING, "no media plan or SDP was given")));
      }
      return sdp;
    }
  }
}
