package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/**
 * What a client needs to join a session: {@code multicast-mbs-session-related-info} (clause
 * F.2A.3). Immutable.
 */
public final class MulticastInfo {
  private static final MulticastInfo EMPTY = builder().build();

  private final List<PlmnTrigger> plmns;
  private final Optional<String> dnn;
  private final List<IpEntry> ipEntries;
  private final Optional<String> snssai;
  private final Extensions extensions;
  private final Extensions ipEntryExtensions;

  private MulticastInfo(Builder builder) {
    plmns = builder.plmns;
    dnn = Optional.ofNullable(builder.dnn);
    ipEntries = builder.ipEntries;
    snssai = Optional.ofNullable(builder.snssai);
    extensions = builder.extensions;
    ipEntryExtensions = Require.listFor(ipEntries, builder.ipEntryExtensions);
  }

  /** No information. It is written as an empty element, because the schema requires one. */
  public static MulticastInfo empty() {
    return EMPTY;
  }

  /** Starts with no information. */
  public static Builder builder() {
    return new Builder();
  }

  /** The networks: {@code PlmnId}. */
  public List<PlmnTrigger> plmns() {
    return plmns;
  }

  /** The data network name. */
  public Optional<String> dnn() {
    return dnn;
  }

  /** The entries of {@code IPInformation}. */
  public List<IpEntry> ipEntries() {
    return ipEntries;
  }

  /** The network slice: {@code MC-ID-ref-SNSSAI}. */
  public Optional<String> snssai() {
    return snssai;
  }

  /** The same as a value; empty if it is absent, or not in the coding of {@link Snssai}. */
  public Optional<Snssai> slice() {
    return snssai.flatMap(Snssai::parse);
  }

  /** The related info's extension content. */
  public Extensions extensions() {
    return extensions;
  }

  /** The extension content of {@code IPInformation}. */
  public Extensions ipEntryExtensions() {
    return ipEntryExtensions;
  }

  private List<?> fields() {
    return List.of(plmns, dnn, ipEntries, snssai, extensions, ipEntryExtensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof MulticastInfo that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of(
        "MulticastInfo", "plmns dnn ipEntries snssai extensions ipEntryExtensions", fields());
  }

  /** Builds the related info. Null leaves a value out. */
  public static final class Builder {
    private List<PlmnTrigger> plmns = List.of();
    private @Nullable String dnn;
    private List<IpEntry> ipEntries = List.of();
    private @Nullable String snssai;
    private Extensions extensions = Extensions.none();
    private Extensions ipEntryExtensions = Extensions.none();

    private Builder() {}

    /** Sets the networks. */
    public Builder plmns(List<PlmnTrigger> plmns) {
      this.plmns = List.copyOf(requireNonNull(plmns, "plmns"));
      return this;
    }

    /** Sets the data network name. */
    public Builder dnn(@Nullable String dnn) {
      this.dnn = dnn;
      return this;
    }

    /** Sets the addresses. */
    public Builder ipEntries(List<IpEntry> entries) {
      ipEntries = List.copyOf(requireNonNull(entries, "entries"));
      return this;
    }

    /** Sets the network slice, in the coding of {@link Snssai}. */
    public Builder slice(Snssai slice) {
      return snssai(slice.toString());
    }

    /** Sets the network slice as text. */
    public Builder snssai(@Nullable String snssai) {
      this.snssai = snssai;
      return this;
    }

    /** Sets the related info's extension content. */
    public Builder extensions(Extensions extensions) {
      this.extensions = requireNonNull(extensions, "extensions");
      return this;
    }

    /** Sets the extension content of the list of addresses, which must not be empty. */
    public Builder ipEntryExtensions(Extensions extensions) {
      ipEntryExtensions = requireNonNull(extensions, "extensions");
      return this;
    }

    /** The related info. */
    public MulticastInfo build() {
      return new MulticastInfo(this);
    }
  }
}
