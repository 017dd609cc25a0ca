package org.mcpttusage.protection;

import org.mcpttusage.sip.Protection;

/** Why a message does not open. Its words quote no key and no decrypted text. */
final class Unopened extends Exception {
  private static final long serialVersionUID = 1L;

  final Protection.State state;
  final String keyId;

  Unopened(Protection.State state, String keyId, String problem) {
    super(problem, null, false, false);
    this.state = state;
    this.keyId = keyId;
  }
}
