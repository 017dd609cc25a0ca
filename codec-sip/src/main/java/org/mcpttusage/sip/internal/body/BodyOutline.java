package org.mcpttusage.sip.internal.body;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.xml.ExtensionInserter;

/**
 * What kind of message a body makes, told from its checked tree, so that a body too faulty for a
 * model has one too.
 *
 * @param live the bearers and sessions that are not cancellations
 */
public record BodyOutline(
    boolean announces, boolean reports, boolean joins, boolean musik, List<Node> live) {
  private static final BodyOutline UNKNOWN = new BodyOutline(false, false, false, false, List.of());

  public static BodyOutline of(DecodedBody<?> body) {
    Node root = body.tree();
    if (root == null) {
      return UNKNOWN;
    }
    BodyTerms terms = BodyTerms.of(body.type().orElseThrow());
    Node anyExt = root.child(ExtensionInserter.ANY_EXT);
    List<Node> live = deliveries(root);
    live.removeIf(node -> !node.has("mbms-service-areas") && !node.has("mbs-service-areas"));
    return new BodyOutline(
        root.has("announcement"),
        terms.hasReport(root),
        root.has(BodyTerms.JOIN),
        anyExt != null && (anyExt.has(terms.defaultMusik()) || anyExt.has(terms.explicitMusik())),
        live);
  }

  /** The bearers and sessions of either body, in the order of the model's. */
  public static List<Node> deliveries(Node root) {
    List<Node> deliveries = new ArrayList<>();
    for (Node announcement : root.each("announcement")) {
      if (root.name().endsWith("-mbms-usage-info")) {
        deliveries.add(announcement);
      } else {
        deliveries.addAll(announcement.each("mbs-session-info"));
        deliveries.addAll(announcement.each("eMBMS-bearer-info"));
      }
    }
    return deliveries;
  }

  public boolean isFromServer() {
    return announces || musik;
  }

  public boolean isOnlyMusik() {
    return musik && !announces && !reports;
  }

  /** The GPMS elements with a good value, the first for each media line, by its number. */
  public Map<Integer, Node> gpms() {
    Map<Integer, Node> numbers = new TreeMap<>();
    for (Node delivery : live) {
      Node gpms = delivery.child("GPMS");
      if (gpms != null && gpms.value() != null) {
        numbers.putIfAbsent(Integer.valueOf(gpms.value()), gpms);
      }
    }
    return numbers;
  }
}
