package org.mcpttusage.cli;

import java.util.StringJoiner;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Text;

/** How findings look in text, with or without colour. */
record Style(boolean color) {
  static final Style PLAIN = new Style(false);

  String paint(String ansi, String text) {
    return color ? "\u001B[" + ansi + "m" + text + "\u001B[0m" : text;
  }

  String label(Finding finding) {
    return paint(hue(finding), Text.word(finding.severity()) + "[" + finding.code().id() + "]");
  }

  private static String hue(Finding finding) {
    return finding.severity() == Severity.ERROR ? "1;31" : "1;33";
  }

  String oneLine(Found found, Finding finding) {
    return found.place(finding)
        + ": "
        + label(finding)
        + ": "
        + finding.message()
        + " ("
        + finding.clause()
        + ")";
  }

  /** The finding as a compiler would show it. */
  String block(Found found, Finding finding) {
    String number = Integer.toString(finding.line());
    String margin = " ".repeat(Math.max(2, number.length()));
    StringJoiner block =
        new StringJoiner("\n", "", "\n")
            .add(label(finding) + ": " + paint("1", finding.message()))
            .add(margin + "--> " + found.place(finding));
    Fault.Excerpt excerpt =
        (finding instanceof Judged judged ? judged.original() : finding) instanceof Fault fault
            ? fault.excerpt()
            : Fault.Excerpt.NONE;
    if (!excerpt.text().isBlank()) {
      boolean cut = finding.column() > excerpt.start() + 1;
      String before = (cut ? "..." : "") + shown(excerpt.text().substring(0, excerpt.start()));
      String after = shown(excerpt.text().substring(excerpt.start()));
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
    return Text.escape(text.replace("\t", "    "));
  }
}
