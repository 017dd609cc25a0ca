package org.mcpttusage.sip.internal.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.SdpSection;

/**
 * An SDP's values by path, whatever their spelling and the order of attributes. Media lines keep
 * their numbers, since GPMS and Map Group To Bearer refer to those.
 */
final class SdpMeaning {
  static final String PATH = "/message/sdp";

  // The origin and the name describe the text, not the session. The rest are defaults.
  private static final List<String> MEANINGLESS = List.of("o=", "s=", "v=0", "t=0 0");
  private static final Set<String> DIRECTIONS =
      Set.of("a=sendrecv", "a=sendonly", "a=recvonly", "a=inactive");
  private static final String KEY = "key";

  private final Map<String, ComparedValue> values = new LinkedHashMap<>();

  private SdpMeaning() {}

  static Map<String, ComparedValue> of(String text) {
    Sdp sdp = Sdp.of(Optional.of(text));
    if (sdp == null) {
      return Map.of(PATH, ComparedValue.of(XsdLexical.collapse(text)));
    }
    SdpMeaning meaning = new SdpMeaning();

    Map<String, List<String>> session = byName(sdp.session.section());
    Map<String, List<String>> uninherited = new TreeMap<>(session);
    meaning.values.put(PATH, ComparedValue.of(Words.count(sdp.media.size(), "media line"), ""));
    for (int number = 1; number <= sdp.media.size(); number++) {
      Sdp.Media line = sdp.media.get(number - 1);
      Map<String, List<String>> own = byName(line.section());
      session.forEach(
          (name, inherited) -> {
            if (name.equals("c")
                || name.equals("direction")
                || (name.equals(KEY) && line.isGeneralPurpose())) {
              own.putIfAbsent(name, inherited);
              uninherited.remove(name);
            }
          });
      meaning.media(PATH + "/m[" + number + "]", line, own);
    }
    meaning.lines(PATH, uninherited);
    return meaning.values;
  }

  /**
   * The values of a section's lines. An attribute goes by its name, and any other by its letter.
   */
  private static Map<String, List<String>> byName(SdpSection section) {
    Map<String, List<String>> named = new TreeMap<>();
    for (String line : section.lines()) {
      if (line.startsWith("m=") || MEANINGLESS.stream().anyMatch(line::startsWith)) {
        continue;
      }
      String[] pair = line.startsWith("a=") ? line.substring(2).split(":", 2) : line.split("=", 2);
      String name = lower(pair[0].strip());
      String value = pair.length < 2 ? "present" : pair[1].strip();
      if (DIRECTIONS.contains(lower(line))) {
        value = name;
        name = "direction";
      } else if (name.equals("key-mgmt")) {
        String[] words = value.split(" ", 2);
        value = lower(words[0]) + (words.length < 2 ? "" : " " + words[1]);
        name = KEY;
      } else if (name.equals("rtpmap") || name.equals("fmtp")) {
        String[] words = value.split(" ", 2);
        value = words.length < 2 ? "" : words[1];
        name += "[" + words[0] + "]";
      } else if (name.equals("rtp-mux")) {
        name = "rtcp-mux";
      }
      named.computeIfAbsent(name, key -> new ArrayList<>()).add(value);
    }
    return named;
  }

  private void media(String path, Sdp.Media line, Map<String, List<String>> own) {
    SdpSection section = line.section();
    List<String> words = section.mediaWords();
    values.put(path, ComparedValue.of(line.describe(), ""));
    values.put(path + "/kind", ComparedValue.of(line.kind()));
    values.put(path + "/port", ComparedValue.of(words.size() < 2 ? "" : words.get(1)));
    values.put(
        path + "/protocol",
        ComparedValue.of(words.size() < 3 ? "" : words.get(2), line.protocol()));
    String formats = String.join(" ", section.formats());
    values.put(path + "/formats", ComparedValue.of(formats, lower(formats)));
    List<String> connections = own.remove("c");
    if (connections != null) {
      // Any name under .invalid stands for the address that a Map Group To Bearer will give.
      values.put(
          path + "/address",
          ComparedValue.ofAll(
              connections, c -> line.isPlaceholder() ? line.family() : connection(c)));
    }
    own.remove("direction", List.of("sendrecv"));
    lines(path, own);
  }

  private static String connection(String value) {
    String[] words = lower(value).split(" ", -1);
    words[words.length - 1] =
        String.join(
            "/", Lists.map(List.of(words[words.length - 1].split("/", -1)), IpLiteral::comparable));
    return String.join(" ", words);
  }

  private void lines(String path, Map<String, List<String>> named) {
    named.forEach(
        (name, all) ->
            // An attribute may have the name of one of the m= line's own values.
            values.put(
                path + (values.containsKey(path + "/" + name) ? "/a=" : "/") + name,
                name.equals(KEY)
                    ? ComparedValue.ofKey(String.join(", ", all))
                    : ComparedValue.ofAll(all, value -> attribute(name, value))));
  }

  private static String attribute(String name, String value) {
    if (name.startsWith("rtpmap[")) {
      // One channel is the default (RFC 8866 6.6).
      boolean mono = value.endsWith("/1") && value.indexOf('/') < value.length() - 2;
      return lower(mono ? value.substring(0, value.length() - 2) : value);
    } else if (name.startsWith("fmtp[")) {
      Set<String> parameters = new TreeSet<>();
      for (String parameter : value.split(";", -1)) {
        String[] pair = parameter.split("=", 2);
        parameters.add(lower(pair[0].strip()) + (pair.length < 2 ? "" : "=" + pair[1].strip()));
      }
      parameters.remove("");
      return parameters.toString();
    }
    return value;
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }
}
