package org.mcpttusage.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Writes and reads the JSON that {@code mcptt-usage decode} prints. Immutable and thread-safe. */
public final class UsageJson {
  private static final UsageJson STANDARD = new UsageJson(Limits.standard(), Set.of());

  private final Limits limits;

  private final Set<Code> allowed;

  private UsageJson(Limits limits, Set<Code> allowed) {
    this.allowed = Set.copyOf(allowed);
    this.limits = requireNonNull(limits, "limits");
  }

  /** Reads within the standard limits. */
  public static UsageJson standard() {
    return STANDARD;
  }

  /** A copy that reads within other limits. */
  public UsageJson withLimits(Limits limits) {
    return new UsageJson(limits, allowed);
  }

  /** A copy that reads a document although it lists ignored content with these codes. */
  public UsageJson withAllowed(Set<Code> codes) {
    return new UsageJson(limits, requireNonNull(codes, "codes"));
  }

  /** One indented document. */
  public String write(UsageBody body) {
    return ModelToJson.write(body, List.of(), false);
  }

  /** The same with each TMGI by its parts, and each MBMS area as a number. */
  public String writePlain(UsageBody body) {
    return ModelToJson.write(body, List.of(), true);
  }

  /**
   * The same for a body as it was sent. What the decoder ignored is listed under {@code ignored},
   * which is a problem to {@link #read} unless its code is allowed.
   *
   * @throws RefusedException if the body is unreadable
   */
  public String write(Decoded<?> body) {
    return ModelToJson.write(body.valueOrThrow(), body.ignored(), false);
  }

  /** The same for a subchannel control message. */
  public String writePacket(SubchannelMessage message) {
    return PacketJson.write(message, List.of());
  }

  /**
   * The same for a packet as it was sent, with its ignored fields.
   *
   * @throws RefusedException if the packet is unreadable
   */
  public String writePacket(DecodedMessage packet) {
    return PacketJson.write(packet.valueOrThrow(), packet.ignored());
  }

  /** The JSON Schema of a document. */
  public String schema() {
    return JsonSchema.write();
  }

  /** Reads one or more documents. Bad input gives problems or findings, never an exception. */
  public JsonReading read(String json) {
    return JsonInput.read(json.getBytes(UTF_8), limits, allowed);
  }

  /**
   * The same for UTF-8 or UTF-16, reading no further than the size limit. The stream stays open.
   */
  public JsonReading read(InputStream json) throws IOException {
    return JsonInput.read(json.readNBytes(limits.get(Limit.JSON_BYTES) + 1), limits, allowed);
  }
}
