package org.mcpttusage.cli.report.html;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.cli.report.PlanRun;
import org.mcpttusage.cli.timeline.EntryText;
import org.mcpttusage.cli.timeline.Row;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;
import org.mcpttusage.testkit.PlanVerdict;
import org.mcpttusage.trace.TraceEntry;
import org.mcpttusage.trace.TraceEntry.Direction;

/**
 * One line of a ladder: a message, the hop or response that brings a fault, or a message that did
 * not come. It opens to the text, with each finding under its line.
 */
final class Arrow {
  private static final int MOST_FINDINGS = 50;

  /** What the arrow stands for. The word is its class in the style sheet. */
  private enum Kind {
    MESSAGE,
    PACKET,
    HOP,
    RESPONSE,
    MISSING
  }

  /** A response, as far as the page shows it. */
  private record Response(String clock, String place, String status, String from, String text) {}

  /** The id of its element. */
  final String anchor;

  final List<Fault> faults = new ArrayList<>(0);

  /** The steps of plans that it fails, or that should have followed it. */
  final List<PlanVerdict.Step> steps = new ArrayList<>(0);

  private final Row row;
  private final Kind kind;
  private @Nullable Response response;

  private Arrow(Row row, String anchor, Kind kind) {
    this.row = row;
    this.anchor = anchor;
    this.kind = kind;
  }

  /** For a message or packet, or for a late finding whose message is no longer at hand. */
  static Arrow of(Row row, String anchor) {
    Kind kind =
        row.entry.packet().isPresent()
            ? Kind.PACKET
            : row.entry.earlierHop().isPresent() ? Kind.HOP : Kind.MESSAGE;
    return new Arrow(row, anchor, kind);
  }

  /** Whether a finding about a request is drawn on what answers it, or fails to. */
  static boolean isOfTheAnswer(Code code) {
    return isOfAResponse(code) || code == Code.UNANSWERED || code == Code.REPORT_MISSING;
  }

  private static boolean isOfAResponse(Code code) {
    return code == Code.REJECTED || code == Code.WRONGLY_ACCEPTED;
  }

  /** For the late finding in this row, which points at the request. */
  static Arrow answering(@Nullable Arrow request, Row late, String anchor) {
    boolean came = isOfAResponse(late.entry.findings().get(0).code());
    Arrow arrow = new Arrow(late, anchor, came ? Kind.RESPONSE : Kind.MISSING);
    arrow.response = came && request != null ? request.response : null;
    return arrow;
  }

  /** Takes in a response that the row has already seen. */
  void answer(TraceEntry entry) {
    if (entry.message().orElseThrow().status().orElseThrow() == row.status()
        && (response == null || !response.status.startsWith(Integer.toString(row.status())))) {
      EntryText words = new EntryText(entry);
      response =
          new Response(
              clock(entry),
              words.place(),
              words.meaning(),
              from(entry),
              MessageText.brief(entry.lines()));
    }
  }

  Optional<Severity> worst() {
    return steps.isEmpty()
        ? faults.stream().map(fault -> fault.finding().severity()).min(Comparator.naturalOrder())
        : Optional.of(Severity.ERROR);
  }

  /** As in "frame 12"; empty for a file that holds nothing else. */
  String place() {
    return switch (kind) {
      case RESPONSE -> response == null ? "" : response.place;
      case MISSING -> "";
      default -> row.entry.frame().isEmpty() && row.entry.line() == 0 ? "" : row.words.place();
    };
  }

  private Optional<Direction> direction() {
    return kind != Kind.RESPONSE && kind != Kind.MISSING
        ? row.entry.direction()
        : faults.get(0).finding().code() == Code.REPORT_MISSING
            ? Optional.of(Direction.CLIENT_TO_SERVER)
            : row.entry
                .direction()
                .map(
                    way ->
                        way == Direction.SERVER_TO_CLIENT
                            ? Direction.CLIENT_TO_SERVER
                            : Direction.SERVER_TO_CLIENT);
  }

  private String meaning() {
    String request = row.words.place();
    return switch (kind) {
      case HOP -> "passes on " + row.entry.earlierHop().orElseThrow() + ": " + row.words.meaning();
      case RESPONSE -> (response == null ? "the response" : response.status) + " to " + request;
      case MISSING ->
          (faults.get(0).finding().code() == Code.UNANSWERED
                  ? "no response to "
                  : "no report after ")
              + request;
      case MESSAGE, PACKET -> isLate() ? "an earlier message" : row.words.meaning();
    };
  }

  private boolean isLate() {
    return row.entry.role() == TraceEntry.Role.LATE_FINDING;
  }

  String html(boolean withText) {
    Optional<Direction> direction = direction();
    boolean down = direction.equals(Optional.of(Direction.SERVER_TO_CLIENT));
    String sender = kind == Kind.HOP ? "proxy" : down ? "server" : "client";
    String clock =
        kind == Kind.RESPONSE && response != null
            ? response.clock
            : kind == Kind.RESPONSE || kind == Kind.MISSING ? "" : clock(row.entry);
    StringBuilder html = new StringBuilder("<details id=\"" + anchor + "\" class=\"");
    html.append(direction.isEmpty() ? "none " : down ? "down " : "up ").append(Wording.word(kind));
    worst().ifPresent(severity -> html.append(' ').append(Wording.word(severity)));
    if (!faults.isEmpty()) {
      html.append("\" data-codes=\"")
          .append(
              faults.stream()
                  .map(fault -> fault.finding().code().id())
                  .collect(Collectors.joining(" ")));
    }
    html.append("\"><summary><time>").append(clock);
    html.append("</time> <span class=\"at\">")
        .append(place())
        .append("</span> <span class=\"arrow\">");
    if (direction.isPresent()) {
      html.append("<span class=\"way\">")
          .append(sender)
          .append(down ? " to client: " : " to server: ")
          .append("</span>");
    }
    html.append(Wording.markup(SafeText.shorten(meaning(), 300)));
    html.append("</span> <span class=\"marks\">").append(Wording.markup(row.outcome()));
    if (!faults.isEmpty()) {
      String actors = distinct(Fault::actor, " and ");
      html.append(' ').append(distinct(Fault::badge, " "));
      html.append(
          actors.isEmpty()
              ? ""
              : " <b class=\"actor\">" + Wording.markup(actors) + " must act</b>");
    }
    StringBuilder reasons = new StringBuilder();
    for (PlanVerdict.Step step : steps) {
      // The arrow may be the other side's, after which the step was due.
      String side =
          step.text().toLowerCase(Locale.ROOT).matches("\\W*(?:the\\W+)?client.*")
              ? "client"
              : "server";
      String badge =
          "<span class=\"badge error\">&#10006; "
              + side
              + "'s step "
              + PlanRun.word(step.outcome())
              + "</span>";
      html.append(html.indexOf(badge) < 0 ? " " + badge : "");
      reasons.append(
          "<p class=\"finding error\">"
              + badge
              + " <b>"
              + Wording.markup(step.text())
              + ":</b> "
              + Wording.markup(step.detail() + " (" + PlanRun.origin(step) + ")")
              + "</p>");
    }
    return html.append("</span></summary>")
        .append(reasons)
        .append(content(withText))
        .append("</details>")
        .toString();
  }

  /** The time as markup. The style sheet shows its date only if the page spans several days. */
  static String clock(TraceEntry entry) {
    return entry.timeOfDay().isEmpty()
        ? ""
        : entry
                .time()
                .map(
                    time ->
                        "<span class=\"day\">"
                            + LocalDate.ofInstant(time, ZoneOffset.UTC)
                            + " </span>")
                .orElse("")
            + new EntryText(entry).clock();
  }

  private String distinct(Function<Fault, String> part, String separator) {
    return faults.stream()
        .map(part)
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(Collectors.joining(separator));
  }

  private String content(boolean withText) {
    List<Fault> shown = faults.subList(0, Math.min(MOST_FINDINGS, faults.size()));
    String more =
        faults.size() > shown.size()
            ? note("and " + (faults.size() - shown.size()) + " more findings")
            : "";
    if (isLate()) {
      return MessageText.of(List.of(), shown)
          + more
          + (response == null ? "" : note(response.from) + response.text);
    } else if (!withText) {
      return note(from(row.entry) + ". Its text is left out.")
          + MessageText.of(List.of(), shown)
          + more;
    }
    return note(from(row.entry))
        + row.entry
            .packet()
            .map(packet -> PacketText.of(packet, shown))
            .orElseGet(() -> MessageText.of(row.entry.lines(), shown))
        + more
        + (response == null
            ? ""
            : note("Its response, in " + response.place + " of " + response.from) + response.text);
  }

  private static String note(String text) {
    return "<p class=\"from\">" + Wording.markup(text) + "</p>";
  }

  private static String from(TraceEntry entry) {
    return SafeText.escape(entry.source())
        + entry
            .route()
            .map(
                route ->
                    ", " + route.transport() + " " + new EntryText(entry).addresses().orElseThrow())
            .orElse("");
  }
}
