package org.mcpttusage.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mcpttusage.cli.output.Failure;
import org.mcpttusage.cli.output.PartialFile;
import org.mcpttusage.core.SafeText;

/** The file of {@code --pseudonyms}: a line for each pseudonym, with a tab before its original. */
final class PseudonymTable {
  private static final String HEADING = "pseudonym\toriginal";

  private PseudonymTable() {}

  /** Empty if the file is yet to be made. Any other kind of file is refused, and so is kept. */
  static Map<String, String> read(Path file) {
    if (!Files.exists(file)) {
      PartialFile.requireFree(file);
      return Map.of();
    }
    List<String> lines;
    try {
      lines = Files.readString(file).replaceFirst("^\uFEFF", "").lines().toList();
    } catch (CharacterCodingException e) {
      throw refusal(file, "it is not UTF-8");
    } catch (IOException e) {
      throw Failure.usage("cannot read " + file + ": " + Failure.reason(e));
    }
    if (lines.isEmpty() || !lines.get(0).strip().equals(HEADING)) {
      throw refusal(file, "it does not begin with \"pseudonym\", a tab and \"original\"");
    }
    Map<String, String> table = new LinkedHashMap<>();
    for (int i = 1; i < lines.size(); i++) {
      String[] cells = lines.get(i).strip().split("\t", -1);
      if (!lines.get(i).isBlank() && (cells.length != 2 || table.put(cells[0], cells[1]) != null)) {
        throw refusal(file, "line " + (i + 1) + " is not a new pseudonym, a tab and its original");
      }
    }
    return table;
  }

  private static Failure refusal(Path file, String why) {
    return Failure.usage(
        file
            + " exists and was not overwritten; it is no table of pseudonyms to continue, since "
            + why);
  }

  static void write(Map<String, String> table, Path file) {
    try (PartialFile partial =
        new PartialFile(Files.exists(file) ? file.toRealPath() : file, true)) {
      partial.stream().write((HEADING + "\n").getBytes(UTF_8));
      for (Map.Entry<String, String> row : table.entrySet()) {
        String original = SafeText.escape(row.getValue()).replace("\t", "\\t");
        partial.stream().write((row.getKey() + "\t" + original + "\n").getBytes(UTF_8));
      }
      partial.finish(StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw Failure.usage("cannot write " + file + ": " + Failure.reason(e));
    }
  }
}
