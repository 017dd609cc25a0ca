package org.mcpttusage.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Writes and reads the JSON that {@code mcptt-usage decode} prints. Immutable and thread-safe. */
public final class UsageJson {
  private static final UsageJson STANDARD = new UsageJson(Limits.standard());

  private final Limits limits;

  private UsageJson(Limits limits) {
    this.limits = requireNonNull(limits);
  }

  /** Reads within the standard limits. */
  public static UsageJson standard() {
    return STANDARD;
  }

  /** A copy that reads within other limits. */
  public UsageJson withLimits(Limits limits) {
    return new UsageJson(limits);
  }

  /** One indented document. */
  public String write(UsageBody body) {
    return ModelToJson.write(body);
  }

  /** The same for a subchannel control message. */
  public String writePacket(SubchannelMessage message) {
    return PacketJson.write(message);
  }

  /** The JSON Schema of a document. */
  public String schema() {
    return JsonSchema.write();
  }

  /** Reads one or more documents. Bad input gives problems or findings, never an exception. */
  public JsonReading read(String json) {
    return JsonInput.read(json.getBytes(UTF_8), limits);
  }

  /**
   * The same for UTF-8 or UTF-16, reading no further than the size limit. The stream stays open.
   */
  public JsonReading read(InputStream json) throws IOException {
    return JsonInput.read(json.readNBytes(limits.get(Limit.JSON_BYTES) + 1), limits);
  }
}
