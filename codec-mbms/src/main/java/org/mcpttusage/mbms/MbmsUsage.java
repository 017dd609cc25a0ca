package org.mcpttusage.mbms;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.AbstractUsage;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.Tmgi;

/**
 * An application/vnd.3gpp.mcptt-mbms-usage-info+xml body (clause F.2), of either dialect.
 * Immutable.
 */
public final class MbmsUsage extends AbstractUsage<Tmgi> {
  private final List<Bearer> announcements;

  private MbmsUsage(Builder builder) {
    super(builder);
    announcements = builder.announcements;
  }

  /** A body that announces or updates a bearer (clause 14.2.2.2). */
  public static MbmsUsage announcing(Bearer bearer) {
    return builder().announcements(List.of(requireNonNull(bearer, "bearer"))).build();
  }

  /** A body that cancels a bearer (clause 14.2.2.4). */
  public static MbmsUsage cancelling(Tmgi tmgi) {
    return announcing(Bearer.builder(requireNonNull(tmgi, "tmgi")).buildCancellation());
  }

  /** A body with one listening report (clause 14.3.3.2). */
  public static MbmsUsage reporting(ListeningReport<Tmgi> report) {
    return builder().listeningReports(List.of(requireNonNull(report, "report"))).build();
  }

  /** A body with a suspension report (clause 14.3.3.2). */
  public static MbmsUsage reporting(SuspensionReport<Tmgi> report) {
    return builder().suspensionReport(requireNonNull(report, "report")).build();
  }

  /** Starts an empty body of version 1. */
  public static Builder builder() {
    return new Builder(null);
  }

  /** A builder that starts from this body. */
  public Builder toBuilder() {
    return new Builder(this).announcements(announcements);
  }

  /** The same body for this service, as in {@code announcing(bearer).withService(MCVIDEO)}. */
  @Override
  public MbmsUsage withService(Service service) {
    return service == service() ? this : toBuilder().service(service).build();
  }

  /** The bearers announced or cancelled; more than one is a schema conflict. */
  public List<Bearer> announcements() {
    return announcements;
  }

  @Override
  public BodyType type() {
    return BodyType.MBMS;
  }

  @Override
  public List<Bearer> deliveries() {
    return announcements;
  }

  @Override
  protected Map<String, ?> ownFields() {
    return Map.of("announcements", announcements);
  }

  /** Builds an MBMS body. */
  public static final class Builder extends AbstractUsage.Builder<Tmgi, Builder> {
    private List<Bearer> announcements = List.of();

    private Builder(@Nullable MbmsUsage from) {
      super(from);
    }

    /** Sets the bearers to announce or cancel. */
    public Builder announcements(List<Bearer> bearers) {
      announcements = List.copyOf(requireNonNull(bearers, "bearers"));
      return this;
    }

    /** The body. */
    public MbmsUsage build() {
      return new MbmsUsage(this);
    }

    @Override
    protected Builder self() {
      return this;
    }
  }
}
