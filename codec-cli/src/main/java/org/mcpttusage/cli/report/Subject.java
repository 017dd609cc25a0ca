package org.mcpttusage.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.output.Wording;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.trace.TraceEntry;

/**
 * What a verdict is about: a body, a packet, or a finding that stands alone.
 *
 * @param schemaValid null for a packet, which has no schema
 * @param wasChecked whether any rule beyond those of XML or the packet's framing was applied
 */
public record Subject(
    @Nullable String type,
    Optional<Service> service,
    Optional<Dialect> dialect,
    boolean readable,
    @Nullable Boolean schemaValid,
    boolean wasChecked,
    List<Finding> findings) {
  public static List<Subject> in(TraceEntry entry) {
    List<Subject> subjects = new ArrayList<>(1);
    for (Decoded<UsageBody> body : entry.bodies()) {
      subjects.add(
          new Subject(
              body.type().map(Wording::word).orElse(null),
              body.service().or(entry::service),
              body.dialect(),
              body.value().isPresent(),
              body.isSchemaValid(),
              body.dialect().isPresent(),
              body.findings()));
    }
    entry
        .packet()
        .ifPresent(
            packet ->
                subjects.add(
                    new Subject(
                        "subchannel",
                        entry.service(),
                        packet.dialect(),
                        packet.value().isPresent(),
                        null,
                        packet.value().isPresent(),
                        packet.findings())));
    return subjects;
  }
}
