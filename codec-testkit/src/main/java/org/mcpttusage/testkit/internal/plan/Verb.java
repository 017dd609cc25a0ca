package org.mcpttusage.testkit.internal.plan;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;

/**
 * What a side can do in a step. One subclass holds all that a verb does: its words and clauses, the
 * message that it sends, and what meets it in a trace. {@link StepParser} lists the verbs.
 */
public class Verb {
  /** How a step is met. */
  public enum Form {
    MESSAGE,
    ANSWER,
    /** By time passing without the verb's deed. */
    WAIT,
    /** The same, and from then on until the server gives cause for that deed. */
    ABSTENTION
  }

  public final Form form;
  public final Deed deed;

  /** The side that does it; null for either. */
  final @Nullable Side side;

  /** X stands for a bearer or session, and what is in brackets may be left out. */
  final String words;

  private final String ofMbms;
  private final String ofMbs;

  Verb(Form form, @Nullable Side side, Deed deed, String words, String ofMbms, String ofMbs) {
    this.form = form;
    this.side = side;
    this.deed = deed;
    this.words = words;
    this.ofMbms = ofMbms;
    this.ofMbs = ofMbs;
  }

  public final boolean does(Deed wanted) {
    return form == Form.MESSAGE && deed == wanted;
  }

  public final boolean isPacket() {
    return form == Form.MESSAGE && deed.isOfAPacket();
  }

  /** Whether it is done by a SIP request. */
  public final boolean isRequest() {
    return form == Form.MESSAGE && !deed.isOfAPacket();
  }

  public final boolean isWait() {
    return form == Form.WAIT || form == Form.ABSTENTION;
  }

  final boolean isOnlyForMbs() {
    return side != null && ofMbms.isEmpty();
  }

  /** Whether it brings a bearer or session into the plan. */
  public boolean introduces() {
    return false;
  }

  /** Whether a packet of it is about the user's own group. */
  public boolean isOfTheUsersGroup() {
    return true;
  }

  /** Whether an act with its deed, on the step's bearer or session, does all that it says. */
  public boolean isMetBy(Act act, Script script) {
    return true;
  }

  /** Why this announcement does not call for it, if it does not. */
  public Optional<String> whyNotDue(Delivery announced) {
    return Optional.empty();
  }

  /** What it asks for, with this act's id and name put in. */
  public String describe(Act act, DeliveryKind unknown) {
    return act.describe(side == Side.SERVER || isOnlyForMbs() ? words : deed.words, unknown);
  }

  /** The body of its request, in MCPTT. */
  UsageBody body(Scene scene) {
    throw new IllegalStateException(words + " sends no request");
  }

  String clause(BodyType system, Service service) {
    String clause = system == BodyType.MBMS ? ofMbms : ofMbs;
    return clause.startsWith("14") ? "TS 24.379 " + clause : clause;
  }
}
