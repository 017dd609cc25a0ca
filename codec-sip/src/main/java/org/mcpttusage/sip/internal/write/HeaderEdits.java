package org.mcpttusage.sip.internal.write;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.SipSyntax;

/**
 * The header fields that a caller has given or removed. A name stands for its compact form and any
 * letter case too.
 *
 * @param displaced the names under which no generated field is written
 */
public record HeaderEdits(List<Map.Entry<String, String>> given, Set<String> displaced) {
  public static final HeaderEdits NONE = new HeaderEdits(List.of(), Set.of());

  public HeaderEdits plus(String name, String value) {
    Map.Entry<String, String> field =
        Map.entry(name, SipSyntax.oneLine(value, "the value of " + SafeText.shorten(name)).strip());
    return new HeaderEdits(Lists.plus(given, field), displacing(name));
  }

  public HeaderEdits minus(String name) {
    return new HeaderEdits(
        given.stream().filter(f -> !key(f.getKey()).equals(key(name))).collect(Lists.toList()),
        displacing(name));
  }

  private Set<String> displacing(String name) {
    Set<String> names = new HashSet<>(displaced);
    names.add(key(SipSyntax.token(name, "the name of a header field")));
    return names;
  }

  private static String key(String name) {
    return Headers.field(name, "", 0).name().toLowerCase(Locale.ROOT);
  }

  /** A given field takes the place of the generated one, or else comes before Content-Type. */
  public List<Map.Entry<String, String>> applyTo(Map<String, String> generated) {
    Set<String> places =
        generated.keySet().stream().map(HeaderEdits::key).collect(Collectors.toSet());
    List<Map.Entry<String, String>> fields = new ArrayList<>();
    generated.forEach(
        (name, value) -> {
          if (name.equals("Content-Type")) {
            given.stream().filter(f -> !places.contains(key(f.getKey()))).forEach(fields::add);
          }
          if (displaced.contains(key(name))) {
            given.stream().filter(f -> key(f.getKey()).equals(key(name))).forEach(fields::add);
          } else {
            fields.add(Map.entry(name, value));
          }
        });
    return fields;
  }

  /** One value for each name, with repeated fields joined by commas (RFC 3261 7.3.1). */
  public Map<String, String> joined(Map<String, String> generated) {
    if (displaced.isEmpty()) {
      return Collections.unmodifiableMap(generated);
    }
    Map<String, String> spellings = new HashMap<>();
    Map<String, String> fields = new LinkedHashMap<>();
    for (Map.Entry<String, String> field : applyTo(generated)) {
      String name = spellings.computeIfAbsent(key(field.getKey()), key -> field.getKey());
      fields.merge(name, field.getValue(), (first, next) -> first + ", " + next);
    }
    return Collections.unmodifiableMap(fields);
  }
}
