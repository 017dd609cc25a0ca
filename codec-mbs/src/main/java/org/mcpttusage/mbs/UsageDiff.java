package org.mcpttusage.mbs;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.diff.DiffRules;
import org.mcpttusage.core.internal.diff.Faults;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.internal.AllFormats;

/**
 * Compares bodies by meaning. Spelling, dialect, schema locations, derived counts and the order of
 * lists do not count, and announcements are matched by id (14.2.2.2 note 4), or by their order if
 * the id is ignored. Immutable and thread-safe.
 */
public final class UsageDiff {
  private static final UsageDiff STANDARD = new UsageDiff(DiffRules.NONE);

  private final DiffRules rules;

  private UsageDiff(DiffRules rules) {
    this.rules = rules;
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
    return new UsageDiff(rules.ignoring(path));
  }

  /**
   * A copy in which these faults of one side are no difference, unless they leave it unreadable.
   */
  public UsageDiff withAllowed(Set<Code> codes) {
    return new UsageDiff(rules.allowing(requireNonNull(codes, "codes")));
  }

  /**
   * What must change in the first body as it was sent to give the second. Beyond what their models
   * say, ignored content differs, and so does an error that only one has, at {@code /error[CODE]}.
   * If either is unreadable, that is the one difference, at {@code /unreadable}.
   */
  public List<Difference> between(Decoded<?> first, Decoded<?> second) {
    return Faults.of(first.value(), first.findings())
        .differences(
            Faults.of(second.value(), second.findings()),
            rules,
            () -> between(first.value().orElseThrow(), second.value().orElseThrow()));
  }

  /**
   * What must change in the first model to give the second. An MBS body and an MBMS body differ at
   * {@code /type}. The rest is compared in MBMS terms (clause L.3.4), and whatever that mapping
   * would lose is a difference too.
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
            BodyVariant.of(before.service(), before.type()).root(),
            ignoresIds(first) || ignoresIds(second)));
    if (first.service() != second.service()) {
      differences.add(
          0, TreeDiff.Entry.of("/service", first.service().id(), second.service().id()));
    }
    if (mixed) {
      differences.add(
          0, TreeDiff.Entry.of("/type", Words.word(first.type()), Words.word(second.type())));
    }
    return (mixed ? inMbmsTerms(rules) : rules).filter(differences);
  }

  private boolean ignoresIds(UsageBody body) {
    String announcement = "/" + body.service().rootName(body.type()) + "/announcement/";
    return !rules.patterns().isEmpty()
        && Stream.of("TMGI", "mbs-session-info/mbs-session-id", "eMBMS-bearer-info/TMGI")
            .anyMatch(id -> rules.covers(announcement + id));
  }

  /** An element that is ignored by its MBS name is also ignored by its MBMS name. */
  private static DiffRules inMbmsTerms(DiffRules rules) {
    DiffRules both = rules;
    for (String name : BodyTerms.MBS.elements()) {
      both = rules.covers("/" + name) ? both.ignoring(BodyTerms.twin(name)) : both;
    }
    return both;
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
