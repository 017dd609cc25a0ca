package org.mcpttusage.testkit.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.mbs.internal.AllFormats;

/** A value that an element of a step's body must have. */
public record Expectation(String element, String value) {
  private static final Set<Code> OUT_OF_PLACE =
      Set.of(Code.ELEMENT_ORDER, Code.MISPLACED_EXTENSION, Code.UNEXPECTED_CONTENT);

  /** The element's values in the bodies, leaving out the announcements and reports of other ids. */
  public List<String> foundIn(List<Node> bodies, List<Act> acts) {
    List<String> values = new ArrayList<>();
    for (Node part : bodies.stream().flatMap(root -> root.children().stream()).toList()) {
      List<String> ids =
          valuesIn(part, name -> name.matches("(?:suspended-)?TMGI|(?:deleted-)?mbs-session-id"));
      if (ids.isEmpty()
          || acts.isEmpty()
          || acts.stream().anyMatch(act -> ids.contains(String.valueOf(act.id())))) {
        values.addAll(valuesIn(part, element::equals));
      }
    }
    // An absent report-suspension means true (14.3.3.1).
    return values.isEmpty() && element.equals("report-suspension") ? List.of("true") : values;
  }

  private static List<String> valuesIn(Node part, Predicate<String> name) {
    List<String> values = new ArrayList<>();
    part.walk(
        node -> {
          if (node.isRead() && name.test(node.name()) && node.children().isEmpty()) {
            Optional.ofNullable(node.value()).ifPresent(values::add);
          }
        });
    return values;
  }

  /** Whether this canonical value means the same. */
  public boolean isMetBy(String found) {
    return Stream.of(
                value, XsdLexical.integer(value), XsdLexical.hex(value), XsdLexical.bool(value))
            .anyMatch(found::equals)
        || (value.contains(":") && Uris.same(value, found));
  }

  /**
   * The body with this value and the earlier ones. The schema says where the element goes, so each
   * place is tried.
   */
  String putInto(String xml, List<Expectation> earlier) {
    String written =
        "<%1$s>%2$s</%1$s>".formatted(element, value.replace("&", "&amp;").replace("<", "&lt;"));
    List<String> drafts =
        new ArrayList<>(
            List.of(
                xml,
                xml.replaceFirst(
                    "<" + element + ">[^<]*+</" + element + ">",
                    Matcher.quoteReplacement(written))));
    for (int at = xml.indexOf('<', 1);
        at > 0 && drafts.size() < 400;
        at = xml.indexOf('<', at + 1)) {
      for (String piece : List.of(written, "<anyExt>" + written + "</anyExt>")) {
        drafts.add(xml.substring(0, at) + piece + xml.substring(at));
      }
    }
    String best = null;
    int fewest = Integer.MAX_VALUE;
    for (String draft : drafts) {
      DecodedBody<UsageBody> body = AllFormats.EVERY_SERVICE.decode(draft.getBytes(UTF_8), null);
      Node tree = body.tree();
      if (tree != null
          && body.findings().size() < fewest
          && body.findings().stream().map(Finding::code).noneMatch(OUT_OF_PLACE::contains)
          && Lists.plus(earlier, this).stream()
              .allMatch(
                  each ->
                      each.foundIn(List.of(tree), List.of()).stream().anyMatch(each::isMetBy))) {
        best = draft;
        fewest = body.findings().size();
      }
    }
    if (best == null) {
      throw new IllegalArgumentException(
          "this step's body can have no <" + element + "> with the value " + SafeText.quote(value));
    }
    return best;
  }

  /** The same for a redacted trace. */
  Expectation redacted(UnaryOperator<String> pseudonym) {
    if (element.matches(
        "mc-service-group-id|mbs-fsa-id|DNN|MC-ID-ref-SNSSAI|FQDN|IPv.Address|PlmnId")) {
      throw new IllegalArgumentException(
          "redaction hides <" + element + ">, which the plan expects; judge the trace without it");
    }
    return element.matches("session-id|group|.*-area-id")
        ? new Expectation(element, pseudonym.apply(value))
        : this;
  }
}
