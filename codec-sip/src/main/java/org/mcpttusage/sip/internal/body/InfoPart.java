package org.mcpttusage.sip.internal.body;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.finding.FindingCollector;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.core.internal.xml.ExtensionElement;
import org.mcpttusage.core.internal.xml.XmlReader;
import org.mcpttusage.core.internal.xml.XmlWriter;

/**
 * The one element of a service's info body (clause F.1) that a usage message needs.
 *
 * @param id the user's ID; null if it is encrypted or there is a problem
 * @param problem what is wrong, or null
 */
public record InfoPart(@Nullable String id, @Nullable String problem) {
  /** MCData's MBS clauses print this stem in place of mcdata, by second-hand reports. */
  public static final String MISPRINTED_STEM = "mvdata";

  /** What a service calls the body and its elements. */
  private record Names(
      String mediaType,
      String namespace,
      String root,
      String params,
      String requestUri,
      String uri,
      boolean misprints) {
    Names(String id, boolean misprints) {
      this(
          "application/vnd.3gpp." + id + "-info+xml",
          "urn:3gpp:ns:" + id + "Info:1.0",
          id + "info",
          id + "-Params",
          id + "-request-uri",
          id + "URI",
          misprints);
    }

    boolean is(Node node, String name) {
      return meant(node.name()).equals(name) && meant(node.namespace()).equals(namespace);
    }

    String meant(String found) {
      return misprints ? found.replace(MISPRINTED_STEM, Service.MCDATA.id()) : found;
    }

    @Nullable Node child(@Nullable Node parent, String name) {
      for (Node child : parent == null ? List.<Node>of() : parent.children()) {
        if (is(child, name)) {
          return child;
        }
      }
      return null;
    }
  }

  private static final Pattern ENCRYPTED_ROOT =
      Pattern.compile("[^<]*+(?:<\\?[^>]*+>\\s*+)?<(?:[\\w.-]++:)?EncryptedData\\b");
  private static final Names MISPRINTED = new Names(Service.MCDATA.id(), true);
  private static final QName ENCRYPTED_DATA =
      new QName("http://www.w3.org/2001/04/xmlenc#", "EncryptedData");
  private static final Map<Service, Names> NAMES =
      Stream.of(Service.values())
          .collect(Collectors.toMap(service -> service, service -> new Names(service.id(), false)));

  public static String mediaType(Service service) {
    return requireNonNull(NAMES.get(service)).mediaType;
  }

  /** MCData's media type with {@link #MISPRINTED_STEM}. */
  public static String misprintedMediaType() {
    return new Names(MISPRINTED_STEM, false).mediaType;
  }

  /** Reads the part. With {@code misprints}, any of MCData's names may have the misprinted stem. */
  public static InfoPart read(
      Service service,
      boolean misprints,
      byte[] content,
      @Nullable String charset,
      XmlReader reader) {
    Names names = misprints ? MISPRINTED : requireNonNull(NAMES.get(service));
    FindingCollector ignored = new FindingCollector(reader.limits());
    Node root;
    try {
      root = reader.read(BodyCharset.decode(content, charset, 1, ignored), ignored);
    } catch (StopReadingException stop) {
      return new InfoPart(
          null, "the " + service.id() + "-info part cannot be read: " + stop.getMessage());
    }
    Node params = names.child(root, names.params);
    if (root.name().equals(ENCRYPTED_DATA.getLocalPart())
        || (params != null
            && params.isEncrypted()
            && names.child(params, names.requestUri) == null)) {
      return new InfoPart(null, null);
    } else if (!names.is(root, names.root)) {
      return new InfoPart(
          null,
          "expected <"
              + names.root
              + "> in the namespace \""
              + names.namespace
              + "\", found "
              + root.tag()
              + " in "
              + SafeText.quote(root.namespace()));
    }
    Node uri = names.child(params, names.requestUri);
    if (uri == null) {
      return new InfoPart(
          null,
          "expected "
              + names.params
              + "/"
              + names.requestUri
              + " in the "
              + service.id()
              + "-info part, found none");
    } else if ("Encrypted".equals(uri.attribute("type"))) {
      return new InfoPart(
          null,
          uri.isEncrypted()
              ? null
              : "expected <EncryptedData> in an encrypted <" + names.requestUri + ">, found none");
    }
    Node plain = names.child(uri, names.uri);
    String id = plain == null ? "" : XsdLexical.collapse(plain.text());
    return id.isEmpty()
        ? new InfoPart(
            null,
            "expected the "
                + service.title()
                + " ID in <"
                + names.uri
                + "> inside <"
                + names.requestUri
                + ">, found none")
        : new InfoPart(id, null);
  }

  /**
   * The part with the ID in clear or, if that is given, as the host has encrypted it (6.6.2.3.3).
   */
  public static byte[] write(Service service, String id, @Nullable Extension encrypted) {
    Names names = requireNonNull(NAMES.get(service));
    Node root = new Node(names.namespace, names.root, "", 0);
    Node uri = root.add(names.params, 0).add(names.requestUri, 0);
    uri.attributes(
        List.of(new Node.Attribute(new QName("type"), encrypted == null ? "Normal" : "Encrypted")));
    if (encrypted == null) {
      uri.add(names.uri, 0).text(id);
    } else {
      uri.add(ExtensionElement.toNode(encrypted, names.namespace, 0));
    }
    return XmlWriter.document(root, true, new FindingCollector(Limits.standard()));
  }

  /** Whether a part is one EncryptedData element, as TS 33.180 9.3.2 allows. */
  public static boolean isWhollyEncrypted(byte[] content) {
    return ENCRYPTED_ROOT
        .matcher(new String(content, 0, Math.min(content.length, 512), ISO_8859_1))
        .lookingAt();
  }

  /** Reads what a host gives as an encrypted ID, which must be one EncryptedData element. */
  public static Extension encryptedData(String xml) {
    Extension element = Extension.parse(xml);
    if (!element.name().equals(ENCRYPTED_DATA)) {
      throw new IllegalArgumentException(
          "expected "
              + ENCRYPTED_DATA
              + " as the encrypted ID, found "
              + SafeText.quote(element.name().toString()));
    }
    return element;
  }
}
