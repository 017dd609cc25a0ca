package org.mcpttusage.mbs;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.diff.IgnoredPaths;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.internal.AllFormats;

/**
 * Compares bodies by meaning. Spelling, dialect, schema locations, derived counts and the order of
 * lists do not count, and announcements are matched by id (14.2.2.2 note 4). Immutable and
 * thread-safe.
 */
public final class UsageDiff {
  private static final UsageDiff STANDARD = new UsageDiff(IgnoredPaths.NONE);

  private final IgnoredPaths ignored;

  private UsageDiff(IgnoredPaths ignored) {
    this.ignored = ignored;
  }

  /** The comparison that ignores nothing. */
  public static UsageDiff standard() {
    return STANDARD;
  }

  /**
   * A copy that also skips differences at or below a path. The path is any run of steps, such as
   * {@code session-id} or {@code announcement/frequency}. A step needs no {@code [key]}, and {@code
   * *} stands for any text within one.
   */
  public UsageDiff ignoring(String path) {
    return new UsageDiff(ignored.plus(path));
  }

  /**
   * What must change in the first body to give the second. An MBS body is compared with an MBMS
   * body in MBMS terms (clause L.3.4), and whatever that mapping would lose is a difference too.
   */
  public List<Difference> between(UsageBody first, UsageBody second) {
    List<Difference> differences = new ArrayList<>();
    boolean mixed = first.type() != second.type();
    UsageBody before =
        mixed
            ? inMbmsTerms(
                first, loss -> differences.add(TreeDiff.Entry.of(loss.path(), loss.value(), null)))
            : first;
    UsageBody after =
        mixed
            ? inMbmsTerms(
                second, loss -> differences.add(TreeDiff.Entry.of(loss.path(), null, loss.value())))
            : second;
    differences.addAll(
        0,
        TreeDiff.between(
            AllFormats.CODEC.toTree(before),
            AllFormats.CODEC.toTree(after.withService(before.service())),
            BodyVariant.of(before.service(), before.type()).root()));
    if (first.service() != second.service()) {
      differences.add(
          0, TreeDiff.Entry.of("/service", first.service().id(), second.service().id()));
    }
    return ignored.filter(differences);
  }

  private static UsageBody inMbmsTerms(UsageBody body, Consumer<Mapped.Loss> losses) {
    if (body instanceof MbsUsage mbs) {
      Mapped<MbmsUsage> mapped = new ToMbms(new MappingOptions(), mbs.service(), false).map(mbs);
      mapped.losses().forEach(losses);
      return mapped.value();
    }
    return body;
  }
}
