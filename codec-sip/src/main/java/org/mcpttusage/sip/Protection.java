package org.mcpttusage.sip;

import java.util.List;

/**
 * Verifies and decrypts the XML parts of a message (TS 24.379 6.6.1.4), for {@link
 * SipReader#withProtection}. {@code Keys} in codec-protection implements it.
 */
public interface Protection {
  /** What has become of a message's protection. */
  enum State {
    /** Nothing in it is signed or encrypted. */
    CLEAR,
    /** All that is protected in it has been verified and decrypted. */
    OPENED,
    /** It names a key that is not known, or none. */
    NO_KEY,
    BAD_SIGNATURE,
    UNDECRYPTABLE
  }

  /**
   * An XML part, whose content nobody may change.
   *
   * @param contentId its Content-ID as it was sent, or ""
   */
  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  record XmlPart(String contentId, boolean isSignatures, byte[] content) {}

  /**
   * What was found.
   *
   * @param keyId in hex, the key that has failed or is missing, or else the one that was used; ""
   *     if none is named
   * @param isKeyProven whether that key has verified or decrypted something in this message
   * @param problem why the message did not open; it quotes no key and no opened text
   * @param user the user whose CSK that is; "" for an SPK
   * @param contents each part's content in clear, if the message has opened
   */
  record Opening(
      State state,
      String keyId,
      boolean isKeyProven,
      String problem,
      boolean isSigned,
      String user,
      List<byte[]> contents) {
    /** Shows no content. */
    @Override
    public String toString() {
      return "Opening[" + state + " " + keyId + "]";
    }
  }

  /** Whether it has no key at all, so that a message need only be told from a clear one. */
  default boolean isEmpty() {
    return false;
  }

  /**
   * Opens the parts: all, or none.
   *
   * @param exact false if a file or log may have changed their line ends
   */
  Opening open(List<XmlPart> parts, boolean exact);
}
