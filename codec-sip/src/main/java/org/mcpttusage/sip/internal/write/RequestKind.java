package org.mcpttusage.sip.internal.write;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.sip.internal.message.HeaderRules;

/**
 * What a usage body demands of the request around it.
 *
 * @param live whether it announces a bearer or session that is no cancellation
 * @param gpms the media lines that its GPMS elements name
 */
public record RequestKind(
    BodyVariant variant,
    boolean fromServer,
    boolean announces,
    boolean live,
    boolean early,
    Set<Integer> gpms) {
  private static final Pattern ANNOUNCEMENT = Pattern.compile("[<:]announcement[ \t\r\n/>]");
  private static final Pattern MESSAGE_AROUND = Pattern.compile("(?i)SIP/2\\.0|Content-Type *:");
  private static final Pattern GPMS =
      Pattern.compile("GPMS>[ \t\r\n]*([1-9][0-9]{0,8})[ \t\r\n]*<");

  /**
   * The kind that the checked tree shows or, where the XML is too faulty for one, its names.
   *
   * @throws RefusedException if the bytes name no usage body, or are a whole message
   */
  public static RequestKind of(DecodedBody<?> body, byte[] xml) {
    if (body.tree() == null) {
      // Without its NULs, UTF-16 spells the names as UTF-8 does.
      String text = new String(xml, ISO_8859_1).replace("\0", "");
      if (body.type().isEmpty() && MESSAGE_AROUND.matcher(text).find()) {
        throw new RefusedException(
            "expected a usage body alone, found a SIP message or MIME entity around it; extract the body first",
            List.of());
      }
      return fromNames(text, body.findings());
    }
    BodyOutline outline = BodyOutline.of(body);
    return new RequestKind(
        requireNonNull(body.variant()),
        outline.isFromServer(),
        outline.announces(),
        !outline.live().isEmpty(),
        body.dialect().equals(Optional.of(Dialect.EARLY)),
        outline.gpms().keySet());
  }

  private static RequestKind fromNames(String text, List<Finding> findings) {
    BodyVariant variant =
        Stream.concat(
                BodyVariant.ALL.stream().filter(each -> text.contains(each.rootName())),
                BodyVariant.ALL.stream().filter(each -> text.contains(each.namespace())))
            .findFirst()
            .orElseThrow(
                () ->
                    new RefusedException(
                        "cannot tell what kind of request this body needs, since it names no usage root or namespace:",
                        findings));
    Set<Integer> gpms = new TreeSet<>();
    for (Matcher number = GPMS.matcher(text); number.find(); ) {
      gpms.add(Integer.valueOf(number.group(1)));
    }
    boolean announces = ANNOUNCEMENT.matcher(text).find();
    return new RequestKind(
        variant,
        announces || text.contains("MuSiK-download"),
        announces,
        announces && text.contains("-service-area"),
        false,
        gpms);
  }

  /** The header fields that clause 14 demands of the sender with this identity. */
  public Map<String, String> headers(String sender) {
    Service service = variant.service();
    Map<String, String> fields = new LinkedHashMap<>();
    fields.put(
        "Accept-Contact",
        "*;"
            + (announces && early ? "+g.3gpp.mcptt" : HeaderRules.icsiTag(service))
            + ";require;explicit");
    fields.put(fromServer ? "P-Asserted-Service" : "P-Preferred-Service", service.icsi());
    fields.put(fromServer ? "P-Asserted-Identity" : "P-Preferred-Identity", "<" + sender + ">");
    return fields;
  }
}
