package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * The parts that {@code MbmsUsage} and {@code MbsUsage} share (clause L.3.4). Not for subclassing
 * outside the library.
 *
 * @param <I> the kind of id that the reports use
 */
public abstract class AbstractUsage<I extends DeliveryId> implements UsageBody {
  private final List<ListeningReport<I>> listeningReports;
  private final Optional<SuspensionReport<I>> suspensionReport;
  private final Optional<MusikDownload> defaultMusik;
  private final Optional<MusikDownload> explicitMusik;
  private final Service service;
  private final BigInteger version;
  private final Extensions extensions;

  /** Takes the builder's values. */
  protected AbstractUsage(Builder<I, ?> builder) {
    listeningReports = builder.listeningReports;
    suspensionReport = Optional.ofNullable(builder.suspensionReport);
    defaultMusik = Optional.ofNullable(builder.defaultMusik);
    explicitMusik = Optional.ofNullable(builder.explicitMusik);
    service = builder.service;
    version = builder.version;
    extensions = builder.extensions;
  }

  @Override
  public final List<ListeningReport<I>> listeningReports() {
    return listeningReports;
  }

  @Override
  public final Optional<SuspensionReport<I>> suspensionReport() {
    return suspensionReport;
  }

  @Override
  public final Optional<MusikDownload> defaultMusik() {
    return defaultMusik;
  }

  @Override
  public final Optional<MusikDownload> explicitMusik() {
    return explicitMusik;
  }

  @Override
  public final Service service() {
    return service;
  }

  @Override
  public final BigInteger version() {
    return version;
  }

  @Override
  public final Extensions extensions() {
    return extensions;
  }

  /** The fields that only this type of body has, by name. */
  protected abstract Map<String, ?> ownFields();

  private List<?> fields() {
    return List.of(
        ownFields(),
        listeningReports,
        suspensionReport,
        defaultMusik,
        explicitMusik,
        version,
        extensions,
        service == Service.MCPTT ? Optional.empty() : service.title());
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof AbstractUsage<?> that
        && type() == that.type()
        && fields().equals(that.fields());
  }

  @Override
  public final int hashCode() {
    return fields().hashCode();
  }

  @Override
  public final String toString() {
    Map<String, ?> own = new TreeMap<>(ownFields());
    return ToStrings.of(
        type() == BodyType.MBMS ? "MbmsUsage" : "MbsUsage", // A shrinker renames the class.
        String.join(" ", own.keySet())
            + " listeningReports suspensionReport defaultMusik explicitMusik version extensions service",
        Stream.concat(own.values().stream(), fields().stream().skip(1)).collect(Lists.toList()));
  }

  /**
   * Sets the shared parts. Each call replaces what was set before, and null leaves a part out.
   *
   * @param <I> the kind of id that the reports use
   * @param <B> the concrete builder
   */
  public abstract static class Builder<I extends DeliveryId, B extends Builder<I, B>> {
    private List<ListeningReport<I>> listeningReports = List.of();
    private @Nullable SuspensionReport<I> suspensionReport;
    private @Nullable MusikDownload defaultMusik;
    private @Nullable MusikDownload explicitMusik;
    private Service service = Service.MCPTT;
    private BigInteger version = BigInteger.ONE;
    private Extensions extensions = Extensions.none();

    /** Starts from a body's shared parts, or empty. */
    protected Builder(@Nullable AbstractUsage<I> from) {
      if (from != null) {
        listeningReports = from.listeningReports;
        suspensionReport = from.suspensionReport.orElse(null);
        defaultMusik = from.defaultMusik.orElse(null);
        explicitMusik = from.explicitMusik.orElse(null);
        service = from.service;
        version = from.version;
        extensions = from.extensions;
      }
    }

    /** This builder. */
    protected abstract B self();

    /** Makes it the body of another service than MCPTT. */
    public final B service(Service service) {
      this.service = requireNonNull(service, "service");
      return self();
    }

    /** Sets the listening reports; more than one is a schema conflict. */
    public final B listeningReports(List<ListeningReport<I>> reports) {
      listeningReports = List.copyOf(requireNonNull(reports, "reports"));
      return self();
    }

    /** Sets the suspension report, which MBS calls the de-announcement status. */
    public final B suspensionReport(@Nullable SuspensionReport<I> report) {
      suspensionReport = report;
      return self();
    }

    /** Sets the default MuSiK download. */
    public final B defaultMusik(@Nullable MusikDownload download) {
      defaultMusik = download;
      return self();
    }

    /** Sets the explicit MuSiK download. */
    public final B explicitMusik(@Nullable MusikDownload download) {
      explicitMusik = download;
      return self();
    }

    /** Sets a version other than 1, which no release of the specification defines. */
    public final B version(BigInteger version) {
      this.version = requireNonNull(version, "version");
      return self();
    }

    /** Sets the root's extension content. */
    public final B extensions(Extensions extensions) {
      this.extensions = requireNonNull(extensions, "extensions");
      return self();
    }
  }
}
