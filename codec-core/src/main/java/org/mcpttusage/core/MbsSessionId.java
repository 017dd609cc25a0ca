package org.mcpttusage.core;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Optional;
import org.mcpttusage.core.internal.util.Hex;
import org.mcpttusage.core.internal.util.IpLiteral;

/**
 * The id of an MBS session: a TMGI or a source-specific multicast address (14B.2.2.2 note 1). TS
 * 24.379 gives no octet coding, so the octets are kept as they are.
 */
public final class MbsSessionId extends DeliveryId {
  /**
   * The sender's address and the multicast address, dotted for IPv4 and as in RFC 5952 for IPv6.
   */
  public record SourceSpecific(String source, String multicastAddress) {
    /** Refuses null. */
    public SourceSpecific {
      requireNonNull(source, "source");
      requireNonNull(multicastAddress, "multicastAddress");
    }
  }

  private MbsSessionId(byte[] octets) {
    super(octets, octets.length > 0, "an MBS session id has at least 1 octet");
  }

  /** The session id with the octets of this TMGI (clause L.3.4). */
  public static MbsSessionId of(Tmgi tmgi) {
    return new MbsSessionId(tmgi.toBytes());
  }

  /**
   * The id of a multicast session, coded as in the MBS containers of TS 24.501 9.11.4.30: the
   * source's octets, and then those of the multicast address, both IPv4 or both IPv6.
   */
  public static MbsSessionId ofSourceSpecific(String source, String multicastAddress) {
    byte[] from = IpLiteral.octets(requireNonNull(source, "source"));
    byte[] to = IpLiteral.octets(requireNonNull(multicastAddress, "multicastAddress"));
    MbsSessionId id = parse(Hex.of(from) + Hex.of(to));
    if (id.asSourceSpecific().isEmpty()) {
      throw new IllegalArgumentException(
          "expected a unicast source and a multicast address of one IP version, found "
              + SafeText.quote(source)
              + " and "
              + SafeText.quote(multicastAddress));
    }
    return id;
  }

  /** Reads pairs of hex digits. */
  public static MbsSessionId parse(String hex) {
    return new MbsSessionId(octets(hex));
  }

  /** Takes one or more octets. */
  public static MbsSessionId fromBytes(byte[] octets) {
    return new MbsSessionId(octets);
  }

  /** The same octets as a TMGI, if there are 3 or 6. */
  public Optional<Tmgi> asTmgi() {
    return length() == 3 || length() == 6
        ? Optional.of(Tmgi.fromBytes(toBytes()))
        : Optional.empty();
  }

  /**
   * What the octets say if they have the coding of {@link #ofSourceSpecific}; only the network
   * knows whether they do.
   */
  public Optional<SourceSpecific> asSourceSpecific() {
    if (length() != 8 && length() != 32) {
      return Optional.empty();
    }
    String source = IpLiteral.text(Arrays.copyOf(toBytes(), length() / 2));
    String group = IpLiteral.text(Arrays.copyOfRange(toBytes(), length() / 2, length()));
    return IpLiteral.isMulticast(group) && !IpLiteral.isMulticast(source)
        ? Optional.of(new SourceSpecific(source, group))
        : Optional.empty();
  }
}
