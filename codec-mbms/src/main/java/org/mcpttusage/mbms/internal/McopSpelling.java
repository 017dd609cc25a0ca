package org.mcpttusage.mbms.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.XmlWriter;

/** The values that the MCOP client spells differently from the early schema. */
final class McopSpelling {
  private static final int GREATEST_FREQUENCY = 0xFFFF;

  private McopSpelling() {}

  /** Writes an early tree in MCOP's spelling, then restores the tree's values for the checks. */
  static byte[] document(Node root, boolean compact, FindingCollector findings) {
    Map<Node, String> originals = new HashMap<>();
    List<Node> bearers = root.each("announcement");
    if (bearers.size() > 1) {
      findings.addUnreadable(
          Code.MIXED_DIALECT,
          bearers.get(1),
          "MCOP reads one announcement in a body, found "
              + bearers.size()
              + "; split the body first");
    }
    for (Node bearer : bearers) {
      Node frequency = bearer.child("frequency");
      if (frequency != null) {
        originals.put(frequency, frequency.text());
        frequency.text(asList(frequency, findings));
      }
      Node areas = bearer.child(BearerRules.AREAS);
      // MCOP takes 00 for the area 0.
      if (areas != null && areas.text().equals("00")) {
        originals.put(areas, areas.text());
        areas.text("0");
      }
    }
    byte[] document = XmlWriter.document(root, compact, findings);
    originals.forEach(Node::text);
    return document;
  }

  /** A count octet holding N-1, then two octets for each frequency. */
  private static String asList(Node frequency, FindingCollector findings) {
    String number = XsdLexical.integer(frequency.text());
    if (number == null
        || number.startsWith("-")
        || XsdLexical.compare(number, Integer.toString(GREATEST_FREQUENCY)) > 0) {
      findings.addUnreadable(
          Code.MIXED_DIALECT,
          frequency,
          "MCOP reads a frequency from 0 to "
              + GREATEST_FREQUENCY
              + ", found "
              + SafeText.quote(frequency.text()));
      return frequency.text();
    }
    return String.format(Locale.ROOT, "%06X", Integer.parseInt(number));
  }

  /** The frequencies that MCOP reads in this text; none if it does not have the list form. */
  static List<Integer> frequencies(String text) {
    int count = text.length() / 4;
    if (XsdLexical.hex(text) == null
        || text.length() % 4 != 2
        || Integer.parseInt(text.substring(0, 2), 16) != count - 1) {
      return List.of();
    }
    List<Integer> frequencies = new ArrayList<>();
    for (int at = 2; at < text.length(); at += 4) {
      frequencies.add(Integer.parseInt(text.substring(at, at + 4), 16));
    }
    return frequencies;
  }
}
