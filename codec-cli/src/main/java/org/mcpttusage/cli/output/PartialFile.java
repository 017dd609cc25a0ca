package org.mcpttusage.cli.output;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A file that gets its name only once it is whole. Ctrl-C leaves nothing of it behind. */
public final class PartialFile implements Closeable {
  private static final Set<Path> UNFINISHED = new HashSet<>();
  private static boolean stopping;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(PartialFile::deleteUnfinished));
  }

  private final Path file;
  private final Path partial;
  private final boolean secret;
  private @Nullable OutputStream out;

  /** A secret file can be read by its owner alone, where the file system has owners. */
  public PartialFile(Path file, boolean secret) {
    this.file = file;
    this.secret = secret;
    this.partial =
        file.resolveSibling(
            "." + file.getFileName() + "." + ProcessHandle.current().pid() + ".partial");
  }

  /** Refuses a name that cannot be written to, before any work is done. */
  public static void requireFree(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw Failure.usage(file + " exists and was not overwritten; choose another name");
    } else if (folder == null || !Files.isDirectory(folder)) {
      throw Failure.usage("cannot write " + file + ": no such folder");
    } else if (!Files.isWritable(folder)) {
      throw Failure.usage("cannot write " + file + ": permission denied");
    }
  }

  /** The file is made at the first write, so that a search of its folder before that misses it. */
  public OutputStream stream() {
    return new OutputStream() {
      @Override
      public void write(int octet) throws IOException {
        opened().write(octet);
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        opened().write(bytes, from, length);
      }
    };
  }

  private OutputStream opened() throws IOException {
    if (out == null) {
      synchronized (UNFINISHED) {
        haltIfStopping();
        if (secret && partial.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          Files.createFile(
              partial,
              PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        } else {
          Files.createFile(partial);
        }
        UNFINISHED.add(partial);
        // Some file systems write a file out at once if it was opened with truncation.
        out = new BufferedOutputStream(Files.newOutputStream(partial, StandardOpenOption.WRITE));
      }
    }
    return out;
  }

  /** Gives the file its name. Only an option lets it take that of another file. */
  public void finish(CopyOption... options) throws IOException {
    opened().close();
    synchronized (UNFINISHED) {
      haltIfStopping();
      Files.move(partial, file, options);
      UNFINISHED.remove(partial);
    }
  }

  /** Deletes the file unless it is finished. */
  @Override
  public void close() throws IOException {
    if (out != null) {
      try {
        out.close();
      } finally {
        synchronized (UNFINISHED) {
          if (UNFINISHED.remove(partial)) {
            Files.deleteIfExists(partial);
          }
        }
      }
    }
  }

  /** The command goes on while the virtual machine shuts down, and must begin no further file. */
  private static void haltIfStopping() throws InterruptedIOException {
    try {
      while (stopping) {
        UNFINISHED.wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private static void deleteUnfinished() {
    synchronized (UNFINISHED) {
      stopping = true;
      UNFINISHED.forEach(path -> path.toFile().delete());
    }
  }
}
