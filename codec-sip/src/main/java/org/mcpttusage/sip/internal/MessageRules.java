package org.mcpttusage.sip.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.IpLiteral;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Stop;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.xml.Grafting;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.core.internal.xml.XmlReader;

/**
 * Checks a message's usage bodies against its headers and other parts. The rules look at the
 * checked tree, so they apply to a body with no model too. A fault of the whole message is reported
 * once.
 */
final class MessageRules {
  private static final String REPORT_CLAUSE = "TS 24.379 14.3.3.2 step 2";

  private final Message message;
  private final Headers headers;
  private final Framing framing;
  private final XmlReader reader;
  private final Set<String> reported = new HashSet<>();
  private List<Finding> found = new ArrayList<>();

  MessageRules(Message message, Headers headers, Framing framing, XmlReader reader) {
    this.message = message;
    this.headers = headers;
    this.framing = framing;
    this.reader = reader;
  }

  /**
   * With {@code partsUnknown}, the framing failed, and no part can be called missing or
   * mislabelled.
   */
  Received check(Map<Part, Reading<UsageBody>> usage, List<byte[]> raw, boolean partsUnknown) {
    Part infoPart = part(McpttInfo.MEDIA_TYPE);
    McpttInfo info =
        infoPart == null
            ? new McpttInfo(
                null,
                "expected an "
                    + McpttInfo.MEDIA_TYPE
                    + " part with the user's MCPTT ID, found none")
            : McpttInfo.read(infoPart.content(message.bytes()), infoPart.charset(), reader);
    framing
        .problems()
        .forEach(
            problem ->
                add(Code.FRAMING, problem.offset(), problem.message(), Code.FRAMING.clause()));
    if (!message.startLine().isEmpty() && !message.startLine().get(0).equals("MESSAGE")) {
      add(
          Code.SIP_HEADER,
          message.from(),
          "expected a MESSAGE request, found " + Text.quote(String.join(" ", message.startLine())),
          Code.SIP_HEADER.clause());
    }
    List<Reading<UsageBody>> readings = new ArrayList<>();
    usage.forEach(
        (part, reading) -> {
          BodyType type = reading.type().orElse(null);
          if (type != null && !partsUnknown) {
            if (!part.is(type.mediaType())) {
              add(
                  Code.MEDIA_TYPE,
                  part.offset(),
                  "expected Content-Type: "
                      + type.mediaType()
                      + " for the root <"
                      + type.rootName()
                      + ">, found "
                      + Text.quote(part.type().value()),
                  Code.MEDIA_TYPE.clause(type));
            }
            body(reading, Terms.of(type), info, infoPart);
          }
          readings.add(reading.plus(found));
          found = new ArrayList<>();
        });
    return new Received(
        message.startLine(),
        message.line(),
        Math.max(framing.end(), usage.keySet().stream().mapToInt(Part::end).max().orElse(0)),
        headers::values,
        readings,
        raw,
        Optional.ofNullable(info.id()),
        content("application/sdp").map(sdp -> new String(sdp, UTF_8)),
        content("application/mikey"));
  }

  private void body(
      Reading<UsageBody> reading, Terms terms, McpttInfo info, @Nullable Part infoPart) {
    Node root = reading.tree();
    if (root == null) {
      return;
    }
    Node anyExt = root.child(Grafting.ANY_EXT);
    boolean announces = root.has("announcement");
    boolean reports = terms.hasReport(root);
    boolean musik =
        anyExt != null && (anyExt.has(terms.defaultMusik()) || anyExt.has(terms.explicitMusik()));
    if (!message.startLine().isEmpty() && message.startLine().get(0).equals("MESSAGE")) {
      headers(announces, reports, musik);
    }
    // In a message that was cut short, whatever is missing may have come after the cut.
    if (info.problem() != null && (announces || reports) && !framing.cutShort()) {
      add(
          Code.MCPTT_INFO,
          infoPart == null ? message.from() : infoPart.offset(),
          info.problem(),
          announces ? "TS 24.379 14.2.2.2 step 9" : REPORT_CLAUSE + " h");
    }
    if (musik && part("application/mikey") == null && !framing.cutShort()) {
      add(
          Code.MIKEY_MISSING,
          message.from(),
          "expected an application/mikey part with the key of the MuSiK download, found none",
          Code.MIKEY_MISSING.clause());
    }
    List<Node> live = Deliveries.of(root).stream().filter(Deliveries::isLive).toList();
    if (!live.isEmpty()) {
      sdp(reading, live);
    }
  }

  private void headers(boolean announces, boolean reports, boolean musik) {
    List<String> asServer =
        announces
            ? HeaderRules.ofAnnouncement(headers)
            : musik ? HeaderRules.ofMusik(headers) : List.of();
    List<String> asClient = reports ? HeaderRules.ofReport(headers) : List.of();
    // A body of mixed direction has its own finding; it is judged as the side that its headers fit.
    boolean client = reports && (!(announces || musik) || asClient.size() <= asServer.size());
    for (String fault : client ? asClient : asServer) {
      add(Code.SIP_HEADER, message.from(), fault, client ? REPORT_CLAUSE : "TS 24.379 14.2.2.2");
    }
  }

  private void sdp(Reading<UsageBody> reading, List<Node> live) {
    Part part = part("application/sdp");
    List<Sdp.Media> media =
        part == null ? null : Sdp.media(part.content(message.bytes()), part.start());
    if (part == null || media == null) {
      if (!framing.cutShort()) {
        add(
            Code.SDP_MISSING,
            part == null ? message.from() : part.offset(),
            "expected an application/sdp part beside a live announcement, found "
                + (part == null ? "none" : "one that does not start with v="),
            Code.SDP_MISSING.clause());
      }
      return;
    }
    String disposition = HeaderValue.parse(part.headers().value("Content-Disposition")).value();
    if (!disposition.equals("render")) {
      add(
          Code.SDP_MEDIA,
          part.offset(),
          "expected Content-Disposition: render on the SDP part, found "
              + (disposition.isEmpty() ? "none" : Text.quote(disposition)),
          Code.SDP_MEDIA.clause());
    }
    Set<Sdp.Media> named = new HashSet<>();
    Set<String> numbers = new HashSet<>();
    for (Node delivery : live) {
      Node gpms = delivery.child("GPMS");
      if (gpms != null && gpms.value() != null && numbers.add(gpms.value())) {
        gpms(reading, gpms, Integer.parseInt(gpms.value()), media, named);
      }
    }
    for (Sdp.Media line : media) {
      boolean floor =
          line.isApplication() && !IpLiteral.isMulticast(line.address()) && !named.contains(line);
      if ((floor || line.kind().equals("audio")) && !line.isPlaceholder()) {
        add(
            Code.SDP_MEDIA,
            line.offset(),
            "expected port 9 and the address 0.0.0.0, or for IPv6 a name under .invalid, on "
                + (floor ? "a floor control" : "an audio")
                + " line, found "
                + line.describe(),
            Code.SDP_MEDIA.clause());
      }
    }
  }

  private void gpms(
      Reading<UsageBody> reading,
      Node gpms,
      int number,
      List<Sdp.Media> media,
      Set<Sdp.Media> named) {
    Sdp.Media line = number <= media.size() ? media.get(number - 1) : null;
    if (line != null) {
      named.add(line);
      if (line.isGeneralPurpose()) {
        return;
      }
    }
    String is =
        line == null
            ? "the SDP has " + Text.count(media.size(), "media line")
            : "media line " + number + " is " + line.describe();
    Sdp.Media among =
        media.stream().filter(Sdp.Media::isApplication).skip(number - 1L).findFirst().orElse(null);
    if (among != null && among.isGeneralPurpose()) {
      found.add(
          reading.fault(
              Code.GPMS_COUNTING,
              gpms,
              "GPMS "
                  + number
                  + " fits only if m=application lines alone are counted; counting all, "
                  + is
                  + " and the general purpose subchannel is line "
                  + (media.indexOf(among) + 1)));
    } else {
      found.add(
          reading.fault(
              Code.GPMS_TARGET,
              gpms,
              "expected GPMS "
                  + number
                  + " to name an m=application line with a multicast address and a real port, but "
                  + is));
    }
  }

  private @Nullable Part part(String mediaType) {
    for (Part part : framing.parts()) {
      if (part.is(mediaType)) {
        return part;
      }
    }
    return null;
  }

  private Optional<byte[]> content(String mediaType) {
    return Optional.ofNullable(part(mediaType)).map(part -> part.content(message.bytes()));
  }

  private void add(Code code, int offset, String text, String clause) {
    if (reported.add(offset + text)) {
      Stop.check(Limit.FINDINGS, reader.limits(), reported.size(), 0);
      found.add(message.fault(code, offset, text, clause));
    }
  }
}
