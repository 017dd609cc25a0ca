package org.mcpttusage.cli.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.mcpttusage.core.SafeText;

/** Writes files whole or not at all, and never over another file, which might be an input. */
public final class OutputFolder {
  private final Path folder;

  public OutputFolder(Path folder) {
    this.folder = folder;
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw Failure.usage("cannot make the folder " + folder + ": " + Failure.reason(e));
    }
  }

  public Path path() {
    return folder;
  }

  /** The same as {@link #write(String, byte[])}, with a number before the name. */
  public String write(long number, String name, byte[] content) {
    return write(String.format(Locale.ROOT, "%04d-%s", number, name), content);
  }

  /**
   * Returns the file's path, fit to print. A file that already has this content is left as it is.
   */
  public String write(String name, byte[] content) {
    Path file = folder.resolve(name);
    try {
      if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
        try (PartialFile partial = new PartialFile(file, false)) {
          partial.stream().write(content);
          partial.finish();
        }
      } else if (!Files.isRegularFile(file)
          || Files.size(file) != content.length
          || !Arrays.equals(Files.readAllBytes(file), content)) {
        throw Failure.usage(
            file + " exists with other content and was not overwritten; choose an empty folder");
      }
    } catch (IOException e) {
      throw Failure.usage("cannot write " + file + ": " + Failure.reason(e));
    }
    return SafeText.escape(file.toString());
  }
}
