package org.mcpttusage.testkit.internal.set;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.testkit.TestBody;

/** Stores a set as a file for each body and a manifest. docs/testing.md gives the format. */
public final class SetFolder {
  public static final String MANIFEST = "manifest.tsv";
  private static final String VERSION_LINE = "# formatVersion ";
  private static final int VERSION = 1;
  private static final List<String> COLUMNS =
      List.of("file", "feature", "clause", "expect", "role", "schemaValid", "sha256");

  private SetFolder() {}

  /**
   * Leaves nothing if a file is in the way, or the writing fails. The manifest comes last, so it
   * marks a whole set.
   */
  public static void write(List<GeneratedBody> bodies, Path folder) throws IOException {
    Map<Path, byte[]> files = new LinkedHashMap<>();
    StringBuilder manifest =
        new StringBuilder(VERSION_LINE + VERSION + "\n" + String.join("\t", COLUMNS) + "\n");
    for (GeneratedBody body : bodies) {
      files.put(folder.resolve(body.name()), body.bytes());
      manifest.append(row(body)).append('\n');
    }
    files.put(folder.resolve(MANIFEST), manifest.toString().getBytes(UTF_8));
    for (Map.Entry<Path, byte[]> file : files.entrySet()) {
      Path path = file.getKey();
      if (Files.exists(path, LinkOption.NOFOLLOW_LINKS) && !holds(path, file.getValue())) {
        throw new IOException(
            path + " exists with other content and was not overwritten; choose an empty folder");
      }
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    List<Path> written = new ArrayList<>();
    try {
      for (Map.Entry<Path, byte[]> file : files.entrySet()) {
        if (Thread.currentThread().isInterrupted()) {
          throw new InterruptedIOException("interrupted; no part of the set is left in " + folder);
        } else if (!Files.exists(file.getKey())) {
          written.add(Files.createFile(file.getKey()));
          Files.write(file.getKey(), file.getValue());
        }
      }
    } catch (IOException e) {
      for (Path file : written) {
        Files.deleteIfExists(file);
      }
      throw e;
    }
  }

  private static boolean holds(Path file, byte[] content) throws IOException {
    return Files.isRegularFile(file)
        && Files.size(file) == content.length
        && Arrays.equals(Files.readAllBytes(file), content);
  }

  private static String row(GeneratedBody body) {
    return String.join(
        "\t",
        body.name(),
        body.feature(),
        body.clause(),
        Words.word(body.expectation()),
        Words.word(body.role()),
        String.valueOf(body.isSchemaValid()),
        sha256(body.bytes()));
  }

  public static List<GeneratedBody> read(Path folder) throws IOException {
    Path manifest = folder.resolve(MANIFEST);
    if (!Files.isRegularFile(manifest)) {
      throw new IOException(
          folder
              + (Files.isDirectory(folder) ? " has no " + MANIFEST : " is no folder")
              + ", so it is not a generated set");
    }
    List<String> lines = Text.of(Files.readAllBytes(manifest)).lines().toList();
    String first = lines.isEmpty() ? "" : lines.get(0).strip();
    if (!first.equals(VERSION_LINE + VERSION)) {
      throw new IOException(
          manifest
              + (first.matches(VERSION_LINE + "[0-9]{1,9}")
                  ? " has format version "
                      + first.substring(VERSION_LINE.length())
                      + ", and this release reads "
                      + VERSION
                  : " does not begin with its format version"));
    } else if (lines.size() < 3 || !lines.get(1).equals(String.join("\t", COLUMNS))) {
      throw new IOException(
          manifest + " lists no bodies under the columns " + String.join(", ", COLUMNS));
    }
    Map<String, GeneratedBody> bodies = new LinkedHashMap<>();
    for (int i = 2; i < lines.size(); i++) {
      try {
        GeneratedBody body = body(folder, lines.get(i).split("\t", -1));
        if (bodies.put(body.name(), body) != null) {
          throw new IllegalArgumentException(body.name() + " is listed twice");
        }
      } catch (IllegalArgumentException e) {
        throw new IOException(manifest + ":" + (i + 1) + ": " + e.getMessage(), e);
      }
    }
    return List.copyOf(bodies.values());
  }

  private static GeneratedBody body(Path folder, String[] cells) throws IOException {
    if (cells.length != COLUMNS.size()) {
      throw new IllegalArgumentException(
          "expected " + COLUMNS.size() + " columns, found " + cells.length);
    }
    String name = matching(cells[0], "\\w[\\w.-]*\\.xml", "a plain file name");
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(name + " is missing");
    }
    byte[] bytes = Files.readAllBytes(file);
    if (!sha256(bytes).equals(cells[6])) {
      throw new IllegalArgumentException(name + " has changed since it was generated");
    }
    return new GeneratedBody(
        name,
        matching(cells[1], "\\w[\\w.-]*", "a feature"),
        matching(cells[2], "[ -~]+", "a clause"),
        constant(cells[3], TestBody.Expectation.values()),
        constant(cells[4], GeneratedBody.Role.values()),
        Boolean.parseBoolean(matching(cells[5], "true|false", "true or false")),
        bytes);
  }

  private static String matching(String cell, String pattern, String expected) {
    if (!cell.matches(pattern)) {
      throw new IllegalArgumentException(
          "expected " + expected + ", found " + SafeText.quote(cell));
    }
    return cell;
  }

  private static <E extends Enum<E>> E constant(String cell, E[] constants) {
    List<String> words = Stream.of(constants).map(Words::word).toList();
    return constants[words.indexOf(matching(cell, String.join("|", words), "one of " + words))];
  }

  private static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }
}
