package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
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
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.sip.internal.HeaderRules;
import org.mcpttusage.sip.internal.McpttInfo;
import org.mcpttusage.sip.internal.SipText;

/**
 * A SIP MESSAGE request that carries a usage body (clauses 14.2.2.2, 14.2.2.5, 14.3.3.2, 14B.2.2,
 * 14B.3.3.2 and 14B.3.5.2). Hand its headers and body to a stack, or take its wire form. Immutable.
 */
public final class UsageRequest {
  private static final Pattern BOUNDARY = Pattern.compile("[A-Za-z0-9'+_.-]{1,70}");

  private final UsageBody usage;
  private final String from;
  private final String to;
  private final Map<String, String> headers;
  private final byte[] body;
  private final Optional<String> sdp;

  private UsageRequest(Builder builder) {
    Parties parties = builder.parties;
    MediaPlan media = builder.media;
    usage = media == null ? builder.usage : media.withGpms(builder.usage);
    boolean live = usage.deliveries().stream().anyMatch(delivery -> !delivery.isCancellation());
    boolean fromServer =
        !usage.deliveries().isEmpty()
            || usage.defaultMusik().isPresent()
            || usage.explicitMusik().isPresent();
    byte[] xml =
        AnyUsageCodec.standard()
            .withCompact(true)
            .withDialect(builder.dialect)
            .withAllowed(builder.allowed)
            .encode(usage);
    sdp =
        live
            ? Optional.ofNullable(media == null ? builder.sdp : media.toSdp(usage))
            : Optional.empty();
    from = fromServer ? parties.server() : parties.user();
    to = fromServer ? parties.user() : parties.server();

    MultipartWriter parts = new MultipartWriter();
    sdp.ifPresent(
        text -> parts.add("application/sdp\r\nContent-Disposition: render", text.getBytes(UTF_8)));
    parts.add(usage.type().mediaType(), xml);
    parts.add(McpttInfo.MEDIA_TYPE, McpttInfo.write(parties.mcpttId()));
    if (builder.mikey != null) {
      parts.add("application/mikey", builder.mikey);
    }
    String boundary = parts.boundary(builder.boundary);
    body = parts.toBytes(boundary);

    Map<String, String> fields = new LinkedHashMap<>();
    String feature =
        fromServer
            ? "+g.3gpp.mcptt"
            : "+g.3gpp.icsi-ref=\"" + HeaderRules.ICSI.replace(":", "%3A") + "\"";
    fields.put("Accept-Contact", "*;" + feature + ";require;explicit");
    fields.put(fromServer ? "P-Asserted-Service" : "P-Preferred-Service", HeaderRules.ICSI);
    fields.put(fromServer ? "P-Asserted-Identity" : "P-Preferred-Identity", "<" + from + ">");
    fields.put("Content-Type", "multipart/mixed;boundary=" + boundary);
    headers = Collections.unmodifiableMap(fields);
  }

  /**
   * Starts a request. Announcements and MuSiK downloads go to the user, and reports to the server.
   */
  public static Builder builder(UsageBody usage, Parties parties) {
    return new Builder(usage, parties);
  }

  /** The usage body as sent, with any GPMS that was worked out. */
  public UsageBody usage() {
    return usage;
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

  /** The SDP in the body, which only a live announcement has. */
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
    ByteArrayOutputStream wire = new ByteArrayOutputStream();
    wire.writeBytes(head.add("Content-Length: " + body.length).toString().getBytes(UTF_8));
    wire.writeBytes(body);
    return wire.toByteArray();
  }

  @Override
  public String toString() {
    return Text.describe("UsageRequest", "from to usage", List.of(from, to, usage));
  }

  /** Builds a request. */
  public static final class Builder {
    private final UsageBody usage;
    private final Parties parties;
    private @Nullable MediaPlan media;
    private @Nullable String sdp;
    private byte @Nullable [] mikey;
    private @Nullable String boundary;
    private Dialect dialect = Dialect.CURRENT;
    private Set<Code> allowed = Set.of();

    private Builder(UsageBody usage, Parties parties) {
      this.usage = requireNonNull(usage);
      this.parties = requireNonNull(parties);
    }

    /** Has the SDP written from a plan. Only a live announcement gets an SDP. */
    public Builder media(MediaPlan media) {
      this.media = requireNonNull(media);
      return this;
    }

    /** Sends this SDP in place of a plan, with CRLF line ends. The body's GPMS must fit it. */
    public Builder sdp(String sdp) {
      this.sdp = sdp.lines().collect(Collectors.joining("\r\n", "", "\r\n"));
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
          SipText.matching(BOUNDARY, boundary, "the boundary", "1 to 70 letters, digits or '+_.-");
      return this;
    }

    /** Writes the usage body in this dialect. */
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
      UsageRequest request = new UsageRequest(this);
      Map<String, List<String>> fields = new HashMap<>();
      request.headers.forEach((name, value) -> fields.put(name, List.of(value)));
      List<Finding> errors =
          SipReader.standard().read(request.to, fields, request.body).findings().stream()
              .filter(
                  finding ->
                      finding.severity() == Severity.ERROR && !allowed.contains(finding.code()))
              .toList();
      if (!errors.isEmpty()) {
        throw new RefusedException("cannot build this request:", errors);
      }
      return request;
    }
  }
}
