package org.mcpttusage.core.internal.util;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IpLiteralTest {
  /** RFC 3986 3.2.2: four decimal octets, with no leading zeros. */
  @ParameterizedTest
  @CsvSource({
    "0.0.0.0, true",
    "192.0.2.109, true",
    "255.255.255.255, true",
    "256.0.0.1, false",
    "1.2.3.260, false",
    "1.2.3, false",
    "1.2.3.4.5, false",
    "1.2.3., false",
    ".1.2.3, false",
    "1..2.3, false",
    "01.2.3.4, false",
    "1.2.3./, false",
    "1.2.3.:, false",
    "1.2.3.\u0664, false",
    "'', false"
  })
  void ipv4LiteralsAreRecognised(String text, boolean isLiteral) {
    assertThat(IpLiteral.isV4(text)).isEqualTo(isLiteral);
  }

  /** RFC 4291 2.2: "::" stands once, for one or more groups. */
  @ParameterizedTest
  @CsvSource({
    "::, true",
    "::1, true",
    "2001:db8::10, true",
    "1:2:3:4:5:6:7:8, true",
    "::ffff:192.0.2.1, true",
    "1:2:3:4:5:6:192.0.2.1, true",
    "1:2:3:4:5:6:7::, true",
    "1:2:3:4::5:6:7:8, false",
    "1:2:3:4:5:6:7:192.0.2.1, false",
    "1:2:3:4:5:6:7, false",
    "1:2:3:4:5:6:7:8:9, false",
    "1::2::3, false",
    ":::, false",
    "fe80::1%eth0, false",
    "[::1], false",
    "192.0.2.1, false",
    "192.0.2.1::, false",
    "12345::, false",
    "g::, false"
  })
  void ipv6LiteralsAreRecognised(String text, boolean isLiteral) {
    assertThat(IpLiteral.isV6(text)).isEqualTo(isLiteral);
  }

  /** RFC 5771 3 has 224.0.0.0/4. RFC 1112 4 reserves the block above it. */
  @Test
  void ipv4MulticastHasAFirstOctetFrom224To239() {
    for (String rest : List.of(".0.0.0", ".255.255.255")) {
      assertThat(IntStream.range(0, 256).filter(first -> IpLiteral.isMulticast(first + rest)))
          .containsExactlyElementsOf(IntStream.rangeClosed(224, 239).boxed().toList());
    }
  }

  /** RFC 4291 2.7 has ff00::/8. */
  @ParameterizedTest
  @CsvSource({
    "ff00::, true",
    "FF3E::8000:1, true",
    "ff::1, false",
    "ff0::1, false",
    "feff::1, false",
    "::ff02, false",
    "ff02:1, false",
    "232.example.org, false",
    "232.0.0.256, false"
  })
  void otherMulticastIsAnIpv6LiteralWithAFirstOctetOfOnes(String text, boolean isMulticast) {
    assertThat(IpLiteral.isMulticast(text)).isEqualTo(isMulticast);
  }

  /** RFC 5952 4 and 5. */
  @ParameterizedTest
  @CsvSource({
    "192.0.2.255, C00002FF, 192.0.2.255",
    "2001:0DB8:0:0:0:0:0:00A1, 20010DB80000000000000000000000A1, 2001:db8::a1",
    "1:2:3::5:6:7:8, 00010002000300000005000600070008, 1:2:3:0:5:6:7:8",
    "1::4:0:0:0:8, 00010000000000040000000000000008, 1:0:0:4::8",
    "1:0:0:4:5::8, 00010000000000040005000000000008, 1::4:5:0:0:8",
    "100:200:0:0:0:0:0:0, 01000200000000000000000000000000, 100:200::",
    "::, 00000000000000000000000000000000, ::",
    "::FFFF:C000:0201, 00000000000000000000FFFFC0000201, ::ffff:192.0.2.1",
    "1::192.0.2.1, 000100000000000000000000C0000201, 1::c000:201"
  })
  void anAddressIsReadInAnySpellingAndWrittenInOne(String text, String hex, String written) {
    byte[] octets = HexFormat.of().parseHex(hex);
    assertThat(IpLiteral.octets(text)).isEqualTo(octets);
    assertThat(IpLiteral.text(octets)).isEqualTo(written);
  }

  /** Snapshots hold these spellings, so they must stay. */
  @ParameterizedTest
  @CsvSource({
    "FF3E::01, ff3e:0:0:0:0:0:0:1",
    "::ffff:c000:201, 192.0.2.1",
    "192.0.2.1, 192.0.2.1",
    "Host.invalid, Host.invalid"
  })
  void eachAddressHasOneComparableSpelling(String text, String comparable) {
    assertThat(IpLiteral.comparable(text)).isEqualTo(comparable);
  }

  @Test
  void aNameIsNotResolved() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> IpLiteral.octets("localhost"))
        .withMessageContaining("expected an IP address");
  }
}
