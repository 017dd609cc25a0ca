package org.mcpttusage.trace.internal.conversation.entry;

import org.mcpttusage.trace.Party;

/**
 * Who must act on a finding.
 *
 * @param proxy the address of the proxy that is, or may be, at fault; "" for none, or if it is
 *     unknown
 */
public record Blame(Party party, String proxy) {
  public static Blame on(Party party) {
    return new Blame(party, "");
  }

  public static Blame onProxy(String address) {
    return new Blame(Party.PROXY, address);
  }
}
