package org.mcpttusage.testkit.internal.plan;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.JoinStatus;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;

/** Builds the usage body that a step describes. */
record StepBodies(Script script, Identities who) {
  UsageBody of(Step step) {
    return inMcptt(step).withService(who.service());
  }

  private UsageBody inMcptt(Step step) {
    DeliveryId id =
        step.verb.isAboutTheCall() ? who.callOn().orElse(who.id(step.kind())) : who.id(step.kind());
    return switch (step.verb) {
      case ANNOUNCE, UPDATE, CANCEL, DEANNOUNCE, MAP, UNMAP -> announcement(step);
      case MUSIK, DEFAULT_MUSIK -> download(step);
      case LISTEN, STOP -> listening(id, step.verb == Verb.LISTEN, List.of());
      case LISTEN_CALL, STOP_CALL ->
          listening(id, step.verb == Verb.LISTEN_CALL, List.of(script.get(Setting.CALL)));
      case JOIN, LEAVE ->
          MbsUsage.reporting(
              JoinReport.of(
                  step.verb == Verb.JOIN ? JoinStatus.JOIN : JoinStatus.LEAVE,
                  List.of((MbsSessionId) id)));
      case SUSPEND, ACKNOWLEDGE -> suspension(id, SuspensionStatus.SUSPENDING);
      case REVOKE -> suspension(id, SuspensionStatus.NOT_SUSPENDING);
      case ANSWER, SILENCE, KEEP -> throw new IllegalStateException(step.text + " has no body");
    };
  }

  /** For a packet's step, this is the announcement that the packet rests on. */
  private UsageBody announcement(Step step) {
    MbsAnnouncement announcement =
        step.kind() == DeliveryKind.BEARER
            ? MbsAnnouncement.of(bearer(step))
            : MbsAnnouncement.of(session(step));
    if (step.kinds.size() > 1) {
      return MbsUsage.announcing(announcement.withBearer(bearer(step)));
    }
    // A bearer stays in the kind of body that announced it.
    boolean inMbsBody =
        script
                .upTo(step)
                .filter(each -> each.verb == Verb.ANNOUNCE && each.kinds.contains(step.kind()))
                .reduce((first, second) -> second)
                .orElseThrow()
                .kind()
            != DeliveryKind.BEARER;
    return inMbsBody ? MbsUsage.announcing(announcement) : MbmsUsage.announcing(bearer(step));
  }

  private static boolean cancels(Step step) {
    return step.verb == Verb.CANCEL || step.verb == Verb.DEANNOUNCE;
  }

  /** Each update adds the next area, so that the client stays covered. */
  private List<ServiceArea> areas(Step step) {
    int first = ServiceArea.parse(script.get(Setting.AREA)).number();
    long updates =
        script
            .upTo(step)
            .filter(each -> each.verb == Verb.UPDATE && each.kinds.equals(step.kinds))
            .count();
    return IntStream.rangeClosed(0, (int) updates)
        .mapToObj(more -> ServiceArea.of((first + more) & 0xFFFF))
        .toList();
  }

  private @Nullable Long frequency() {
    return script.given(Setting.FREQUENCY).map(Long::valueOf).orElse(null);
  }

  private Bearer bearer(Step step) {
    Bearer.Builder bearer = Bearer.builder((Tmgi) who.id(DeliveryKind.BEARER));
    int qci = Integer.parseInt(script.get(Setting.QCI));
    // The early schema demands a QCI even in a cancellation.
    return cancels(step)
        ? bearer.qci(script.dialect() == Dialect.CURRENT ? null : qci).buildCancellation()
        : bearer.qci(qci).frequency(frequency()).serviceAreas(areas(step)).build();
  }

  private MbsSession session(Step step) {
    boolean broadcast = step.kind() == DeliveryKind.BROADCAST;
    MbsSession.Builder session =
        MbsSession.builder(
            (MbsSessionId) who.id(step.kind()),
            broadcast ? SessionMode.BROADCAST : SessionMode.MULTICAST);
    if (cancels(step)) {
      return session
          .reportSuspension(step.verb == Verb.DEANNOUNCE ? true : null)
          .buildCancellation();
    }
    return session
        .groupId(script.get(Setting.MBS_GROUP_ID))
        .frequency(frequency())
        .serviceAreas(areas(step).stream().map(MbsServiceArea::of).toList())
        .fsaIds(broadcast ? List.of(FsaId.parse(script.get(Setting.FSA_ID))) : List.of())
        .reportJoin(broadcast ? null : true)
        .build();
  }

  private UsageBody download(Step step) {
    MusikDownload explicit =
        step.verb == Verb.MUSIK ? MusikDownload.of(List.of(script.get(Setting.GROUP))) : null;
    MusikDownload byDefault = explicit == null ? MusikDownload.of(List.of()) : null;
    return step.kind() == DeliveryKind.BEARER
        ? MbmsUsage.builder().explicitMusik(explicit).defaultMusik(byDefault).build()
        : MbsUsage.builder().explicitMusik(explicit).defaultMusik(byDefault).build();
  }

  private static UsageBody listening(DeliveryId id, boolean listens, List<String> calls) {
    ListeningStatus status = listens ? ListeningStatus.LISTENING : ListeningStatus.NOT_LISTENING;
    Boolean generalPurpose = calls.isEmpty() ? listens : null;
    if (id instanceof Tmgi tmgi) {
      return MbmsUsage.reporting(
          ListeningReport.mbms(status, List.of(tmgi))
              .sessions(calls)
              .generalPurpose(generalPurpose)
              .build());
    }
    ListeningStatus unicast =
        listens && !calls.isEmpty() ? ListeningStatus.NOT_LISTENING : ListeningStatus.LISTENING;
    return MbsUsage.reporting(
        ListeningReport.mbs(status, unicast, List.of((MbsSessionId) id))
            .sessions(calls)
            .generalPurpose(generalPurpose)
            .build());
  }

  private static UsageBody suspension(DeliveryId id, SuspensionStatus status) {
    return id instanceof Tmgi tmgi
        ? MbmsUsage.reporting(SuspensionReport.of(status, List.of(tmgi)))
        : MbsUsage.reporting(SuspensionReport.of(status, List.of((MbsSessionId) id)));
  }
}
