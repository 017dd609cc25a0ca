package org.mcpttusage.sip.internal.compare;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mcpttusage.core.Difference;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.diff.DiffRules;
import org.mcpttusage.core.internal.diff.Faults;
import org.mcpttusage.core.internal.diff.Fingerprints;
import org.mcpttusage.core.internal.diff.TreeDiff;
import org.mcpttusage.core.internal.tree.BodyVariant;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.message.HeaderRules;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.HeaderValue;

/**
 * What a message means apart from its usage bodies, as values by path.
 *
 * @param parties who it is between
 * @param rest the header fields and parts, which many messages of a trace have in common
 */
public record MessageMeaning(
    Map<String, ComparedValue> parties, Map<String, ComparedValue> rest, Faults faults) {
  private static final String ROOT = "/message/";
  private static final List<String> PARTIES =
      List.of(
          "request-uri", "From", "To", "P-Asserted-Identity", "P-Preferred-Identity", "mcptt-id");
  private static final List<String> SERVICE_FIELDS =
      List.of("Accept-Contact", "P-Asserted-Service", "P-Preferred-Service");

  public static MessageMeaning of(UsageMessage message) {
    return of(message, new HashMap<>(), new HashMap<>());
  }

  /**
   * The same, sharing values with earlier messages. A trace sends few SDPs to many users.
   *
   * @param known keeps one copy of equal values
   * @param recent keeps values by their texts, and may forget them
   */
  public static MessageMeaning of(
      UsageMessage message,
      Map<Object, Map<String, ComparedValue>> known,
      Map<Object, Map<String, ComparedValue>> recent) {
    Map<String, ComparedValue> parts = new LinkedHashMap<>();
    message
        .mikey()
        .ifPresent(
            key ->
                parts.put(
                    ROOT + "mikey", ComparedValue.ofKey(Base64.getEncoder().encodeToString(key))));
    if (message instanceof ParsedMessage parsed) {
      addParts(parsed, parts);
    }
    List<List<String>> uris =
        List.of(
            message.requestUri().map(List::of).orElse(List.of()),
            Lists.map(message.headers("From"), HeaderValue::addressee),
            Lists.map(message.headers("To"), HeaderValue::addressee),
            message.assertedIdentities(),
            message.preferredIdentities(),
            message.mcpttId().map(List::of).orElse(List.of()));
    Map<String, ComparedValue> sdp =
        message
            .sdp()
            .map(text -> recent.computeIfAbsent(text, same -> SdpMeaning.of(text)))
            .orElse(Map.of());
    boolean idEncrypted = message instanceof ParsedMessage parsed && parsed.content().idEncrypted();
    return new MessageMeaning(
        known.computeIfAbsent(List.of(uris, idEncrypted), same -> parties(uris, idEncrypted)),
        recent.computeIfAbsent(
            List.of(
                message.method(),
                Lists.map(SERVICE_FIELDS, message::headers),
                message.sdp(),
                parts),
            texts -> {
              Map<String, ComparedValue> rest = rest(message, sdp, parts);
              return known.computeIfAbsent(rest, same -> rest);
            }),
        Faults.ofMessage(message.findings()));
  }

  private static Map<String, ComparedValue> parties(List<List<String>> uris, boolean idEncrypted) {
    Map<String, ComparedValue> parties = new LinkedHashMap<>();
    for (int i = 0; i < uris.size(); i++) {
      put(parties, PARTIES.get(i), uris.get(i), Uris::canonical);
    }
    if (idEncrypted) {
      // Each encryption has a new IV, so equal IDs look different.
      parties.put(ROOT + "mcptt-id", new ComparedValue("encrypted", "", "an encrypted MCPTT ID"));
    }
    return parties;
  }

  private static Map<String, ComparedValue> rest(
      UsageMessage message, Map<String, ComparedValue> sdp, Map<String, ComparedValue> parts) {
    Map<String, ComparedValue> rest = new LinkedHashMap<>();
    message.method().ifPresent(method -> rest.put(ROOT + "method", ComparedValue.of(method)));
    for (String name : SERVICE_FIELDS) {
      put(
          rest,
          name,
          items(message, name),
          name.equals("Accept-Contact") ? MessageMeaning::preference : HeaderRules::plainIcsi);
    }
    rest.putAll(sdp);
    rest.putAll(parts);
    return rest;
  }

  private static void addParts(ParsedMessage message, Map<String, ComparedValue> values) {
    // The first part of each of these types has been read.
    Set<String> read =
        new HashSet<>(
            List.of(
                Sdp.MEDIA_TYPE,
                Part.MIKEY,
                InfoPart.misprintedMediaType(),
                InfoPart.mediaType(ParsedMessage.serviceOf(message.readings()))));
    Map<String, Integer> others = new TreeMap<>();
    for (Part part : message.content().parts()) {
      String type = part.type().value();
      int usage = message.content().usageParts().indexOf(part);
      if (usage >= 0) {
        BodyVariant variant = message.readings().get(usage).variant();
        if (variant != null && !variant.isSpeltAlso(BodyVariant.withMediaType(type))) {
          values.put(ROOT + "wrong-media-type", ComparedValue.of(type));
        }
      } else if (!read.remove(type)) {
        others.merge(type, 1, Integer::sum);
      } else if (part.is(Sdp.MEDIA_TYPE) && part.headers().first("Content-Disposition") != null) {
        values.put(
            SdpMeaning.PATH + "/Content-Disposition",
            ComparedValue.of(
                HeaderValue.parse(part.headers().value("Content-Disposition")).value()));
      }
    }
    others.forEach(
        (type, number) -> {
          String count = Words.count(number, "part");
          values.put(
              partPath(type),
              new ComparedValue(
                  count, count, "the content of a part of type " + SafeText.quote(type)));
        });
  }

  /** Where a difference or a loss places a part. */
  public static String pathOf(Part part) {
    return part.is(Sdp.MEDIA_TYPE) ? SdpMeaning.PATH : partPath(part.type().value());
  }

  private static String partPath(String type) {
    return ROOT + "part[" + type + "]";
  }

  private static void put(
      Map<String, ComparedValue> values,
      String name,
      List<String> found,
      UnaryOperator<String> meaning) {
    if (!found.isEmpty()) {
      values.put(ROOT + name, ComparedValue.ofAll(found, meaning));
    }
  }

  private static List<String> items(UsageMessage message, String name) {
    List<String> items = new ArrayList<>();
    message.headers(name).forEach(value -> items.addAll(HeaderValue.split(value, ',')));
    return items;
  }

  /** A caller preference's feature tags have no order (RFC 3841 10), nor have a tag's values. */
  private static String preference(String item) {
    HeaderValue parsed = HeaderValue.parse(item);
    Map<String, Set<String>> tags = new TreeMap<>();
    parsed
        .parameters()
        .forEach(
            (name, value) ->
                tags.put(
                    name.startsWith("+") ? name.substring(1) : name,
                    new TreeSet<>(
                        Lists.map(
                            HeaderValue.split(value.isEmpty() ? "true" : value, ','),
                            HeaderRules::plainIcsi))));
    return parsed.value() + tags;
  }

  /**
   * What must change to give the other. An SDP or media line that only one has is one difference.
   * An error of one side is listed only if no other difference can account for it.
   */
  public List<Difference> differences(MessageMeaning other, DiffRules rules) {
    List<Difference> found = new ArrayList<>();
    compare(parties, other.parties, found);
    compare(rest, other.rest, found);
    return found.isEmpty()
        ? faults.differences(other.faults, rules, List::of)
        : rules.filter(found);
  }

  private static void compare(
      Map<String, ComparedValue> before, Map<String, ComparedValue> after, List<Difference> found) {
    Set<String> paths = new LinkedHashSet<>(before.keySet());
    paths.addAll(after.keySet());
    Set<String> onOneSide = new HashSet<>();
    for (String path : paths) {
      ComparedValue a = before.get(path);
      ComparedValue b = after.get(path);
      if (a == null || b == null) {
        onOneSide.add(path);
      }
      if ((a == null || b == null || !a.meaning().equals(b.meaning()))
          && !onOneSide.contains(path.substring(0, path.lastIndexOf('/')))) {
        found.add(
            TreeDiff.Entry.of(path, a == null ? null : a.shown(), b == null ? null : b.shown()));
      }
    }
  }

  /** What is there and is not looked into, in plain words. */
  public List<String> opaque(DiffRules rules) {
    return Stream.concat(parties.entrySet().stream(), rest.entrySet().stream())
        .filter(value -> !value.getValue().opaque().isEmpty() && !rules.covers(value.getKey()))
        .map(value -> value.getValue().opaque())
        .collect(Lists.toList());
  }

  /** A hash that is the same for values with no difference between them. */
  public static long fingerprint(Map<String, ComparedValue> values, DiffRules rules) {
    return values.entrySet().stream()
        .filter(value -> !rules.covers(value.getKey()))
        .mapToLong(value -> Fingerprints.of(value.getKey(), value.getValue().meaning()))
        .sum();
  }
}
