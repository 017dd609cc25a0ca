package org.mcpttusage.cli;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.mcpttusage.cli.capture.CapturedMessage;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.xml.Lexical;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.sip.internal.Received;

/** What {@code list} says of one message. */
record TimelineEntry(Found found) {
  private static final String TO_CLIENT = "server-to-client";
  private static final String TO_SERVER = "client-to-server";

  List<Finding> findings() {
    return found.bodies().stream().flatMap(body -> body.findings().stream()).toList();
  }

  boolean isIncomplete() {
    return findings().stream().anyMatch(finding -> finding.code() == Code.INCOMPLETE_MESSAGE);
  }

  private Optional<Received> message() {
    return Optional.ofNullable(found.message());
  }

  private String cseq() {
    return Lexical.collapse(
        message().flatMap(m -> m.headers("CSeq").stream().findFirst()).orElse(""));
  }

  private Optional<String> direction() {
    return found.bodies().stream()
        .filter(body -> body.tree() != null)
        .findFirst()
        .map(
            body -> {
              Node root = requireNonNull(body.tree());
              return Terms.of(body.type().orElseThrow()).hasReport(root)
                      && !root.has("announcement")
                  ? TO_SERVER
                  : TO_CLIENT;
            });
  }

  private Optional<String> user() {
    return message()
        .flatMap(
            m ->
                m.mcpttId()
                    .or(
                        () ->
                            direction()
                                .flatMap(
                                    way ->
                                        m.uris(way.equals(TO_CLIENT) ? "To" : "From").stream()
                                            .findFirst())));
  }

  /** As in "server > unit7"; for other SIP traffic, the ports. */
  String parties() {
    String user =
        user()
            .map(uri -> Text.shorten(uri.replaceFirst("^[A-Za-z]+:", "").split("[@;]", -1)[0], 15))
            .orElse("client");
    CapturedMessage packet = found.packet();
    return direction()
        .map(way -> way.equals(TO_CLIENT) ? "server > " + user : user + " > server")
        .orElse(
            packet == null
                ? "-"
                : ":" + packet.source().port() + " > :" + packet.destination().port());
  }

  String meaning() {
    String startLine =
        message()
            .map(
                m ->
                    m.status().isPresent()
                        ? String.join(" ", m.startLine().subList(1, m.startLine().size()))
                            + " ("
                            + cseq()
                            + ")"
                        : String.join(
                            " ", m.startLine().subList(0, Math.min(2, m.startLine().size()))))
            .orElse("");
    if (isIncomplete()) {
      return (Text.shorten(startLine) + " [incomplete]").strip();
    }
    return found.bodies().isEmpty()
        ? Text.shorten(startLine)
        : found.bodies().stream()
            .map(body -> body.value().map(Meaning::of).orElse("an unreadable body"))
            .collect(Collectors.joining("; "));
  }

  void write(JsonGenerator json) throws IOException {
    Optional<CapturedMessage> packet = Optional.ofNullable(found.packet());
    json.writeStringField("source", found.source());
    json.writeObjectField("frame", packet.map(CapturedMessage::frame).orElse(null));
    json.writeObjectField(
        "line", packet.isPresent() ? null : message().map(Received::line).orElse(1));
    json.writeStringField(
        "time", packet.map(CapturedMessage::time).map(Instant::toString).orElse(null));
    json.writeStringField("transport", packet.map(CapturedMessage::transport).orElse(null));
    json.writeStringField("sourceAddress", packet.map(p -> p.source().address()).orElse(null));
    json.writeObjectField("sourcePort", packet.map(p -> p.source().port()).orElse(null));
    json.writeStringField(
        "destinationAddress", packet.map(p -> p.destination().address()).orElse(null));
    json.writeObjectField("destinationPort", packet.map(p -> p.destination().port()).orElse(null));
    json.writeStringField("callId", found.callId().orElse(null));
    String cseq = cseq();
    json.writeStringField("cseq", cseq.isEmpty() ? null : cseq);
    json.writeStringField(
        "method",
        message()
            .flatMap(Received::method)
            .orElse(cseq.isEmpty() ? null : cseq.substring(cseq.indexOf(' ') + 1)));
    OptionalInt status = message().map(Received::status).orElse(OptionalInt.empty());
    if (status.isPresent()) {
      json.writeNumberField("status", status.getAsInt());
    }
    json.writeStringField("user", user().orElse(null));
    json.writeStringField("direction", direction().orElse(null));
    json.writeStringField("meaning", meaning());
    json.writeBooleanField("incomplete", isIncomplete());
    JsonReport.findings(json, findings());
  }
}
