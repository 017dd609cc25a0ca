package org.mcpttusage.sip.internal.body;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Optionals;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;

/**
 * What an update may not change (clause 14.2.2.3).
 *
 * @param layout that of the general purpose subchannel; null if there is none, or it is unknown
 */
public record UpdateInvariants(
    OptionalLong frequency,
    OptionalInt gpms,
    @Nullable SdpLayout layout,
    @Nullable SessionMode mode) {
  public static UpdateInvariants of(Delivery delivery, @Nullable Sdp sdp) {
    return new UpdateInvariants(
        delivery.frequency(),
        delivery.gpms(),
        sdp == null ? null : sdp.layout(delivery.gpms()),
        delivery instanceof MbsSession session ? session.mode() : null);
  }

  /** A sentence for each forbidden change, by the name of the element to blame. */
  public Map<String, String> changesTo(UpdateInvariants update, DeliveryId id) {
    Map<String, String> changes = new TreeMap<>();
    // Step 3 binds only a frequency that was given, so one may be added.
    if (frequency.isPresent() && !frequency.equals(update.frequency)) {
      changes.put(
          "frequency",
          change(id, "frequency", Optionals.boxed(frequency), Optionals.boxed(update.frequency)));
    }
    if (!gpms.equals(update.gpms)) {
      changes.put("GPMS", change(id, "GPMS", Optionals.boxed(gpms), Optionals.boxed(update.gpms)));
    } else if (layout != null
        && update.layout != null
        && !layout.channel().equals(update.layout.channel())) {
      changes.put(
          "GPMS",
          change(id, "the general purpose subchannel", layout.channel(), update.layout.channel()));
    }
    if (mode != null && update.mode != null && mode != update.mode) {
      changes.put(
          "mbs-session-mode", change(id, "the mode", Words.word(mode), Words.word(update.mode)));
    }
    return changes;
  }

  private static String change(
      DeliveryId id, String what, @Nullable Object before, @Nullable Object after) {
    return "the update of "
        + SafeText.shorten(id.toString())
        + " changes "
        + what
        + " from "
        + requireNonNullElse(before, "none")
        + " to "
        + requireNonNullElse(after, "none");
  }
}
