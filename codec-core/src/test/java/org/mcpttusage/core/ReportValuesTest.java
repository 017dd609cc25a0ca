package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import javax.xml.namespace.QName;
import org.junit.jupiter.api.Test;

class ReportValuesTest {
  private static final Extensions EXTENDED =
      Extensions.builder().attribute(new QName("a"), "1").build();
  private static final List<Tmgi> ONE = List.of(Tmgi.of(1));
  private static final List<Tmgi> TWO = List.of(Tmgi.of(2));
  private static final List<MbsSessionId> SESSION = List.of(MbsSessionId.parse("01"));

  private static ListeningReport.Builder<Tmgi> listening() {
    return ListeningReport.mbms(ListeningStatus.LISTENING, ONE);
  }

  private static SuspensionReport<Tmgi> suspending() {
    return SuspensionReport.of(SuspensionStatus.SUSPENDING, ONE);
  }

  /** Each differs from the first of its class in one field. */
  private static List<Object> variants() {
    return List.of(
        listening().build(),
        ListeningReport.mbms(ListeningStatus.NOT_LISTENING, ONE).build(),
        listening().ids(TWO).build(),
        listening().session("sip:a").build(),
        listening().generalPurpose(false).build(),
        listening().receptionQuality(0).build(),
        listening().extensions(EXTENDED).build(),
        ListeningReport.mbs(ListeningStatus.LISTENING, null, SESSION).build(),
        ListeningReport.mbs(ListeningStatus.LISTENING, ListeningStatus.LISTENING, SESSION).build(),
        suspending(),
        SuspensionReport.of(SuspensionStatus.NOT_SUSPENDING, ONE),
        SuspensionReport.of(SuspensionStatus.SUSPENDING, TWO),
        suspending().withOtherIds(TWO),
        suspending().withExtensions(EXTENDED),
        MusikDownload.of(List.of()),
        MusikDownload.of(List.of("sip:g")),
        MusikDownload.of(List.of()).withExtensions(EXTENDED));
  }

  @Test
  void everyFieldCountsForEqualityAndIsShown() {
    assertThat(variants())
        .doesNotHaveDuplicates()
        .isEqualTo(variants())
        .hasSameHashCodeAs(variants());
    assertThat(variants()).map(Object::toString).doesNotHaveDuplicates();
  }

  @Test
  void aListeningReportKeepsItsValuesThroughItsBuilder() {
    ListeningReport<Tmgi> report =
        listening()
            .session("sip:a")
            .generalPurpose(true)
            .receptionQuality(5)
            .extensions(EXTENDED)
            .build()
            .toBuilder()
            .build();
    assertThat(
            List.of(
                report.status(),
                report.ids(),
                report.sessions(),
                report.generalPurpose(),
                report.receptionQuality(),
                report.extensions()))
        .isEqualTo(
            List.of(
                ListeningStatus.LISTENING,
                ONE,
                List.of("sip:a"),
                Optional.of(true),
                OptionalInt.of(5),
                EXTENDED));
    assertThat(
            ListeningReport.mbs(ListeningStatus.LISTENING, ListeningStatus.NOT_LISTENING, SESSION)
                .build()
                .toBuilder()
                .build()
                .unicastStatus())
        .contains(ListeningStatus.NOT_LISTENING);
  }

  @Test
  void aCopyKeepsTheOtherFields() {
    SuspensionReport<Tmgi> report = suspending().withOtherIds(TWO).withExtensions(EXTENDED);
    assertThat(List.of(report.status(), report.ids(), report.otherIds(), report.extensions()))
        .isEqualTo(List.of(SuspensionStatus.SUSPENDING, ONE, TWO, EXTENDED));
    MusikDownload download = MusikDownload.of(List.of("sip:g")).withExtensions(EXTENDED);
    assertThat(List.of(download.groups(), download.extensions()))
        .isEqualTo(List.of(List.of("sip:g"), EXTENDED));
  }

  @Test
  void aListIsCopied() {
    List<Tmgi> ids = new ArrayList<>(ONE);
    SuspensionReport<Tmgi> report =
        SuspensionReport.of(SuspensionStatus.SUSPENDING, ids).withOtherIds(ids);
    ids.clear();
    assertThat(List.of(report.ids(), report.otherIds())).containsOnly(ONE);
  }

  @Test
  void whatXmlWouldNotCarryIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> listening().ids(List.of()));
    assertThatIllegalArgumentException().isThrownBy(() -> listening().session("sip:a "));
    assertThatIllegalArgumentException().isThrownBy(() -> MusikDownload.of(List.of("\nsip:g")));
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                ListeningReport.mbs(ListeningStatus.LISTENING, null, SESSION).receptionQuality(1));
  }

  @Test
  void emptyFieldsAreNotShown() {
    assertThat(listening().receptionQuality(3).generalPurpose(true).build())
        .hasToString(
            "ListeningReport[status=LISTENING, ids=[000001], generalPurpose=true, receptionQuality=3]");
  }
}
