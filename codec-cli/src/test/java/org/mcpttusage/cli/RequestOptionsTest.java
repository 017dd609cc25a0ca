package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No option of {@code encode} or {@code map} is ignored or altered in silence. */
class RequestOptionsTest {
  @TempDir Path folder;

  private Run encode(String body, String options) throws IOException {
    Files.write(folder.resolve("key"), new byte[] {1, 2});
    Files.write(
        folder.resolve("sdp"),
        "v=0\ns=K\u00F6ln\nm=audio 9 RTP/AVP 0\nm=application 5000 udp MCPTT\nc=IN IP4 232.1.1.1\n"
            .getBytes(ISO_8859_1));
    return Run.withInput(
        Fixtures.json(body),
        (Object[]) ("encode - " + options).replace("@/", folder + "/").split(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--multicast 232.1.1.2:50010",
        "--mcptt-id sip:b@c",
        "--mikey @/key",
        "--sdp @/sdp",
        "--origin 192.0.2.9",
        "--boundary b",
        "--transport tcp",
        "--separate-floor",
        "--dialect mcop",
        "--tag t"
      })
  void anyChangeGivesANewTransaction(String option) throws IOException {
    for (String id : List.of("branch=\\S+", "Call-ID: \\S+")) {
      assertThat(
              Stream.of(
                      encode("early-announce", "--sip"),
                      encode("early-announce", "--sip " + option))
                  .map(
                      run ->
                          Pattern.compile(id)
                              .matcher(run.out())
                              .results()
                              .findFirst()
                              .orElseThrow()
                              .group()))
          .doesNotHaveDuplicates();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      mbms-announce | --sip --multicast ff3e::8000:1 | 2 | brackets
      mbms-announce | --sip --multicast [232.1.1.1]:5000 | 2 | brackets
      mbms-announce | --sip --multicast [ff3e::1:5000 | 2 | brackets
      mbms-announce-short-tmgi | --sip --gpms-on 00A1B2 --gpms-on 00A1B3 | 2 | --gpms-on 00A1B3 names nothing
      mbms-announce | --transport tcp | 2 | --transport needs --sip
      mbms-announce | --sip --limit message-bytes=500 | 1 | limit message-bytes
      mbms-announce | --sip --gpms-on 00000100F110 | 0 | --gpms-on 00000100F110 has no effect
      mbms-cancel | --sip --sdp @/sdp | 0 | --sdp has no effect
      mbms-listening | --sip --multicast 232.1.1.2:5000 | 0 | --multicast has no effect
      mbms-announce | --sip --sdp @/sdp --separate-floor | 0 | --separate-floor has no effect
      mbms-announce | --sipp --call-id c | 0 | --call-id has no effect
      mbms-announce | --sipp --transport tcp | 0 | --transport has no effect
      mbms-announce | --sip --compact | 0 | --compact has no effect
      mbms-announce | --allow value-range | 0 | --allow value-range has no effect
      mbms-announce | --schema | 0 | the input has no effect
      mbms-announce | --sip | 0 | RFC 3261 18.1.1 wants TCP
      """)
  void whatCannotBeHeededIsSaid(String body, String options, int status, String said)
      throws IOException {
    Run run = encode(body, options);
    assertThat(run.err()).contains(said);
    assertThat(run.status()).isEqualTo(status);
  }

  @Test
  void optionsArriveAsGiven() throws IOException {
    Run run =
        encode(
            "mbms-announce",
            "--sip --transport tcp --separate-floor --multicast [ff3e::8000:1]:5000");
    assertThat(run.out())
        .contains(
            "Via: SIP/2.0/TCP ",
            "m=application 5000 udp MCPTT\r\nc=IN IP6 ff3e::8000:1\r\n",
            "m=application 9 ");
    assertThat(run.err()).isEmpty();
    assertThat(new String(encode("mbms-announce", "--sip --sdp @/sdp").bytes(), ISO_8859_1))
        .contains("s=K\u00F6ln\r\n");
    Run negative =
        encode("mbms-cancel", "--sip --transport udp --sdp @/sdp --allow cancellation-with-sdp");
    assertThat(negative.out()).contains("application/sdp");
    assertThat(negative.err()).isEmpty();
  }

  @Test
  void anSdpIsReadAsEditorsSaveIt() throws IOException {
    String sdp =
        "v=0\r\ns=K\u00F6ln\r\nm=audio 9 RTP/AVP 0\r\nm=application 5000 udp MCPTT\r\nc=IN IP4 232.1.1.1\r\n";
    for (Charset charset : List.of(UTF_8, UTF_16LE, java.nio.charset.StandardCharsets.UTF_16BE)) {
      Files.write(folder.resolve("saved"), ("\uFEFF\n" + sdp + "\n").getBytes(charset));
      assertThat(encode("mbms-announce", "--sip --sdp @/saved").out())
          .contains("\r\n\r\n" + sdp + "\r\n--");
    }
  }

  @Test
  void mapNamesAnOptionThatChangesNothing() {
    assertThat(
            Run.withInput(
                    Fixtures.bytes("bodies/mbms-listening.xml"),
                    "map",
                    "--to=mbs",
                    "--mode=multicast",
                    "--qci=65",
                    "--unicast-status=listening",
                    "-")
                .err())
        .contains("--mode has no effect", "--qci has no effect")
        .doesNotContain("--unicast-status has");
  }
}
