package org.mcpttusage.core.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UrisTest {
  @ParameterizedTest
  @CsvSource({
    "sip:%75nit7@ims.example.org;transport=TCP, SIP:unit7@IMS.Example.ORG;Transport=tcp, true",
    "sip:a@b, sip:a@b;gr=1;transport=tcp, true",
    "sip:a@b;x=1;y=2?p=1&q=2, sip:a@b;y=2;x=1?q=2&p=1, true",
    "sip:a@[2001:DB8::1]:5060, sip:a@[2001:db8:0::01]:5060, true",
    "tel:+1-555-(01).23;EXT=1-2, tel:+15550123;ext=12, true",
    "sip:a@b%2Ec, sip:a@b.c, true",
    "sip:a@%62, sip:a@b, true",
    "sip:%7Ea@b, sip:~a@b, true",
    "sip:a%3bb@c, sip:a%3Bb@c, true",
    "sip:a@A, sip:a@a, true",
    "sip:a@b, sip:a@b, true",
    "sip:a@b?p=1&q=2, sip:a@b?q=2&p=1, true",
    "sip:a@[::0:1], sip:a@[::1], true",
    "sip:HOST;lr, sip:host, true",
    "sips:a@B, sips:a@b, true",
    "tel:+1-555, tel:+1555, true",
    "tel:7;phone-context=+1-555, tel:7;phone-context=+1555, true",
    "URN:a:B, urn:a:B, true",
    "urn:a:B, urn:a:b, false",
    "tel:7;phone-context=a-b.example, tel:7;phone-context=ab.example, false",
    "tel:7;ext=1, tel:7;ext=2, false",
    "tel:7, tel:8, false",
    "sip:a@[::1], sip:a@[::2], false",
    "sip:a@[::1]:5060, sip:a@[::1]:5061, false",
    "sip:a@b;lr, sip:a@c;lr, false",
    "sip:a@b, sip:a@b;ttl=1, false",
    "sip:a@b, sip:a@b;method=MESSAGE, false",
    "sip:a@b, sip:a@b;maddr=239.0.0.1, false",
    "sip:a@b;transport=udp, sip:a@b;transport=tcp, false",
    "sip:a@b%4, sip:a@b, false",
    "sip:A@b, sip:a@b, false",
    "sip:a@b, sips:a@b, false",
    "sip:a@b, sip:a@b:5060, false",
    "sip:a@b, sip:a@b;user=phone, false",
    "sip:a@b;gr=1, sip:a@b;gr=2, false",
    "sip:a@b, sip:a@b?p=1, false",
    "sip:a%3Bb@c, sip:a;b@c, false",
    "tel:+15550123, tel:+15550123;isub=1, false",
    "tel:+15550123, tel:15550123, false"
  })
  void urisCompareAsTheRfcsSay(String a, String b, boolean same) {
    assertThat(List.of(Uris.same(a, b), Uris.same(b, a))).containsOnly(same);
  }

  @Test
  void theKeyLeavesOptionalParametersOutAndTheCanonicalSpellingKeepsThem() {
    assertThat(Uris.key("SIP:a@B;gr=1")).isEqualTo("sip:a@b");
    assertThat(Uris.canonical("SIP:a@B")).isEqualTo("sip:a@b");
    assertThat(Uris.canonical("sip:a@b;x=1;y=2"))
        .isEqualTo(Uris.canonical("sip:a@b;Y=2;x=1"))
        .isNotEqualTo(Uris.canonical("sip:a@b;x=1"));
  }

  @ParameterizedTest
  @CsvSource({
    "sip:a@b, true",
    "a:b, true",
    "sip:, false",
    ":a, false",
    "a@b, false",
    "'', false",
    "sip:a b, false",
    "'sip:a\tb', false"
  })
  void anAbsoluteUriHasASchemeAndSomethingAfterIt(String text, boolean absolute) {
    assertThat(Uris.isAbsolute(text)).isEqualTo(absolute);
  }
}
