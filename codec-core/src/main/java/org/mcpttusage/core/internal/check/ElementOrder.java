package org.mcpttusage.core.internal.check;

import java.util.Arrays;
import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.schemas.ContainerType;
import org.mcpttusage.schemas.ElementDeclaration;
import org.mcpttusage.schemas.SchemaTable;

/** Reports the fewest children that must move: those outside a longest run in schema order. */
final class ElementOrder {
  private ElementOrder() {}

  /**
   * Takes each child's position in the content model, or -1 for a child that is reported otherwise.
   */
  static void report(
      Node parent,
      int[] positions,
      ContainerType type,
      SchemaTable table,
      FindingCollector findings) {
    List<Node> children = parent.children();
    boolean[] stays = longestRun(positions, type.position(ElementDeclaration.FOREIGN.name(), 0));
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] >= 0 && !stays[i]) {
        Node child = children.get(i);
        // Among the body's own elements, an extension with the name of an absent one is meant as
        // that.
        boolean standsIn =
            !child.namespace().equals(table.namespace())
                && type.position(child.name(), 0) >= 0
                && !parent.has(child.name());
        findings.add(
            Code.ELEMENT_ORDER,
            child,
            child.tag()
                + " is out of order; expected it "
                + place(i, children, positions, stays)
                + (standsIn
                    ? ", since it is an extension; the body's own is in the namespace \""
                        + table.namespace()
                        + "\""
                    : ""));
        if (standsIn) {
          findings.ignored("", UnknownElements.xmlOf(child, table), true);
        }
      }
    }
  }

  private static boolean[] longestRun(int[] positions, int foreign) {
    int[] previous = new int[positions.length];
    long[] weight = new long[positions.length];
    int[] bestEndingAt = new int[Integer.SIZE];
    Arrays.fill(bestEndingAt, -1);
    int best = -1;
    for (int i = 0; i < positions.length; i++) {
      if (positions[i] >= 0) {
        previous[i] = -1;
        for (int p = 0; p <= positions[i]; p++) {
          int end = bestEndingAt[p];
          if (end >= 0
              && (previous[i] < 0
                  || weight[end] > weight[previous[i]]
                  || (weight[end] == weight[previous[i]] && end < previous[i]))) {
            previous[i] = end;
          }
        }
        // Between runs of equal length, prefer to move an extension, and then the later element.
        weight[i] =
            (previous[i] < 0 ? 0 : weight[previous[i]])
                + (1L << Integer.SIZE)
                + (positions[i] == foreign ? 0 : 1);
        bestEndingAt[positions[i]] = i;
        best = best < 0 || weight[i] > weight[best] ? i : best;
      }
    }
    boolean[] stays = new boolean[positions.length];
    for (int i = best; i >= 0; i = previous[i]) {
      stays[i] = true;
    }
    return stays;
  }

  private static String place(int moved, List<Node> children, int[] positions, boolean[] stays) {
    for (int i = 0; i < moved; i++) {
      if (stays[i] && positions[i] > positions[moved]) {
        return "before " + children.get(i).tag();
      }
    }
    int last = positions.length - 1;
    while (!stays[last] || positions[last] >= positions[moved]) {
      last--;
    }
    return "after " + children.get(last).tag();
  }
}
