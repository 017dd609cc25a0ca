package org.mcpttusage.sip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.SipSyntax;
import org.mcpttusage.sip.internal.write.HeaderEdits;
import org.mcpttusage.sip.internal.write.RequestKind;

/**
 * A SIP MESSAGE request that carries a usage body (clauses 14.2.2.2, 14.2.2.5, 14.3.3.2, 14B.2.2,
 * 14B.3.3.2 and 14B.3.5.2). Hand its headers and body to a stack, or take its wire form. Immutable.
 */
public final class UsageRequest {
  private static final Pattern BOUNDARY = Pattern.compile("[A-Za-z0-9'+_.-]{1,70}");

  // A copy that nothing changes.
  private final Builder source;
  private final Optional<UsageBody> usage;
  private final String from;
  private final String to;
  private final Map<String, String> generated;
  private final List<BodyPart> parts;
  private final byte[] body;
  private final Optional<String> sdp;

  private UsageRequest(Builder builder, RequestContent content) {
    Parties parties = builder.parties;
    RequestKind kind = content.kind;
    usage = content.usage;
    source = new Builder(builder);

    from = kind.fromServer() ? parties.server() : parties.user();
    to = kind.fromServer() ? parties.user() : parties.server();
    parts = builder.companions.after(content.parts, kind.variant().service(), parties.mcpttId());
    sdp = content.sdp.flatMap(text -> builder.companions.sdpIn(parts, text));
    MultipartWriter writer = new MultipartWriter(parts);
    String boundary = writer.boundary(builder.boundary);
    body = writer.toBytes(boundary);
    generated = kind.headers(from);
    generated.put("Content-Type", "multipart/mixed;boundary=" + boundary);
  }

  /** Starts a request: to the user, or a report to the server, in the body's own service. */
  public static Builder builder(UsageBody usage, Parties parties) {
    return new Builder(requireNonNull(usage, "usage"), new byte[0], parties);
  }

  /**
   * Starts a request around a usage body that is sent byte for byte and is not judged, for negative
   * tests. The headers and the SDP fit as much of it as can be told. It need not be well-formed,
   * but must name a usage body's root or namespace.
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

  /** The ID of its user, in clear even if it is sent encrypted. */
  public String mcpttId() {
    return source.parties.mcpttId();
  }

  /** The URI for From. */
  public String fromUri() {
    return from;
  }

  /**
   * The header fields that the procedure demands, those given to the builder, and Content-Type. The
   * stack adds the others. The values of a repeated field are joined by commas.
   */
  public Map<String, String> headers() {
    return source.edits.joined(generated);
  }

  /** The parts of the body in order, for a host that signs them (6.6.3). */
  public List<BodyPart> parts() {
    return parts;
  }

  /** Whether its user's ID is encrypted, or it has a signed part (6.6). */
  public boolean isProtected() {
    return source.companions.encryptedId != null
        || parts.stream()
            .anyMatch(part -> part.contentType().toLowerCase(Locale.ROOT).contains("-signed+xml"));
  }

  /** Starts a changed copy. Adding a part, such as a signature, changes no byte of the others. */
  public Builder toBuilder() {
    return new Builder(source);
  }

  /** A copy of the multipart body. */
  public byte[] body() {
    return body.clone();
  }

  /** The SDP in the body, which only a live announcement, or a cancellation for MCOP, has. */
  public Optional<String> sdp() {
    return sdp;
  }

  /**
   * What a receiver will find in it: its warnings, and the errors that were allowed. Lines count
   * from the start of {@link #body}.
   */
  public List<Finding> findings() {
    return findings(RequestContent.parser(source.limits));
  }

  private List<Finding> findings(MessageParser parser) {
    return DefaultFinding.denied(handedOver(parser, name -> name).findings(), source.denied);
  }

  /** The whole request as it goes on the wire. */
  public byte[] toBytes(Envelope envelope) {
    Map<String, String> fields = envelope.fields(from, to);
    fields.putAll(generated);
    fields.put("Content-Length", Integer.toString(body.length));
    StringJoiner head = new StringJoiner("\r\n", "", "\r\n\r\n").add("MESSAGE " + to + " SIP/2.0");
    source
        .edits
        .applyTo(fields)
        .forEach(field -> head.add(field.getKey() + ": " + field.getValue()));
    return Bytes.join(List.of(head.toString().getBytes(UTF_8), body));
  }

  /**
   * The message as its receiver reads it once the IMS core has asserted the sender, for wiring a
   * client and a server back to back in a test.
   */
  public UsageMessage asDelivered() {
    return handedOver(
        RequestContent.parser(Limits.standard()),
        name -> name.replace("P-Preferred-", "P-Asserted-"));
  }

  private UsageMessage handedOver(MessageParser parser, UnaryOperator<String> renaming) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    headers().forEach((name, value) -> fields.put(renaming.apply(name), List.of(value)));
    return parser.handedOver(to, fields, body);
  }

  private List<Object> values() {
    return List.of(
        from, to, source.edits.applyTo(generated), source.edits.displaced(), ByteBuffer.wrap(body));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof UsageRequest that && values().equals(that.values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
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
    private @Nullable String boundary;
    private Dialect dialect = Dialect.CURRENT;
    private Set<Code> allowed = Set.of();
    private Set<Code> denied = Set.of();
    private HeaderEdits edits = HeaderEdits.NONE;
    private RequestParts companions = new RequestParts();

    private Builder(Builder other) {
      this(other.usage, other.givenXml, other.parties);
      limits = other.limits;
      media = other.media;
      sdp = other.sdp;
      boundary = other.boundary;
      dialect = other.dialect;
      allowed = other.allowed;
      denied = other.denied;
      edits = other.edits;
      companions = other.companions.copy();
    }

    private Builder(@Nullable UsageBody usage, byte[] givenXml, Parties parties) {
      this.usage = usage;
      this.givenXml = givenXml;
      this.parties = requireNonNull(parties, "parties");
    }

    /**
     * Has the SDP written from a plan. A report or MuSiK download gets no SDP, nor does a
     * cancellation (14.2.2.4 step 4) unless it is for MCOP.
     */
    public Builder media(MediaPlan media) {
      this.media = requireNonNull(media, "media");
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
          new BufferedReader(new StringReader(new String(requireNonNull(sdp, "sdp"), ISO_8859_1)))
              .lines()
              .collect(Collectors.joining("\r\n", "", "\r\n"))
              .getBytes(ISO_8859_1);
      this.media = null;
      return this;
    }

    /** Adds the MIKEY message of a MuSiK download, as opaque bytes. */
    public Builder mikey(byte[] mikey) {
      companions.mikey = mikey.clone();
      return this;
    }

    /**
     * Adds a header field, in place of any that would be generated under that name. A second call
     * with the same name adds a second field. The value must be one line.
     */
    public Builder header(String name, String value) {
      edits = edits.plus(requireNonNull(name, "name"), requireNonNull(value, "value"));
      return this;
    }

    /** Leaves out every header field with this name, for negative tests. */
    public Builder withoutHeader(String name) {
      edits = edits.minus(requireNonNull(name, "name"));
      return this;
    }

    /** Adds a part after the others, such as a location report or a signature. */
    public Builder part(BodyPart part) {
      companions.others = Lists.plus(companions.others, requireNonNull(part, "part"));
      return this;
    }

    /** Sends other content in one of the request's parts, such as the same encrypted. */
    public Builder replacing(BodyPart part, byte[] content) {
      companions.replaced =
          Lists.plus(
              companions.replaced,
              Map.entry(requireNonNull(part, "part"), requireNonNull(content, "content").clone()));
      return this;
    }

    /** Leaves out one of the request's parts, for negative tests. */
    public Builder without(BodyPart part) {
      companions.omitted = Lists.plus(companions.omitted, requireNonNull(part, "part"));
      return this;
    }

    /**
     * Gives each part that has no Content-ID one: its number from 1, a dot, and this text, which
     * should be unique, as in {@code 7f3a@pf.example.org}.
     */
    public Builder contentIds(String unique) {
      companions.contentIds = BodyPart.checkedId(requireNonNull(unique, "unique"));
      return this;
    }

    /**
     * Sends the user's MCPTT ID as the host has encrypted it (6.6.2.3.3), and not in clear.
     *
     * @param encryptedData the text of one EncryptedData element of XML Encryption
     */
    public Builder encryptedMcpttId(String encryptedData) {
      companions.encryptedId =
          InfoPart.encryptedData(requireNonNull(encryptedData, "encryptedData"));
      return this;
    }

    /** Fixes the boundary. By default it is the first of a fixed series that is in no part. */
    public Builder boundary(String boundary) {
      this.boundary =
          SipSyntax.matching(
              BOUNDARY,
              requireNonNull(boundary, "boundary"),
              "the boundary",
              "1 to 70 letters, digits or '+_.-");
      return this;
    }

    /** Writes and checks the request within other limits. */
    public Builder limits(Limits limits) {
      this.limits = requireNonNull(limits, "limits");
      return this;
    }

    /**
     * Writes the usage body, its SDP and an announcement's Accept-Contact for a peer of this
     * dialect.
     */
    public Builder dialect(Dialect dialect) {
      this.dialect = requireNonNull(dialect, "dialect");
      return this;
    }

    /** Builds the request in spite of these errors, for negative tests. */
    public Builder allowed(Set<Code> codes) {
      allowed = Set.copyOf(requireNonNull(codes, "codes"));
      return this;
    }

    /** Takes these warnings of the body or the message for errors, as a reference encoder does. */
    public Builder denied(Set<Code> codes) {
      denied = Set.copyOf(requireNonNull(codes, "codes"));
      return this;
    }

    /**
     * The request, which has passed the checks of {@link SipReader}.
     *
     * @throws RefusedException if it has an error that is not allowed, or the fixed boundary is in
     *     a part
     */
    public UsageRequest build() {
      RequestContent content =
          RequestContent.of(
              new RequestContent.Order(usage, givenXml, media, sdp, dialect, allowed, limits));
      UsageRequest request = new UsageRequest(this, content);
      // The body has been judged by the codec, or is given.
      List<Finding> errors =
          request.findings(content.parser).stream()
              .filter(
                  f ->
                      f.code().stage() == Code.Stage.MESSAGE
                          || f.code() == Code.LIMIT
                          || denied.contains(f.code()))
              .filter(f -> f.severity() == Severity.ERROR && !allowed.contains(f.code()))
              .collect(Lists.toList());
      if (!errors.isEmpty()) {
        throw new RefusedException("cannot build this request:", errors);
      }
      return request;
    }
  }
}
