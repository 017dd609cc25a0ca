package org.mcpttusage.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.testkit.TestBody.Expectation;

class BodySetTest {
  private static final BodySet SMALL = BodyGenerator.standard().withCount(5).generate();

  @TempDir Path folder;

  /** The folder is the promise that a stored set keeps opening, so do not regenerate it. */
  @Test
  void aSetOfFormatVersion1OpensAndJudges() throws Exception {
    BodySet set = BodySet.read(Path.of(BodySetTest.class.getResource("/set-1").toURI()));

    assertThat(set.bodies())
        .extracting(TestBody::feature, TestBody::expectation, TestBody::isSchemaValid)
        .containsExactly(
            tuple("mbms.announcement.QCI", Expectation.KEEP_OR_REFUSE, true),
            tuple("mbms.announcement.frequency", Expectation.KEEP, true),
            tuple("mbms.announcement.frequency", Expectation.KEEP, true),
            tuple("mbms.early-dialect", Expectation.OPTIONAL, false),
            tuple("mbms.fault.value-range", Expectation.REFUSE, true),
            tuple("mbms.fault.element-order", Expectation.REFUSE_OR_REPAIR, false),
            tuple("mbs.mixed", Expectation.KEEP, true));
    assertThat(Qualification.of(Codecs.SOUND).withBodies(set).run().passed()).isTrue();
    assertThat(Qualification.of(Codecs.writing(">65536<", ">0<")).withBodies(set).run().passed())
        .isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aSetComesBackHoweverItsManifestIsSaved(String charset) throws IOException {
    SMALL.writeTo(folder);
    Path manifest = folder.resolve("manifest.tsv");
    Files.write(
        manifest, ("\uFEFF" + Files.readString(manifest).replace("\n", "\r\n")).getBytes(charset));

    assertThat(BodySet.read(folder).bodies())
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("content")
        .isEqualTo(SMALL.bodies());
    assertThat(BodySet.read(folder).bodies().get(4).bytes())
        .isEqualTo(SMALL.bodies().get(4).bytes());
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Version 1 | Version 3 | has format version 3, and this release reads up to 2
      '# form' | form | does not begin with its format version
      (?s)sha256.* | sha256 | lists no bodies
      (?m)^mb | ../mb | :3: expected a plain file name
      (?m)^mb | xmb | is missing
      (?<=\\t)keep | lose | expected one of [keep,
      [0-9a-f]{64} | 0 | has changed since it was generated
      \\t[tf][ra][ul]s?e(?=\\t) | '' | :3: expected 7 columns, found 6
      (?m)^mb.*\\n | $0$0 | is listed twice
      """)
  void aFaultyManifestIsAnErrorThatNamesTheCause(String pattern, String replacement, String message)
      throws IOException {
    SMALL.writeTo(folder);
    Path manifest = folder.resolve("manifest.tsv");
    Files.writeString(manifest, Files.readString(manifest).replaceFirst(pattern, replacement));

    assertThatIOException().isThrownBy(() -> BodySet.read(folder)).withMessageContaining(message);
  }

  @Test
  void aManifestPastItsLimitIsRefused() throws IOException {
    try (RandomAccessFile manifest =
        new RandomAccessFile(folder.resolve("manifest.tsv").toFile(), "rw")) {
      manifest.setLength(25 << 20);
    }
    assertThatIOException()
        .isThrownBy(() -> BodySet.read(folder))
        .withMessageContaining("more than 24 MiB");
  }

  @Test
  void aFirstSetsProseBodyMayNotBeChangedEither() throws IOException {
    BodyGenerator.standard().withTypes(Set.of(BodyType.MBMS)).generate().writeTo(folder);
    Path manifest = folder.resolve("manifest.tsv");
    Files.writeString(
        manifest, Files.readString(manifest).replaceAll("(prose.*\t)keep-or-refuse", "$1optional"));
    assertThat(BodySet.read(folder).bodies())
        .filteredOn(body -> body.feature().contains(".prose."))
        .isNotEmpty()
        .allMatch(body -> body.expectation() == Expectation.KEEP_OR_REFUSE);
  }

  @Test
  void nothingIsWrittenIfAFileIsInTheWay() throws IOException {
    Path last = Files.writeString(folder.resolve(SMALL.bodies().get(4).name()), "mine");

    assertThatIOException()
        .isThrownBy(() -> SMALL.writeTo(folder))
        .withMessageContaining("was not overwritten");
    assertThat(folder.toFile().list()).containsExactly(last.getFileName().toString());
    assertThat(last).hasContent("mine");
  }
}
