package org.mcpttusage.vectors;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One row of the manifest: an input, and what a reader of TS 24.379 clauses F.2 and F.2A should
 * make of it.
 */
public final class TestVector {
  private static final String NONE = "-";

  private final Map<String, String> row;

  private TestVector(Map<String, String> row) {
    this.row = row;
  }

  /** Every vector, in the manifest's order. */
  public static List<TestVector> all() {
    List<String[]> lines =
        new String(resource("manifest.tsv"), UTF_8)
            .lines()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split("\t", -1))
            .toList();
    String[] columns = lines.get(0);
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                new TestVector(
                    IntStream.range(0, columns.length)
                        .boxed()
                        .collect(Collectors.toMap(i -> columns[i], i -> cells[i]))))
        .toList();
  }

  /** The vectors that are bare XML bodies of MCPTT. Those of MCVideo and MCData are in "twins/". */
  public static List<TestVector> bodies() {
    return all().stream()
        .filter(vector -> vector.name().endsWith(".xml") && !vector.name().startsWith("twins/"))
        .toList();
  }

  /** The vector with this {@link #name()}. */
  public static TestVector named(String name) {
    return all().stream()
        .filter(vector -> vector.name().equals(name))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("there is no vector " + name));
  }

  /** The file's path beside the manifest, as in {@code bodies/mbms-announce.xml}. */
  public String name() {
    return cell("file").orElseThrow();
  }

  /** Who wrote the content, and whether it came off a wire. */
  public String origin() {
    return cell("origin").orElseThrow();
  }

  /** The input. */
  public byte[] bytes() {
    return resource(name());
  }

  /**
   * Whether the meaning of every body or packet in it is certain, so that a codec should decode it.
   */
  public boolean isReadable() {
    return cell("readable").map(Boolean::valueOf).orElseThrow();
  }

  /** Whether the printed XSD accepts the body; empty where that is not stated. */
  public Optional<Boolean> schemaValid() {
    return cell("schemaValid").map(Boolean::valueOf);
  }

  /** The expected findings in any order, each as {@code code} or {@code code@line}. */
  public List<String> findings() {
    return cell("findings").map(findings -> List.of(findings.split(" ", -1))).orElse(List.of());
  }

  /** The body as {@code mcptt-usage decode} prints it, where the vector has that. */
  public Optional<String> json() {
    return cell("json").map(file -> new String(resource(file), UTF_8));
  }

  /** The body as the reference encoder writes it, where the vector has that. */
  public Optional<byte[]> canonical() {
    return cell("canonical").map(TestVector::resource);
  }

  @Override
  public String toString() {
    return name();
  }

  private Optional<String> cell(String column) {
    return Optional.ofNullable(row.get(column)).filter(cell -> !cell.equals(NONE));
  }

  private static byte[] resource(String name) {
    try (InputStream in = requireNonNull(TestVector.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
