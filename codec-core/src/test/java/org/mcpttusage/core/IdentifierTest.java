package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentifierTest {
  @ParameterizedTest
  @CsvSource({
    "000001,001,01,00000100F110",
    "A1B2C3,234,15,A1B2C332F451",
    "000001,310,410,000001130014",
    "123456,123,456,123456216354"
  })
  void aTmgiIsCodedAsInTs24008(String service, String mcc, String mnc, String hex) {
    assertThat(Tmgi.of(Integer.parseInt(service, 16), Plmn.of(mcc, mnc))).hasToString(hex);
    Tmgi parsed = Tmgi.parse(hex.toLowerCase(Locale.ROOT));
    assertThat(parsed.serviceId()).isEqualTo(Integer.parseInt(service, 16));
    assertThat(parsed.plmn()).contains(Plmn.of(mcc, mnc));
  }

  @Test
  void aTmgiWithoutDecimalPlmnOctetsHasNoPlmn() {
    assertThat(Tmgi.of(7).plmn()).isEmpty();
    assertThat(Tmgi.parse("000001ABCDEF").plmn()).isEmpty();
  }

  @Test
  void aSessionIdIsATmgiOnlyByItsLengthAndNeverEqualToOne() {
    assertThat(MbsSessionId.parse("00A1B2").asTmgi()).contains(Tmgi.of(0xA1B2));
    assertThat(MbsSessionId.parse("C0000201E8010101").asTmgi()).isEmpty();
    assertThat((DeliveryId) MbsSessionId.of(Tmgi.of(1))).isNotEqualTo(Tmgi.of(1));
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> Tmgi.parse("0001")).hasMessage("a TMGI has 3 or 6 octets, not 2");
    assertThatThrownBy(() -> Tmgi.of(1 << 24)).hasMessageContaining("must fit 3 octets");
    assertThatThrownBy(() -> ServiceArea.of(-1)).hasMessageContaining("must fit 2 octets");
    assertThatThrownBy(() -> FsaId.parse("xyz"))
        .hasMessage("expected pairs of hex digits, found \"xyz\"");
    assertThatThrownBy(() -> FsaId.parse("0000A10")).hasMessageContaining("pairs of hex digits");
    assertThatThrownBy(() -> FsaId.parse("00x0A1")).hasMessageContaining("pairs of hex digits");
    assertThatThrownBy(() -> Plmn.of("1", "01")).hasMessageContaining("MCC of 3 digits");
  }

  @Test
  void octetsAreCopiedInAndOut() {
    byte[] octets = {0, 1};
    ServiceArea area = ServiceArea.fromBytes(octets);
    octets[1] = 9;
    area.toBytes()[1] = 9;
    assertThat(area.number()).isEqualTo(1);
  }

  @Test
  void numbersFillTheirOctetsFromZeroToTheGreatest() {
    assertThat(List.of(Tmgi.of(0), Tmgi.of(0xFFFFFF), ServiceArea.of(0xFFFF), FsaId.of(0xA1)))
        .map(Identifier::toString)
        .containsExactly("000000", "FFFFFF", "FFFF", "0000A1");
    assertThat(ServiceArea.parse("ff00").number()).isEqualTo(65280);
    assertThatThrownBy(() -> ServiceArea.of(0x10000)).hasMessageContaining("must fit 2 octets");
  }

  @Test
  void eachKindHoldsItsLength() {
    assertThatThrownBy(() -> FsaId.fromBytes(new byte[2])).hasMessageContaining("3 octets");
    assertThatThrownBy(() -> ServiceArea.parse("000001")).hasMessageContaining("2 octets");
    assertThatThrownBy(() -> MbsSessionId.parse("")).hasMessageContaining("at least 1 octet");
    assertThatThrownBy(() -> MbsServiceArea.parse("")).hasMessageContaining("at least 1 octet");
  }

  @Test
  void idsOfOneKindAreEqualByTheirOctets() {
    byte[] octets = {0, 0, 1};
    assertThat(FsaId.fromBytes(octets))
        .isEqualTo(FsaId.parse("000001"))
        .hasSameHashCodeAs(FsaId.of(1))
        .isNotEqualTo(FsaId.of(2));
    assertThat(MbsSessionId.fromBytes(octets)).isEqualTo(MbsSessionId.of(Tmgi.of(1)));
    assertThat(MbsServiceArea.fromBytes(octets)).hasToString("000001");
    assertThat(MbsServiceArea.of(ServiceArea.of(162))).isEqualTo(MbsServiceArea.parse("00a2"));
  }

  @Test
  void aTwoDigitMncIsAnotherNetworkThanItsThreeDigitSpelling() {
    Plmn plmn = Plmn.of("234", "15");
    assertThat(List.of(plmn.mcc(), plmn.mnc(), plmn.toString()))
        .containsExactly("234", "15", "234-15");
    assertThat(plmn)
        .hasSameHashCodeAs(Plmn.of("234", "15"))
        .isNotIn(Plmn.of("234", "015"), Plmn.of("235", "15"));
  }
}
