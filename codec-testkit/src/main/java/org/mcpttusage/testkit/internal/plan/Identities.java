package org.mcpttusage.testkit.internal.plan;

import java.util.Map;
import java.util.stream.Collectors;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Service;
import org.mcpttusage.sip.Parties;

/**
 * Whom and what a run is about: the settings' values, or what the server has announced.
 *
 * @param callOn for the subject of a Map's step, the bearer or session that the Map named
 */
public record Identities(
    Service service,
    Parties parties,
    Map<Subject, DeliveryId> ids,
    Map<Subject, DeliveryId> callOn) {
  public static Identities of(Script script) {
    return new Identities(
        script.service(),
        Parties.of(
            script.get(Setting.SERVER), script.get(Setting.USER), script.get(Setting.MCPTT_ID)),
        script.steps().stream()
            .flatMap(step -> step.subjects.stream())
            .distinct()
            .collect(Collectors.toMap(one -> one, script::id)),
        Map.of());
  }
}
