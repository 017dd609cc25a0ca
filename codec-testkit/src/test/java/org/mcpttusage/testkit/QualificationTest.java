package org.mcpttusage.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.testkit.Codecs.SOUND;
import static org.mcpttusage.testkit.Codecs.features;
import static org.mcpttusage.testkit.Codecs.qualify;
import static org.mcpttusage.testkit.Codecs.reading;
import static org.mcpttusage.testkit.Codecs.refusing;
import static org.mcpttusage.testkit.Codecs.writing;
import static org.mcpttusage.testkit.internal.set.Reference.CODEC;

import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.testkit.Sheet.Outcome;
import org.opentest4j.TestAbortedException;

class QualificationTest {
  private static CodecUnderTest planted(String how, String pattern, String replacement) {
    return switch (how) {
      case "refuses" -> refusing(pattern);
      case "reads" -> reading(pattern, replacement);
      default -> writing(pattern, replacement);
    };
  }

  @Test
  void theLibrarysOwnCodecPassesEveryFeatureOfEveryService() {
    Sheet sheet =
        Qualification.of(SOUND)
            .withBodies(
                BodyGenerator.standard().withServices(EnumSet.allOf(Service.class)).generate())
            .run();

    assertThat(sheet.rows())
        .hasSizeGreaterThan(500)
        .filteredOn(row -> row.outcome() != Outcome.PASS)
        .isEmpty();
    assertThat(sheet.remarks()).isEmpty();
    assertThat(sheet.passed()).isTrue();
  }

  /** Each row plants one fault, and names a feature that must fail and the words that say why. */
  @ParameterizedTest(name = "{0}: {4}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mbms.announcement.frequency | writes | >65536< | >0< | changes <frequency> "65536" to "0"
      mbs.eMBMS-bearer-info.QCI | writes | <QCI>0</QCI> | '' | drops <QCI> "0"
      mbms.announcement | writes | (?<=</mbms-service-areas>)(?=\\s*</ann) | <report-suspension>false</report-suspension> | adds <report-suspension>
      mbms.announcement.mcptt-mbms-rohc | writes | <mcptt-mbms-rohc/> | '' | drops <mcptt-mbms-rohc>
      mbms.mbms-listening-status.mbms-reception-quality | writes | <mbms-reception-quality>0<[^>]*> | '' | drops <mbms-reception-quality>
      mbms.mbms-explicitMuSiK-download.group | writes | &amp;[^<]* | '' | changes <group>
      mbs.multicast-mbs-session-related-info.PlmnId | writes | TriggerId="007" | TriggerId="7" | changes <PlmnId>
      mbs.mbs-session-info.frequency | writes | (<mbs-session-mode>.*?)(<frequency>.*?</frequency>) | $2$1 | [element-order]
      mbms.mbms-suspension-status.number-of-reported-bearers | writes | bearers>256< | bearers>0< | [count-mismatch]
      mbs.multicast-mbs-session-related-info.DNN | writes | a&lt;b | a<b | gives an unreadable body
      mbms.announcement | writes | \\A(?=.*<announcement) | '  ' | [leading-whitespace]
      mbs.mbs-listening-status | writes | ' xmlns="[^"]*"' | '' | [namespace]
      mbs.mbs-session-de-announcement-status | writes | \\A.*deleting.* | <mcptt-mbms-usage-info xmlns="urn:3gpp:ns:mcpttMbmsUsage:1.0"><version>1</version></mcptt-mbms-usage-info> | with an MBMS body
      mbms.prose.several | writes | (</announcement>).*</announcement> | $1 | drops <announcement>
      mbms.spelling.prefix | refuses | <u: | '' | refuses the body
      mbs.extension.attribute | refuses | trace= | '' | refuses the body
      mbs.IPInformationListEntry.extension | refuses | Entry>\\s*<v: | '' | refuses the body
      mbms.spelling.comment-in-value | reads | (?<=<QCI>6)<!-- 9 -->[^<]* | '' | changes <QCI>
      mbms.spelling.leading-zeros | reads | QCI>006 | QCI>5 | changes <QCI>
      mbms.extension.known-names | reads | <QCI>[^<]*(.*<v:QCI[^>]*>)([^<]*) | <QCI>$2$1$2 | changes <QCI>
      mbms.spelling.iso-8859-1 | reads | k\\xF6ln | koln | changes <group>
      mbms.fault.invalid-value | reads | (?<=\\d)x< | < | makes a readable body of an unreadable one
      mbs.fault.status-value | reads | paused | listening | makes a readable body of an unreadable one
      """)
  void aPlantedFaultFailsItsFeature(
      String feature, String how, String pattern, String replacement, String message) {
    Sheet sheet = qualify(planted(how, pattern, replacement), feature);

    assertThat(sheet.passed()).isFalse();
    assertThat(sheet.rows().get(0).deviations())
        .anySatisfy(deviation -> assertThat(deviation.message()).contains(message));
    assertThat(sheet.rows().get(0).outcome()).isEqualTo(Outcome.FAIL);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      drops unknown attributes | mbms.extension.attribute | writes | ' trace="7"' | ''
      drops unknown elements | mbs.extension.element | writes | <v:note[^>]*>1</v:note> | ''
      drops an entry that holds only an extension | mbs.IPInformationListEntry.extension | writes | <IPInformationListEntry>\\s*<[va].*?</IPInformationListEntry> | ''
      adds an attribute of its own | mbms.announcement.QCI | writes | <announcement> | <announcement by="us">
      leaves out the empty related info | mbs.announcement | writes | <multicast-mbs-session-related-info/> | ''
      knows only Release 16 | mbms.mbms-listening-status.mbms-reception-quality | reads | <mbms-reception-quality>.*</mbms-reception-quality> | ''
      refuses several announcements | mbms.prose.several | refuses | </announcement>.*</announcement> | ''
      refuses the early dialect | mbms.early-dialect | refuses | areas>0 | ''
      refuses an unassigned QCI | mbms.announcement.QCI | refuses | QCI>255< | ''
      reads past a DOCTYPE | mbms.fault.doctype | reads | <!DOCTYPE[^>]*> | ''
      """)
  void whatIsNoFaultIsANote(
      String codec, String feature, String how, String pattern, String replacement) {
    Sheet sheet =
        qualify(planted(how, pattern, replacement), feature.substring(0, feature.indexOf('.')));

    assertThat(features(sheet, Outcome.FAIL)).isEmpty();
    assertThat(features(sheet, Outcome.NOTE)).contains(feature);
    assertThat(sheet.passed()).isTrue();
  }

  @Test
  void aCodecMayRefuseEveryFaultyBodyAndSpellAsItLikes() {
    CodecUnderTest strict =
        body ->
            CODEC.decode(body).isValid()
                ? new String(SOUND.rewrite(body), UTF_8)
                    .replace(">true<", ">1<")
                    .replace("db8::", "DB8:0::")
                    .replace("@Example.ORG", "@example.org")
                    .replace("UTF-8", "UTF-16")
                    .getBytes(UTF_16)
                : new byte[0];

    // Its respelling also reaches the content of extensions that borrow a known name.
    assertThat(qualify(strict).rows())
        .filteredOn(row -> row.outcome() != Outcome.PASS)
        .allMatch(row -> row.outcome() == Outcome.NOTE && row.feature().endsWith(".known-names"));
  }

  @Test
  void oneFaultIsBlamedOnOneFeature() {
    Sheet refusal = qualify(refusing("max-cid"), "mbms");
    Sheet change = qualify(writing("<version>1", "<version>2"), "mbms");

    assertThat(features(refusal, Outcome.FAIL)).containsExactly("mbms.announcement.max-cid");
    assertThat(features(refusal, Outcome.NOT_CHECKED))
        .contains("mbms.all-elements", "mbms.spelling.cdata")
        .doesNotContain("mbms.announcement.QCI");
    assertThat(features(change, Outcome.FAIL)).containsExactly("mbms.version");
    assertThat(qualify(refusing("max-cid"), "mbms.spelling.cdata").passed())
        .as("a feature that is not checked")
        .isFalse();
  }

  @Test
  void aFaultThatNeedsSeveralFeaturesIsFoundInTheRandomBodies() {
    Sheet sheet =
        Qualification.of(refusing("<QCI>(128|254)<.*<GPMS>"))
            .withBodies(
                BodyGenerator.standard().withTypes(Set.of(BodyType.MBMS)).withCount(400).generate())
            .run();

    assertThat(features(sheet, Outcome.FAIL)).containsExactly("mbms.mixed");
  }

  private static UsageBody least(CodecUnderTest codec, String feature) {
    Decoded<UsageBody> least =
        CODEC.decode(qualify(codec, feature).rows().get(0).deviations().get(0).leastBody());
    assertThat(least.findings()).isEmpty();
    return least.value().orElseThrow();
  }

  @Test
  void aListShrinksToOneItemPastTheCap() {
    UsageBody areas =
        least(
            writing("((?:<mbms-service-area-id>[^>]*>\\s*){16})<.*area-id>", "$1"),
            "mbms.mbms-service-areas.mbms-service-area-id");
    UsageBody ids =
        least(refusing("(<other-TMGI>[^>]*>\\s*){10}"), "mbms.mbms-suspension-status.other-TMGI");

    assertThat(((MbmsUsage) areas).announcements().get(0).serviceAreas()).hasSize(17);
    assertThat(ids.suspensionReport().orElseThrow().otherIds()).hasSize(10);
  }

  @Test
  void aNumberShrinksToWhereTheFaultBegins() {
    UsageBody least = least(refusing("frequency>\\d{4}"), "mbms.announcement.frequency");

    assertThat(((MbmsUsage) least).announcements().get(0).frequency()).hasValue(1000);
  }

  @Test
  void shrinkingKeepsTheSpellingAndDropsTheRest() {
    Sheet sheet = qualify(refusing("GPMS><!\\[CDATA"), "mbs.spelling.cdata");

    assertThat(new String(sheet.rows().get(0).deviations().get(0).leastBody(), UTF_8))
        .containsOnlyOnce("<GPMS><![CDATA[")
        .doesNotContain("frequency", "anyExt", "PlmnId");
  }

  @Test
  void aProgramThatDoesNotReadIsRemarkedOn() {
    assertThat(qualify(body -> body).remarks())
        .singleElement()
        .asString()
        .contains("echoes its input");
    assertThat(
            qualify(
                    body ->
                        new String(body, ISO_8859_1)
                            .replace("<version>", " <version>")
                            .getBytes(ISO_8859_1))
                .remarks())
        .singleElement()
        .asString()
        .contains("without reading the values");
    assertThat(qualify(refusing("MbsUsage")).remarks())
        .singleElement()
        .asString()
        .contains("plainest mbs bodies");
  }

  @Test
  void refusingEverythingPassesNoFault() {
    assertThat(qualify(SOUND, "mbms.fault").passed()).isTrue();
    Sheet sheet = qualify(refusing("MbmsUsage"), "mbms.fault");
    assertThat(sheet.passed()).isFalse();
    assertThat(sheet.remarks()).singleElement().asString().contains("plainest mbms bodies");
  }

  @Test
  void anUnknownFeatureIsAnError() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> qualify(SOUND, "mbms.announce"))
        .withMessageContaining("no feature \"mbms.announce\"");
  }

  @Test
  void eachFeatureIsAJunitTestWithANameOfItsOwn() throws Throwable {
    // The map refuses a name that comes twice.
    Map<String, DynamicTest> tests =
        Qualification.of(writing("<GPMS>[^>]*>", ""))
            .withBodies(Codecs.BODIES)
            .asTests()
            .collect(Collectors.toMap(DynamicTest::getDisplayName, test -> test));

    tests.get("mbms.announcement.QCI (TS 24.379 F.2.3)").getExecutable().execute();
    assertThatThrownBy(
            tests.get("mbms.announcement.GPMS (TS 24.379 F.2.3)").getExecutable()::execute)
        .isInstanceOf(AssertionError.class)
        .hasMessageContainingAll(
            "drops <GPMS>",
            "mbms.announcement.GPMS.present.xml",
            "    <TMGI>",
            "withFeatures(List.of(\"mbms.announcement.GPMS\"))");
    assertThatThrownBy(tests.get("mbms.spelling.cdata (XML 1.0 2.7)").getExecutable()::execute)
        .isInstanceOf(TestAbortedException.class)
        .hasMessageContaining("fails as mbms.announcement.GPMS does");
  }
}
