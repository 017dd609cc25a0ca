package org.mcpttusage.sip;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.diff.DiffRules;
import org.mcpttusage.core.internal.diff.Faults;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.sip.internal.compare.MessageMeaning;

/**
 * Compares two SIP messages by meaning: their bodies as {@link UsageDiff} does, the parties, the
 * header fields that clause 14 demands, the SDP and the keys. Call-ID, tags, Via, the boundary, the
 * order of parts, and the SDP's o= and s= lines do not count. Immutable and thread-safe.
 */
public final class MessageDiff {
  private static final MessageDiff STANDARD = new MessageDiff(UsageDiff.standard(), DiffRules.NONE);

  private final UsageDiff bodies;
  private final DiffRules rules;

  private MessageDiff(UsageDiff bodies, DiffRules rules) {
    this.bodies = bodies;
    this.rules = rules;
  }

  /** The comparison that ignores nothing. */
  public static MessageDiff standard() {
    return STANDARD;
  }

  /** A copy that also skips a path, such as {@code sdp/m/key}; see {@link UsageDiff#ignoring}. */
  public MessageDiff ignoring(String path) {
    return new MessageDiff(bodies.ignoring(path), rules.ignoring(path));
  }

  /**
   * A copy in which these faults of one side are no difference, unless they leave it unreadable.
   */
  public MessageDiff withAllowed(Set<Code> codes) {
    return new MessageDiff(
        bodies.withAllowed(requireNonNull(codes, "codes")), rules.allowing(codes));
  }

  /**
   * What must change in the first message to give the second. Outside the bodies, each path starts
   * with {@code /message}.
   *
   * @throws RefusedException if either has no usage body
   */
  public List<Difference> between(UsageMessage first, UsageMessage second) {
    requireNonNull(second, "second");
    List<Decoded<UsageBody>> before = bodiesOf(requireNonNull(first, "first"), "first");
    List<Decoded<UsageBody>> after = bodiesOf(second, "second");
    boolean readable =
        Stream.concat(before.stream(), after.stream()).allMatch(body -> body.value().isPresent());
    // The order of parts has no meaning, so bodies that are the same pair first.
    for (Iterator<Decoded<UsageBody>> each = before.iterator(); each.hasNext(); ) {
      Decoded<UsageBody> body = each.next();
      Optional<Decoded<UsageBody>> same =
          after.stream().filter(other -> bodies.between(body, other).isEmpty()).findFirst();
      if (same.isPresent()) {
        after.remove(same.get());
        each.remove();
      }
    }
    List<Difference> differences = new ArrayList<>();
    while (!before.isEmpty() && !after.isEmpty()) {
      differences.addAll(bodies.between(before.remove(0), after.remove(0)));
    }
    before.forEach(body -> differences.add(TreeDiff.Entry.of(root(body), describe(body), null)));
    after.forEach(body -> differences.add(TreeDiff.Entry.of(root(body), null, describe(body))));
    if (readable) {
      differences.addAll(MessageMeaning.of(first).differences(MessageMeaning.of(second), rules));
    }
    return List.copyOf(differences);
  }

  /**
   * What the message holds that no comparison looks into, in plain words: an encrypted MCPTT ID, a
   * signature, or a part of another type. Only its presence is compared.
   */
  public List<String> notCompared(UsageMessage message) {
    return MessageMeaning.of(message).opaque(rules);
  }

  private static String root(Decoded<UsageBody> body) {
    return body.value()
        .map(model -> "/" + model.service().rootName(model.type()))
        .orElse(Faults.UNREADABLE);
  }

  private static String describe(Decoded<UsageBody> body) {
    return body.value()
        .map(Object::toString)
        .orElseGet(() -> String.valueOf(new Faults(false, body.findings()).cause()));
  }

  private static List<Decoded<UsageBody>> bodiesOf(UsageMessage message, String which) {
    if (message.bodies().isEmpty()) {
      throw new RefusedException(
          "nothing to compare: the " + which + " message has no usage body", List.of());
    }
    return new ArrayList<>(message.bodies());
  }
}
