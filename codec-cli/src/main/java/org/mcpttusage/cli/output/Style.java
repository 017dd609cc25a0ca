package org.mcpttusage.cli.output;

import java.util.StringJoiner;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Severity;

/** How findings look in text, with or without colour. */
public record Style(boolean color) {
  public static final Style PLAIN = new Style(false);

  public String paint(String ansi, String text) {
    return color ? "\u001B[" + ansi + "m" + text + "\u001B[0m" : text;
  }

  public String label(Finding finding) {
    return paint(hue(finding), Wording.word(finding.severity()) + "[" + finding.code().id() + "]");
  }

  private static String hue(Finding finding) {
    return finding.severity() == Severity.ERROR ? "1;31" : "1;33";
  }

  public String oneLine(String file, Finding finding) {
    return unplaced(Locations.in(file, finding.line(), finding.column()), finding);
  }

  /** For a finding whose line is not in the user's file. */
  public String unplaced(String file, Finding finding) {
    return file + ": " + label(finding) + ": " + finding.message() + " (" + finding.clause() + ")";
  }

  /** The finding as a compiler would show it. */
  public String block(String file, Finding finding) {
    String number = Integer.toString(finding.line());
    String margin = " ".repeat(Math.max(2, number.length()));
    StringJoiner block =
        new StringJoiner("\n", "", "\n")
            .add(label(finding) + ": " + paint("1", finding.message()))
            .add(margin + "--> " + Locations.in(file, finding.line(), finding.column()));
    Finding.Excerpt excerpt = finding.excerpt().orElse(null);
    if (excerpt != null && !(excerpt.before() + excerpt.from()).isBlank()) {
      boolean cut = finding.column() > excerpt.before().length() + 1;
      String before = (cut ? "..." : "") + shown(excerpt.before());
      String after = shown(excerpt.from());
      int tagEnd =
          after.startsWith("<")
              ? after.indexOf('>') + 1
              : finding.code().stage() == Code.Stage.XML ? 1 : after.length();
      block
          .add(margin + " |")
          .add(margin.substring(number.length()) + number + " | " + before + after)
          .add(
              margin
                  + " | "
                  + " ".repeat(before.codePointCount(0, before.length()))
                  + paint(hue(finding), "^".repeat(Math.max(1, tagEnd))));
    }
    return block.add(margin + " = " + finding.clause() + ": " + finding.code().fix()).toString();
  }

  private static String shown(String text) {
    return SafeText.escape(text.replace("\t", "    "));
  }
}
