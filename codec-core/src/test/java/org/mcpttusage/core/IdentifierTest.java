package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.internal.util.IpLiteral;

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

  @ParameterizedTest
  @CsvSource({
    "::,true",
    "2001:db8::10,true",
    "1:2:3:4:5:6:7:8,true",
    "::ffff:192.0.2.1,true",
    "1:2:3:4:5:6:7::,true",
    "1:2:3:4:5:6:7,false",
    "1::2::3,false",
    ":::,false",
    "fe80::1%eth0,false",
    "[::1],false",
    "192.0.2.1,false",
    "12345::,false"
  })
  void ipv6LiteralsAreRecognised(String text, boolean isLiteral) {
    assertThat(IpLiteral.isV6(text)).isEqualTo(isLiteral);
  }
}
