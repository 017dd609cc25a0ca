package org.mcpttusage.sip.internal.body;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.mcpttusage.core.internal.util.IpLiteral;

/** The lines of an SDP's session level, or of one media description, in their own letter case. */
public record SdpSection(List<String> lines) {
  private static final String MIKEY = "mikey ";
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]*+={0,2}");

  /** With its padding, as RFC 8866 9 has it. */
  public static boolean isBase64(String text) {
    return text.length() % 4 == 0 && BASE64.matcher(text).matches();
  }

  /** What follows a lower-case prefix such as {@code a=fmtp:}, on each line that has it. */
  public List<String> after(String prefix) {
    List<String> values = new ArrayList<>();
    for (String line : lines) {
      if (line.regionMatches(true, 0, prefix, 0, prefix.length())) {
        values.add(line.substring(prefix.length()).strip());
      }
    }
    return values;
  }

  /** The formats of the m= line, the preferred one first. */
  public List<String> formats() {
    List<String> words = mediaWords();
    return words.subList(Math.min(3, words.size()), words.size());
  }

  /** The words of the m= line. */
  public List<String> mediaWords() {
    return List.of(lines.get(0).substring(2).strip().split(" ", -1));
  }

  /** The first value of an attribute such as rtpmap for each format, by the format. */
  public Map<String, String> byFormat(String attribute) {
    Map<String, String> values = new HashMap<>();
    for (String value : after("a=" + attribute + ":")) {
      String[] words = value.split(" ", 2);
      values.putIfAbsent(words[0], words.length < 2 ? "" : words[1]);
    }
    return values;
  }

  /** The base64 text of the first a=key-mgmt:mikey line. */
  public Optional<String> key() {
    return after("a=key-mgmt:").stream()
        .filter(value -> value.regionMatches(true, 0, MIKEY, 0, MIKEY.length()))
        .map(value -> value.substring(MIKEY.length()))
        .findFirst();
  }

  /** The sources that the a=source-filter lines include for a destination (RFC 4570 3). */
  public List<String> sources(String destination) {
    List<String> sources = new ArrayList<>();
    for (String filter : after("a=source-filter:")) {
      List<String> words = List.of(filter.split(" ", -1));
      if (words.size() > 4
          && words.get(0).equalsIgnoreCase("incl")
          && List.of("*", destination.contains(":") ? "IP6" : "IP4")
              .contains(words.get(2).toUpperCase(Locale.ROOT))
          && (words.get(3).equals("*")
              || IpLiteral.comparable(words.get(3).split("/", 2)[0])
                  .equals(IpLiteral.comparable(destination)))) {
        sources.addAll(words.subList(4, words.size()));
      }
    }
    return List.copyOf(sources);
  }
}
