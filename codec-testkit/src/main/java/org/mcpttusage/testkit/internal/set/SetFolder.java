package org.mcpttusage.testkit.internal.set;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.testkit.BodyGenerator.Direction;
import org.mcpttusage.testkit.TestBody.Expectation;

/**
 * Stores a set as a file for each body and a manifest. docs/testing-a-codec.md gives the format.
 */
public final class SetFolder {
  public static final String MANIFEST = "manifest.tsv";
  private static final String VERSION_LINE = "# formatVersion ";

  /** Version 2 is for a reader or a writer alone, and has one more column. */
  private static final int VERSION = 2;

  private static final int MOST_MANIFEST_BYTES = 24 << 20;
  private static final int MOST_BODY_BYTES = 4 << 20;
  private static final List<String> COLUMNS =
      List.of("file", "feature", "clause", "expect", "role", "schemaValid", "sha256");

  private SetFolder() {}

  /**
   * Leaves nothing if a file is in the way, or the writing fails. The manifest comes last, so it
   * marks a whole set.
   */
  public static void write(GeneratedSet set, Path folder) throws IOException {
    int version = set.direction() == Direction.ROUND_TRIP ? 1 : VERSION;
    ByteArrayOutputStream manifest = new ByteArrayOutputStream(200 * set.bodies().size());
    manifest.writeBytes((VERSION_LINE + version + "\n" + heading(version) + "\n").getBytes(UTF_8));
    for (GeneratedBody body : set.bodies()) {
      checkRoom(folder.resolve(body.name()), body.content());
    }
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
    List<String> written = new ArrayList<>();
    try {
      for (GeneratedBody body : set.bodies()) {
        byte[] bytes = body.bytes();
        create(folder, body.name(), bytes, written);
        manifest.writeBytes(
            (row(body, bytes) + (version == 1 ? "" : "\t" + Words.word(set.direction())) + "\n")
                .getBytes(UTF_8));
      }
      checkRoom(folder.resolve(MANIFEST), manifest::toByteArray);
      create(folder, MANIFEST, manifest.toByteArray(), written);
    } catch (IOException e) {
      for (String name : written) {
        Files.deleteIfExists(folder.resolve(name));
      }
      throw e;
    }
  }

  private static String heading(int version) {
    return String.join("\t", COLUMNS) + (version == 1 ? "" : "\tdirection");
  }

  private static void create(Path folder, String name, byte[] content, List<String> written)
      throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted; no part of the set is left in " + folder);
    } else if (!Files.exists(folder.resolve(name))) {
      try (OutputStream out =
          Files.newOutputStream(folder.resolve(name), StandardOpenOption.CREATE_NEW)) {
        written.add(name);
        out.write(content);
      }
    }
  }

  private static void checkRoom(Path file, Supplier<byte[]> content) throws IOException {
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
        && !(Files.isRegularFile(file)
            && Files.size(file) <= MOST_MANIFEST_BYTES
            && Arrays.equals(Files.readAllBytes(file), content.get()))) {
      throw new IOException(
          file + " exists with other content and was not overwritten; choose an empty folder");
    }
  }

  private static String row(GeneratedBody body, byte[] bytes) {
    return String.join(
        "\t",
        body.name(),
        body.feature(),
        body.clause(),
        Words.word(body.expectation()),
        Words.word(body.role()),
        String.valueOf(body.isSchemaValid()),
        sha256(bytes));
  }

  public static GeneratedSet read(Path folder) throws IOException {
    Path manifest = folder.resolve(MANIFEST);
    if (!Files.isRegularFile(manifest)) {
      throw new IOException(
          folder
              + (Files.isDirectory(folder) ? " has no " + MANIFEST : " is no folder")
              + ", so it is not a generated set");
    }
    if (Files.size(manifest) > MOST_MANIFEST_BYTES) {
      throw new IOException(manifest + " has more than 24 MiB, which no generated set needs");
    }
    Iterator<String> lines = Text.of(Files.readAllBytes(manifest)).lines().iterator();
    int version = versionIn(lines.hasNext() ? lines.next().strip() : "", manifest);
    if (!lines.hasNext() || !lines.next().equals(heading(version)) || !lines.hasNext()) {
      throw new IOException(
          manifest + " lists no bodies under the columns " + heading(version).replace("\t", ", "));
    }
    Map<String, GeneratedBody> bodies = new LinkedHashMap<>();
    Direction direction = Direction.ROUND_TRIP;
    while (lines.hasNext()) {
      int line = bodies.size() + 3;
      try {
        String[] cells = lines.next().split("\t", -1);
        if (cells.length != COLUMNS.size() + version - 1) {
          throw new IllegalArgumentException(
              "expected " + (COLUMNS.size() + version - 1) + " columns, found " + cells.length);
        } else if (bodies.size() == GeneratedSet.MOST_BODIES) {
          throw new IllegalArgumentException(
              "a set has at most " + GeneratedSet.MOST_BODIES + " bodies");
        } else if (version > 1) {
          direction =
              constant(
                  cells[7], bodies.isEmpty() ? Direction.values() : new Direction[] {direction});
        }
        GeneratedBody body = body(folder, cells, BodyForm.ofBodies(direction));
        if (bodies.put(body.name(), body) != null) {
          throw new IllegalArgumentException(body.name() + " is listed twice");
        }
      } catch (IllegalArgumentException e) {
        throw new IOException(manifest + ":" + line + ": " + e.getMessage(), e);
      }
    }
    return new GeneratedSet(direction, List.copyOf(bodies.values()));
  }

  private static int versionIn(String first, Path manifest) throws IOException {
    if (!first.matches(VERSION_LINE + "[0-9]{1,9}")) {
      throw new IOException(manifest + " does not begin with its format version");
    }
    int version = Integer.parseInt(first.substring(VERSION_LINE.length()));
    if (version < 1 || version > VERSION) {
      throw new IOException(
          manifest
              + " has format version "
              + version
              + ", and this release reads up to "
              + VERSION);
    }
    return version;
  }

  private static GeneratedBody body(Path folder, String[] cells, BodyForm form) throws IOException {
    String name = matching(cells[0], "\\w[\\w.-]*\\." + Words.word(form), "a plain file name");
    Path file = folder.resolve(name);
    if (!Files.isRegularFile(file)) {
      throw new IllegalArgumentException(name + " is missing");
    } else if (Files.size(file) > MOST_BODY_BYTES
        || !sha256(Files.readAllBytes(file)).equals(cells[6])) {
      throw new IllegalArgumentException(name + " has changed since it was generated");
    }
    String feature = matching(cells[1], "\\w[\\w.-]*", "a feature").intern();
    Expectation expectation = constant(cells[3], Expectation.values());
    return new GeneratedBody(
        name,
        feature,
        matching(cells[2], "[ -~]+", "a clause").intern(),
        // The first sets let a codec change what only the prose allows.
        expectation == Expectation.OPTIONAL && feature.contains(".prose.")
            ? Expectation.KEEP_OR_REFUSE
            : expectation,
        constant(cells[4], GeneratedBody.Role.values()),
        Boolean.parseBoolean(matching(cells[5], "true|false", "true or false")),
        () -> contentOf(folder.resolve(name)));
  }

  private static byte[] contentOf(Path file) {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
