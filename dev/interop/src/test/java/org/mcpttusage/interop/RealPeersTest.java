package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.interop.Tool.FOLDER;

import java.io.BufferedReader;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Severity;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.vectors.TestVector;

/**
 * SIPp sends each kind of message to JAIN-SIP over loopback while dumpcap records; the tests then
 * judge.
 */
class RealPeersTest {
  private static final List<String> KINDS =
      List.of(
          "mbms-announce-rohc",
          "mbms-cancel",
          "mbms-listening-quality",
          "mbms-not-listening",
          "mbms-suspending",
          "mbms-musik-default",
          "mbms-musik-explicit",
          "mbms-extensions",
          "mbs-broadcast",
          "mbs-multicast",
          "mbs-coexistence",
          "mbs-cancel",
          "mbs-listening",
          "mbs-deleting",
          "mbs-join",
          "mbs-leave",
          "mbs-musik-explicit");
  private static final byte[] MIKEY = {1, 0x1A, 5, 0, '\r', -1, '\n', 0, '[', ' '};
  private static final String AWKWARD =
      """
      {"formatVersion": 1, "type": "mbms", "announcement": [{"TMGI": "000009", "cancel": true, "extensions": {"elements":
        ["<v:t xmlns:v='urn:v'>[call_id] \\\\x41 ]]&gt; &lt;!-- \\n  indented \\n\\n[exec]</v:t>"]}}]}
      """;

  private static final List<UsageMessage> HANDLED = new ArrayList<>();
  private static String decodeAsSip;

  @BeforeAll
  static void exchange() throws Exception {
    Files.createDirectories(FOLDER);
    Files.write(FOLDER.resolve("key.bin"), MIKEY);
    try (Listener listener = new Listener()) {
      decodeAsSip = "udp.port==" + listener.port + ",sip";
      Process capture =
          new ProcessBuilder(
                  "dumpcap",
                  "-q",
                  "-i",
                  "lo",
                  "-f",
                  "host 127.0.0.1 and port " + listener.port,
                  "-a",
                  "duration:300",
                  "-w",
                  "-")
              .redirectOutput(FOLDER.resolve("wire.pcapng").toFile())
              .start();
      try (BufferedReader messages = capture.errorReader()) {
        assertThat(messages.lines().filter(line -> line.startsWith("File:")).findFirst())
            .as("dumpcap may capture on loopback")
            .isPresent();
        for (String kind : KINDS) {
          send(vector(kind).json().orElseThrow(), kind.contains("musik"), "u1", listener);
        }
        send(AWKWARD, false, "t1", listener);
        // The kernel hands packets to dumpcap in batches.
        Thread.sleep(2000);
        capture.toHandle().destroy();
        capture.waitFor();
      } finally {
        capture.destroyForcibly();
      }
    }
  }

  private static TestVector vector(String kind) {
    return TestVector.named("bodies/" + kind + ".xml");
  }

  private static void send(String json, boolean withKey, String transport, Listener listener)
      throws Exception {
    Files.writeString(FOLDER.resolve("body.json"), json);
    Files.writeString(
        FOLDER.resolve("scenario.xml"),
        withKey
            ? Tool.usage("encode", "--sipp", "--mikey", "key.bin", "body.json")
            : Tool.usage("encode", "--sipp", "body.json"));
    Tool.run(
        "sipp",
        "127.0.0.1:" + listener.port,
        "-sf",
        "scenario.xml",
        "-m",
        "1",
        "-r",
        "100",
        "-t",
        transport,
        "-i",
        "127.0.0.1",
        "-ci",
        "127.0.0.1",
        "-mi",
        "127.0.0.1",
        "-p",
        Integer.toString(Listener.freePort()),
        "-nostdin",
        "-nr",
        "-timeout",
        "30",
        "-timeout_error");
    HANDLED.add(listener.received.poll(30, TimeUnit.SECONDS));
  }

  @Test
  void theHandlerGetsTheModelThatWasEncoded() {
    for (int i = 0; i < KINDS.size(); i++) {
      UsageMessage message = HANDLED.get(i);
      assertThat(message.findings()).as(KINDS.get(i)).isEmpty();
      assertThat(message.bodies().get(0).value())
          .isEqualTo(AnyUsageCodec.standard().decode(vector(KINDS.get(i)).bytes()).value());
      assertThat(message.mikey().orElse(null))
          .isEqualTo(KINDS.get(i).contains("musik") ? MIKEY : null);
    }
  }

  @Test
  void textThatSippWouldInterpretArrivesAsText() {
    MbmsUsage body = (MbmsUsage) HANDLED.get(KINDS.size()).bodies().get(0).value().orElseThrow();
    assertThat(body.announcements().get(0).extensions().elements().get(0).text())
        .isEqualTo("[call_id] \\x41 ]]> <!-- \n  indented \n\n[exec]");
  }

  @Test
  void aScenarioPassesOn200Or202AndFailsOnARefusal() throws Exception {
    Files.writeString(FOLDER.resolve("body.json"), vector("mbms-cancel").json().orElseThrow());
    Files.writeString(FOLDER.resolve("answered.xml"), Tool.usage("encode", "--sipp", "body.json"));
    assertThat(
            List.of(
                sippStatusWhenAnswered("200 OK"),
                sippStatusWhenAnswered("202 Accepted"),
                sippStatusWhenAnswered("403 Forbidden")))
        .containsExactly(0, 0, 1);
  }

  private static int sippStatusWhenAnswered(String status) throws Exception {
    try (DatagramSocket peer = new DatagramSocket(0, InetAddress.getByName("127.0.0.1"))) {
      peer.setSoTimeout(30_000);
      Process sipp =
          new ProcessBuilder(
                  ("sipp 127.0.0.1:"
                          + peer.getLocalPort()
                          + " -sf answered.xml -m 1 -r 100 -i 127.0.0.1 -ci 127.0.0.1"
                          + " -mi 127.0.0.1 -nostdin -nr -timeout 30 -timeout_error -p "
                          + Listener.freePort())
                      .split(" "))
              .directory(FOLDER.toFile())
              .redirectErrorStream(true)
              .redirectOutput(FOLDER.resolve("answered.log").toFile())
              .start();
      DatagramPacket request = new DatagramPacket(new byte[8192], 8192);
      peer.receive(request);
      byte[] response =
          new String(request.getData(), ISO_8859_1)
              .lines()
              .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq):.*"))
              .collect(
                  Collectors.joining(
                      "\r\n", "SIP/2.0 " + status + "\r\n", "\r\nContent-Length: 0\r\n\r\n"))
              .getBytes(ISO_8859_1);
      peer.send(new DatagramPacket(response, response.length, request.getSocketAddress()));
      return sipp.waitFor();
    }
  }

  @Test
  void tsharkDissectsEveryMessageWithNoMalformedMark() throws Exception {

    List<String> rows = tshark("wire.pcapng", "sip.Method && xml", "frame.number", "_ws.malformed");
    assertThat(rows).hasSize(KINDS.size() + 1).allMatch(row -> row.matches("\\d+\t"));
  }

  @Test
  void theCaptureReaderFindsWhatTsharkFinds() throws Exception {
    Map<String, Integer> statuses = new TreeMap<>(Map.of("wire.pcapng", 0));
    for (TestVector vector :
        TestVector.all().stream().filter(v -> v.name().contains(".pcap")).toList()) {
      boolean faulty =
          vector.findings().stream()
              .anyMatch(id -> Code.fromId(id).orElseThrow().severity() == Severity.ERROR);
      statuses.put(
          Files.write(FOLDER.resolve(Path.of(vector.name()).getFileName()), vector.bytes())
              .toString(),
          faulty ? 1 : 0);
    }
    Pattern fields = Pattern.compile("\"frame\":(\\d+).*\"callId\":\"(.*?)\",\"cseq\":\"(.*?)\"");
    for (String capture : statuses.keySet()) {
      List<String> ours =
          Tool.usage(statuses.get(capture), "list", "--all", "--format", "json", capture)
              .lines()
              .flatMap(line -> fields.matcher(line).results())
              .map(m -> m.group(1) + "\t" + m.group(2) + "\t" + m.group(3))
              .toList();
      assertThat(ours)
          .as(capture)
          .isNotEmpty()
          .isEqualTo(tshark(capture, "sip", "frame.number", "sip.Call-ID", "sip.CSeq"));
    }
  }

  @Test
  void xmllintAcceptsTheBodiesThatCrossedTheWire() throws Exception {
    List<String> files =
        Tool.usage(
                "extract",
                "--out",
                Files.createTempDirectory(FOLDER, "bodies").toString(),
                "wire.pcapng")
            .lines()
            .toList();
    assertThat(files).hasSize(KINDS.size() + 1);
    for (String file : files) {
      Path xsd =
          Path.of(
              "../../schemas/src/main/resources/xsd",
              file.endsWith("mbms.xml") ? "mbms.xsd" : "mbs.xsd");
      Tool.run("xmllint", "--noout", "--nonet", "--schema", xsd.toAbsolutePath().toString(), file);
    }
  }

  /** Also leaves the datagrams in the folder, from where the recorded vectors can be renewed. */
  @Test
  void theRecordedVectorsHaveTheBodiesThatAreSentToday() throws Exception {
    List<String> payloads = tshark("wire.pcapng", "sip.Method && udp", "udp.payload");
    for (int i = 0; i < KINDS.size(); i++) {
      Files.write(FOLDER.resolve(KINDS.get(i) + ".sip"), HexFormat.of().parseHex(payloads.get(i)));
    }
    for (String kind : KINDS) {
      assertThat(Files.readString(FOLDER.resolve(kind + ".sip"), ISO_8859_1))
          .endsWith(
              new String(TestVector.named("recorded/" + kind + ".sip").bytes(), ISO_8859_1)
                  .split("\r\n\r\n", 2)[1]);
    }
  }

  /** The MIKEY dissector is off, because the test key is not a real MIKEY message. */
  private static List<String> tshark(String capture, String filter, String... fields)
      throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "tshark",
                "-n",
                "-r",
                capture,
                "-d",
                decodeAsSip,
                "-d",
                decodeAsSip.replace("udp", "tcp"),
                "--disable-protocol",
                "mikey",
                "-Y",
                filter,
                "-T",
                "fields"));
    Stream.of(fields).forEach(field -> command.addAll(List.of("-e", field)));
    return Tool.run(command.toArray(String[]::new)).lines().toList();
  }
}
