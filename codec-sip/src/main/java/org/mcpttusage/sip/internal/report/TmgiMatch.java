package org.mcpttusage.sip.internal.report;

import java.util.Collection;
import java.util.List;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.internal.util.Lists;

/** Matches TMGIs, whose PLMN is optional (TS 24.008 10.5.6.13). */
public final class TmgiMatch {
  private TmgiMatch() {}

  /** The known ids that differ from an unknown id only in the PLMN; otherwise the id itself. */
  public static List<DeliveryId> meant(DeliveryId id, Collection<DeliveryId> known) {
    List<DeliveryId> alike =
        known.contains(id)
            ? List.of()
            : known.stream().filter(other -> butForPlmn(id, other)).collect(Lists.toList());
    return alike.isEmpty() ? List.of(id) : alike;
  }

  /** The one known id that this one means, or else itself. */
  public static DeliveryId resolve(DeliveryId id, Collection<DeliveryId> known) {
    List<DeliveryId> meant = meant(id, known);
    return meant.size() == 1 ? meant.get(0) : id;
  }

  /** Whether both are TMGIs of one service id, and just one of them has a PLMN. */
  public static boolean butForPlmn(DeliveryId one, DeliveryId other) {
    return one instanceof Tmgi first
        && other instanceof Tmgi second
        && first.toBytes().length != second.toBytes().length
        && first.serviceId() == second.serviceId();
  }
}
