package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;

class UnpackTest {
  private static final byte[] LOG = String.join("", Stories.MESSAGES).getBytes(ISO_8859_1);

  @TempDir Path folder;

  static byte[] packed(String format, byte[] content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (format.equals("zip")) {
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        zip.putNextEntry(new ZipEntry("notes.txt"));
        zip.write("first try".getBytes(UTF_8));
        zip.putNextEntry(new ZipEntry("d/trace"));
        zip.write(content);
      }
    } else {
      try (OutputStream out =
          new org.apache.commons.compress.compressors.CompressorStreamFactory()
              .createCompressorOutputStream(format, bytes)) {
        out.write(content);
      }
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "zstd", "lz4-framed", "xz", "zip"})
  void eachFormatIsReadWithinTheLimits(String format) throws IOException {
    byte[] file = packed(format, LOG);
    Stories.assertWhole(Stories.read(file));
    Stories.assertWhole(Stories.read(packed("gz", file)));
    Trace cut = Stories.read(packed("gz", Arrays.copyOf(file, file.length / 2)));
    assertThat(cut.summary().endedEarly()).singleElement().asString().contains("is cut off");
    assertThatThrownBy(
            () ->
                TraceReader.standard()
                    .withLimits(Limits.standard().with(Limit.GZIP_DEPTH, 1))
                    .read(new ByteArrayInputStream(packed("gz", file))))
        .hasMessageContaining("limit gzip-depth");
  }

  @ParameterizedTest
  @ValueSource(strings = {"zstd", "zip"})
  void aBombIsStopped(String format) throws IOException {
    byte[] bomb =
        packed(
            "gz",
            packed(format, "a line of a log that goes on\n".repeat(2_500_000).getBytes(UTF_8)));
    assertThat(Stories.read(bomb).findings())
        .anyMatch(finding -> finding.message().contains("limit gzip-ratio"));
  }

  @Test
  void anArchivesFilesAreNamed() throws IOException {
    Path zip = Files.write(folder.resolve("a.zip"), packed("zip", LOG));
    assertThat(TraceReader.standard().read(zip).entries().get(0).source())
        .isEqualTo(zip + "!/d/trace");
  }

  @Test
  void anotherFormatIsRefusedByNameEvenInAFolder() throws IOException {
    Files.write(folder.resolve("a"), packed("bzip2", LOG));
    Files.write(folder.resolve("b"), packed("gz", HexFormat.of().parseHex("377ABCAF271C0004")));
    assertThatThrownBy(() -> TraceReader.standard().read(folder))
        .hasMessageContaining("a is a bzip2 file")
        .hasMessageContaining("b is a 7z archive");
  }

  @ParameterizedTest
  @ValueSource(ints = {14, 20, 93, 95})
  void aZipEntryOfAnotherMethodIsRefusedByName(int method) throws IOException {
    byte[] zip = packed("zip", LOG);
    zip[8] = (byte) method;
    assertThatThrownBy(() -> Stories.read(zip))
        .hasMessageContaining("packed in a way that is not read");
  }

  static byte[] archive(String format, Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip =
            new ZipOutputStream(format.equals("zip") ? bytes : OutputStream.nullOutputStream());
        TarArchiveOutputStream tar =
            new TarArchiveOutputStream(
                format.equals("tar") ? bytes : OutputStream.nullOutputStream())) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
        TarArchiveEntry entry = new TarArchiveEntry(file.getKey());
        entry.setSize(file.getValue().length);
        tar.putArchiveEntry(entry);
        tar.write(file.getValue());
        tar.closeArchiveEntry();
      }
    }
    return bytes.toByteArray();
  }

  private static List<String> resultsAndFailures(byte[] input) {
    List<String> seen = new ArrayList<>();
    TraceSummary summary =
        TraceReader.standard().stream(
            List.of(TraceInput.of("in", new ByteArrayInputStream(input))),
            entry ->
                seen.add(
                    entry.source()
                        + entry.findings().stream().map(finding -> finding.code().id()).toList()));
    summary.failures().forEach(failure -> seen.add(failure.substring(0, failure.indexOf(':'))));
    return seen;
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar"})
  void aMemberIsJudgedAsInAFolderAndFailsAlone(String format) throws IOException {
    byte[] damaged = packed("gz", LOG);
    Arrays.fill(damaged, 10, 30, (byte) -1);
    byte[] archive =
        archive(
            format,
            Map.of("a.gz", damaged, "b.xml", "<other/>".getBytes(UTF_8), "._b.xml", new byte[80]));
    assertThat(resultsAndFailures(packed("gz", archive)))
        .containsExactly("in!/b.xml[unknown-root]", "cannot read in!/a.gz");
  }

  @ParameterizedTest
  @CsvSource({"6, 9", "8, 93", "36, 255"})
  void aZipGoesOnAfterAMemberThatIsEncryptedOfAnotherMethodOrDamaged(int offset, int octet)
      throws IOException {
    byte[] zip = archive("zip", Map.of("a.text", LOG, "b.xml", "<other/>".getBytes(UTF_8)));
    zip[offset] = (byte) octet;
    assertThat(resultsAndFailures(zip))
        .containsExactly("in!/b.xml[unknown-root]", "cannot read in!/a.text");
  }

  @Test
  void aDocumentsOwnXmlIsNoBody() throws IOException {
    Files.write(
        folder.resolve("notes.docx"),
        archive("zip", Map.of("word/styles.xml", "<styles/>".getBytes(UTF_8))));
    assertThat(TraceReader.standard().read(folder).entries()).isEmpty();
  }

  @Test
  void aZipsUnmarkedNamesAreCp437() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, Charset.forName("IBM437"))) {
      zip.putNextEntry(new ZipEntry("K\u00F6ln.log"));
      zip.write(LOG);
    }

    assertThat(resultsAndFailures(bytes.toByteArray()))
        .isNotEmpty()
        .allMatch(each -> each.startsWith("in!/K\u00F6ln.log"));
    assertThat(resultsAndFailures(archive("zip", Map.of("\u0141\u00F3d\u017A.log", LOG))))
        .isNotEmpty()
        .allMatch(each -> each.startsWith("in!/\u0141\u00F3d\u017A.log"));
  }

  @ParameterizedTest
  @CsvSource({
    "FD377A585A0000016922DE3602002101200000000988A57600000000, 64 MiB for xz",
    "28B52FFD00A00900003C, 128 MiB for zstd"
  })
  void aWindowPastTheLimitIsNamedAndNoBodyIsBlamed(String head, String limit) {
    List<TraceEntry> entries = new ArrayList<>();
    byte[] packed = HexFormat.of().parseHex(head);
    if (limit.endsWith("xz")) {
      CRC32 check = new CRC32();
      check.update(packed, 12, 8);
      ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN).putInt(20, (int) check.getValue());
    }
    TraceSummary summary =
        TraceReader.standard().stream(
            List.of(TraceInput.of("a.xml", new ByteArrayInputStream(packed))), entries::add);

    assertThat(entries).isEmpty();
    assertThat(summary.failures()).singleElement().asString().contains(limit);
  }
}
