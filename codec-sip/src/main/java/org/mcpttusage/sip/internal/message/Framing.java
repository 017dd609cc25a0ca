package org.mcpttusage.sip.internal.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.xml.XmlReader;
import org.mcpttusage.sip.LocationReport;
import org.mcpttusage.sip.internal.body.LocationPart;
import org.mcpttusage.sip.internal.mime.BodyLength;
import org.mcpttusage.sip.internal.mime.ContentCoding;
import org.mcpttusage.sip.internal.mime.FramingProblem;
import org.mcpttusage.sip.internal.mime.MessageEnd;
import org.mcpttusage.sip.internal.mime.Multipart;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.text.Headers;

/**
 * A message's parts, and what is wrong with how they are set apart.
 *
 * @param message the message with its body unpacked
 * @param cutShort whether the input ends before the body does
 */
record Framing(
    RawMessage message,
    Multipart multipart,
    BodyLength length,
    List<FramingProblem> problems,
    boolean cutShort) {
  /** Where a message's bytes come from. */
  enum Origin {
    WIRE,
    /** A file may have lost its CRs, or its last line end. */
    FILE,
    /** A stack that hands a body over has framed the message itself. */
    STACK
  }

  static Framing of(RawMessage received, Headers headers, Origin origin, Limits limits) {
    boolean framed = origin != Origin.STACK;
    byte[] bytes = received.bytes();
    BodyLength length =
        framed
            ? BodyLength.of(bytes, headers, bytes.length, origin == Origin.WIRE)
            : BodyLength.unchecked(bytes.length);
    RawMessage message = received;
    Part whole = Part.of(headers, length.end());
    if (!ContentCoding.of(headers).isEmpty() && whole.start() < whole.end()) {
      if (length.excess() < 0) {
        throw new StopReadingException(
            Code.INCOMPLETE_MESSAGE, 0, "the message ends before its encoded body does");
      }
      message = received.unpacked(whole.start(), whole.content(bytes, limits));
      whole =
          Part.of(
              headers.without(ContentCoding.COMPRESSION, ContentCoding.TRANSFER),
              message.bytes().length);
    } else if (whole.isMultipart()) {
      whole = Part.of(headers, bytes.length);
    }
    Multipart multipart = new Multipart(message.bytes(), whole, limits);
    List<FramingProblem> problems = new ArrayList<>(multipart.problems());
    // Without the closing boundary, a wrong length is the same fault.
    if (multipart.isClosed()) {
      problems.addAll(length.problems());
    }
    int bareLineFeed = origin == Origin.WIRE ? bareLineFeed(message.bytes(), whole, multipart) : -1;
    if (bareLineFeed >= 0) {
      problems.add(
          new FramingProblem(
              "CRLF",
              bareLineFeed,
              "expected CRLF at the end of each header line and boundary, found a bare LF"));
    }
    if (framed && headers.lacksBlankLine() && !headers.isEmpty()) {
      problems.add(
          new FramingProblem(
              "blank-line",
              headers.bodyStart(),
              "expected a blank line after the header fields of the message, found its content"));
    }
    if (framed && received.startLine().isEmpty() && headers.first("CSeq") != null) {
      problems.add(
          new FramingProblem(
              "start-line",
              0,
              "expected a start line before SIP's header fields, found none; they were not checked"));
    }
    boolean cutShort =
        length.excess() < 0
            && !(whole.isMultipart()
                ? multipart.isClosed()
                : MessageEnd.endsXml(bytes, whole.start(), whole.end()));
    return new Framing(message, multipart, length, problems, cutShort);
  }

  /** The first LF with no CR outside the parts' content (RFC 3261 7, RFC 2046 5.1.1), or -1. */
  private static int bareLineFeed(byte[] bytes, Part whole, Multipart multipart) {
    int from = 0;
    for (Part part : multipart.parts()) {
      for (int next = from; next < part.start(); ) {
        next = Bytes.nextLine(bytes, next, part.start());
        if (bytes[next - 1] == '\n' && (next == 1 || bytes[next - 2] != '\r')) {
          return next - 1;
        }
      }
      from = part.end();
    }
    return whole.isMultipart()
            && from < bytes.length
            && bytes[from] == '\n'
            && bytes[from - 1] != '\r'
        ? from
        : -1;
  }

  List<Part> parts(String mediaType) {
    List<Part> parts = List.of();
    for (Part part : multipart.parts()) {
      if (part.is(mediaType)) {
        parts = parts.isEmpty() ? List.of(part) : Lists.plus(parts, part);
      }
    }
    return parts;
  }

  /** The location report, which concerns these procedures only in a MESSAGE request. */
  Optional<LocationReport> location(XmlReader reader) {
    if (message.startLine().isEmpty() || message.startLine().get(0).equals("MESSAGE")) {
      for (Part part : multipart.parts()) {
        Service service = LocationPart.serviceOf(part.type().value());
        if (service != null) {
          return LocationPart.read(
              service,
              () -> part.content(message.bytes(), reader.limits()),
              part.charset(),
              reader);
        }
      }
    }
    return Optional.empty();
  }

  ParsedMessage.Content contentWithoutUsage(XmlReader reader) {
    return ParsedMessage.Content.withoutUsage(
        location(reader), multipart.isClosed(), length.excess());
  }
}
