package org.mcpttusage.trace.internal.sharing.transcript;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.util.Lists;

/**
 * The bytes of a message, body or packet, with how to read them to its original's findings.
 *
 * @param read how many bodies are judged from the bytes, or {@link #ALL}
 * @param stated the findings of each further body, which the bytes do not show
 */
@SuppressWarnings("ArrayRecordComponent") // The bytes are never changed or compared.
public record Transcript(Form form, byte[] bytes, int read, List<List<Finding>> stated) {
  public static final int ALL = -1;

  /** What the bytes are. */
  public enum Form {
    /** A message as it was sent. */
    WIRE,
    /** A message that may have lost its CRs. */
    FILE,
    /** A message whose framing a log has changed. */
    LOG,
    /** A body with no message around it. */
    BODY,
    /** Nothing: a finding stands alone. */
    NONE,
    PACKET,
    /** A packet that was not read, since it is encrypted. */
    PROTECTED_PACKET
  }

  public Transcript(Form form, byte[] bytes) {
    this(form, bytes, ALL, List.of());
  }

  public boolean isPacket() {
    return form == Form.PACKET || form == Form.PROTECTED_PACKET;
  }

  /** A copy whose stated findings are changed. */
  public Transcript stating(UnaryOperator<Finding> change) {
    return new Transcript(
        form, bytes, read, Lists.map(stated, findings -> Lists.map(findings, change)));
  }

  /** What must be the same of a body or packet and its copy. */
  static List<?> outcome(Optional<?> value, List<Finding> findings) {
    return List.of(
        value.isPresent(),
        findings.isEmpty() ? List.of() : findings.stream().map(Finding::code).sorted().toList());
  }

  /** The findings to state. What was readable must not pass as valid once it is not read. */
  static List<Finding> toState(Optional<?> value, List<Finding> findings) {
    return value.isEmpty() && !findings.isEmpty()
        ? findings
        : Lists.plus(
            findings,
            DefaultFinding.unplaced(
                Code.NOT_CHECKED,
                "this was read in the original, but no copy of it gives the same findings"));
  }
}
