package org.mcpttusage.cli.command;

import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import picocli.CommandLine;

/** Reads and completes a finding code on the command line. */
public final class CodeOption implements CommandLine.ITypeConverter<Code>, Iterable<String> {
  @Override
  public Code convert(String id) {
    return Code.fromId(id)
        .orElseThrow(
            () -> {
              String meant = Code.nearest(id).map(Code::id).orElse(null);
              return new CommandLine.TypeConversionException(
                  "there is no code "
                      + SafeText.quote(id)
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
    return Stream.of(Code.values()).map(Code::id).toList();
  }
}
