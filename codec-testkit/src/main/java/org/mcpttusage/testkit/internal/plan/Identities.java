package org.mcpttusage.testkit.internal.plan;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Optional;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.sip.Parties;

/**
 * Whom and what a run is about: the settings' values, or what the server has announced.
 *
 * @param callOn the bearer or session that the latest Map named
 */
public record Identities(
    Service service,
    Parties parties,
    Map<DeliveryKind, DeliveryId> ids,
    Optional<DeliveryId> callOn) {
  public static Identities of(Script script) {
    return new Identities(
        script.service(),
        Parties.of(
            script.get(Setting.SERVER), script.get(Setting.USER), script.get(Setting.MCPTT_ID)),
        Map.of(
            DeliveryKind.BEARER, Tmgi.parse(script.get(Setting.BEARER)),
            DeliveryKind.BROADCAST, MbsSessionId.parse(script.get(Setting.BROADCAST)),
            DeliveryKind.MULTICAST, MbsSessionId.parse(script.get(Setting.MULTICAST))),
        Optional.empty());
  }

  DeliveryId id(DeliveryKind kind) {
    return requireNonNull(ids.get(kind));
  }
}
