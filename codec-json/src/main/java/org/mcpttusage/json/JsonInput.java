package org.mcpttusage.json;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.internal.finding.SourceText;
import org.mcpttusage.core.internal.finding.StopReadingException;
import org.mcpttusage.core.internal.xml.BodyCharset;
import org.mcpttusage.subchannel.SubchannelMessage;

/** Checks the syntax, keys and types of a JSON input. */
record JsonInput(
    List<Problem> problems,
    List<JsonBody> bodies,
    List<SubchannelMessage> packets,
    List<Code> waived)
    implements JsonReading {
  private record Placed(int line, int column, String message) implements Problem {
    @Override
    public String toString() {
      return line + ":" + column + ": " + message;
    }
  }

  static JsonInput read(byte[] bytes, Limits limits, Set<Code> allowed) {
    if (bytes.length > limits.get(Limit.JSON_BYTES)) {
      return new JsonInput(
          List.of(
              new Placed(0, 0, StopReadingException.past(Limit.JSON_BYTES, limits, 0).reason())),
          List.of(),
          List.of(),
          List.of());
    }
    List<JsonValue.Problem> problems = new ArrayList<>();
    String text = text(bytes, problems);
    List<JsonValue> documents =
        problems.isEmpty() ? JsonValue.parseAll(text, limits, problems) : List.of();
    SourceText source = new SourceText(text, 1);
    JsonChecks checks = new JsonChecks(problems);
    List<JsonBody> bodies = new ArrayList<>();
    List<SubchannelMessage> packets = new ArrayList<>();
    List<Code> waived = new ArrayList<>();
    for (JsonValue document : documents) {
      waived.addAll(IgnoredJson.read(document, allowed, checks));
      String type = checks.typeOf(document);
      if (PacketJson.TYPE.equals(type)) {
        Optional.ofNullable(new PacketJson(checks).read(document)).ifPresent(packets::add);
      } else if (type != null) {
        new JsonToTree(checks, false).read(document);
        bodies.add(new JsonDocument(document, source, limits));
      }
    }
    if (problems.isEmpty()) {
      return new JsonInput(
          List.of(), List.copyOf(bodies), List.copyOf(packets), List.copyOf(waived));
    }
    return new JsonInput(
        problems.stream()
            .sorted(Comparator.comparingInt(JsonValue.Problem::offset))
            .limit(limits.get(Limit.FINDINGS))
            .map(
                problem ->
                    source.fault(Code.INVALID_VALUE, problem.offset(), "", problem.message(), ""))
            .<Problem>map(fault -> new Placed(fault.line(), fault.column(), fault.message()))
            .toList(),
        List.of(),
        List.of(),
        List.of());
  }

  private static String text(byte[] bytes, List<JsonValue.Problem> problems) {
    BodyCharset.Signature saved = BodyCharset.Signature.ofSaved(bytes);
    String text = saved.text(bytes);
    int bad = text.indexOf('\uFFFD');
    if (bad >= 0 && !saved.fits(bytes)) {
      problems.add(
          new JsonValue.Problem(
              bad, "these bytes are not " + saved.charset() + "; save the file as UTF-8"));
    } else if (text.isBlank() || text.stripLeading().startsWith("<")) {
      problems.add(
          new JsonValue.Problem(
              0,
              text.isBlank()
                  ? "expected JSON, found an empty input"
                  : "expected JSON, found XML; decode turns XML into JSON"));
    }
    return text;
  }
}
