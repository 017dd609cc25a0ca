package org.mcpttusage.sip.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Terms;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.sip.procedure.Status;

/** Places a finding about a part of a readable body's model at that part's element. */
public final class BodyPlaces {
  private BodyPlaces() {}

  /**
   * At a child of the bearer or session with this index among the deliveries, or at itself if it
   * has none such.
   */
  public static Finding atDelivery(
      Reading<?> body, int index, String child, Code code, String message) {
    Node delivery = Outline.deliveries(requireNonNull(body.tree())).get(index);
    return body.fault(code, requireNonNullElse(delivery.child(child), delivery), message);
  }

  /** At an id of the listening report with this index, or of the suspension report or join. */
  public static Finding atSubject(
      Reading<?> body, Status.Kind kind, int report, int id, Code code, String message) {
    Terms terms = Terms.of(body.type().orElseThrow());
    boolean suspension = kind == Status.Kind.SUSPENDING;
    String name =
        suspension
            ? terms.suspension()
            : kind == Status.Kind.JOINED ? Terms.JOIN : terms.listening();
    Node container = requireNonNull(body.tree()).each(name).get(report);
    return body.fault(
        code, container.each(suspension ? terms.suspendedId() : terms.id()).get(id), message);
  }
}
