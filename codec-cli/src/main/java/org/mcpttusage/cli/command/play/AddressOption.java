package org.mcpttusage.cli.command.play;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mcpttusage.core.SafeText;
import picocli.CommandLine;

/** Reads HOST:PORT, with an IPv6 address in brackets. */
final class AddressOption implements CommandLine.ITypeConverter<InetSocketAddress> {
  private static final Pattern FORM = Pattern.compile("(\\[[^]]+]|[^:\\[\\]]+):([0-9]{1,5})");

  @Override
  @SuppressWarnings("AddressSelection") // One address of a name is all that may be sent to.
  public InetSocketAddress convert(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
      throw new CommandLine.TypeConversionException(
          "expected HOST:PORT or [IPV6]:PORT, found " + SafeText.quote(text));
    }
    InetSocketAddress address =
        new InetSocketAddress(parts.group(1), Integer.parseInt(parts.group(2)));
    if (address.isUnresolved()) {
      throw new CommandLine.TypeConversionException(
          "cannot find the host " + SafeText.quote(parts.group(1)));
    }
    return address;
  }
}
