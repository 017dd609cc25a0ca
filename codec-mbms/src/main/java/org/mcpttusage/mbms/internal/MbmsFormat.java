package org.mcpttusage.mbms.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.bind.Binder;
import org.mcpttusage.core.internal.check.SchemaCheck;
import org.mcpttusage.core.internal.check.SharedRules;
import org.mcpttusage.core.internal.check.ValueRules;
import org.mcpttusage.core.internal.codec.BodyFormat;
import org.mcpttusage.core.internal.codec.Splitting;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.xml.XmlWriter;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.generated.MbmsTable;
import org.mcpttusage.schemas.generated.mbms.McpttMbmsUsageInfo;

/** The MBMS body's tables, rules and bindings. */
public final class MbmsFormat implements BodyFormat<MbmsUsage> {
  public static final MbmsFormat INSTANCE = new MbmsFormat();

  static final ElementDeclaration ROOT =
      requireNonNull(MbmsTable.TABLE.global(BodyType.MBMS.rootName()));

  private static final SharedRules SHARED_RULES = new SharedRules(BodyTerms.MBMS, ValueRules::tmgi);

  /** Starts JAXB only once a readable body needs it. */
  private static final class Bindings {
    static final Binder<McpttMbmsUsageInfo> BINDER =
        new Binder<>(McpttMbmsUsageInfo::new, BodyType.MBMS);

    private Bindings() {}
  }

  private MbmsFormat() {}

  @Override
  public Dialect check(Node root, FindingCollector findings) {
    BodyVariant variant = requireNonNull(findings.variant());
    Node earlySign = variant.service() == Service.MCPTT ? EarlyReading.sign(root) : null;
    if (earlySign == null) {
      new SchemaCheck(variant.table(), findings).element(root, variant.root());
    } else {
      EarlyReading.checkAndUpgrade(root, earlySign, findings);
    }
    SHARED_RULES.body(root, findings);
    Set<String> announced = new HashSet<>();
    for (Node bearer : root.each("announcement")) {
      BearerRules.check(bearer, earlySign == null, announced, findings);
    }
    return earlySign == null ? Dialect.CURRENT : Dialect.EARLY;
  }

  @Override
  public MbmsUsage toModel(Node root, Service service) {
    return MbmsBindings.toModel(Bindings.BINDER.bind(root)).withService(service);
  }

  @Override
  public Node toTree(MbmsUsage body) {
    return Bindings.BINDER.unbind(MbmsBindings.toBinding(body));
  }

  @Override
  public Node toEarly(Node root, FindingCollector findings) {
    if (findings.service() != Service.MCPTT) {
      findings.addUnreadable(Code.MIXED_DIALECT, root, "only MCPTT has an early dialect");
      return root;
    }
    return EarlyWriting.downgrade(root, findings);
  }

  @Override
  public byte[] document(Node root, Dialect dialect, boolean compact, FindingCollector findings) {
    return dialect == Dialect.MCOP
        ? McopSpelling.document(root, compact, findings)
        : XmlWriter.document(root, compact, findings);
  }

  @Override
  public List<MbmsUsage> split(MbmsUsage body) {
    return Splitting.split(
        body,
        body.announcements().size(),
        MbmsUsage::builder,
        (builder, i) ->
            builder
                .announcements(
                    Splitting.piece(body.announcements(), i).stream().collect(Lists.toList()))
                .build());
  }
}
