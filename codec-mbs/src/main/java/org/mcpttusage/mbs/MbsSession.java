package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;
import org.mcpttusage.core.internal.util.XsdLexical;

/**
 * The announcement or cancellation of an MBS session: {@code mbs-session-info} (clause F.2A.3).
 * Immutable. Numbers are held as given; the codec judges their ranges.
 */
public final class MbsSession implements Delivery {
  private final MbsSessionId id;
  private final SessionMode mode;
  private final Optional<String> groupId;
  private final OptionalLong frequency;
  private final OptionalInt gpms;
  private final List<MbsServiceArea> serviceAreas;
  private final Optional<Boolean> reportJoin;
  private final MulticastInfo multicastInfo;
  private final List<FsaId> fsaIds;
  private final Optional<Boolean> reportSuspension;
  private final Extensions extensions;
  private final Extensions serviceAreaExtensions;

  private MbsSession(Builder builder, boolean live) {
    Require.areas(builder.serviceAreas, live);
    id = builder.id;
    mode = builder.mode;
    groupId = Optional.ofNullable(builder.groupId);
    frequency = Optionals.optional(builder.frequency);
    gpms = Optionals.optional(builder.gpms);
    serviceAreas = builder.serviceAreas;
    reportJoin = Optional.ofNullable(builder.reportJoin);
    multicastInfo = builder.multicastInfo;
    fsaIds = builder.fsaIds;
    reportSuspension = Optional.ofNullable(builder.reportSuspension);
    extensions = builder.extensions;
    serviceAreaExtensions = Require.listFor(serviceAreas, builder.serviceAreaExtensions);
  }

  /** Starts a session. */
  public static Builder builder(MbsSessionId id, SessionMode mode) {
    return new Builder(id, mode);
  }

  /** A builder that starts from this session. */
  public Builder toBuilder() {
    return builder(id, mode)
        .groupId(groupId.orElse(null))
        .frequency(Optionals.boxed(frequency))
        .gpms(Optionals.boxed(gpms))
        .serviceAreas(serviceAreas)
        .reportJoin(reportJoin.orElse(null))
        .multicastInfo(multicastInfo)
        .fsaIds(fsaIds)
        .reportSuspension(reportSuspension.orElse(null))
        .extensions(extensions)
        .serviceAreaExtensions(serviceAreaExtensions);
  }

  @Override
  public MbsSessionId id() {
    return id;
  }

  /** Broadcast or multicast. */
  public SessionMode mode() {
    return mode;
  }

  /** The MC service group: an integer as the schema has it, or other text as the prose has it. */
  public Optional<String> groupId() {
    return groupId;
  }

  @Override
  public OptionalLong frequency() {
    return frequency;
  }

  @Override
  public OptionalInt gpms() {
    return gpms;
  }

  @Override
  public List<MbsServiceArea> serviceAreas() {
    return serviceAreas;
  }

  /** Whether the server wants to be told of a join: {@code report-ue-session-join-notification}. */
  public Optional<Boolean> reportJoin() {
    return reportJoin;
  }

  /** What a client needs to join; empty for a broadcast session. */
  public MulticastInfo multicastInfo() {
    return multicastInfo;
  }

  /** The frequency selection areas of a broadcast session. */
  public List<FsaId> fsaIds() {
    return fsaIds;
  }

  @Override
  public Optional<Boolean> reportSuspension() {
    return reportSuspension;
  }

  /** The session's extension content. */
  public Extensions extensions() {
    return extensions;
  }

  /** The extension content of the list of service areas. */
  public Extensions serviceAreaExtensions() {
    return serviceAreaExtensions;
  }

  private List<?> fields() {
    return List.of(
        id,
        mode,
        groupId,
        frequency,
        gpms,
        serviceAreas,
        reportJoin,
        multicastInfo,
        fsaIds,
        reportSuspension,
        extensions,
        serviceAreaExtensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MbsSession that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "MbsSession",
        "id mode groupId frequency gpms serviceAreas reportJoin multicastInfo fsaIds"
            + " reportSuspension extensions serviceAreaExtensions",
        fields());
  }

  /** Builds a session. Null leaves a value out. */
  public static final class Builder {
    private final MbsSessionId id;
    private final SessionMode mode;
    private @Nullable String groupId;
    private @Nullable Long frequency;
    private @Nullable Integer gpms;
    private List<MbsServiceArea> serviceAreas = List.of();
    private @Nullable Boolean reportJoin;
    private MulticastInfo multicastInfo = MulticastInfo.empty();
    private List<FsaId> fsaIds = List.of();
    private @Nullable Boolean reportSuspension;
    private Extensions extensions = Extensions.none();
    private Extensions serviceAreaExtensions = Extensions.none();

    private Builder(MbsSessionId id, SessionMode mode) {
      this.id = requireNonNull(id, "id");
      this.mode = requireNonNull(mode, "mode");
    }

    /** An integer, which is kept in canonical form, or a URI, which is a schema conflict. */
    public Builder groupId(@Nullable String groupId) {
      this.groupId =
          groupId == null
              ? null
              : requireNonNullElse(XsdLexical.integer(groupId), Require.token(groupId));
      return this;
    }

    /** The NR-ARFCN of the carrier, from 0 to 3279165. */
    public Builder frequency(long frequency) {
      return frequency(Long.valueOf(frequency));
    }

    /** The NR-ARFCN, or null for none. */
    public Builder frequency(@Nullable Long frequency) {
      this.frequency = frequency;
      return this;
    }

    /** See {@link Delivery#gpms()}. */
    public Builder gpms(@Nullable Integer gpms) {
      this.gpms = gpms;
      return this;
    }

    /** Sets the service areas. */
    public Builder serviceAreas(List<MbsServiceArea> areas) {
      serviceAreas = List.copyOf(requireNonNull(areas, "areas"));
      return this;
    }

    /** For a multicast session: whether the server wants to be told of a join. */
    public Builder reportJoin(@Nullable Boolean reportJoin) {
      this.reportJoin = reportJoin;
      return this;
    }

    /** For a multicast session: what a client needs to join. */
    public Builder multicastInfo(MulticastInfo info) {
      multicastInfo = requireNonNull(info, "info");
      return this;
    }

    /** For a broadcast session: its frequency selection areas. */
    public Builder fsaIds(List<FsaId> ids) {
      fsaIds = List.copyOf(requireNonNull(ids, "ids"));
      return this;
    }

    /** See {@link Delivery#reportSuspension()}. */
    public Builder reportSuspension(@Nullable Boolean reportSuspension) {
      this.reportSuspension = reportSuspension;
      return this;
    }

    /** Sets the session's extension content. */
    public Builder extensions(Extensions extensions) {
      this.extensions = requireNonNull(extensions, "extensions");
      return this;
    }

    /** Sets the extension content of the list of service areas. */
    public Builder serviceAreaExtensions(Extensions extensions) {
      serviceAreaExtensions = requireNonNull(extensions, "extensions");
      return this;
    }

    /** A live session. Throws IllegalStateException if it has no service area. */
    public MbsSession build() {
      return new MbsSession(this, true);
    }

    /** A cancellation. Throws IllegalStateException if it has a service area. */
    public MbsSession buildCancellation() {
      return new MbsSession(this, false);
    }
  }
}
