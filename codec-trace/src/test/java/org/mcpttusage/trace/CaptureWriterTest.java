package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CaptureWriterTest {
  private static final Instant TIME = Instant.parse("2025-03-01T07:28:29.762123Z");
  private static final InetSocketAddress SERVER = new InetSocketAddress("192.0.2.1", 5060);
  private static final InetSocketAddress CLIENT = new InetSocketAddress("192.0.2.7", 50070);

  private final ByteArrayOutputStream file = new ByteArrayOutputStream();

  @ParameterizedTest
  @CsvSource({
    "UDP, 192.0.2.1, 192.0.2.7, 192.0.2.7, 0",
    "UDP, 2001:db8::1, 2001:db8::7, 2001:db8::7, 60000",
    "TCP, 192.0.2.1, 192.0.2.7, 192.0.2.7, 200000",
    "TCP, 2001:db8::1, 192.0.2.7, ::ffff:192.0.2.7, 0"
  })
  void theFileIsWholeAfterEachMessageAndHasNoHole(
      String transport, String serverHost, String clientHost, String clientAsRead, int padding)
      throws IOException {
    InetSocketAddress server = new InetSocketAddress(serverHost, 5060);
    InetSocketAddress client = new InetSocketAddress(clientHost, 50070);
    CaptureWriter writer = CaptureWriter.to(new BufferedOutputStream(file, 1 << 20));
    List<Long> frames = new ArrayList<>();

    for (String text : Stories.MESSAGES) {
      byte[] message =
          Stories.withBody(
                  text, body -> body.replace("<version>", " ".repeat(padding) + "<version>"))
              .getBytes(ISO_8859_1);
      boolean toServer = text.startsWith("MESSAGE sip:mbms@");
      InetSocketAddress from = toServer ? client : server;
      InetSocketAddress to = toServer ? server : client;
      frames.add(
          transport.equals("TCP")
              ? writer.tcp(TIME, from, to, message, "a remark")
              : writer.udp(TIME, from, to, message, "a remark"));
      assertThat(Stories.read(file.toByteArray()).entries())
          .map(entry -> entry.frame().orElseThrow())
          .isEqualTo(frames);
    }

    Trace trace = Stories.read(file.toByteArray());
    Stories.assertWhole(trace);
    assertThat(trace.summary().endedEarly()).isEmpty();
    assertThat(trace.summary().rulesOff()).allMatch(off -> off.reason().contains("ends less"));
    assertThat(trace.entries().get(0).time()).contains(TIME);
    TraceEntry.Route route = trace.entries().get(0).route().orElseThrow();
    assertThat(List.of(route.transport(), route.destinationAddress(), route.destinationPort()))
        .isEqualTo(List.of(transport, clientAsRead, 50070));
  }

  @Test
  void aFindingInACommentIsNoUnreadBodyButAPastedBodyIs() throws IOException {
    CaptureWriter writer = CaptureWriter.to(file);
    String root = "<mcptt-mbms-usage-info>";

    writer.udp(TIME, SERVER, CLIENT, new byte[1], "error[namespace]: " + root, "é".repeat(40_000));
    assertThat(Stories.read(file.toByteArray()).findings()).isEmpty();
    writer.udp(TIME, SERVER, CLIENT, new byte[1], root);
    assertThat(Stories.results(Stories.read(file.toByteArray()))).containsExactly("not-checked?");
  }

  @Test
  void whatACaptureCannotHoldIsRefusedAndNothingIsWritten() throws IOException {
    CaptureWriter writer = CaptureWriter.to(file);
    int header = file.size();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.udp(TIME, SERVER, CLIENT, new byte[65_508]))
        .withMessageContaining("at most 65507 bytes");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> writer.tcp(Instant.ofEpochSecond(-1), SERVER, CLIENT, new byte[1]))
        .withMessageContaining("1969");
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                writer.tcp(TIME, SERVER, InetSocketAddress.createUnresolved("ue", 1), new byte[1]))
        .withMessageContaining("the name \"ue\"");
    assertThat(file.size()).isEqualTo(header);
  }
}
