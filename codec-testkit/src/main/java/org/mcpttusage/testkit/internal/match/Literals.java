package org.mcpttusage.testkit.internal.match;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;

/** Reads IP addresses, and never looks a name up. */
public final class Literals {
  private Literals() {}

  @SuppressWarnings("AddressSelection") // A literal has one address.
  public static Optional<InetAddress> address(String text) {
    String octet = "(?:25[0-5]|2[0-4][0-9]|1?[0-9]?[0-9])";
    try {
      // In brackets, what is no IPv6 literal is refused.
      return Optional.of(
          InetAddress.getByName(
              text.matches(octet + "(?:\\." + octet + "){3}") ? text : "[" + text + "]"));
    } catch (UnknownHostException e) {
      return Optional.empty();
    }
  }
}
