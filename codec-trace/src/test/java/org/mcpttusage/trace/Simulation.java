package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.json.SnapshotJson;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.ClientOutcome;
import org.mcpttusage.sip.procedure.Directory;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.ServedUser;
import org.mcpttusage.sip.procedure.ServerOutcome;
import org.mcpttusage.sip.procedure.Snapshot;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.sip.procedure.UsageServer;

/**
 * A server and a user's devices, whose hosts do what docs/procedures.md asks, on a network that may
 * lose and duplicate.
 */
final class Simulation {
  final Script script = new Script();
  final List<Device> devices = new ArrayList<>();
  UsageServer server;
  int lossPercent;
  private final Random random;
  private long millis;

  Simulation(Random random, int deviceCount, List<DeliveryId> ids) {
    this.random = random;
    for (int i = 0; i < deviceCount; i++) {
      devices.add(new Device("sip:unit7-" + i + "@ims.example.org", ids));
    }
    startServer();
    devices.forEach(device -> device.serveAs(server.serveClient(device.identity, Device.MCPTT_ID)));
  }

  private void startServer() {
    server =
        UsageServer.of(
            "sip:mbms@pf.example.org",
            Directory.of(
                devices.stream()
                    .collect(
                        Collectors.toMap(device -> device.identity, device -> Device.MCPTT_ID))));
  }

  Device any() {
    return devices.get(random.nextInt(devices.size()));
  }

  /** One event, after which every request is tried until it is answered. */
  void step() {
    any().live(random);
    settle();
    script.goOn(random.nextInt(4) == 0 ? 40 : 1);
  }

  void settle() {
    for (Device device : devices) {
      while (!device.toClient.pending().isEmpty() || !device.toServer.pending().isEmpty()) {
        sendOne(device, !device.toServer.pending().isEmpty());
      }
    }
  }

  void sendOne(Device device, boolean up) {
    SendQueue queue = up ? device.toServer : device.toClient;
    millis += 60_000; // Any pause is over.
    UsageRequest request = queue.poll(millis).orElse(null);
    if (request == null) {
      return;
    }
    script.send(new String(request.toBytes(Envelope.of("UDP", "192.0.2.1")), UTF_8));
    boolean arrives = !happens();
    for (int copies = !arrives ? 0 : happens() ? 2 : 1; copies > 0; copies--) {
      deliver(request, device, up);
    }
    if (arrives && !happens()) {
      script.answer("200 OK");
      queue.answered(200, millis);
      return;
    }
    script.retransmit().goOn(33);
    queue.answered(408, millis);
  }

  private boolean happens() {
    return random.nextInt(100) < lossPercent;
  }

  private void deliver(UsageRequest request, Device device, boolean up) {
    if (up) {
      ServerOutcome outcome = server.receive(request.asDelivered());
      assertThat(outcome.publicIdentity()).contains(device.identity);
      assertThat(outcome.began()).allMatch(device.mediaPlane::add);
      assertThat(outcome.ended()).allMatch(device.mediaPlane::remove);
    } else {
      ClientOutcome outcome = device.client.receive(request.asDelivered());
      assertThat(outcome.ignoredBecause()).isEmpty();
      device.toServer.addAll(outcome.reports());
    }
  }

  /** Restarts either side, with or without its state. */
  void upset() {
    Device device = any();
    switch (random.nextInt(5)) {
      case 0 -> {
        device.boot();
        script.register(device.identity);
        resynchronise(device);
      }
      case 1 -> {
        Snapshot snapshot = device.client.snapshot();
        device.restart(UsageClient.restore(throughJson(snapshot)), device.toServer.pending());
        assertThat(device.client.snapshot()).isEqualTo(snapshot);
      }
      case 2 -> device.restart(device.client, device.client.reportAfresh());
      default -> moveServer(random.nextBoolean());
    }
  }

  private void moveServer(boolean keepsReports) {
    server.forget(Device.MCPTT_ID);
    startServer();
    for (Device device : devices) {
      Snapshot snapshot = device.served.snapshot();
      ServedUser restored = server.restore(throughJson(snapshot));
      assertThat(restored.snapshot()).isEqualTo(snapshot);
      device.serveAs(restored);
      if (!keepsReports) {
        resynchronise(device);
      }
    }
  }

  private static void resynchronise(Device device) {
    ServedUser.Restart restart = device.served.restarted();
    assertThat(restart.ended()).containsExactlyInAnyOrderElementsOf(device.mediaPlane);
    device.mediaPlane.clear();
    device.toClient.addAll(restart.announcements());
  }

  private static Snapshot throughJson(Snapshot snapshot) {
    return SnapshotJson.read(SnapshotJson.write(snapshot));
  }
}
