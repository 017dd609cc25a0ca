package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.internal.util.Uris;

class UrisTest {
  @ParameterizedTest
  @CsvSource({
    "sip:%75nit7@ims.example.org;transport=TCP, SIP:unit7@IMS.Example.ORG;Transport=tcp, true",
    "sip:a@b, sip:a@b;gr=1;transport=tcp, true",
    "sip:a@b;x=1;y=2?p=1&q=2, sip:a@b;y=2;x=1?q=2&p=1, true",
    "sip:a@[2001:DB8::1]:5060, sip:a@[2001:db8:0::01]:5060, true",
    "tel:+1-555-(01).23;EXT=1-2, tel:+15550123;ext=12, true",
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
}
