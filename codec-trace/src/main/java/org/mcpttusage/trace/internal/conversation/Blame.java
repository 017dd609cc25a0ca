package org.mcpttusage.trace.internal.conversation;

import org.mcpttusage.trace.Party;

/**
 * Who must act on a finding.
 *
 * @param proxy the address of the proxy that is, or may be, at fault; "" for none, or if it is
 *     unknown
 */
record Blame(Party party, String proxy) {
  static Blame on(Party party) {
    return new Blame(party, "");
  }

  static Blame onProxy(String address) {
    return new Blame(Party.PROXY, address);
  }
}
