package org.mcpttusage.sip.internal;

import java.util.List;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.Findings;
import org.mcpttusage.core.internal.Stop;
import org.mcpttusage.core.internal.xml.BodyText;
import org.mcpttusage.core.internal.xml.Lexical;
import org.mcpttusage.core.internal.xml.Node;
import org.mcpttusage.core.internal.xml.XmlReader;
import org.mcpttusage.core.internal.xml.XmlWriter;

/**
 * The one element of the mcptt-info body (clause F.1) that a usage message needs.
 *
 * @param id the MCPTT ID; null if it is encrypted or there is a problem
 * @param problem what is wrong, or null
 */
public record McpttInfo(@Nullable String id, @Nullable String problem) {
  public static final String MEDIA_TYPE = "application/vnd.3gpp.mcptt-info+xml";

  private static final String NAMESPACE = "urn:3gpp:ns:mcpttInfo:1.0";

  static McpttInfo read(byte[] content, @Nullable String charset, XmlReader reader) {
    Findings ignored = new Findings(reader.limits());
    Node root;
    try {
      root = reader.read(BodyText.decode(content, charset, 1, ignored), ignored);
    } catch (Stop stop) {
      return new McpttInfo(null, "the mcptt-info part cannot be read: " + stop.getMessage());
    }
    if (!root.name().equals("mcpttinfo") || !root.namespace().equals(NAMESPACE)) {
      return new McpttInfo(
          null,
          "expected <mcpttinfo> in the namespace \""
              + NAMESPACE
              + "\", found "
              + root.tag()
              + " in "
              + SafeText.quote(root.namespace()));
    }
    Node uri = child(child(root, "mcptt-Params"), "mcptt-request-uri");
    if (uri == null) {
      return new McpttInfo(
          null, "expected mcptt-Params/mcptt-request-uri in the mcptt-info part, found none");
    } else if ("Encrypted".equals(uri.attribute("type"))) {
      return new McpttInfo(
          null,
          uri.has("EncryptedData")
              ? null
              : "expected <EncryptedData> in an encrypted <mcptt-request-uri>, found none");
    }
    Node plain = child(uri, "mcpttURI");
    String id = plain == null ? "" : Lexical.collapse(plain.text());
    return id.isEmpty()
        ? new McpttInfo(
            null, "expected the MCPTT ID in <mcpttURI> inside <mcptt-request-uri>, found none")
        : new McpttInfo(id, null);
  }

  private static @Nullable Node child(@Nullable Node parent, String name) {
    Node child = parent == null ? null : parent.child(name);
    return child != null && child.namespace().equals(NAMESPACE) ? child : null;
  }

  public static byte[] write(String mcpttId) {
    Node root = new Node(NAMESPACE, "mcpttinfo", "", 0);
    Node uri = root.add("mcptt-Params", 0).add("mcptt-request-uri", 0);
    uri.attributes(List.of(new Node.Attribute(new QName("type"), "Normal")));
    uri.add("mcpttURI", 0).text(mcpttId);
    return XmlWriter.document(root, true, new Findings(Limits.standard()));
  }
}
