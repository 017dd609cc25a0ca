package org.mcpttusage.sip.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.sip.LocationReport;
import org.mcpttusage.sip.Protection;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.mime.BodyLength;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * A message as read.
 *
 * @param text its bytes, with a packed body unpacked
 * @param line the line of the text's first byte, before the placement
 * @param startLine the words of the request or status line; none for a bare body or entity
 * @param placement from the text's lines and columns to those of the user's file
 * @param seal null unless it was read with keys
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record ParsedMessage(
    byte[] text,
    int line,
    List<String> startLine,
    Headers fields,
    List<DecodedBody<UsageBody>> readings,
    Content content,
    UnaryOperator<Position> placement,
    @Nullable Seal seal)
    implements UsageMessage {
  public static final List<String> ESSENTIAL_FIELDS =
      List.of("Via", "From", "To", "Call-ID", "CSeq");

  /**
   * What the parts hold.
   *
   * @param rawBodies the bytes of each usage part, in the order of the readings
   * @param parts every leaf part, with its place in the text
   * @param usageParts those that the readings come from, in their order
   * @param media the SDP as parsed, if a body announces anything live
   * @param closed false for a multipart with no closing boundary
   * @param excess as in {@link BodyLength}
   */
  public record Content(
      List<byte[]> rawBodies,
      List<Part> parts,
      List<Part> usageParts,
      Optional<String> mcpttId,
      boolean idEncrypted,
      Optional<String> sdp,
      @Nullable Sdp media,
      Optional<byte[]> key,
      Optional<LocationReport> location,
      boolean closed,
      long excess) {
    static final Content NONE = withoutUsage(Optional.empty(), true, 0);

    static Content withoutUsage(Optional<LocationReport> location, boolean closed, long excess) {
      return new Content(
          List.of(),
          List.of(),
          List.of(),
          Optional.empty(),
          false,
          Optional.empty(),
          null,
          Optional.empty(),
          location,
          closed,
          excess);
    }
  }

  static ParsedMessage of(
      RawMessage message, Headers headers, List<DecodedBody<UsageBody>> readings, Content content) {
    return new ParsedMessage(
        message.bytes(),
        message.line(),
        message.startLine(),
        headers,
        readings,
        content,
        UnaryOperator.identity(),
        null);
  }

  /** Stands for something that is in no message. */
  static ParsedMessage outside(Finding why) {
    return of(
        new RawMessage(new byte[0], why.line(), List.of(), null),
        Headers.NONE,
        List.of(DecodedBody.unread(why)),
        Content.NONE);
  }

  /** That of the first body whose root is known, whose info part gives the user's ID. */
  public static Service serviceOf(List<DecodedBody<UsageBody>> readings) {
    for (DecodedBody<UsageBody> reading : readings) {
      if (reading.variant() != null) {
        return reading.variant().service();
      }
    }
    return Service.MCPTT;
  }

  public ParsedMessage withReadings(List<DecodedBody<UsageBody>> others) {
    return new ParsedMessage(text, line, startLine, fields, others, content, placement, seal);
  }

  ParsedMessage withOpening(Protection.Opening opening, boolean hadClearId) {
    return new ParsedMessage(
        text, line, startLine, fields, readings, content, placement, Seal.of(opening, hadClearId));
  }

  /** The message without its findings on framing, for when a log has changed that. */
  public ParsedMessage withoutFraming() {
    return withReadings(
        Lists.map(
            readings,
            reading ->
                reading.withFindings(
                    reading.findings().stream()
                        .filter(finding -> finding.code() != Code.FRAMING)
                        .collect(Lists.toList()))));
  }

  /** The message with one finding in place of its bodies. */
  public ParsedMessage unread(Finding why) {
    return new ParsedMessage(
        text,
        line,
        startLine,
        fields,
        List.of(DecodedBody.unread(why)),
        Content.NONE,
        placement,
        null);
  }

  /** The message with its positions in the file that it was taken from. */
  public ParsedMessage moved(UnaryOperator<Position> move) {
    return new ParsedMessage(
        text,
        line,
        startLine,
        fields,
        Lists.map(readings, reading -> reading.moved(move)),
        content,
        move,
        seal);
  }

  /** A finding about the message as a whole. */
  public Finding fault(Code code, String message, String clause) {
    Finding.Excerpt excerpt = new DefaultFinding.Around("", String.join(" ", startLine));
    return Position.move(
        new DefaultFinding(code, line, 1, "", message, clause, Optional.of(excerpt)), placement);
  }

  @Override
  public List<Decoded<UsageBody>> bodies() {
    return List.copyOf(readings);
  }

  @Override
  public List<Finding> findings() {
    return readings.size() == 1 ? readings.get(0).findings() : UsageMessage.super.findings();
  }

  private boolean isRequest() {
    return !startLine.isEmpty() && !startLine.get(0).equalsIgnoreCase("SIP/2.0");
  }

  @Override
  public Optional<String> method() {
    return isRequest() ? Optional.of(startLine.get(0)) : Optional.empty();
  }

  @Override
  public Optional<String> requestUri() {
    return isRequest() ? Optional.of(startLine.get(1)) : Optional.empty();
  }

  @Override
  public OptionalInt status() {
    return startLine.isEmpty() || isRequest()
        ? OptionalInt.empty()
        : OptionalInt.of(Integer.parseInt(startLine.get(1)));
  }

  @Override
  public Optional<String> reasonPhrase() {
    return isRequest() || startLine.size() < 3 ? Optional.empty() : Optional.of(startLine.get(2));
  }

  @Override
  public List<String> headers(String name) {
    return List.copyOf(fields.values(name));
  }

  /** The first such field's value, or "". */
  public String header(String name) {
    return fields.value(name);
  }

  /** The URI in From, or "". */
  public String fromUri() {
    return HeaderValue.addressee(header("From"));
  }

  /** The URI in To, or "". */
  public String toUri() {
    return HeaderValue.addressee(header("To"));
  }

  /** Whom a request is for: its To, or failing that its target. */
  public String addressee() {
    return header("To").isEmpty() ? requestUri().orElse("") : toUri();
  }

  public CSeq sequence() {
    return CSeq.parse(header("CSeq"));
  }

  /** The top one first, so that the last is the first sender's own. */
  public List<Via> vias() {
    return Lists.map(HeaderValue.items(fields.values("Via")), Via::parse);
  }

  /**
   * The identities that a server goes by: those that are asserted, or else preferred, or else in
   * From. A tel URI is commonly the alias of a SIP identity, so after tel URIs alone the next kind
   * counts too.
   */
  public List<String> senders() {
    List<String> senders = new ArrayList<>(assertedIdentities());
    if (areAllTel(senders)) {
      senders.addAll(preferredIdentities());
    }
    if (areAllTel(senders)) {
      senders.add(fromUri());
    }
    return senders;
  }

  private static boolean areAllTel(List<String> uris) {
    for (String uri : uris) {
      if (!uri.regionMatches(true, 0, "tel:", 0, 4)) {
        return false;
      }
    }
    return true;
  }

  /** A header field without which no stack takes a request (RFC 3261 8.1.1), if it lacks one. */
  public Optional<String> missingField() {
    return Lists.plus(ESSENTIAL_FIELDS, "Max-Forwards").stream()
        .filter(name -> fields.first(name) == null)
        .findFirst();
  }

  /** Whether it is the 403 for a signature or an encryption that has failed (6.6). */
  public boolean refusesProtection() {
    return status().orElse(0) == 403 && header("Warning").matches(".*\"1(?:39|40) .*");
  }

  @Override
  public List<String> assertedIdentities() {
    return HeaderValue.uris(fields.values("P-Asserted-Identity"));
  }

  @Override
  public List<String> preferredIdentities() {
    return HeaderValue.uris(fields.values("P-Preferred-Identity"));
  }

  @Override
  public Optional<String> mcpttId() {
    return content.mcpttId;
  }

  @Override
  public Optional<String> sdp() {
    return content.sdp;
  }

  @Override
  public Optional<byte[]> mikey() {
    return content.key.map(byte[]::clone);
  }

  @Override
  public Optional<LocationReport> location() {
    return content.location;
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "UsageMessage", "startLine mcpttId bodies", List.of(startLine, mcpttId(), readings));
  }
}
