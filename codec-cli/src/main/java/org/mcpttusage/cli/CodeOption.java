package org.mcpttusage.cli;

import java.util.Iterator;
import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.Values;
import org.mcpttusage.core.internal.check.Spelling;
import picocli.CommandLine;

/** Reads and completes a finding code on the command line. */
final class CodeOption implements CommandLine.ITypeConverter<Code>, Iterable<String> {
  @Override
  public Code convert(String id) {
    return Code.fromId(id)
        .orElseThrow(
            () -> {
              String meant = Spelling.nearest(id, ids());
              return new CommandLine.TypeConversionException(
                  "there is no code "
                      + Text.quote(id)
                      + (meant == null
                          ? "; 'mcptt-usage explain' lists them"
                          : "; did you mean " + meant + "?"));
            });
  }

  @Override
  public Iterator<String> iterator() {
    return ids().iterator();
  }

  private static List<String> ids() {
    return Values.map(List.of(Code.values()), Code::id);
  }
}
