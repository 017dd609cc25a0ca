package org.mcpttusage.cli.report.html;

import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.OneLineSummary;
import org.mcpttusage.cli.timeline.EntryText;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.sip.procedure.Status;
import org.mcpttusage.trace.TraceEntry;

/** For each of a user's bearers and sessions, when it was announced and when it was heard. */
final class Bars {
  private static final int MOST_IDS = 24;
  private static final int MOST_SPANS = 40;
  private static final long DAY = 86_400_000;

  /** A point of the axis, which is the time or, where a message has none, the messages' order. */
  private record Point(long millis, long index, String label) {
    String plain() {
      return label.replaceAll("<[^>]*>", "");
    }
  }

  private static final class Span {
    final Point from;
    @Nullable Point to;

    Span(Point from) {
      this.from = from;
    }
  }

  /** One kind of state of one id, which several clients and calls may each hold. */
  private static final class Lane {
    final List<Span> spans = new ArrayList<>(1);
    int holders;
  }

  private record Lanes(Lane announced, Lane heard) {}

  private final Map<DeliveryId, Lanes> byId = new LinkedHashMap<>(2);
  private Point now = new Point(0, -1, "");
  private long lastMillis = -1;
  private boolean timed = true;
  private boolean shortened;
  private String first = "";
  private String html = "";

  void add(TraceEntry entry) {
    boolean late = entry.role() == TraceEntry.Role.LATE_FINDING;
    if (!late) {
      advance(entry);
    }
    for (TraceEntry.Change change : entry.changes()) {
      Status.Kind kind = change.status().orElse(null);
      if (byId.size() >= MOST_IDS && !byId.containsKey(change.id())) {
        shortened = true;
      } else if (kind != Status.Kind.JOINED && kind != Status.Kind.SUSPENDING) {
        Lanes lanes = byId.computeIfAbsent(change.id(), id -> new Lanes(new Lane(), new Lane()));
        change(kind == null ? lanes.announced : lanes.heard, change.holds());
      }
    }
  }

  private void advance(TraceEntry entry) {
    long millis =
        entry
            .time()
            .map(Instant::toEpochMilli)
            .or(() -> entry.timeOfDay().map(time -> time.toNanoOfDay() / 1_000_000))
            .orElse(-1L);
    timed &= millis >= 0;
    long step = millis - lastMillis;
    long passed = lastMillis < 0 ? 0 : Math.max(0, step < -DAY / 2 ? step + DAY : step);
    lastMillis = millis;
    EntryText words = new EntryText(entry);
    now =
        new Point(
            now.millis + passed, now.index + 1, millis >= 0 ? Arrow.clock(entry) : words.place());
    first = first.isEmpty() ? now.label : first;
  }

  private void change(Lane lane, boolean holds) {
    lane.holders = Math.max(0, lane.holders + (holds ? 1 : -1));
    Span latest = lane.spans.isEmpty() ? null : lane.spans.get(lane.spans.size() - 1);
    if (holds && lane.holders == 1 && lane.spans.size() < MOST_SPANS) {
      lane.spans.add(new Span(now));
    } else if (holds && lane.holders == 1) {
      shortened = true;
    } else if (lane.holders == 0 && latest != null && latest.to == null) {
      latest.to = now;
    }
  }

  /** Draws the bars if they fit into so many bytes, and says how many they take. */
  long fit(long room) {
    StringBuilder bars = new StringBuilder("<div class=\"bars\">");
    byId.forEach(
        (id, lanes) -> {
          bars.append("<span>")
              .append(id instanceof Tmgi ? "bearer " : "session ")
              .append(OneLineSummary.id(id))
              .append("</span><span class=\"bar\">");
          spans(bars, lanes.announced, "announced");
          spans(bars, lanes.heard, "heard");
          bars.append("</span>");
        });
    bars.append(
            "<span class=\"key\"><i class=\"announced\"></i> announced <i class=\"heard\"></i> heard")
        .append(shortened ? " (only the first are drawn)" : "")
        .append("</span><span class=\"axis\"><span>")
        .append(first)
        .append("</span><span>")
        .append(now.label)
        .append("</span></span></div>");
    html =
        byId.isEmpty()
            ? ""
            : bars.length() <= room ? bars.toString() : "<p class=\"gap\">bars left out</p>";
    return html.length();
  }

  private void spans(StringBuilder bars, Lane lane, String kind) {
    // What holds at the end runs on past it, so that it shows even if it has only just begun.
    double whole = Math.max(1, place(now)) * 1.04;
    for (Span span : lane.spans) {
      bars.append(
          String.format(
              Locale.ROOT,
              "<i class=\"%s\" style=\"left:%.2f%%;width:%.2f%%\" title=\"%s from %s to %s\"></i>",
              kind,
              100 * place(span.from) / whole,
              100 * ((span.to == null ? whole : place(span.to)) - place(span.from)) / whole,
              kind,
              span.from.plain(),
              span.to == null ? "the end" : span.to.plain()));
    }
  }

  private long place(Point point) {
    return timed && now.millis > 0 ? point.millis : point.index;
  }

  void write(Consumer<String> out) {
    out.accept(html);
  }
}
