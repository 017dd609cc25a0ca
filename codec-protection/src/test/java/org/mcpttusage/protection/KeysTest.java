package org.mcpttusage.protection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mcpttusage.core.Service;

class KeysTest {
  private static final String LINE = "2a000001 " + Lab.CSK + " sip:unit7@mcptt.example.org";

  @ParameterizedTest
  @ValueSource(strings = {"\uFEFF%s\r\n", "# keys\n\n  %s\t# the handset\n", "%s\r"})
  void aFileOpensAsPeopleSaveIt(String layout) {
    assertThat(Keys.parse(layout.formatted(LINE)).has("2a000001")).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "2a000002 KEY0 sip:a@b, a key of 32",
    "KEY 2a000002 sip:a@b, a key id of 8",
    "2a000002 KEY, the user's ID",
    "2a000002 KEY KEY, the user's ID",
    "5a000002 KEY sip:a@b, the RAND in hex",
    "1a000002 KEY, begins with 2",
    "2a000001 KEY sip:a@b, the same key id"
  })
  void aMistakeIsNamedByItsLineAlone(String line, String cause) {
    assertThatThrownBy(() -> Keys.parse(LINE + "\n" + line.replace("KEY", Lab.MSCCK)))
        .hasMessageStartingWith("line 2: ")
        .hasMessageContaining(cause)
        .satisfies(e -> assertThat(e + " " + e.getCause()).doesNotContain(Lab.MSCCK, "a000002"));
  }

  @Test
  void nothingPrintsAKey() {
    Keys keys = Keys.parse(LINE + "\n5a000001 " + Lab.MSCCK + " " + Lab.RAND);
    assertThat(keys + " " + keys.subchannels(Service.MCPTT))
        .isEqualTo("Keys[2] [SubchannelKey[5a000001]]");
  }

  @Test
  void theLatestCskProtectsAndAnEarlierOneStillOpens() {
    Keys keys = Lab.keys();
    String before = Lab.wire(keys.protect(Lab.announcement()));
    keys.add(0x2b000001, new byte[16], Lab.PARTIES.mcpttId());
    assertThat(Lab.wire(keys.protect(Lab.announcement())))
        .contains("<KeyName>KwAAAQ==<")
        .doesNotContain("KgAAAQ");
    assertThat(Lab.read(before, keys).mcpttId()).contains(Lab.PARTIES.mcpttId());
    keys.remove(0x2b000001);
    assertThat(Lab.wire(keys.protect(Lab.announcement()))).contains("KgAAAQ");
    assertThatThrownBy(() -> keys.add(0x2a000001, new byte[16], "sip:b@c"))
        .hasMessageContaining("another user's");
    keys.remove(0x2a000001);
    assertThatThrownBy(() -> keys.protect(Lab.announcement())).hasMessageContaining("no CSK");
  }
}
