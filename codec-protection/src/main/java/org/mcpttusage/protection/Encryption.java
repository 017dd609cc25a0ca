package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.URI;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.crypto.dsig.XMLSignature;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.sip.Protection.State;

/**
 * Encrypts and decrypts elements and URIs (9.3.4). It works on a part's text, a character for each
 * byte, so that a plaintext is read in its parent's namespaces and all else stays as it was sent.
 */
final class Encryption {
  private static final String NAMESPACE = "http://www.w3.org/2001/04/xmlenc#";
  private static final String ALGORITHM = "http://www.w3.org/2009/xmlenc11#aes128-gcm";
  private static final String URI_ALGORITHM = ";alg=128-aes-gcm";
  private static final String PREFIX = "(?:[\\w.-]{1,64}+:)?";
  private static final Pattern START = Pattern.compile("<" + PREFIX + "EncryptedData[\\s>]");
  private static final Pattern END = Pattern.compile("</" + PREFIX + "EncryptedData\\s*+>");
  private static final Pattern METHOD =
      Pattern.compile("EncryptionMethod\\s[^<>]*?Algorithm\\s*+=\\s*+[\"']([^\"']*+)");
  private static final Pattern VALUE =
      Pattern.compile("(?s)CipherValue(?:\\s[^<>]*+)?>([^<]*+.*?)</");
  private static final Pattern MARKED =
      Pattern.compile("(\\stype\\s*+=\\s*+[\"'])Encrypted(?=[\"'][^<>]*+>\\s*+$)");

  private static final String DIGITS = "([\\w+/=%-]++)";
  private static final Pattern URI =
      Pattern.compile(
          "sip:"
              + DIGITS
              + "(?=[^@<]{0,200};iv="
              + DIGITS
              + ")(?=[^@<]{0,200};key-id="
              + DIGITS
              + ")(?=[^@<]{0,200}"
              + URI_ALGORITHM
              + ");[^@<]{0,300}+@[\\w.-]++");

  /** The elements of the info and location bodies that TS 24.379 4.8 calls sensitive. */
  private static final Pattern SENSITIVE =
      Pattern.compile(
          "(?s)<("
              + PREFIX
              + "(?:m[cv][a-z]{3,5}-(?:request-uri|calling-user-id|calling-group-id|called-party-id|client-id)"
              + "|CurrentServingEcgi|NeighbouringEcgi|MbmsSaId|MbsfnArea|longitude|latitude))((?:\\s[^<>]*+)?+)(?<!/)>(.*?)</\\1\\s*+>");

  private static final Pattern TYPE = Pattern.compile("\\stype\\s*+=\\s*+[\"']\\w*+[\"']");
  private static final Pattern GROUP =
      Pattern.compile(
          "(?s)(<" + PREFIX + "group(?:\\s[^<>]*+)?+(?<!/)>)(.*?)(?=</" + PREFIX + "group\\s*+>)");

  private Encryption() {}

  static String lineEnds(String text) {
    return text.indexOf('\n') < 0 ? "" : text.replaceAll("[^\r\n]++", "");
  }

  /** The part in clear, with as many lines unless all of it was encrypted. */
  static String open(String xml, Opener opener) throws Unopened {
    return openUris(xml.contains("EncryptedData") ? openElements(xml, opener) : xml, opener);
  }

  private static String openElements(String xml, Opener opener) throws Unopened {
    StringBuilder clear = new StringBuilder();
    int at = 0;
    Matcher end = END.matcher(xml);
    for (Matcher start = START.matcher(xml);
        start.find(at) && end.find(start.end());
        at = end.end()) {
      String element = xml.substring(start.start(), end.end());
      String plain = decrypt(element, opener);
      if (xml.indexOf('<', xml.indexOf("?>") < start.start() ? xml.indexOf("?>") + 1 : 0)
              == start.start()
          && xml.indexOf('<', end.end()) < 0) {
        return plain; // A whole part is given as its sender wrote it.
      }
      clear.append(MARKED.matcher(xml.substring(at, start.start())).replaceFirst("$1Normal"));
      clear.append(plain.replace('\r', ' ').replace('\n', ' ')).append(lineEnds(element));
    }
    return clear.append(xml, at, xml.length()).toString();
  }

  private static String decrypt(String element, Opener opener) throws Unopened {
    String keyName = Opener.keyNameIn(element);
    Matcher method = METHOD.matcher(element);
    Matcher value = VALUE.matcher(element);
    if (method.find() && !method.group(1).equals(ALGORITHM)) {
      throw opener.failure(
          State.UNDECRYPTABLE, keyName, "it is encrypted with another algorithm than AES-128-GCM");
    }
    byte[] octets = value.find() ? XmlText.base64(value.group(1)) : new byte[0];
    int split = Math.min(octets.length, Primitives.IV_OCTETS);
    return decrypt(
        Arrays.copyOf(octets, split),
        Arrays.copyOfRange(octets, split, octets.length),
        keyName,
        opener);
  }

  private static String decrypt(byte[] iv, byte[] sealed, @Nullable String keyName, Opener opener)
      throws Unopened {
    for (XmlKey key : opener.candidates(keyName)) {
      for (byte[] working : key.forEncrypting) {
        byte[] clear = Primitives.unseal(working, iv, new byte[0], sealed);
        if (clear != null) {
          opener.prove(key);
          return new String(clear, ISO_8859_1);
        }
      }
    }
    throw opener.failure(State.UNDECRYPTABLE, keyName, "an encrypted value does not open");
  }

  /** An encrypted URI is plain text, and not markup, so it is escaped as it is put back. */
  private static String openUris(String xml, Opener opener) throws Unopened {
    if (!xml.contains(URI_ALGORITHM)) {
      return xml;
    }
    StringBuilder clear = new StringBuilder();
    Matcher uri = URI.matcher(xml);
    while (uri.find()) {
      String plain =
          decrypt(XmlText.base64(uri.group(2)), XmlText.base64(uri.group(1)), uri.group(3), opener);
      plain =
          plain
              .replace("&", "&amp;")
              .replace("<", "&lt;")
              .replace("\"", "&quot;")
              .replace("'", "&apos;");
      uri.appendReplacement(
          clear, Matcher.quoteReplacement(plain.replace('\r', ' ').replace('\n', ' ')));
    }
    return uri.appendTail(clear).toString();
  }

  /** An info or location part with the content of each sensitive element encrypted (9.3.4.2). */
  static String sealElements(String xml, XmlKey key) {
    return SENSITIVE
        .matcher(xml)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(
                    START.matcher(found.group(3)).find()
                        ? found.group()
                        : "<"
                            + found.group(1)
                            + TYPE.matcher(found.group(2)).replaceAll("")
                            + " type=\"Encrypted\">"
                            + element(found.group(3), key)
                            + "</"
                            + found.group(1)
                            + ">"));
  }

  private static String element(String content, XmlKey key) {
    byte[] iv = Primitives.random(Primitives.IV_OCTETS);
    byte[] sealed =
        Primitives.seal(key.forEncrypting.get(0), iv, new byte[0], content.getBytes(ISO_8859_1));
    byte[] value = ByteBuffer.allocate(iv.length + sealed.length).put(iv).put(sealed).array();
    return ("<EncryptedData xmlns=\"%1$s\" Type=\"%1$sContent\"><EncryptionMethod Algorithm=\"%2$s\"/><KeyInfo xmlns=\"%3$s\"><KeyName>%4$s</KeyName></KeyInfo>"
            + "<CipherData><CipherValue>%5$s</CipherValue></CipherData></EncryptedData>")
        .formatted(
            NAMESPACE,
            ALGORITHM,
            XMLSignature.XMLNS,
            key.name(),
            Base64.getEncoder().encodeToString(value));
  }

  /** A usage part with each group as an encrypted URI, the one form that its schema allows. */
  static String sealGroups(String xml, XmlKey key) {
    Base64.Encoder safe = Base64.getUrlEncoder().withoutPadding();
    return GROUP
        .matcher(xml)
        .replaceAll(
            found -> {
              if (found.group(2).contains(URI_ALGORITHM) || START.matcher(found.group(2)).find()) {
                return Matcher.quoteReplacement(found.group());
              }
              byte[] iv = Primitives.random(Primitives.IV_OCTETS);
              String uri = XmlText.plain(found.group(2)).trim();
              byte[] sealed =
                  Primitives.seal(
                      key.forEncrypting.get(0), iv, new byte[0], uri.getBytes(ISO_8859_1));
              return "$1sip:"
                  + safe.encodeToString(sealed)
                  + ";iv="
                  + safe.encodeToString(iv)
                  + ";key-id="
                  + safe.encodeToString(XmlText.base64(key.name()))
                  + URI_ALGORITHM
                  + "@mc1-encryption.3gppnetwork.org";
            });
  }
}
