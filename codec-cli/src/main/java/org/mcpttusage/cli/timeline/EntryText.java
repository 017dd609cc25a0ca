package org.mcpttusage.cli.timeline;

import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.OneLineSummary;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.sip.LocationReport;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.trace.TraceEntry;

/** An entry in the words of a timeline. */
public record EntryText(TraceEntry entry) {
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss.SSS", Locale.ROOT);

  public boolean isIncomplete() {
    return entry.findings().stream().anyMatch(finding -> finding.code() == Code.INCOMPLETE_MESSAGE);
  }

  /** The frame or line. */
  public long position() {
    return entry.frame().orElse(Math.max(1, entry.line()));
  }

  /** As in "frame 12". */
  public String place() {
    return (entry.frame().isPresent() ? "frame " : "line ") + position();
  }

  public String clock() {
    return entry.timeOfDay().map(CLOCK::format).orElse("-");
  }

  String cseq() {
    return entry.message().flatMap(UsageMessage::cseq).orElse("");
  }

  /** The user, and the service unless that is MCPTT. */
  public Optional<String> flow() {
    return entry
        .user()
        .map(user -> OneLineSummary.prefix(entry.service().orElse(Service.MCPTT)) + user);
  }

  /** The user part of a URI. */
  static String shortName(String uri) {
    return SafeText.shorten(uri.replaceFirst("^[A-Za-z]+:", "").split("[@;]", -1)[0], 15);
  }

  /** As in "server > unit7"; for other SIP traffic, the addresses. */
  public String parties() {
    String user =
        entry.packet().isPresent()
            ? entry.route().map(TraceEntry.Route::destinationAddress).orElse("clients")
            : entry.user().map(EntryText::shortName).orElse("client");
    return entry
        .direction()
        .map(
            way ->
                way == TraceEntry.Direction.SERVER_TO_CLIENT
                    ? "server > " + user
                    : user + " > server")
        .or(this::addresses)
        .orElse("-");
  }

  /** As in "192.0.2.1:5060 > 192.0.2.7:5060". */
  public Optional<String> addresses() {
    return entry
        .route()
        .map(
            route ->
                endpoint(route.sourceAddress(), route.sourcePort())
                    + " > "
                    + endpoint(route.destinationAddress(), route.destinationPort()));
  }

  private static String endpoint(String address, int port) {
    return port == 0 ? address : OneLineSummary.endpoint(address, port);
  }

  /** As in "200 OK". */
  static String status(UsageMessage response) {
    return SafeText.shorten(
        response.status().orElse(0)
            + response.reasonPhrase().map(phrase -> " " + phrase).orElse(""));
  }

  public String meaning() {
    if (entry.role() == TraceEntry.Role.LATE_FINDING) {
      return entry.findings().get(0).message();
    } else if (entry.packet().isPresent()) {
      return entry.packet().get().value().map(OneLineSummary::of).orElse("an unreadable packet");
    }
    String startLine =
        entry
            .message()
            .map(
                m ->
                    m.status().isPresent()
                        ? status(m) + " (" + SafeText.shorten(cseq()) + ")"
                        : SafeText.shorten(m.method().orElse("") + " " + m.requestUri().orElse("")))
            .orElse("");
    if (isIncomplete()) {
      return (startLine + " [incomplete]").strip();
    }
    List<String> parts =
        Stream.concat(
                entry.bodies().stream().map(EntryText::meaning),
                location().map(EntryText::meaning).stream())
            .toList();
    return parts.isEmpty() ? startLine : String.join("; ", parts);
  }

  /** The location report, if it tries to tell the service area. */
  public Optional<LocationReport> location() {
    return entry
        .message()
        .flatMap(UsageMessage::location)
        .filter(
            report ->
                !report.serviceAreas().isEmpty()
                    || report.isEncrypted()
                    || report.problem().isPresent());
  }

  /** The area is given in hex, as an announcement has it, and in decimal, as the report does. */
  private static String meaning(LocationReport report) {
    return report.serviceAreas().isEmpty()
        ? report
            .problem()
            .map(problem -> "an unreadable location: " + problem)
            .orElse("is in an encrypted area")
        : report.serviceAreas().stream()
            .limit(3)
            .map(area -> area + " (" + area.number() + ")")
            .collect(
                Collectors.joining(
                    ", ", "is in area ", report.serviceAreas().size() > 3 ? " and more" : ""));
  }

  private static String meaning(Decoded<UsageBody> body) {
    return body.value().map(OneLineSummary::of).orElseGet(() -> whyNoMeaning(body));
  }

  private static String whyNoMeaning(Decoded<UsageBody> body) {
    Finding error =
        body.findings().stream()
            .filter(one -> one.severity() == Severity.ERROR)
            .findFirst()
            .orElse(null);
    if (error == null) {
      return "a body that was not checked";
    }
    Finding placed =
        body.findings().stream()
            .filter(one -> one.severity() == Severity.ERROR && !one.path().isEmpty())
            .findFirst()
            .orElse(null);
    return placed == null || body.type().isEmpty()
        ? "an unreadable body"
        : "an "
            + body.type().get()
            + " body with an error in <"
            + SafeText.shorten(placed.path().replaceAll(".*/|\\[.*", ""), 60)
            + ">";
  }
}
