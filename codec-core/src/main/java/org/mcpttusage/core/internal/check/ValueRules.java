package org.mcpttusage.core.internal.check;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.XsdLexical;

/** The procedure rules for values and lists of values. Each rule skips an absent or bad value. */
public final class ValueRules {
  private ValueRules() {}

  public static void tmgi(@Nullable Node node, FindingCollector findings) {
    String hex = node == null ? null : node.value();
    if (node == null || hex == null) {
      return;
    }
    if (hex.length() != 6 && hex.length() != 12) {
      wrongLength(node, hex, "3 or 6 octets", findings);
    } else if (hex.length() == 12 && !isBcd(hex)) {
      findings.add(
          Code.TMGI_PLMN,
          node,
          "expected decimal digits of MCC and MNC in the last 3 octets of "
              + node.tag()
              + ", found "
              + hex.substring(6));
    }
  }

  private static boolean isBcd(String tmgi) {
    for (int i = 6; i < 12; i++) {
      if (tmgi.charAt(i) > '9' && !(i == 8 && tmgi.charAt(i) == 'F')) {
        return false;
      }
    }
    return true;
  }

  /** MBS ids have no stated coding, so only an empty one is wrong. */
  public static void mbsId(@Nullable Node node, FindingCollector findings) {
    if (node != null && "".equals(node.value())) {
      wrongLength(node, "", "at least 1 octet", findings);
    }
  }

  public static void wrongLength(
      Node node, String hex, String expected, FindingCollector findings) {
    findings.addUnreadable(
        Code.ID_LENGTH,
        node,
        "expected "
            + expected
            + " in "
            + node.tag()
            + ", found "
            + hex.length() / 2
            + (hex.isEmpty() ? "" : " (" + SafeText.shorten(hex) + ")"));
  }

  /** Applies a rule to each item of a list, and reports items that are listed twice. */
  public static void list(
      List<Node> items, BiConsumer<Node, FindingCollector> rule, FindingCollector findings) {
    for (Node item : items) {
      rule.accept(item, findings);
    }
    distinct(items, findings);
  }

  /** Checks each URI of a list, and reports a URI that is listed twice in any spelling. */
  public static void uris(List<Node> items, FindingCollector findings) {
    items.forEach(item -> uri(item, findings));
    if (items.size() > 1) {
      distinct(items, Uris::canonical, findings);
    }
  }

  public static void distinct(List<Node> items, FindingCollector findings) {
    boolean plainlyDistinct =
        items.size() < 2
            || (items.size() == 2 && !Objects.equals(items.get(0).value(), items.get(1).value()));
    if (!plainlyDistinct) {
      distinct(items, UnaryOperator.identity(), findings);
    }
  }

  private static void distinct(
      List<Node> items, UnaryOperator<String> key, FindingCollector findings) {
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < items.size(); i++) {
      String value = items.get(i).value();
      if (value != null && !seen.add(key.apply(value))) {
        findings.add(
            Code.DUPLICATE_ID,
            items.get(i),
            items.get(i).tag() + " " + SafeText.shorten(value) + " is already in this list");
      }
    }
  }

  /** Checks that an integer is from 0 to the given number. */
  public static void atMost(@Nullable Node node, String most, FindingCollector findings) {
    String value = node == null ? null : node.value();
    if (node != null
        && value != null
        && (value.charAt(0) == '-' || XsdLexical.compare(value, most) > 0)) {
      findings.addUnreadable(
          Code.VALUE_RANGE,
          node,
          "expected a value "
              + (value.charAt(0) == '-' ? "from 0 to " : "of at most ")
              + most
              + " in "
              + node.tag()
              + ", found "
              + SafeText.shorten(value));
    }
  }

  public static void uri(Node node, FindingCollector findings) {
    String uri = node.value();
    if (uri != null && !Uris.isAbsolute(uri)) {
      findings.add(
          Code.URI_FORMAT,
          node,
          "expected an absolute URI such as sip:name@host in "
              + node.tag()
              + ", found "
              + SafeText.quote(uri));
    }
  }

  /**
   * Checks a status word, and returns it as the specification spells it; null if absent or unknown.
   */
  public static @Nullable String status(
      @Nullable Node node, List<String> words, FindingCollector findings) {
    String text = node == null ? null : node.value();
    if (node == null || text == null || words.contains(text)) {
      return text;
    }
    String word = XsdLexical.collapse(text).replace(" ", "").toLowerCase(Locale.ROOT);
    String message =
        "expected "
            + Spelling.oneOf(words)
            + " in "
            + node.tag()
            + ", found "
            + SafeText.quote(text);
    if (words.contains(word)) {
      findings.add(Code.STATUS_VALUE, node, message + "; read as \"" + word + "\"");
      node.value(word);
    } else {
      findings.addUnreadable(Code.STATUS_VALUE, node, message);
    }
    return node.value();
  }
}
