package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.crypto.dsig.CanonicalizationMethod;
import javax.xml.crypto.dsig.DigestMethod;
import javax.xml.crypto.dsig.SignatureMethod;
import javax.xml.crypto.dsig.XMLSignature;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.Protection.State;
import org.mcpttusage.sip.Protection.XmlPart;

/**
 * Writes and verifies the signed part (9.3.5, TS 24.379 F.6). The digests are compared with the
 * message's own parts, so no reference is ever followed.
 */
final class Signatures {
  static final String NAMESPACE = "urn:3gpp:ns:mcpttSignedDoc:1.0";

  private static final String SIGNATURE =
      "<Signature xmlns=\""
          + XMLSignature.XMLNS
          + "\"><SignedInfo><CanonicalizationMethod Algorithm=\""
          + CanonicalizationMethod.INCLUSIVE
          + "\"/><SignatureMethod Algorithm=\""
          + SignatureMethod.HMAC_SHA256
          + "\"/><Reference URI=\"cid:%s\"><DigestMethod Algorithm=\""
          + DigestMethod.SHA256
          + "\"/><DigestValue>%s</DigestValue></Reference></SignedInfo><SignatureValue>%s</SignatureValue><KeyInfo><KeyName>%s</KeyName></KeyInfo></Signature>";

  private Signatures() {}

  /** Returns only if every other part is covered by a signature, and every signature is right. */
  static void verify(List<XmlPart> signatures, List<XmlPart> parts, boolean exact, Opener opener)
      throws Unopened {
    Map<String, byte[]> digests = new HashMap<>();
    for (XmlPart part : signatures) {
      collect(new String(part.content(), ISO_8859_1), opener, digests);
    }
    Set<String> unmet = new HashSet<>(digests.keySet());
    for (XmlPart part : parts.stream().filter(each -> !each.isSignatures()).toList()) {
      String id = bare(part.contentId().replace("%", "%25"));
      byte[] digest = digests.get(id);
      unmet.remove(id);
      if (digest == null) {
        throw opener.failure(
            State.BAD_SIGNATURE,
            null,
            part.contentId().isEmpty()
                ? "an XML part has no Content-ID, so no signature covers it"
                : "no signature covers the part " + SafeText.quote(part.contentId()));
      } else if (spellings(part.content(), exact)
          .noneMatch(octets -> MessageDigest.isEqual(digest, Primitives.sha256(octets)))) {
        throw opener.failure(
            State.BAD_SIGNATURE,
            null,
            "the part " + SafeText.quote(part.contentId()) + " is not the one that was signed");
      }
    }
    if (!unmet.isEmpty()) {
      throw opener.failure(
          State.BAD_SIGNATURE,
          null,
          "the signed part " + SafeText.quote(unmet.iterator().next()) + " is not in the message");
    }
  }

  /** XML reads CRLF and LF alike, so a file that has changed them has changed no meaning. */
  private static Stream<byte[]> spellings(byte[] content, boolean exact) {
    return exact
        ? Stream.of(content)
        : Stream.concat(
            Stream.of(content),
            Stream.of("\n", "\r\n")
                .map(
                    end ->
                        new String(content, ISO_8859_1)
                            .replaceAll("\r?\n", end)
                            .getBytes(ISO_8859_1)));
  }

  /** A Content-ID or a cid: URL, without its scheme, brackets or escapes (RFC 2392). */
  private static String bare(String id) {
    String bare = id.replace("<", "").replace(">", "").strip();
    return bare.substring(bare.regionMatches(true, 0, "cid:", 0, 4) ? 4 : 0)
        .transform(XmlText::unescaped);
  }

  private static void collect(String signedPart, Opener opener, Map<String, byte[]> digests)
      throws Unopened {
    List<SignedPart.Signature> all = SignedPart.read(signedPart).orElse(null);
    if (all == null) {
      throw opener.failure(
          State.BAD_SIGNATURE,
          Opener.keyNameIn(signedPart),
          "the signed part is not well-formed, or is too large");
    }
    for (SignedPart.Signature signature : all) {
      check(signature, opener);
      signature.digests().forEach((uri, digest) -> digests.put(bare(uri), XmlText.base64(digest)));
    }
    digests.remove("");
  }

  private static void check(SignedPart.Signature signature, Opener opener) throws Unopened {
    if (!signature.problem().isEmpty()) {
      throw opener.failure(State.BAD_SIGNATURE, signature.keyName(), signature.problem());
    } else if (signature.signedInfo().isEmpty()) {
      // F.6.2 demands only the value, so this signature may be sound and yet cannot be checked.
      throw new Unopened(State.NO_KEY, "", "a signature has no SignedInfo");
    }
    for (XmlKey key : opener.candidates(signature.keyName())) {
      for (byte[] working : key.forSigning) {
        if (MessageDigest.isEqual(XmlText.base64(signature.value()), valueOf(signature, working))) {
          opener.prove(key);
          return;
        }
      }
    }
    throw opener.failure(
        State.BAD_SIGNATURE, signature.keyName(), "the value of a signature is wrong");
  }

  private static byte[] valueOf(SignedPart.Signature signature, byte[] key) {
    return Primitives.hmac(key, signature.signedInfo().getBytes(ISO_8859_1));
  }

  /**
   * The signed part, with a signature for each of these parts. With no prefix declared, its
   * inclusive canonical form is also the exclusive one.
   */
  static byte[] sign(List<BodyPart> parts, XmlKey key) {
    StringBuilder text =
        new StringBuilder(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?><signatures xmlns=\"" + NAMESPACE + "\">");
    Base64.Encoder base64 = Base64.getEncoder();
    for (BodyPart part : parts) {
      String id =
          part.contentId()
              .orElseThrow()
              .replace("%", "%25")
              .replace("&", "&amp;")
              .replace("\"", "&quot;");
      String digest = base64.encodeToString(Primitives.sha256(part.content()));
      SignedPart.Signature unsigned =
          SignedPart.read(SIGNATURE.formatted(id, digest, "", key.name())).orElseThrow().get(0);
      text.append(
          SIGNATURE.formatted(
              id,
              digest,
              base64.encodeToString(valueOf(unsigned, key.forSigning.get(0))),
              key.name()));
    }
    return text.append("</signatures>").toString().getBytes(UTF_8);
  }
}
