package org.mcpttusage.subchannel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * One of the four messages of clause 8.4, for MBMS or for MBS, or its twin in MCVideo or MCData.
 * Immutable.
 */
public final class SubchannelMessage {
  /** The messages. Later releases may add kinds, so give a switch over it a default. */
  public enum Kind {
    /** Map Group To Bearer, or To Session Stream: a group's call is on this subchannel. */
    MAP,
    /** Unmap Group To Bearer, or From Session Stream: the call has left its subchannel. */
    UNMAP,
    /** Application Paging: the group's call starts on unicast, or moves there. */
    PAGING,
    /** Bearer or Session Announcement: whether to monitor a bearer or session. */
    ANNOUNCEMENT
  }

  private final MessageLayout layout;
  private final OptionalLong ssrc;
  private final Optional<String> group;
  private final Optional<DeliveryId> id;
  private final List<Tmgi> alternativeTmgis;
  private final Optional<Subchannel> subchannel;
  private final Optional<Boolean> monitoring;
  private final List<UnknownField> unknownFields;

  private SubchannelMessage(Builder builder) {
    layout = builder.layout;
    ssrc = Optionals.optional(builder.ssrc);
    group = Optional.ofNullable(builder.group);
    id = Optional.ofNullable(builder.id);
    alternativeTmgis = builder.alternativeTmgis;
    subchannel = Optional.ofNullable(builder.subchannel);
    monitoring = Optional.ofNullable(builder.monitoring);
    unknownFields = builder.unknownFields;
    layout.require(this);
  }

  /** Starts an MCPTT message, with the name MCMC for MBMS, or MCSC for MBS. */
  public static Builder builder(BodyType system, Kind kind) {
    return builder(Service.MCPTT, system, kind);
  }

  /**
   * Starts a message of any service.
   *
   * @throws IllegalArgumentException if no coding is known: for MBS in MCData, and for MCVideo's
   *     announcement
   */
  public static Builder builder(Service service, BodyType system, Kind kind) {
    return new Builder(
        MessageLayout.of(
            requireNonNull(service, "service"),
            requireNonNull(system, "system"),
            requireNonNull(kind, "kind")));
  }

  /** A builder that starts from this message. */
  public Builder toBuilder() {
    return new Builder(layout)
        .ssrc(Optionals.boxed(ssrc))
        .group(group.orElse(null))
        .id(id.orElse(null))
        .alternativeTmgis(alternativeTmgis)
        .subchannel(subchannel.orElse(null))
        .monitoring(monitoring.orElse(null))
        .unknownFields(unknownFields);
  }

  MessageLayout layout() {
    return layout;
  }

  /** The service whose name the packet has. */
  public Service service() {
    return layout.service();
  }

  /** MBMS or MBS. */
  public BodyType system() {
    return layout.system();
  }

  /** Which of the four messages this is. */
  public Kind kind() {
    return layout.kind();
  }

  /** The participating function's SSRC. An announcement is printed without it, but may have it. */
  public OptionalLong ssrc() {
    return ssrc;
  }

  /** The group's URI. An announcement has none. */
  public Optional<String> group() {
    return group;
  }

  /** The bearer or MBS session. An MBS Map or Unmap may omit the session that carries it. */
  public Optional<DeliveryId> id() {
    return id;
  }

  /** The TMGIs that follow an announcement's id. */
  public List<Tmgi> alternativeTmgis() {
    return alternativeTmgis;
  }

  /** Where the call is sent, in a Map; where it was, in an Unmap of MBS or MCData. */
  public Optional<Subchannel> subchannel() {
    return subchannel;
  }

  /** Whether monitoring is active, if an announcement says. */
  public Optional<Boolean> monitoring() {
    return monitoring;
  }

  /** The fields that this kind of message has no place for, in their order. */
  public List<UnknownField> unknownFields() {
    return unknownFields;
  }

  private List<?> fields() {
    return List.of(
        service(),
        system(),
        kind(),
        ssrc,
        group,
        id,
        alternativeTmgis,
        subchannel,
        monitoring,
        unknownFields);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SubchannelMessage that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "SubchannelMessage",
        "service system kind ssrc group id alternativeTmgis subchannel monitoring unknownFields",
        fields());
  }

  /** Builds a message. Null leaves a value out. */
  public static final class Builder {
    private final MessageLayout layout;
    private @Nullable Long ssrc;
    private @Nullable String group;
    private @Nullable DeliveryId id;
    private List<Tmgi> alternativeTmgis = List.of();
    private @Nullable Subchannel subchannel;
    private @Nullable Boolean monitoring;
    private List<UnknownField> unknownFields = List.of();

    private Builder(MessageLayout layout) {
      this.layout = layout;
    }

    /** Sets the SSRC, from 0 to 2^32-1. */
    public Builder ssrc(long ssrc) {
      this.ssrc = Require.within(ssrc, 0xFFFFFFFFL, "an SSRC");
      return this;
    }

    /** Sets the SSRC, from 0 to 2^32-1, or null for none. */
    public Builder ssrc(@Nullable Long ssrc) {
      this.ssrc = null;
      return ssrc == null ? this : ssrc(ssrc.longValue());
    }

    /** The group's URI, of up to 255 octets in UTF-8. */
    public Builder group(@Nullable String uri) {
      if (uri != null) {
        byte[] octets = uri.getBytes(UTF_8);
        Require.within(octets.length, 255, "a group's length in octets");
        if (!new String(octets, UTF_8).equals(uri)) {
          throw new IllegalArgumentException("UTF-8 cannot carry the group " + SafeText.quote(uri));
        }
      }
      group = uri;
      return this;
    }

    /** A {@link Tmgi} for MBMS, or an {@link MbsSessionId} of up to 255 octets for MBS. */
    public Builder id(@Nullable DeliveryId id) {
      if (id != null && id.system() != layout.system()) {
        throw new IllegalArgumentException(
            "an MBMS message takes a TMGI, and an MBS message an MBS session id");
      }
      Require.within(id == null ? 0 : id.toBytes().length, 255, "an id's length in octets");
      this.id = id;
      return this;
    }

    /** Sets the alternative TMGIs of an announcement. */
    public Builder alternativeTmgis(List<Tmgi> tmgis) {
      alternativeTmgis = List.copyOf(requireNonNull(tmgis, "tmgis"));
      return this;
    }

    /** Sets the subchannel of a Map, or of an Unmap of MBS or MCData. */
    public Builder subchannel(@Nullable Subchannel subchannel) {
      this.subchannel = subchannel;
      return this;
    }

    /** Sets the monitoring state of an announcement. */
    public Builder monitoring(@Nullable Boolean active) {
      monitoring = active;
      return this;
    }

    /** Sets the fields that are written after the known ones. */
    public Builder unknownFields(List<UnknownField> fields) {
      unknownFields = List.copyOf(requireNonNull(fields, "fields"));
      return this;
    }

    /** Throws IllegalStateException if a mandatory field is absent, or a field is not allowed. */
    public SubchannelMessage build() {
      return new SubchannelMessage(this);
    }
  }
}
