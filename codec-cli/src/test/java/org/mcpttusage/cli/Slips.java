package org.mcpttusage.cli;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Makes one slip in a body, as a person or a careless encoder would. */
final class Slips {
  private static final Pattern ELEMENT =
      Pattern.compile("(?s)(?=(<([\\w-]+)( [^>]*)?>(.*?)</\\2>))");

  private Slips() {}

  /** Takes a canonical body. The result need not have an error. */
  static String in(String xml, Random random) {
    List<MatchResult> elements = ELEMENT.matcher(xml).results().toList();
    MatchResult chosen = elements.get(random.nextInt(elements.size()));
    String whole = chosen.group(1);
    String name = chosen.group(2);
    String attributes = chosen.group(3) == null ? "" : chosen.group(3);
    String content = chosen.group(4);
    String before = xml.substring(0, chosen.start(1));
    String after = xml.substring(chosen.end(1));
    int at = random.nextInt(name.length());
    UnaryOperator<String> named =
        other -> "<" + other + attributes + ">" + content + "</" + other + ">";
    int next = after.indexOf('>', Math.max(0, after.indexOf("</"))) + 1;
    List<String> slips =
        List.of(
            named.apply(name.substring(0, at) + name.substring(at + 1)) + after,
            named.apply(name.toUpperCase(Locale.ROOT) + "s") + after,
            named.apply("coverage") + after,
            "<coverage>1 2</coverage>" + after,
            "<" + name + " xmlns=\"\">" + content + "</" + name + ">" + after,
            "<" + name + " xmlns=\"urn:example:other\">" + content + "</" + name + ">" + after,
            "<" + name + attributes + " unit=\"1\">" + content + "</" + name + ">" + after,
            "<" + name + attributes + ">x" + content + "</" + name + ">" + after,
            "<list>" + whole + "</list>" + after,
            whole + "<vendor>1</vendor>" + after,
            whole + whole + after,
            whole.replace("<", "&lt;") + after,
            content + after,
            after.substring(0, next) + whole + after.substring(next),
            after,
            whole);
    return before + slips.get(random.nextInt(slips.size()));
  }
}
