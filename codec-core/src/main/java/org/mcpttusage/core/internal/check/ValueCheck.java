package org.mcpttusage.core.internal.check;

import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Spelling;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.schemas.ProseAllowance;
import org.mcpttusage.schemas.ValueType;

/** Checks an element's text against its simple type, and leaves the canonical form on the node. */
final class ValueCheck {
  private static final Map<String, Pattern> PATTERNS = new ConcurrentHashMap<>();

  private ValueCheck() {}

  static void check(
      Node node, ValueType type, ProseAllowance allowance, FindingCollector findings) {
    if (!node.children().isEmpty()) {
      findings.schemaValid(false);
      findings.addUnreadable(
          Code.UNEXPECTED_CONTENT,
          node,
          "expected only text in "
              + node.tag()
              + ", found the element "
              + node.children().get(0).tag());
      node.children().forEach(child -> child.known(null));
      return;
    }
    String text =
        type.kind() == ValueType.Kind.STRING ? node.text() : XsdLexical.collapse(node.text());
    String value = canonical(text, type);
    if (value != null && type.kind() == ValueType.Kind.INTEGER) {
      StopReadingException.check(
          Limit.DIGITS,
          findings.limits(),
          value.length() - (value.charAt(0) == '-' ? 1 : 0),
          node.offset());
    }
    if (value != null && withinFacets(value, type)) {
      node.value(value);
      return;
    }
    findings.schemaValid(false);
    if (allowance.spellingPattern() == null || !matches(allowance.spellingPattern(), text)) {
      findings.addUnreadable(
          Code.INVALID_VALUE,
          node,
          "expected "
              + expectation(type)
              + " in "
              + node.tag()
              + ", found "
              + SafeText.quote(text));
      return;
    }
    node.value(text);
    if (allowance.spelling() != null) {
      Conflicts.report(
          node,
          allowance.spelling(),
          "demands " + expectation(type) + ", which " + SafeText.quote(text) + " is not",
          findings);
    }
  }

  private static @Nullable String canonical(String text, ValueType type) {
    return switch (type.kind()) {
      case STRING, TOKEN, OTHER -> text;
      case URI -> XsdLexical.isUri(text) ? text : null;
      case INTEGER -> XsdLexical.integer(text);
      case BOOLEAN -> XsdLexical.bool(text);
      case HEX -> XsdLexical.hex(text);
    };
  }

  private static boolean withinFacets(String value, ValueType type) {
    return (type.min() == null || XsdLexical.compare(value, type.min()) >= 0)
        && (type.max() == null || XsdLexical.compare(value, type.max()) <= 0)
        && (type.words().isEmpty() || type.words().contains(value))
        && (type.pattern() == null || matches(type.pattern(), value));
  }

  private static boolean matches(String pattern, String text) {
    return PATTERNS
        .computeIfAbsent(pattern, p -> Pattern.compile(p, Pattern.DOTALL))
        .matcher(text)
        .matches();
  }

  private static String expectation(ValueType type) {
    if (!type.words().isEmpty()) {
      return Spelling.oneOf(type.words());
    } else if (type.pattern() != null) {
      return type.pattern().replaceAll("\\\\p\\{Nd\\}\\{(\\d+)\\}", "exactly $1 digits");
    }
    return switch (type.kind()) {
      case STRING, TOKEN, OTHER -> "text";
      case URI -> "a URI";
      case INTEGER ->
          "an integer"
              + (type.min() == null ? "" : " from " + type.min())
              + (type.max() == null ? "" : " to " + type.max());
      case BOOLEAN -> "true, false, 1 or 0";
      case HEX -> "pairs of hex digits";
    };
  }
}
