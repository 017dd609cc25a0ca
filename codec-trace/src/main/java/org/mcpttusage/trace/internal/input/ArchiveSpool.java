package org.mcpttusage.trace.internal.input;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mcpttusage.trace.internal.unpack.Unpacker;

/**
 * Sets an archive's files aside in a private temporary folder, so that they can be joined in their
 * true order.
 */
final class ArchiveSpool implements Closeable {
  private final Path folder = Files.createTempDirectory("mcptt-usage");
  private final List<RotationOrder.File> files = new ArrayList<>();

  ArchiveSpool() throws IOException {}

  /** The file gets a number for a name, since the archive's own may lead anywhere. */
  void add(String source, InputStream content) throws IOException {
    Path copy = folder.resolve(Integer.toString(files.size()));
    files.add(new RotationOrder.File(source, copy));
    Files.copy(content, copy);
  }

  void readInOrder(Unpacker.Content reader) throws IOException {
    for (RotationOrder.File file : RotationOrder.of(files)) {
      try (InputStream in = Files.newInputStream(file.path())) {
        reader.read(file.name(), in);
      }
    }
  }

  @Override
  public void close() throws IOException {
    for (RotationOrder.File file : files) {
      Files.deleteIfExists(file.path());
    }
    Files.delete(folder);
  }
}
