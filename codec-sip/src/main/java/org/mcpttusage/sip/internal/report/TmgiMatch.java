package org.mcpttusage.sip.internal.report;

import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Tmgi;

/** Matches TMGIs, whose PLMN is optional (TS 24.008 10.5.6.13). */
public final class TmgiMatch {
  private TmgiMatch() {}

  /** Whether both are TMGIs of one service id, and just one of them has a PLMN. */
  public static boolean butForPlmn(DeliveryId one, DeliveryId other) {
    return one instanceof Tmgi first
        && other instanceof Tmgi second
        && first.toBytes().length != second.toBytes().length
        && first.serviceId() == second.serviceId();
  }
}
