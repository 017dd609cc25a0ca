package org.mcpttusage.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Ignored;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Lists;

/**
 * The list, in a body's or packet's document, of what the decoder ignored and the document lacks.
 */
final class IgnoredJson {
  static final String KEY = "ignored";
  static final List<String> FIELDS = List.of("code", "path", "content", "message");

  private IgnoredJson() {}

  static List<Map<String, Object>> write(List<Ignored> ignored) {
    return Lists.map(
        ignored,
        each ->
            JsonOutput.object(
                "code", each.finding().code().id(),
                "path", each.finding().path(),
                "content", each.content(),
                "message", each.finding().message()));
  }

  /**
   * Makes a problem of each entry whose code is not allowed, and returns the other entries' codes.
   */
  static List<Code> read(JsonValue document, Set<Code> allowed, JsonChecks checks) {
    List<Code> waived = new ArrayList<>();
    for (JsonValue entry : checks.member(document, KEY, "array").items()) {
      if (checks.is(entry, "an entry of " + KEY, "object") && checks.knowsAll(entry, FIELDS)) {
        Optional<Code> code = Code.fromId(checks.member(entry, "code", "string").text());
        if (code.filter(allowed::contains).isPresent()) {
          waived.add(code.get());
        } else {
          checks.problem(
              entry,
              "the document lacks what the decoder ignored: "
                  + SafeText.shorten(checks.member(entry, "message", "string").text(), 300)
                  + " (put in what was meant and remove this entry"
                  + code.map(known -> ", or allow " + known.id() + " to go without it").orElse("")
                  + ")");
        }
      }
    }
    return waived;
  }
}
