package org.mcpttusage.sip.internal.message;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.Protection;
import org.mcpttusage.sip.UsageMessage;

/**
 * What the keys of its reader have made of a message, without its content.
 *
 * @param hadClearId whether the user's ID was sent in clear
 */
public record Seal(Protection.Opening opening, boolean hadClearId) {
  static final Protection.Opening UNPROTECTED =
      new Protection.Opening(Protection.State.CLEAR, "", false, "", false, "", List.of());
  private static final String INTEGRITY = "139 integrity protection check failed";
  private static final String DECRYPTION = "140 unable to decrypt XML content";

  /**
   * Why a message gets 403.
   *
   * @param warning the text for its Warning header field (TS 24.379 4.4)
   */
  public record Refusal(String warning, String reason) {}

  static Seal of(Protection.Opening whole, boolean hadClearId) {
    return new Seal(
        new Protection.Opening(
            whole.state(),
            whole.keyId(),
            whole.isKeyProven(),
            whole.problem(),
            whole.isSigned(),
            whole.user(),
            List.of()),
        hadClearId);
  }

  /**
   * Why a receiver that has keys must refuse the message (6.6.2.4.2, 6.6.3.4.2), or null.
   *
   * @param user the ID of the user whom the message is from or for, if that is known
   */
  public static @Nullable Refusal refusalOf(UsageMessage message, @Nullable String user) {
    Seal seal = message instanceof ParsedMessage read ? read.seal() : null;
    return seal == null ? null : seal.refusal(user);
  }

  private @Nullable Refusal refusal(@Nullable String user) {
    if (!opening.isSigned()) {
      return new Refusal(INTEGRITY, "it is not signed");
    } else if (opening.state() != Protection.State.OPENED) {
      return new Refusal(
          opening.state() == Protection.State.UNDECRYPTABLE ? DECRYPTION : INTEGRITY,
          opening.problem());
    } else if (user != null && !opening.user().isEmpty() && !Uris.same(user, opening.user())) {
      return new Refusal(INTEGRITY, "the key " + opening.keyId() + " is another user's");
    }
    return hadClearId ? new Refusal(DECRYPTION, "the user's ID is not encrypted") : null;
  }
}
