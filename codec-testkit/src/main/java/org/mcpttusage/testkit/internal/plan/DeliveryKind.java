package org.mcpttusage.testkit.internal.plan;

import java.util.Locale;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.SessionMode;

/** The kinds of what a server announces. */
public enum DeliveryKind {
  BEARER,
  BROADCAST,
  MULTICAST;

  public static DeliveryKind of(Delivery delivery) {
    return delivery instanceof MbsSession session
        ? session.mode() == SessionMode.BROADCAST ? BROADCAST : MULTICAST
        : BEARER;
  }

  public BodyType system() {
    return this == BEARER ? BodyType.MBMS : BodyType.MBS;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
