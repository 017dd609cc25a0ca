package org.mcpttusage.sip.internal.message;

import java.util.Locale;
import org.mcpttusage.sip.internal.text.HeaderValue;

/**
 * One value of a Via header field (RFC 3261 20.42).
 *
 * @param transport in upper case
 * @param host that of its sent-by, in lower case
 * @param branch in lower case; "" if it has none
 */
public record Via(String transport, String host, String branch) {
  static Via parse(String text) {
    int semicolon = text.indexOf(';');
    String head = semicolon < 0 ? text : text.substring(0, semicolon);
    String rest = head.substring(head.lastIndexOf('/') + 1).replace('\t', ' ').strip();
    int space = rest.indexOf(' ');
    String sentBy = space < 0 ? "" : rest.substring(space + 1);
    int port = sentBy.lastIndexOf(':');
    return new Via(
        (space < 0 ? rest : rest.substring(0, space)).toUpperCase(Locale.ROOT),
        (port > sentBy.lastIndexOf(']') ? sentBy.substring(0, port) : sentBy)
            .strip()
            .toLowerCase(Locale.ROOT),
        HeaderValue.parameter(text, "branch").toLowerCase(Locale.ROOT));
  }
}
