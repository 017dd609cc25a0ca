package org.mcpttusage.protection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.sip.Protection.Opening;
import org.mcpttusage.sip.Protection.State;
import org.mcpttusage.sip.Protection.XmlPart;

/** Opens one message: first its signatures, and then what is encrypted (TS 24.379 6.6.1.4). */
final class Opener {
  /** Without a key's name, no more keys than these are tried. */
  private static final int MOST_TRIED = 1024;

  private static final Pattern SIGNATURE = Pattern.compile("<(?:[\\w.-]++:)?Signature[\\s>]");
  private static final Pattern KEY_NAME = Pattern.compile("KeyName(?:\\s[^<>]*+)?>([^<]*+)</");
  private static final String NO_SIGNATURES =
      "<signatures xmlns=\"" + Signatures.NAMESPACE + "\"/>";

  private final Map<Integer, XmlKey> keys;
  private final Set<XmlKey> proven = new LinkedHashSet<>();

  Opener(Map<Integer, XmlKey> keys) {
    this.keys = keys;
  }

  Opening open(List<XmlPart> parts, boolean exact) {
    List<XmlPart> signatures =
        parts.stream()
            .filter(part -> part.isSignatures() && SIGNATURE.matcher(text(part)).find())
            .toList();
    boolean signed = !signatures.isEmpty();
    try {
      if (signed && keys.isEmpty()) {
        // Without any key, parsing the signatures would be in vain.
        throw failure(State.NO_KEY, keyNameIn(text(signatures.get(0))), "");
      } else if (signed) {
        Signatures.verify(signatures, parts, exact, this);
      }
      List<byte[]> contents = new ArrayList<>();
      for (XmlPart part : parts) {
        String text = text(part);
        contents.add(
            (signatures.contains(part)
                    ? NO_SIGNATURES + Encryption.lineEnds(text)
                    : part.isSignatures() ? text : Encryption.open(text, this))
                .getBytes(ISO_8859_1));
      }
      return opened(signed, contents);
    } catch (Unopened e) {
      boolean known = proven.stream().anyMatch(key -> Keys.hex(key.id).equals(e.keyId));
      return new Opening(
          e.state, e.keyId, known, requireNonNull(e.getMessage()), signed, "", List.of());
    }
  }

  private Opening opened(boolean signed, List<byte[]> contents) throws Unopened {
    if (proven.isEmpty()) {
      return new Opening(State.CLEAR, "", false, "", false, "", List.of());
    }
    XmlKey first = proven.iterator().next();
    if (proven.stream().anyMatch(key -> !Uris.same(key.user, first.user))) {
      throw new Unopened(
          State.BAD_SIGNATURE,
          Keys.hex(first.id),
          "it is protected with the keys of several users");
    }
    return new Opening(State.OPENED, Keys.hex(first.id), true, "", signed, first.owner(), contents);
  }

  /** A character for each byte, so that the octets around a change stay as they were. */
  private static String text(XmlPart part) {
    return new String(part.content(), ISO_8859_1);
  }

  static @Nullable String keyNameIn(String xml) {
    Matcher name = KEY_NAME.matcher(xml);
    return name.find() ? name.group(1) : null;
  }

  /** The key of this name, or the keys to try if the message names none. */
  List<XmlKey> candidates(@Nullable String name) throws Unopened {
    OptionalInt id = name == null ? OptionalInt.empty() : XmlKey.idOf(name);
    XmlKey named = id.isPresent() ? keys.get(id.getAsInt()) : null;
    if (named != null) {
      return List.of(named);
    } else if (id.isPresent()) {
      throw new Unopened(
          State.NO_KEY, Keys.hex(id.getAsInt()), "there is no key " + Keys.hex(id.getAsInt()));
    } else if (keys.isEmpty()) {
      throw nameless();
    }
    return proven.isEmpty()
        ? keys.values().stream().limit(MOST_TRIED).toList()
        : List.copyOf(proven);
  }

  private static Unopened nameless() {
    return new Unopened(State.NO_KEY, "", "no key is named, and none fits");
  }

  void prove(XmlKey key) {
    proven.add(key);
  }

  /** A fault that can be laid at a key only if the message has named or proven it. */
  Unopened failure(State state, @Nullable String keyName, String problem) throws Unopened {
    boolean named = keyName != null && XmlKey.idOf(keyName).isPresent();
    return !named && proven.isEmpty()
        ? nameless()
        : new Unopened(state, Keys.hex(candidates(keyName).get(0).id), problem);
  }
}
