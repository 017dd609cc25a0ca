package org.mcpttusage.sip.internal;

import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.internal.xml.Node;

/** Finds the bearers and sessions in a checked tree of either body, in the order of the model's. */
public final class Deliveries {
  private Deliveries() {}

  public static List<Node> of(Node root) {
    List<Node> deliveries = new ArrayList<>();
    for (Node announcement : root.each("announcement")) {
      if (root.name().equals(BodyType.MBMS.rootName())) {
        deliveries.add(announcement);
      } else {
        deliveries.addAll(announcement.each("mbs-session-info"));
        deliveries.addAll(announcement.each("eMBMS-bearer-info"));
      }
    }
    return deliveries;
  }

  public static boolean isLive(Node delivery) {
    return delivery.has("mbms-service-areas") || delivery.has("mbs-service-areas");
  }
}
