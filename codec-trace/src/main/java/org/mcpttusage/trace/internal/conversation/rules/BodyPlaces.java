package org.mcpttusage.trace.internal.conversation.rules;

import static java.util.Objects.requireNonNull;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.sip.internal.report.ReportEffects.Kind;

/** Places a finding about a part of a readable body's model at that part's element. */
public final class BodyPlaces {
  private BodyPlaces() {}

  /**
   * At a child of the bearer or session with this index among the deliveries, or at itself if it
   * has none such.
   */
  public static Finding atDelivery(
      DecodedBody<?> body, int index, String child, Code code, String message) {
    Node delivery = BodyOutline.deliveries(requireNonNull(body.tree())).get(index);
    Node element = delivery.child(child);
    return element != null
        ? body.fault(code, element, message)
        : DefaultFinding.with(
            body.fault(code, delivery, message), DefaultFinding.Detail.about(child));
  }

  /** At an id of the listening report with this index, or of the suspension report or join. */
  public static Finding atSubject(
      DecodedBody<?> body, Kind kind, int report, int id, Code code, String message) {
    BodyTerms terms = BodyTerms.of(body.type().orElseThrow());
    boolean suspension = kind == Kind.SUSPENDING;
    String name =
        suspension ? terms.suspension() : kind == Kind.JOINED ? BodyTerms.JOIN : terms.listening();
    Node container = requireNonNull(body.tree()).each(name).get(report);
    return body.fault(
        code, container.each(suspension ? terms.suspendedId() : terms.id()).get(id), message);
  }
}
