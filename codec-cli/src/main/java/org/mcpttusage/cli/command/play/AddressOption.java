package org.mcpttusage.cli.command.play;

import java.net.InetSocketAddress;
import org.mcpttusage.cli.command.HostAndPort;
import org.mcpttusage.core.SafeText;
import picocli.CommandLine;

/** Reads HOST:PORT, with an IPv6 address in brackets. */
final class AddressOption implements CommandLine.ITypeConverter<InetSocketAddress> {

  @Override
  @SuppressWarnings("AddressSelection") // One address of a name is all that may be sent to.
  public InetSocketAddress convert(String text) {
    HostAndPort given = HostAndPort.parse(text).orElse(null);
    if (given == null || given.port() > 65_535) {
      throw new CommandLine.TypeConversionException(
          "expected HOST:PORT or [IPV6]:PORT, found " + SafeText.quote(text));
    }
    InetSocketAddress address = new InetSocketAddress(given.host(), given.port());
    if (address.isUnresolved()) {
      throw new CommandLine.TypeConversionException(
          "cannot find the host " + SafeText.quote(given.host()));
    }
    return address;
  }
}
