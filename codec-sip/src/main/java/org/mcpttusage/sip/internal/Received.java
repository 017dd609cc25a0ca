package org.mcpttusage.sip.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Reading;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.Values;
import org.mcpttusage.sip.UsageMessage;

/**
 * A message as read.
 *
 * @param startLine the words of the request or status line; none for a bare body or entity
 * @param line the line of the input on which the message starts
 * @param end the offset after all that the message accounts for
 * @param rawBodies the bytes of each usage part, in the order of the readings
 */
public record Received(
    List<String> startLine,
    int line,
    int end,
    Function<String, List<String>> headerValues,
    List<Reading<UsageBody>> readings,
    List<byte[]> rawBodies,
    Optional<String> mcpttId,
    Optional<String> sdp,
    Optional<byte[]> key)
    implements UsageMessage {

  static Received withoutBodies(
      List<String> startLine,
      int line,
      int end,
      Headers headers,
      List<Reading<UsageBody>> readings) {
    return new Received(
        startLine,
        line,
        end,
        headers::values,
        readings,
        List.of(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  @Override
  public List<Decoded<UsageBody>> bodies() {
    return List.copyOf(readings);
  }

  private boolean isRequest() {
    return !startLine.isEmpty() && !startLine.get(0).equalsIgnoreCase("SIP/2.0");
  }

  @Override
  public Optional<String> method() {
    return isRequest() ? Optional.of(startLine.get(0)) : Optional.empty();
  }

  @Override
  public Optional<String> requestUri() {
    return isRequest() ? Optional.of(startLine.get(1)) : Optional.empty();
  }

  @Override
  public OptionalInt status() {
    return startLine.isEmpty() || isRequest()
        ? OptionalInt.empty()
        : OptionalInt.of(Integer.parseInt(startLine.get(1)));
  }

  @Override
  public List<String> headers(String name) {
    return List.copyOf(headerValues.apply(name));
  }

  @Override
  public List<String> assertedIdentities() {
    return uris("P-Asserted-Identity");
  }

  @Override
  public List<String> preferredIdentities() {
    return uris("P-Preferred-Identity");
  }

  /** The URIs of all the addresses in such header fields. */
  public List<String> uris(String name) {
    List<String> uris = new ArrayList<>();
    for (String value : headerValues.apply(name)) {
      uris.addAll(Values.map(HeaderValue.split(value, ','), HeaderValue::uri));
    }
    uris.removeIf(String::isEmpty);
    return List.copyOf(uris);
  }

  @Override
  public Optional<byte[]> mikey() {
    return key.map(byte[]::clone);
  }

  @Override
  public String toString() {
    return Text.describe(
        "UsageMessage", "startLine mcpttId bodies", List.of(startLine, mcpttId, readings));
  }
}
