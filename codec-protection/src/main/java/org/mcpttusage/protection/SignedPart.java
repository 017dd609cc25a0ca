package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.crypto.spec.SecretKeySpec;
import javax.xml.XMLConstants;
import javax.xml.crypto.MarshalException;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.Reference;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.SignedInfo;
import javax.xml.crypto.dsig.XMLSignature;
import javax.xml.crypto.dsig.XMLSignatureException;
import javax.xml.crypto.dsig.XMLSignatureFactory;
import javax.xml.crypto.dsig.dom.DOMValidateContext;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.text.RepeatCache;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * The signatures of a signed part, as the JDK's XML signature API reads and canonicalises them.
 * That is slow, and a sender's parts differ only in their values. So the API reads a part with
 * stand-ins for its values, once for each layout, and the values are put back into what it gives.
 */
final class SignedPart {
  /**
   * One signature.
   *
   * @param problem why it cannot be right, or ""
   * @param signedInfo in its canonical form; "" if the signature has none
   * @param digests the base64 of each reference's digest, by its URI
   */
  record Signature(
      String keyName,
      String problem,
      String signedInfo,
      String value,
      Map<String, String> digests) {}

  private static final int MOST_BYTES = 65_536;
  private static final Set<String> CANONICAL_FORMS =
      Set.of(
          CanonicalizationMethod.INCLUSIVE,
          CanonicalizationMethod.EXCLUSIVE,
          CanonicalizationMethod.INCLUSIVE_WITH_COMMENTS,
          CanonicalizationMethod.EXCLUSIVE_WITH_COMMENTS,
          "http://www.w3.org/2006/12/xml-c14n11",
          "http://www.w3.org/2006/12/xml-c14n11#WithComments");

  /** XML and its canonical form leave each character of such a value as it is. */
  private static final Pattern VALUE = Pattern.compile("[\\w+/=@.:%-]++(?=[<\"])");

  private static final List<String> BEFORE_VALUE = List.of("Value>", "KeyName>", " URI=\"");

  /** A stand-in is this secret and four digits, which is base64 that decodes to itself. */
  private static final String STAND_IN = Base64.getEncoder().encodeToString(Primitives.random(12));

  private static final int FIRST_NUMBER = 1000;
  private static final RepeatCache<String, Optional<List<Signature>>> LAYOUTS =
      RepeatCache.ofText(SignedPart::parse);

  private SignedPart() {}

  /** Takes a character for each byte. Empty if the part is not well-formed, or is too large. */
  static Optional<List<Signature>> read(String text) {
    if (text.length() > MOST_BYTES) {
      return Optional.empty();
    }
    List<String> values = new ArrayList<>();
    StringBuilder layout = new StringBuilder();
    int at = 0;
    Matcher value = VALUE.matcher(text);
    int[] next = BEFORE_VALUE.stream().mapToInt(mark -> after(text, mark, 0)).toArray();
    for (int start = 0; start < text.length(); ) {
      if (value.region(start, text.length()).lookingAt()) {
        layout.append(text, at, start).append(STAND_IN).append(FIRST_NUMBER + values.size());
        values.add(value.group());
        at = value.end();
      }
      int done = start;
      Arrays.setAll(next, i -> next[i] > done ? next[i] : after(text, BEFORE_VALUE.get(i), done));
      start = Math.min(next[0], Math.min(next[1], next[2]));
    }
    try {
      return LAYOUTS
          .get(layout.append(text, at, text.length()).toString())
          .map(all -> Lists.map(all, one -> filled(one, values)));
    } catch (IndexOutOfBoundsException | NumberFormatException standInWasCut) {
      return Optional.empty();
    }
  }

  private static int after(String text, String mark, int from) {
    int found = text.indexOf(mark, from);
    return found < 0 ? text.length() : found + mark.length();
  }

  private static Signature filled(Signature layout, List<String> values) {
    Map<String, String> digests = new HashMap<>();
    layout.digests.forEach(
        (uri, digest) -> digests.put(filled(uri, values), filled(digest, values)));
    return new Signature(
        filled(layout.keyName, values),
        layout.problem,
        filled(layout.signedInfo, values),
        filled(layout.value, values),
        digests);
  }

  private static String filled(String text, List<String> values) {
    StringBuilder whole = new StringBuilder();
    int at = 0;
    for (int next = text.indexOf(STAND_IN); next >= 0; next = text.indexOf(STAND_IN, at)) {
      int number = next + STAND_IN.length();
      whole.append(text, at, next);
      at = number + 4;
      whole.append(values.get(Integer.parseInt(text, number, at, 10) - FIRST_NUMBER));
    }
    return whole.append(text, at, text.length()).toString();
  }

  private static DocumentBuilder parser() {
    try {
      DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultNSInstance();
      parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      parsers.setAttribute("jdk.xml.maxElementDepth", 16);
      DocumentBuilder parser = parsers.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return parser;
    } catch (ParserConfigurationException e) {
      throw Primitives.lacking(e);
    }
  }

  private static Optional<List<Signature>> parse(String layout) {
    try {
      NodeList found =
          parser()
              .parse(new ByteArrayInputStream(layout.getBytes(ISO_8859_1)))
              .getElementsByTagNameNS(XMLSignature.XMLNS, "Signature");
      return Optional.of(
          IntStream.range(0, found.getLength())
              .mapToObj(i -> signatureIn((Element) found.item(i)))
              .toList());
    } catch (SAXException | IOException e) {
      return Optional.empty();
    }
  }

  private static Signature signatureIn(Element element) {
    Node name = element.getElementsByTagNameNS("*", "KeyName").item(0);
    String keyName = name == null ? "" : name.getTextContent();
    if (element.getElementsByTagNameNS(XMLSignature.XMLNS, "SignedInfo").getLength() == 0) {
      return new Signature(keyName, "", "", "", Map.of());
    }
    try {
      DOMValidateContext context =
          new DOMValidateContext(
              new SecretKeySpec(new byte[Primitives.KEY_OCTETS], "HmacSHA256"), element);
      XMLSignature signature =
          XMLSignatureFactory.getInstance("DOM").unmarshalXMLSignature(context);
      SignedInfo signed = signature.getSignedInfo();
      if (!isAllowed(signed)) {
        return new Signature(
            keyName,
            "a signature has a transform, or another algorithm than HMAC-SHA256 over SHA-256",
            "",
            "",
            Map.of());
      }
      // The API gives the canonical form only after it has tried a key. It follows no reference.
      signature.getSignatureValue().validate(context);
      Base64.Encoder base64 = Base64.getEncoder();
      Map<String, String> digests = new HashMap<>();
      for (Reference reference : signed.getReferences()) {
        digests.put(
            requireNonNullElse(reference.getURI(), ""),
            base64.encodeToString(reference.getDigestValue()));
      }
      return new Signature(
          keyName,
          "",
          new String(signed.getCanonicalizedData().readAllBytes(), ISO_8859_1),
          base64.encodeToString(signature.getSignatureValue().getValue()),
          digests);
    } catch (MarshalException
        | XMLSignatureException
        | IOException
        | IllegalArgumentException
        | ClassCastException e) {
      return new Signature(keyName, "a signature is malformed", "", "", Map.of());
    }
  }

  private static boolean isAllowed(SignedInfo signed) {
    return CANONICAL_FORMS.contains(signed.getCanonicalizationMethod().getAlgorithm())
        && signed.getSignatureMethod().getAlgorithm().equals(SignatureMethod.HMAC_SHA256)
        && signed.getSignatureMethod().getParameterSpec() == null
        && signed.getReferences().stream()
            .allMatch(
                one ->
                    one.getTransforms().isEmpty()
                        && one.getDigestMethod().getAlgorithm().equals(DigestMethod.SHA256));
  }
}
