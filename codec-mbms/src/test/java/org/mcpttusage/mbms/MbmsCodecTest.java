package org.mcpttusage.mbms;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.SuspensionStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageCodec;

class MbmsCodecTest {
  private static final UsageCodec<MbmsUsage> CODEC = MbmsCodec.standard();
  private static final UsageCodec<MbmsUsage> EARLY =
      CODEC.withDialect(Dialect.EARLY).withCompact(true);

  private static Bearer.Builder bearer(int id) {
    return Bearer.builder(Tmgi.of(id)).qci(65).serviceAreas(1, 162);
  }

  private static MbmsUsage announcing(Bearer... bearers) {
    return MbmsUsage.builder().announcements(List.of(bearers)).build();
  }

  @Test
  void theEarlyDialectHasCountedAreasAndGpmsUnderTheRoot() {
    MbmsUsage body = announcing(bearer(1).gpms(2).rohc(true).build());
    assertThat(new String(EARLY.encode(body), UTF_8))
        .endsWith(
            "<QCI>65</QCI><mbms-service-areas>01000100A2</mbms-service-areas>"
                + "<anyExt><mcptt-mbms-rohc/></anyExt></announcement><GPMS>2</GPMS><version>1</version></mcptt-mbms-usage-info>");
    assertThat(CODEC.decode(EARLY.encode(body)).value()).contains(body);
  }

  private static Decoded<MbmsUsage> decodeWithin(String anyExt) {
    return CODEC.decode(
        "<mcptt-mbms-usage-info xmlns='urn:3gpp:ns:mcpttMbmsUsage:1.0'><version>1</version><anyExt>"
            + anyExt
            + "</anyExt></mcptt-mbms-usage-info>");
  }

  @Test
  void anEncryptedGroupIsAConflictThatLeavesTheBodyUnread() {
    Decoded<MbmsUsage> decoded =
        decodeWithin(
            "<mbms-defaultMuSiK-download><group type='Encrypted'> "
                + "<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'/>"
                + " </group></mbms-defaultMuSiK-download>");

    assertThat(decoded.findings()).map(Finding::code).containsExactly(Code.SCHEMA_CONFLICT);
    assertThat(decoded.value()).isEmpty();
    assertThat(decoded.isValid()).isFalse();
  }

  @Test
  void theTwoNoncharactersAreNotWellFormedAnywhere() {
    for (String place : List.of("<x>%c</x>", "<x a='%c'/>", "<!--%c-->", "<x><![CDATA[%c]]></x>")) {
      for (int excluded : List.of(0xFFFE, 0xFFFF)) {
        assertThat(decodeWithin(place.formatted(excluded)).findings())
            .map(Finding::code)
            .containsExactly(Code.NOT_WELL_FORMED);
      }
      assertThat(decodeWithin(place.formatted(0xFFFD)).isValid()).isTrue();
    }
  }

  @Test
  void anEarlyCancellationIsSchemaValid() {
    MbmsUsage body = announcing(Bearer.builder(Tmgi.of(1)).qci(65).buildCancellation());
    Decoded<MbmsUsage> decoded = CODEC.decode(EARLY.encode(body));
    assertThat(decoded.isSchemaValid()).isTrue();
    assertThat(decoded.value()).contains(body);
  }

  @Test
  void theEarlyDialectRefusesWhatItHasNoPlaceFor() {
    UsageCodec<MbmsUsage> lenient = EARLY.withAllowed(Set.of(Code.MIXED_DIALECT));
    assertThatThrownBy(() -> lenient.encode(announcing(bearer(1).reportSuspension(true).build())))
        .hasMessageContaining("no place for <report-suspension>");
    assertThatThrownBy(
            () -> lenient.encode(announcing(bearer(1).gpms(2).build(), bearer(2).build())))
        .hasMessageContaining("differ in GPMS");
    assertThatThrownBy(
            () ->
                lenient.encode(
                    MbmsUsage.reporting(
                        SuspensionReport.of(SuspensionStatus.SUSPENDING, List.of(Tmgi.of(1))))))
        .hasMessageContaining("a suspension report");
    assertThatThrownBy(() -> EARLY.encode(MbmsUsage.cancelling(Tmgi.of(1))))
        .hasMessageContaining("expected <QCI>");
  }

  @Test
  void aModelWithErrorsIsValidatedAndRefusedUnlessAllowed() {
    MbmsUsage body = announcing(bearer(1).qci(300).gpms(0).build());
    assertThat(CODEC.validate(body))
        .extracting(Finding::code, Finding::path)
        .containsExactlyInAnyOrder(
            tuple(Code.VALUE_RANGE, "/mcptt-mbms-usage-info/announcement/QCI"),
            tuple(Code.INVALID_VALUE, "/mcptt-mbms-usage-info/announcement/GPMS"));
    assertThatThrownBy(() -> CODEC.encode(body)).isInstanceOf(RefusedException.class);
    assertThat(
            new String(
                CODEC.withAllowed(Set.of(Code.VALUE_RANGE, Code.INVALID_VALUE)).encode(body),
                UTF_8))
        .contains("<QCI>300</QCI>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\0", "\u001B", "\uD800", "\uFFFF"})
  void textThatXmlCannotCarryIsNeverWritten(String text) {
    MbmsUsage body =
        announcing(
            bearer(1)
                .extensions(Extensions.builder().attribute(new QName("a"), text).build())
                .build());
    assertThatThrownBy(() -> CODEC.withAllowed(EnumSet.allOf(Code.class)).encode(body))
        .hasMessageContaining("XML cannot carry");
  }

  @Test
  void anExtensionCannotPoseAsAKnownElement() {
    Extension gpms = Extension.parse("<GPMS xmlns='" + BodyType.MBMS.namespace() + "'>7</GPMS>");
    assertThatThrownBy(
            () ->
                CODEC.encode(
                    announcing(
                        bearer(1).extensions(Extensions.builder().element(gpms).build()).build())))
        .hasMessageContaining("namespace of its own");
  }

  @Test
  void aForgottenServiceAreaCannotCancel() {
    assertThatThrownBy(() -> Bearer.builder(Tmgi.of(1)).qci(65).build())
        .hasMessageContaining("buildCancellation");
    assertThatThrownBy(() -> bearer(1).buildCancellation())
        .hasMessage("a cancellation has no service areas");
  }

  @Test
  void theOtherBodyIsNamed() {
    assertThat(CODEC.decode("<mcptt-mbs-usage-info/>").findings())
        .singleElement()
        .extracting(Finding::message)
        .asString()
        .startsWith("found an MBS body");
  }

  @Test
  void mcopIsRefusedWhatItCannotRead() {
    UsageCodec<MbmsUsage> mcop = MbmsCodec.standard().withDialect(Dialect.MCOP);
    Bearer.Builder bearer = Bearer.builder(Tmgi.of(1)).qci(65).serviceAreas(0);
    byte[] wholeNetwork = mcop.encode(MbmsUsage.announcing(bearer.build()));
    assertThat(new String(wholeNetwork, UTF_8)).contains("<mbms-service-areas>000000<");
    assertThat(mcop.decode(wholeNetwork).dialect()).contains(Dialect.EARLY);
    assertThatThrownBy(
            () ->
                mcop.encode(
                    MbmsUsage.builder()
                        .announcements(
                            List.of(
                                bearer.build(),
                                Bearer.builder(Tmgi.of(2)).qci(65).serviceAreas(1).build()))
                        .build()))
        .hasMessageContaining("one announcement");
    assertThatThrownBy(() -> mcop.encode(MbmsUsage.announcing(bearer.frequency(65536).build())))
        .hasMessageContaining("from 0 to 65535");
  }

  @ParameterizedTest
  @CsvSource({
    "000834,834 2100",
    "0100010002,100010002 1 and 2",
    "2100,",
    "00834,",
    "010834,",
    "000005,"
  })
  void anEarlyFrequencyInListFormIsGivenBothReadings(String text, String readings) {
    String early =
        new String(
            MbmsCodec.standard()
                .withDialect(Dialect.EARLY)
                .encode(
                    MbmsUsage.announcing(
                        Bearer.builder(Tmgi.of(1)).qci(65).frequency(7).serviceAreas(1).build())),
            UTF_8);
    assertThat(
            MbmsCodec.standard().decode(early.replace(">7<", ">" + text + "<")).findings().stream()
                .filter(finding -> finding.code() == Code.FREQUENCY_AMBIGUOUS)
                .map(finding -> finding.message().replaceFirst(".*number (\\d+).*means", "$1")))
        .containsExactlyElementsOf(Stream.ofNullable(readings).toList());
  }
}
