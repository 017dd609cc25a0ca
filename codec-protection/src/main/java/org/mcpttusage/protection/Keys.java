package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.Protection;
import org.mcpttusage.sip.UsageRequest;

/**
 * The keys that a host or a lab has. They protect requests as these leave, open them as they are
 * read, and give the SRTCP of the subchannels. No message, exception or {@code toString} shows a
 * key. Thread-safe.
 *
 * <pre>{@code
 * Keys keys = Keys.parse("2a11ce07 000102030405060708090a0b0c0d0e0f sip:unit7@mcptt.example.org");
 * SendQueue queue = SendQueue.of(client).leaving(keys::protect);
 * SipReader reader = SipReader.standard().withProtection(keys);
 * }</pre>
 */
public final class Keys implements Protection {
  private static final Pattern LINE =
      Pattern.compile(
          "(?:0[xX])?(\\p{XDigit}{8})\\h++(?:0[xX])?(\\p{XDigit}{32})(?:\\h++(\\H++))?");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\h)#.*");

  /** The CS-IDs of E.1.3. That for an MSCCK is not stated, so a sender may have used any. */
  private static final List<Integer> SESSION_IDS = List.of(7, 9, 6, 8);

  @SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
  private record ForSubchannel(byte[] key, byte[] rand) {}

  private final Map<Integer, XmlKey> forXml = new ConcurrentHashMap<>();

  /** Each user's keys, the latest last. */
  private final Map<String, List<XmlKey>> ofUser = new ConcurrentHashMap<>();

  private final Map<Integer, ForSubchannel> forSubchannels =
      Collections.synchronizedMap(new LinkedHashMap<>());

  /**
   * One count serves all keys, and so survives rekeying. It begins at random, since a host that
   * restarted at 0 would repeat its IVs.
   */
  private final AtomicLong nextIndex = new AtomicLong(-1);

  private Keys() {}

  /** Begins with no key. */
  public static Keys create() {
    return new Keys();
  }

  /**
   * Reads a key file: a line for each key, as {@link #add} takes it, with {@code #} before a
   * comment.
   *
   * @throws IllegalArgumentException that names the line at fault, and quotes nothing of it
   */
  public static Keys parse(String text) {
    Keys keys = new Keys();
    int number = 0;
    for (String raw : requireNonNull(text, "text").replaceFirst("^\uFEFF", "").lines().toList()) {
      number++;
      String line = COMMENT.matcher(raw).replaceFirst("").replaceAll("^\\h++|\\h++$", "");
      Matcher words = LINE.matcher(line);
      try {
        if (words.matches()) {
          int id = Integer.parseUnsignedInt(words.group(1), 16);
          if (keys.forXml.containsKey(id) || keys.forSubchannels.containsKey(id)) {
            throw new IllegalArgumentException("an earlier line has the same key id");
          }
          keys.add(
              id, HexFormat.of().parseHex(words.group(2)), requireNonNullElse(words.group(3), ""));
        } else if (!line.isEmpty()) {
          throw new IllegalArgumentException(
              "expected a key id of 8 hex digits, a key of 32, and then a user's ID or a RAND");
        }
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException("line " + number + ": " + e.getMessage(), e);
      }
    }
    return keys;
  }

  /**
   * Adds a key, whose kind the top four bits of its id say (annex G). A user's latest CSK is the
   * one that protects, and the earlier ones still open.
   *
   * @param detail for a CSK (2) or SPK (3), the user's ID; for an MSCCK (5) or MuSiK (6), "" or the
   *     RAND in hex
   */
  public Keys add(int id, byte[] key, String detail) {
    requireNonNull(detail, "detail");
    if (requireNonNull(key, "key").length != Primitives.KEY_OCTETS) {
      throw new IllegalArgumentException("expected a key of 16 octets");
    } else if (isForSubchannels(id)) {
      if (!detail.matches("(?:\\p{XDigit}{2}){0,255}")) {
        throw new IllegalArgumentException(
            "expected the RAND in hex after an MSCCK or MuSiK, or nothing");
      }
      forSubchannels.put(id, new ForSubchannel(key.clone(), HexFormat.of().parseHex(detail)));
    } else if (id >>> 28 != 2 && id >>> 28 != 3) {
      throw new IllegalArgumentException(
          "expected a key id that begins with 2 (CSK), 3 (SPK), 5 (MSCCK) or 6 (MuSiK)");
    } else if (!Uris.isAbsolute(detail)) {
      throw new IllegalArgumentException("expected the user's ID, as a URI, after a CSK or SPK");
    } else {
      XmlKey added = new XmlKey(id, key.clone(), detail);
      if (!Uris.same(
          forXml.merge(id, added, (old, same) -> Uris.same(old.user, detail) ? same : old).user,
          detail)) {
        throw new IllegalArgumentException("another user's key has the same id");
      }
      ofUser.compute(Uris.key(detail), (user, earlier) -> Lists.plus(without(earlier, id), added));
    }
    return this;
  }

  /** Forgets a key, as when it is revoked or its user has gone. */
  public void remove(int id) {
    forSubchannels.remove(id);
    XmlKey gone = forXml.remove(id);
    if (gone != null) {
      ofUser.computeIfPresent(
          Uris.key(gone.user), (user, keys) -> keys.size() == 1 ? null : without(keys, id));
    }
  }

  private static List<XmlKey> without(@Nullable List<XmlKey> keys, int id) {
    return keys == null ? List.of() : keys.stream().filter(key -> key.id != id).toList();
  }

  static boolean isForSubchannels(int id) {
    return id >>> 28 == 5 || id >>> 28 == 6;
  }

  static String hex(int id) {
    return HexFormat.of().toHexDigits(id);
  }

  /**
   * The request with its user's ID, groups and location encrypted, and each XML part signed (TS
   * 24.379 6.6). Each call takes fresh IVs. A request that is signed already stays as it is.
   *
   * @throws IllegalArgumentException if there is no CSK of the request's user
   */
  public UsageRequest protect(UsageRequest request) {
    if (requireNonNull(request, "request").parts().stream()
        .anyMatch(part -> typeOf(part).endsWith("-signed+xml"))) {
      return request;
    }
    List<XmlKey> own = ofUser.get(Uris.key(request.mcpttId()));
    if (own == null) {
      throw new IllegalArgumentException("there is no CSK of " + SafeText.quote(request.mcpttId()));
    }
    XmlKey key = own.get(own.size() - 1);
    UsageRequest.Builder builder =
        request.toBuilder().contentIds(UUID.randomUUID() + "@mc.invalid");
    String service = Service.MCPTT.id();
    for (BodyPart part : xmlParts(request)) {
      String xml = new String(part.content(), ISO_8859_1);
      if (xml.indexOf(0) >= 0) {
        throw new IllegalArgumentException(
            "cannot encrypt within a part in UTF-16; write it in UTF-8");
      }
      String sealed =
          typeOf(part).contains("-usage-")
              ? Encryption.sealGroups(xml, key)
              : Encryption.sealElements(xml, key);
      if (!sealed.equals(xml)) {
        builder.replacing(part, sealed.getBytes(ISO_8859_1));
      }
      for (Service each : Service.values()) {
        service = typeOf(part).endsWith("." + each.id() + "-info+xml") ? each.id() : service;
      }
    }
    byte[] signatures = Signatures.sign(xmlParts(builder.build()), key);
    return builder
        .part(BodyPart.of("application/vnd.3gpp." + service + "-signed+xml", signatures))
        .build();
  }

  private static String typeOf(BodyPart part) {
    return part.contentType().split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
  }

  private static List<BodyPart> xmlParts(UsageRequest request) {
    return request.parts().stream().filter(part -> typeOf(part).endsWith("xml")).toList();
  }

  @Override
  public boolean isEmpty() {
    return forXml.isEmpty() && forSubchannels.isEmpty();
  }

  @Override
  public Opening open(List<XmlPart> parts, boolean exact) {
    return new Opener(forXml).open(requireNonNull(parts, "parts"), exact);
  }

  /**
   * The SRTCP of the key that a MIKEY message delivers; empty if it is no such message, or that key
   * is not here. Keep the result, since it knows which packets it has accepted.
   *
   * @param mikey the I_MESSAGE of an announcement or a MuSiK download, as octets or in base64
   */
  public Optional<SubchannelKey> subchannel(byte[] mikey, Service service) {
    requireNonNull(service, "service");
    return Optional.ofNullable(Mikey.read(requireNonNull(mikey, "mikey")))
        .flatMap(read -> derive(read, service));
  }

  /** The same for each MSCCK and MuSiK that was given with its RAND, in their order. */
  public List<SubchannelKey> subchannels(Service service) {
    requireNonNull(service, "service");
    List<Mikey> given = new ArrayList<>();
    forSubchannels.forEach((id, key) -> given.add(new Mikey(id, key.rand, List.of())));
    return given.stream()
        .filter(one -> one.rand().length > 0)
        .flatMap(one -> derive(one, service).stream())
        .toList();
  }

  /** Whether there is a key with this id, in hex. */
  public boolean has(String id) {
    int number = Integer.parseUnsignedInt(requireNonNull(id, "id"), 16);
    return forXml.containsKey(number) || forSubchannels.containsKey(number);
  }

  private Optional<SubchannelKey> derive(Mikey delivery, Service service) {
    List<Integer> sessions =
        Stream.of(
                delivery.sessions().stream().limit(4),
                Stream.of(service == Service.MCVIDEO ? 9 : 7),
                SESSION_IDS.stream())
            .flatMap(ids -> ids)
            .distinct()
            .toList();
    return Optional.ofNullable(forSubchannels.get(delivery.keyId()))
        .map(
            known ->
                new SubchannelKey(delivery.keyId(), known.key, delivery.rand(), sessions, index()));
  }

  /** The first index is drawn late, since a run with no keys should not wait for SecureRandom. */
  private AtomicLong index() {
    nextIndex.compareAndSet(-1, Primitives.RANDOM.nextInt(1 << 30));
    return nextIndex;
  }

  /** Shows only how many there are. */
  @Override
  public String toString() {
    return "Keys[" + (forXml.size() + forSubchannels.size()) + "]";
  }
}
