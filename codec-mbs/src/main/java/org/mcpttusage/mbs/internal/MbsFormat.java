package org.mcpttusage.mbs.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.bind.Binder;
import org.mcpttusage.core.internal.check.SchemaCheck;
import org.mcpttusage.core.internal.codec.BodyFormat;
import org.mcpttusage.core.internal.codec.Splitting;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.schemas.generated.mbs.McpttMbsUsageInfo;

/** The MBS body's tables, rules and bindings. */
public final class MbsFormat implements BodyFormat<MbsUsage> {
  public static final MbsFormat INSTANCE = new MbsFormat();

  /** Starts JAXB only once a readable body needs it. */
  private static final class Bindings {
    static final Binder<McpttMbsUsageInfo> BINDER =
        new Binder<>(McpttMbsUsageInfo::new, BodyType.MBS);

    private Bindings() {}
  }

  private MbsFormat() {}

  @Override
  public Dialect check(Node root, FindingCollector findings) {
    BodyVariant variant = requireNonNull(findings.variant());
    new SchemaCheck(variant.table(), findings).element(root, variant.root());
    MbsRules.check(root, findings);
    return Dialect.CURRENT;
  }

  @Override
  public MbsUsage toModel(Node root, Service service) {
    return MbsBindings.toModel(Bindings.BINDER.bind(root)).withService(service);
  }

  @Override
  public Node toTree(MbsUsage body) {
    return Bindings.BINDER.unbind(MbsBindings.toBinding(body));
  }

  @Override
  public Node toEarly(Node root, FindingCollector findings) {
    findings.addUnreadable(Code.MIXED_DIALECT, root, "only the MBMS body has an early dialect");
    return root;
  }

  @Override
  public List<MbsUsage> split(MbsUsage body) {
    List<JoinReport> joins =
        body.joinReport().stream().flatMap(MbsFormat::pieces).collect(Lists.toList());
    return Splitting.split(
        body,
        Math.max(body.announcements().size(), joins.size()),
        MbsUsage::builder,
        (builder, i) ->
            builder
                .announcements(
                    Splitting.piece(body.announcements(), i).stream().collect(Lists.toList()))
                .joinReport(Splitting.piece(joins, i).orElse(null))
                .build());
  }

  private static Stream<JoinReport> pieces(JoinReport join) {
    // Every id goes with every session, so a small body can ask for very many pieces.
    if ((long) join.ids().size() * join.sessions().size() > 1 << 16) {
      throw new RefusedException("the join notification would take over 65536 bodies", List.of());
    }
    return join.ids().stream()
        .flatMap(
            id ->
                Splitting.oneByOne(join.sessions()).stream()
                    .map(
                        session ->
                            JoinReport.of(join.status(), List.of(id))
                                .withSessions(session)
                                .withExtensions(join.extensions())));
  }
}
