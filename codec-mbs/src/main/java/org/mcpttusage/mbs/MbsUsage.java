package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.AbstractUsage;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.SuspensionReport;

/** An application/vnd.3gpp.mcptt-mbs-usage-info+xml body (clause F.2A). Immutable. */
public final class MbsUsage extends AbstractUsage<MbsSessionId> {
  private final List<MbsAnnouncement> announcements;
  private final Optional<JoinReport> joinReport;

  private MbsUsage(Builder builder) {
    super(builder);
    announcements = builder.announcements;
    joinReport = Optional.ofNullable(builder.joinReport);
  }

  /** A body that announces or updates a session (clause 14B.2.2.2). */
  public static MbsUsage announcing(MbsSession session) {
    return announcing(MbsAnnouncement.of(requireNonNull(session, "session")));
  }

  /** A body with one announcement, which may have a session, an LTE bearer or both. */
  public static MbsUsage announcing(MbsAnnouncement announcement) {
    return builder().announcements(List.of(requireNonNull(announcement, "announcement"))).build();
  }

  /** A body that cancels a session (clause 14B.2.2.4). The schema wants the mode even here. */
  public static MbsUsage cancelling(MbsSessionId id, SessionMode mode) {
    return announcing(MbsSession.builder(id, mode).buildCancellation());
  }

  /** A body with one listening report (clause 14B.3.3.2). */
  public static MbsUsage reporting(ListeningReport<MbsSessionId> report) {
    return builder().listeningReports(List.of(requireNonNull(report, "report"))).build();
  }

  /** A body with a de-announcement status (clause 14B.3.3.2). */
  public static MbsUsage reporting(SuspensionReport<MbsSessionId> report) {
    return builder().suspensionReport(requireNonNull(report, "report")).build();
  }

  /** A body with a join or leave notification (clause 14B.3.5.2). */
  public static MbsUsage reporting(JoinReport report) {
    return builder().joinReport(requireNonNull(report, "report")).build();
  }

  /** Starts an empty body of version 1. */
  public static Builder builder() {
    return new Builder(null);
  }

  /** A builder that starts from this body. */
  public Builder toBuilder() {
    return new Builder(this).announcements(announcements).joinReport(joinReport.orElse(null));
  }

  /** The same body for this service, as in {@code announcing(session).withService(MCVIDEO)}. */
  @Override
  public MbsUsage withService(Service service) {
    return service == service() ? this : toBuilder().service(service).build();
  }

  /** The announcements and cancellations; more than one is a schema conflict. */
  public List<MbsAnnouncement> announcements() {
    return announcements;
  }

  /** The UE session join notification. */
  public Optional<JoinReport> joinReport() {
    return joinReport;
  }

  @Override
  public BodyType type() {
    return BodyType.MBS;
  }

  @Override
  public List<Delivery> deliveries() {
    List<Delivery> deliveries = new ArrayList<>();
    for (MbsAnnouncement announcement : announcements) {
      announcement.session().ifPresent(deliveries::add);
      announcement.bearer().ifPresent(deliveries::add);
    }
    return List.copyOf(deliveries);
  }

  @Override
  protected Map<String, ?> ownFields() {
    return Map.of("announcements", announcements, "joinReport", joinReport);
  }

  /** Builds an MBS body. */
  public static final class Builder extends AbstractUsage.Builder<MbsSessionId, Builder> {
    private List<MbsAnnouncement> announcements = List.of();
    private @Nullable JoinReport joinReport;

    private Builder(@Nullable MbsUsage from) {
      super(from);
    }

    /** Sets the announcements and cancellations. */
    public Builder announcements(List<MbsAnnouncement> announcements) {
      this.announcements = List.copyOf(requireNonNull(announcements, "announcements"));
      return this;
    }

    /** Sets the UE session join notification. */
    public Builder joinReport(@Nullable JoinReport report) {
      joinReport = report;
      return this;
    }

    /** The body. */
    public MbsUsage build() {
      return new MbsUsage(this);
    }

    @Override
    protected Builder self() {
      return this;
    }
  }
}
