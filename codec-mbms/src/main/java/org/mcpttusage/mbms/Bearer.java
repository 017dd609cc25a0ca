package org.mcpttusage.mbms;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * The announcement or cancellation of an MBMS bearer (clause F.2.3), alone or as the LTE half of an
 * MBS announcement. Immutable. Numbers are held as given; the codec judges their ranges.
 */
public final class Bearer implements Delivery {
  private final Tmgi id;
  private final OptionalInt qci;
  private final OptionalLong frequency;
  private final List<ServiceArea> serviceAreas;
  private final OptionalInt gpms;
  private final Optional<Boolean> reportSuspension;
  private final boolean rohc;
  private final OptionalInt maxCid;
  private final Extensions extensions;
  private final Extensions serviceAreaExtensions;

  private Bearer(Builder builder, boolean live) {
    Require.areas(builder.serviceAreas, live);
    id = builder.id;
    qci = Optionals.optional(builder.qci);
    frequency = Optionals.optional(builder.frequency);
    serviceAreas = builder.serviceAreas;
    gpms = Optionals.optional(builder.gpms);
    reportSuspension = Optional.ofNullable(builder.reportSuspension);
    rohc = builder.rohc;
    maxCid = Optionals.optional(builder.maxCid);
    extensions = builder.extensions;
    serviceAreaExtensions = Require.listFor(serviceAreas, builder.serviceAreaExtensions);
  }

  /** Starts a bearer. */
  public static Builder builder(Tmgi id) {
    return new Builder(id);
  }

  /** A builder that starts from this bearer. */
  public Builder toBuilder() {
    return builder(id)
        .qci(Optionals.boxed(qci))
        .frequency(Optionals.boxed(frequency))
        .serviceAreas(serviceAreas)
        .gpms(Optionals.boxed(gpms))
        .reportSuspension(reportSuspension.orElse(null))
        .rohc(rohc)
        .maxCid(Optionals.boxed(maxCid))
        .extensions(extensions)
        .serviceAreaExtensions(serviceAreaExtensions);
  }

  @Override
  public Tmgi id() {
    return id;
  }

  /** The QoS class (TS 23.203). */
  public OptionalInt qci() {
    return qci;
  }

  @Override
  public OptionalLong frequency() {
    return frequency;
  }

  @Override
  public List<ServiceArea> serviceAreas() {
    return serviceAreas;
  }

  @Override
  public OptionalInt gpms() {
    return gpms;
  }

  @Override
  public Optional<Boolean> reportSuspension() {
    return reportSuspension;
  }

  /** Whether the flows on the bearer have compressed headers (RFC 5795). */
  public boolean rohc() {
    return rohc;
  }

  /** The greatest context id that the header compressor uses. */
  public OptionalInt maxCid() {
    return maxCid;
  }

  /** The bearer's extension content. */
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
        qci,
        frequency,
        serviceAreas,
        gpms,
        reportSuspension,
        rohc,
        maxCid,
        extensions,
        serviceAreaExtensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Bearer that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "Bearer",
        "id qci frequency serviceAreas gpms reportSuspension rohc maxCid extensions serviceAreaExtensions",
        fields());
  }

  /** Builds a bearer. Null leaves a value out. */
  public static final class Builder {
    private final Tmgi id;
    private @Nullable Integer qci;
    private @Nullable Long frequency;
    private List<ServiceArea> serviceAreas = List.of();
    private @Nullable Integer gpms;
    private @Nullable Boolean reportSuspension;
    private boolean rohc;
    private @Nullable Integer maxCid;
    private Extensions extensions = Extensions.none();
    private Extensions serviceAreaExtensions = Extensions.none();

    private Builder(Tmgi id) {
      this.id = requireNonNull(id, "id");
    }

    /** From 0 to 255; 65 is mission-critical voice. */
    public Builder qci(@Nullable Integer qci) {
      this.qci = qci;
      return this;
    }

    /** The EARFCN of the carrier, from 0 to 262143. */
    public Builder frequency(long frequency) {
      return frequency(Long.valueOf(frequency));
    }

    /** The EARFCN, or null for none. */
    public Builder frequency(@Nullable Long frequency) {
      this.frequency = frequency;
      return this;
    }

    /** Sets the service areas by number. */
    public Builder serviceAreas(int... numbers) {
      return serviceAreas(
          IntStream.of(requireNonNull(numbers, "numbers"))
              .mapToObj(ServiceArea::of)
              .collect(Lists.toList()));
    }

    /** Sets up to 256 service areas. */
    public Builder serviceAreas(List<ServiceArea> areas) {
      serviceAreas = List.copyOf(requireNonNull(areas, "areas"));
      return this;
    }

    /** See {@link Delivery#gpms()}. */
    public Builder gpms(@Nullable Integer gpms) {
      this.gpms = gpms;
      return this;
    }

    /** See {@link Delivery#reportSuspension()}. */
    public Builder reportSuspension(@Nullable Boolean reportSuspension) {
      this.reportSuspension = reportSuspension;
      return this;
    }

    /** Announces header compression. */
    public Builder rohc(boolean rohc) {
      this.rohc = rohc;
      return this;
    }

    /** From 1 to 16383. */
    public Builder maxCid(@Nullable Integer maxCid) {
      this.maxCid = maxCid;
      return this;
    }

    /** Sets the bearer's extension content. */
    public Builder extensions(Extensions extensions) {
      this.extensions = requireNonNull(extensions, "extensions");
      return this;
    }

    /** Sets the extension content of the list of service areas. */
    public Builder serviceAreaExtensions(Extensions extensions) {
      serviceAreaExtensions = requireNonNull(extensions, "extensions");
      return this;
    }

    /** A live bearer. Throws IllegalStateException if it has no service area. */
    public Bearer build() {
      return new Bearer(this, true);
    }

    /** A cancellation. Throws IllegalStateException if it has a service area. */
    public Bearer buildCancellation() {
      return new Bearer(this, false);
    }
  }
}
