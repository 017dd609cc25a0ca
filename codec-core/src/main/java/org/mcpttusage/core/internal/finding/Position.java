package org.mcpttusage.core.internal.finding;

import java.util.function.UnaryOperator;
import org.mcpttusage.core.Finding;

/** A line and a column, both from 1. */
public record Position(int line, int column) {
  /** Moves a finding to the position that the function gives. A finding with no position stays. */
  public static Finding move(Finding finding, UnaryOperator<Position> placement) {
    if (finding.line() == 0) {
      return finding;
    }
    Position to = placement.apply(new Position(finding.line(), finding.column()));
    return DefaultFinding.moved(finding, to.line, to.column);
  }
}
