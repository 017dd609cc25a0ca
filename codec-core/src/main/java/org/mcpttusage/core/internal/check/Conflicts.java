package org.mcpttusage.core.internal.check;

import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.Clauses;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;

/** Reports the places where the prose and the printed schema disagree, naming both. */
final class Conflicts {
  private Conflicts() {}

  static void report(Node node, @Nullable String prose, String schema, FindingCollector findings) {
    findings.schemaValid(false);
    findings.add(
        Code.SCHEMA_CONFLICT,
        node,
        Clauses.within(String.valueOf(prose), findings.service())
            + ", but "
            + schemaOf(findings)
            + " "
            + schema);
  }

  static String schemaOf(FindingCollector findings) {
    return Clauses.within(
        findings.isMbs() ? "the schema of F.2A.2" : "the schema of F.2.2", findings.service());
  }
}
