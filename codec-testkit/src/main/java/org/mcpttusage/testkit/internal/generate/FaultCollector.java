package org.mcpttusage.testkit.internal.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Set;
import java.util.function.Consumer;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.testkit.TestBody.Expectation;
import org.mcpttusage.testkit.internal.set.Reference;

/**
 * Files a faulty body under the rule that it breaks, with that rule's clause.
 *
 * @param broken the rules that the service has a body for. One is enough where a codec may repair
 *     the fault
 */
record FaultCollector(BodyCollector bodies, Vocabulary vocabulary, Set<Code> broken) {
  /** Finishes the draft, and then spoils it. */
  void add(Code code, String label, Draft draft, Consumer<Draft> spoiling) {
    draft.finish();
    spoiling.accept(draft);
    add(code, label, draft.root());
  }

  void add(Code code, String label, Draft draft) {
    add(code, label, draft.finish());
  }

  void add(Code code, String label, Element root) {
    add(code, label, root.toDocument().getBytes(UTF_8));
  }

  void add(Code code, String label, byte[] xml) {
    Decoded<UsageBody> read = Reference.CODEC.decode(xml);
    boolean repairable =
        read.value().isPresent() || isPlainDespite(code, read.findings().get(0).path());
    if (!broken.add(code) && repairable && !vocabulary.isFirst) {
      return;
    }
    bodies
        .feature("fault." + code.id(), Vocabulary.clause(code, read.findings()))
        .variation(label, repairable ? Expectation.REFUSE_OR_REPAIR : Expectation.REFUSE, xml);
  }

  /**
   * Whether another codec can be certain of a body that this library does not read. A DOCTYPE and
   * deep nesting are refused here by choice, and the version and the count can be derived.
   */
  private static boolean isPlainDespite(Code code, String path) {
    return code == Code.DOCTYPE
        || code == Code.LIMIT
        || path.matches(".*/(version|" + Domain.COUNT + ")");
  }
}
