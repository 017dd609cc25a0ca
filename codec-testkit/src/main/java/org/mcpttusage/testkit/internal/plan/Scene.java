package org.mcpttusage.testkit.internal.plan;

import static java.util.Objects.requireNonNull;

import org.mcpttusage.core.DeliveryId;

/** A step with all that its message is built from. */
record Scene(Script script, Identities who, Step step) {
  DeliveryId id(Subject subject) {
    return requireNonNull(who.ids().get(subject));
  }

  /** The server's latest step, up to this one, that brought the subject in. */
  Step introduction(Subject subject) {
    return script
        .upTo(step)
        .filter(each -> each.introduces(subject))
        .reduce((first, second) -> second)
        .orElse(step);
  }

  /** How the step's subject was announced, which its later messages keep to. */
  Announcing announcing() {
    return introduction(step.subject()).verb instanceof Announcing verb
        ? verb
        : Announcing.ANNOUNCES;
  }
}
