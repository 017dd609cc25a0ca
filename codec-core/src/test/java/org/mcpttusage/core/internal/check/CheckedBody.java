package org.mcpttusage.core.internal.check;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.core.internal.xml.XmlReader;

/**
 * A body after the schema check and the shared rules, which need no codec. Its content is written
 * as XML in which {@code </>} ends the open element.
 */
public record CheckedBody(String xml, Node root, FindingCollector findings) {
  static final String VERSION = "<version>1</>";

  private static final Pattern TAG = Pattern.compile("</>|<([\\w:-]+)[^>]*(?<!/)>");

  /** Checks an MBMS body that has this content and then its version. */
  public static CheckedBody mbms(String content) {
    return of(BodyType.MBMS, content + VERSION);
  }

  /** Checks an MBS body that has this content and then its version. */
  public static CheckedBody mbs(String content) {
    return of(BodyType.MBS, content + VERSION);
  }

  /** Checks a body that has just this content. The prefixes v, xs and xsi are bound. */
  public static CheckedBody of(BodyType type, String content) {
    String xml =
        withEndTags(
            "<%s xmlns='%s' xmlns:v='urn:v' xmlns:xs='%s' xmlns:xsi='%s'>%s</>"
                .formatted(
                    type.rootName(),
                    type.namespace(),
                    XMLConstants.W3C_XML_SCHEMA_NS_URI,
                    XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
                    content));
    FindingCollector findings = new FindingCollector(Limits.standard());
    Node root = XmlReader.STANDARD.read(BodyCharset.accept(xml, findings), findings);
    BodyVariant variant = findings.variant();
    new SchemaCheck(variant.table(), findings).element(root, variant.root());
    new SharedRules(
            BodyTerms.of(type), type == BodyType.MBMS ? ValueRules::tmgi : ValueRules::mbsId)
        .body(root, findings);
    return new CheckedBody(xml, root, findings);
  }

  private static String withEndTags(String text) {
    Deque<String> open = new ArrayDeque<>();
    return TAG.matcher(text)
        .replaceAll(
            tag -> {
              if (tag.group(1) == null) {
                return "</" + open.pop() + ">";
              }
              open.push(tag.group(1));
              return "$0";
            });
  }

  /**
   * Each finding as its code and element, then "unreadable" if there can be no model; or "clean".
   */
  String verdict() {
    List<String> words = new ArrayList<>();
    findings
        .toList()
        .forEach(f -> words.add(f.code().id() + " " + f.path().replaceFirst(".*/", "")));
    if (!findings.readable()) {
      words.add("unreadable");
    }
    return words.isEmpty() ? "clean" : String.join(", ", words);
  }

  List<String> messages() {
    return findings.toList().stream().map(Finding::message).toList();
  }
}
