package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.internal.util.Require;
import org.mcpttusage.core.internal.util.ToStrings;

/** An {@code IPInformationListEntry} (clause F.2A.2). Names are never resolved. Immutable. */
public final class IpEntry {
  /** What an entry holds. {@code EXTENSION} is extension content in place of an address. */
  public enum Kind {
    IPV4,
    IPV6,
    FQDN,
    EXTENSION
  }

  private final Kind kind;
  private final String address;
  private final Extensions extensions;

  private IpEntry(Kind kind, String address, Extensions extensions) {
    this.kind = kind;
    this.address = Require.token(address);
    this.extensions = requireNonNull(extensions, "extensions");
  }

  /** An IPv4 literal. */
  public static IpEntry ipv4(String address) {
    return new IpEntry(Kind.IPV4, requireNonNull(address, "address"), Extensions.none());
  }

  /** An IPv6 literal, without brackets. */
  public static IpEntry ipv6(String address) {
    return new IpEntry(Kind.IPV6, requireNonNull(address, "address"), Extensions.none());
  }

  /** A domain name. */
  public static IpEntry fqdn(String name) {
    return new IpEntry(Kind.FQDN, requireNonNull(name, "name"), Extensions.none());
  }

  /** An entry with no address. */
  public static IpEntry extension(Extensions content) {
    return new IpEntry(Kind.EXTENSION, "", requireNonNull(content, "content"));
  }

  /** A copy with this extension content. Beside an address the schema admits only attributes. */
  public IpEntry withExtensions(Extensions extensions) {
    return new IpEntry(kind, address, extensions);
  }

  /** What the entry holds. */
  public Kind kind() {
    return kind;
  }

  /** The address or name as written; empty for {@link Kind#EXTENSION}. */
  public String address() {
    return address;
  }

  /** The entry's extension content. */
  public Extensions extensions() {
    return extensions;
  }

  private List<?> fields() {
    return List.of(kind, address, extensions);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof IpEntry that && fields().equals(that.fields());
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @Override
  public String toString() {
    return ToStrings.of("IpEntry", "kind address extensions", fields());
  }
}
