package org.mcpttusage.json;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Passes Jackson's trees through {@link UsageJson}, so that there is one JSON form. */
final class JsonTrees {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  private JsonTrees() {}

  static JsonNode of(String json) {
    try {
      return MAPPER.readTree(json);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e.getOriginalMessage(), e);
    }
  }

  static UsageBody body(JsonNode document) {
    JsonBody body = only(read(document).bodies(), "a body");
    return body.value()
        .orElseThrow(() -> new RefusedException("the body is unreadable:", body.findings()));
  }

  static SubchannelMessage packet(JsonNode document) {
    return only(read(document).packets(), "a packet");
  }

  private static JsonReading read(JsonNode document) {
    JsonReading reading = UsageJson.standard().read(document.toString());
    if (!reading.problems().isEmpty()) {
      throw new IllegalArgumentException(
          String.join("; ", Lists.map(reading.problems(), JsonReading.Problem::message)));
    }
    return reading;
  }

  private static <T> T only(List<T> found, String what) {
    if (found.isEmpty()) {
      throw new IllegalArgumentException("expected " + what + ", found a document of another type");
    }
    return found.get(0);
  }
}
