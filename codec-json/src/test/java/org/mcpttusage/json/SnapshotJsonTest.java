package org.mcpttusage.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;

/** The two files are stored data of format version 1, and must open unchanged in every release. */
class SnapshotJsonTest {
  private static final String CALL = "sip:call-42@cf.example.org";

  private static String stored(String name) throws IOException {
    try (InputStream in =
        SnapshotJsonTest.class.getResourceAsStream("/snapshots/" + name + "-1.json")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static UsageServer server() {
    return UsageServer.of(
        "sip:mbms@pf.example.org",
        Directory.of(Map.of("sip:unit7@ims.example.org", "sip:unit7@mcptt.example.org")));
  }

  @Test
  void storedSnapshotsRestoreWholeAndGoOnTogether() throws IOException {
    UsageServer server = server();
    ServedUser user = server.restore(SnapshotJson.read(stored("server")));
    UsageClient client =
        UsageClient.restore(SnapshotJson.read("\uFEFF" + stored("client").replace("\n", "\r\n")));
    assertThat(SnapshotJson.write(user.snapshot())).isEqualTo(stored("server").strip());
    // The stored client has left the area of one call, which therefore has ended.
    assertThat(SnapshotJson.write(client.snapshot()))
        .isEqualTo(
            stored("client").strip().replaceFirst(",\\s*\\{[^\\{\\}]*leftArea[^\\{\\}]*\\}", ""));
    assertThat(server.listeners(CALL)).containsExactly(user);
    client.sessionEnded(CALL).forEach(report -> server.receive(report.asDelivered()));
    assertThat(server.listeners(CALL)).isEmpty();
    assertThatIllegalStateException()
        .isThrownBy(() -> server.restore(user.snapshot()))
        .withMessageContaining("forget it first");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "formatVersion": 1 | "formatVersion": 2      | formatVersion is 2
      "role": "client"   | "role": "server"        | role must be client
      "areas"            | "arreas"                | areas is missing
      "level": 4         | "level": 4, "x": 1      | quality[0].x is unknown
      "level": 4         | "level": 6              | from 0 to 5
      "level": 4         | "level": null           | cannot hold null
      "level": 4         | "level" 4               | not JSON
      tmgi:000001"       | tmgi:00000x"            | bad id
      <QCI>65            | <QCI>x                  | announcements[1].body is unreadable
      "general-purpose"  | "listening"             | does not fit
      """)
  void aDamagedOneIsRefusedWithTheCause(String from, String to, String cause) throws IOException {
    String damaged = stored("client").replace(from, to);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> UsageClient.restore(SnapshotJson.read(damaged)))
        .withMessageContaining(cause);
  }
}
