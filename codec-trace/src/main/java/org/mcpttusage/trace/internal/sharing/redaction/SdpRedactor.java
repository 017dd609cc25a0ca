package org.mcpttusage.trace.internal.sharing.redaction;

import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.internal.body.SdpSection;
import org.mcpttusage.sip.internal.text.Headers;

/** Writes an SDP anew, line by line. A line that no rule looks at loses its content. */
record SdpRedactor(Pseudonyms names) {

  String redact(String sdp) {
    StringJoiner lines = new StringJoiner("\n");
    boolean first = true;
    for (String line : sdp.split("\n", -1)) {
      String text = (first ? line.strip() : line.stripTrailing());
      first &= text.isEmpty();
      lines.add(line(text) + (line.endsWith("\r") ? "\r" : ""));
    }
    return lines.toString();
  }

  private String line(String line) {
    if (!line.matches("(?s)[a-z]=.*")) {
      return line.isEmpty() ? "" : "(left out)";
    }
    String value = XsdLexical.collapse(line.substring(2));
    return line.substring(0, 2)
        + switch (line.charAt(0)) {
          case 'v' -> value.equals("0") ? value : names.lost(value);
          case 'o' -> origin(value);
          case 'c' -> connection(value);
          case 'm' -> media(value);
          case 'a' -> attribute(value);
          case 't' -> "0 0";
          case 'b' ->
              value.matches("[A-Z]{2,4}:\\d{1,5}") && KnownWords.has(value.split(":", 2)[0])
                  ? value
                  : "AS:0";
          default -> value.equals("-") ? value : names.word(value);
        };
  }

  private String origin(String value) {
    String[] words = value.split(" ", 4);
    return words.length < 4
        ? names.lost(value)
        : "- %d %d %s"
            .formatted(
                names.serial("origin", words[0] + " " + words[1]),
                names.serial("version", words[2]),
                connection(words[3]));
  }

  /** As in "IN IP4 232.1.1.1/127". */
  private String connection(String value) {
    List<String> words = new ArrayList<>(List.of(value.split(" ", 4)));
    for (int i = 0; i < words.size(); i++) {
      words.set(i, i == 2 ? withNumbers(words.get(i), names::host) : names.word(words.get(i)));
    }
    return String.join(" ", words);
  }

  /** A word that small numbers may follow, each after a slash. */
  private String withNumbers(String word, UnaryOperator<String> first) {
    String[] pieces = word.split("/", 2);
    return first.apply(pieces[0])
        + (pieces.length > 1 && pieces[1].matches("\\d{1,5}(?:/\\d{1,2})?") ? "/" + pieces[1] : "");
  }

  private String media(String value) {
    List<String> words = new ArrayList<>(List.of(value.split(" ", -1)));
    for (int i = 0; i < words.size(); i++) {
      String word = words.get(i);
      words.set(
          i, i == 1 ? withNumbers(word, this::port) : i > 2 ? format(word) : names.word(word));
    }
    return String.join(" ", words);
  }

  private String port(String word) {
    long port = Headers.number(word);
    return port < 0 ? names.lost(word) : Long.toString(Math.min(port, 99_999));
  }

  private String format(String word) {
    return word.matches("\\d{1,3}|\\*") ? word : names.word(word);
  }

  private String attribute(String attribute) {
    String[] pair = attribute.split(" ?[: ] ?", 2);
    if (pair.length < 2 || pair[1].isEmpty()) {
      return names.word(pair[0]);
    }
    String[] words = pair[1].split("[: ]", 2);
    String rest = words.length < 2 ? "" : words[1].strip();
    String value =
        switch (pair[0].toLowerCase(Locale.ROOT)) {
          case "key-mgmt" -> names.word(words[0]) + (rest.isEmpty() ? "" : " " + key(rest));
          case "rtcp" -> port(words[0]) + " " + connection(rest);
          case "rtpmap" -> format(words[0]) + " " + withNumbers(rest, names::word);
          case "fmtp", "fec-declaration" -> format(words[0]) + " " + parameters(rest);
          case "fec", "fec-oti-extension", "ptime", "maxptime" ->
              format(words[0]) + " " + names.lost(rest);
          default -> names.lost(pair[1]);
        };
    return names.word(pair[0]) + ":" + value.strip();
  }

  /** A key that is no base64 must not become one. */
  private String key(String text) {
    return SdpSection.isBase64(text)
        ? Base64.getEncoder().encodeToString(names.key(text))
        : names.lost(text);
  }

  private String parameters(String text) {
    StringJoiner kept = new StringJoiner(";");
    for (String parameter : text.split(";", -1)) {
      String[] pair = parameter.strip().split(" ?= ?", 2);
      boolean harmless =
          KnownWords.has(pair[0])
              && (pair.length < 2 || pair[1].matches("\\d{1,3}|\\d(?:,\\d){1,8}"));
      kept.add(harmless ? parameter.strip() : names.lost(parameter));
    }
    return kept.toString();
  }
}
