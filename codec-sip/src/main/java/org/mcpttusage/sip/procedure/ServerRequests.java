package org.mcpttusage.sip.procedure;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.AbstractUsage;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.SessionMode;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;

/** Builds the requests that the server sends to one client. It changes no state. */
record ServerRequests(Service service, Parties parties, Dialect dialect, Limits limits) {
  UsageRequest.Builder of(UsageBody body) {
    return UsageRequest.builder(body.withService(service), parties)
        .limits(limits)
        .dialect(
            body.type() == BodyType.MBMS && service == Service.MCPTT ? dialect : Dialect.CURRENT);
  }

  /** Takes one announcement or cancellation, or the two halves of a pair. */
  UsageRequest repeat(List<StoredAnnouncement> halves) {
    StoredAnnouncement first = halves.get(0);
    UsageRequest.Builder request =
        of(halves.size() > 1 ? first.toBodyWith(halves.get(1).delivery()) : first.toBody());
    halves.stream()
        .max(Comparator.comparing(half -> half.delivery().gpms().isPresent()))
        .flatMap(StoredAnnouncement::sdp)
        .ifPresent(request::sdp);
    return buildInAnyDialect(request);
  }

  UsageRequest cancel(StoredAnnouncement stored) {
    return stored.delivery() instanceof MbsSession session
        ? cancel(session.id(), session.mode())
        : cancel((Bearer) stored.delivery(), stored.type(), stored.sdp());
  }

  UsageRequest cancel(MbsSessionId id, SessionMode mode) {
    return of(MbsUsage.cancelling(id, mode)).build();
  }

  UsageRequest cancel(Bearer bearer, BodyType type, Optional<String> sdp) {
    // The early schema demands a QCI even here.
    Bearer cancellation =
        Bearer.builder(bearer.id())
            .qci(dialect == Dialect.CURRENT ? null : Optionals.boxed(bearer.qci()))
            .buildCancellation();
    UsageRequest.Builder request =
        of(
            type == BodyType.MBMS
                ? MbmsUsage.announcing(cancellation)
                : MbsUsage.announcing(MbsAnnouncement.of(cancellation)));
    sdp.ifPresent(request::sdp); // Only MCOP is sent the SDP.
    return buildInAnyDialect(request);
  }

  UsageRequest deannounce(MbsSession session) {
    return of(MbsUsage.announcing(
            MbsSession.builder(session.id(), session.mode())
                .reportSuspension(true)
                .buildCancellation()))
        .build();
  }

  UsageRequest download(
      BodyType type, Consumer<AbstractUsage.Builder<?, ?>> content, byte @Nullable [] mikey) {
    MbmsUsage.Builder mbms = MbmsUsage.builder();
    MbsUsage.Builder mbs = MbsUsage.builder();
    content.accept(type == BodyType.MBMS ? mbms : mbs);
    UsageBody body = type == BodyType.MBMS ? mbms.build() : mbs.build();
    return (mikey == null ? of(body) : of(body).mikey(mikey)).build();
  }

  /** What was announced before the dialect changed may be more than the new one can say. */
  private static UsageRequest buildInAnyDialect(UsageRequest.Builder request) {
    try {
      return request.build();
    } catch (RefusedException e) {
      return request.dialect(Dialect.CURRENT).build();
    }
  }
}
