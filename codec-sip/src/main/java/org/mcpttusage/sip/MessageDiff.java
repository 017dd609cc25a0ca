package org.mcpttusage.sip;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.diff.IgnoredPaths;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.sip.internal.compare.MessageMeaning;

/**
 * Compares two SIP messages by meaning: their bodies as {@link UsageDiff} does, the parties, the
 * header fields that clause 14 demands, the SDP and the keys. Call-ID, tags, Via, the boundary, the
 * order of parts, and the SDP's o= and s= lines do not count. Immutable and thread-safe.
 */
public final class MessageDiff {
  private static final MessageDiff STANDARD =
      new MessageDiff(UsageDiff.standard(), IgnoredPaths.NONE);

  private final UsageDiff bodies;
  private final IgnoredPaths ignored;

  private MessageDiff(UsageDiff bodies, IgnoredPaths ignored) {
    this.bodies = bodies;
    this.ignored = ignored;
  }

  /** The comparison that ignores nothing. */
  public static MessageDiff standard() {
    return STANDARD;
  }

  /** A copy that also skips a path, such as {@code sdp/m/key}; see {@link UsageDiff#ignoring}. */
  public MessageDiff ignoring(String path) {
    return new MessageDiff(bodies.ignoring(path), ignored.plus(path));
  }

  /**
   * What must change in the first message to give the second. Outside the bodies, each path starts
   * with {@code /message}.
   *
   * @throws RefusedException if either has no usage body, or one that is unreadable
   */
  public List<Difference> between(UsageMessage first, UsageMessage second) {
    List<UsageBody> before = models(first, "first");
    List<UsageBody> after = models(second, "second");
    // The order of parts has no meaning, so bodies that are the same pair first.
    for (Iterator<UsageBody> each = before.iterator(); each.hasNext(); ) {
      UsageBody body = each.next();
      Optional<UsageBody> same =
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
    before.forEach(body -> differences.add(TreeDiff.Entry.of(root(body), body.toString(), null)));
    after.forEach(body -> differences.add(TreeDiff.Entry.of(root(body), null, body.toString())));
    differences.addAll(MessageMeaning.of(first).differences(MessageMeaning.of(second)));
    return ignored.filter(differences);
  }

  /**
   * What the message holds that no comparison looks into, in plain words: an encrypted MCPTT ID, a
   * signature, or a part of another type. Only its presence is compared.
   */
  public List<String> notCompared(UsageMessage message) {
    return MessageMeaning.of(message).opaque(ignored);
  }

  private static String root(UsageBody body) {
    return "/" + body.service().rootName(body.type());
  }

  private static List<UsageBody> models(UsageMessage message, String which) {
    List<UsageBody> models = new ArrayList<>();
    message.bodies().forEach(body -> body.value().ifPresent(models::add));
    if (models.isEmpty() || models.size() < message.bodies().size()) {
      throw new RefusedException(
          "nothing to compare: the "
              + which
              + (message.bodies().isEmpty()
                  ? " message has no usage body"
                  : " message is unreadable"),
          message.findings());
    }
    return models;
  }
}
