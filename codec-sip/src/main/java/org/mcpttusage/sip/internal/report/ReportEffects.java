package org.mcpttusage.sip.internal.report;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsUsage;

/**
 * The statuses that one report begins or ends (TS 24.379 14.2.3, 14B.2.3 and 14B.2.5).
 *
 * @param kind LISTENING for every listening report
 * @param index the report's place among those of its kind in the body
 * @param general whether the report is about the general purpose subchannel
 */
public record ReportEffects(
    Kind kind,
    int index,
    boolean begins,
    List<? extends DeliveryId> ids,
    List<String> sessions,
    boolean general) {
  /** The kinds of status, under the names that the exported {@code Status.Kind} has. */
  public enum Kind {
    GENERAL_PURPOSE,
    LISTENING,
    JOINED,
    SUSPENDING
  }

  /** A status on one id. The session is "" if the status is about none. */
  public record Item(Kind kind, DeliveryId id, String session) {
    public boolean isListening() {
      return kind == Kind.GENERAL_PURPOSE || kind == Kind.LISTENING;
    }
  }

  /**
   * The body's reports in the order in which they take effect: ends, a join, listening, notices.
   */
  public static List<ReportEffects> of(UsageBody body) {
    List<ReportEffects> all = new ArrayList<>();
    JoinReport join = body instanceof MbsUsage mbs ? mbs.joinReport().orElse(null) : null;
    if (join != null) {
      all.add(
          new ReportEffects(
              Kind.JOINED,
              0,
              join.status() == JoinStatus.JOIN,
              join.ids(),
              join.sessions(),
              false));
    }
    int index = 0;
    for (ListeningReport<?> report : body.listeningReports()) {
      boolean listens = report.status() == ListeningStatus.LISTENING;
      // An end with no scope gets the widest, since too much unicast is the lesser harm.
      boolean general =
          report.generalPurpose().orElse(!listens) == listens
              || (!listens && report.sessions().isEmpty());
      all.add(
          new ReportEffects(
              Kind.LISTENING, index++, listens, report.ids(), report.sessions(), general));
    }
    all.sort(Comparator.comparing(ReportEffects::begins));
    SuspensionReport<?> notice = body.suspensionReport().orElse(null);
    if (notice != null) {
      boolean begins = notice.status() == SuspensionStatus.SUSPENDING;
      all.add(new ReportEffects(Kind.SUSPENDING, 0, begins, notice.ids(), List.of(), false));
    }
    return all;
  }

  /**
   * The same report under the known ids that it means. Where a TMGI without its PLMN fits several,
   * it begins nothing and ends all of them.
   */
  public ReportEffects among(Collection<DeliveryId> known) {
    List<DeliveryId> meant = new ArrayList<>();
    for (DeliveryId id : ids) {
      meant.addAll(begins ? List.of(TmgiMatch.resolve(id, known)) : TmgiMatch.meant(id, known));
    }
    return new ReportEffects(kind, index, begins, meant, sessions, general);
  }

  /** How many statuses the report names. A hostile body can name more than fit into memory. */
  public long size() {
    return (long) ids.size() * Math.max(1, sessions.size());
  }

  /** The statuses that the report names, which are all that it can begin. */
  public List<Item> named() {
    return statuses().collect(Lists.toList());
  }

  /** The same one by one, for a caller that takes only so many. */
  public Stream<Item> statuses() {
    boolean unscoped = general || (sessions.isEmpty() && kind != Kind.LISTENING);
    Stream<Item> ofCalls =
        ids.stream().flatMap(id -> sessions.stream().map(session -> new Item(kind, id, session)));
    return unscoped
        ? Stream.concat(
            ofCalls,
            ids.stream().map(id -> new Item(general ? Kind.GENERAL_PURPOSE : kind, id, "")))
        : ofCalls;
  }

  /** The statuses that end, if the report does not begin any. */
  public Predicate<Item> ended() {
    Set<DeliveryId> named = new HashSet<>(ids);
    if (general) {
      // 14.3.3.2 note 2: leaving a general purpose subchannel ends every call in that system.
      BodyType system = ids.get(0).system();
      return item ->
          item.kind == Kind.LISTENING
              ? item.id.system() == system
              : item.kind == Kind.GENERAL_PURPOSE && named.contains(item.id);
    }
    Map<String, List<String>> byKey = sessions.stream().collect(Collectors.groupingBy(Uris::key));
    return item ->
        item.kind == kind
            && named.contains(item.id)
            && (sessions.isEmpty()
                || byKey.getOrDefault(Uris.key(item.session), List.of()).stream()
                    .anyMatch(session -> Uris.same(session, item.session)));
  }

  /**
   * The notices that lapse with this end, given the statuses that remain. Only a listener can
   * revoke its notice (14B.3.3.1), so the notice ends with the listening.
   */
  public Predicate<Item> lapsed(Stream<Item> remaining) {
    Set<DeliveryId> heard =
        remaining.filter(Item::isListening).map(Item::id).collect(Collectors.toSet());
    return item ->
        kind == Kind.LISTENING && item.kind == Kind.SUSPENDING && !heard.contains(item.id);
  }

  /** Whether a status can hold under the announcement in force, which may switch notices off. */
  public static boolean admits(Delivery inForce, Kind kind) {
    return kind != Kind.SUSPENDING || inForce.reportSuspension().orElse(true);
  }
}
