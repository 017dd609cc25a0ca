package org.mcpttusage.trace.internal.sharing.transcript;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.Position;
import org.mcpttusage.core.internal.util.Lists;
import org.mcpttusage.sip.internal.message.MessageParser;
import org.mcpttusage.sip.internal.message.ParsedMessage;
import org.mcpttusage.sip.internal.mime.ContentCoding;
import org.mcpttusage.sip.internal.text.Bytes;
import org.mcpttusage.sip.internal.write.MessageEditor;
import org.mcpttusage.trace.internal.pipeline.FoundMessage;
import org.mcpttusage.trace.internal.pipeline.InputLocation;
import org.mcpttusage.trace.internal.sharing.transcript.Transcript.Form;

/** Copies messages and bodies, and tries each copy by reading it. */
public record MessageCopy(MessageParser parser) {
  /** The copy that is nearest to what the sender put on the wire. */
  public Transcript of(FoundMessage original) {
    ParsedMessage message = original.message();
    if (message == null) {
      return fit(
          original,
          List.of(
              original.raw().isEmpty()
                  ? new Transcript(Form.NONE, new byte[0])
                  : new Transcript(Form.BODY, original.raw().get(0))));
    }
    boolean packed = !ContentCoding.of(message.fields()).isEmpty();
    boolean captured = original.place().route() != null;
    boolean hasParts = !message.content().parts().isEmpty();
    List<Transcript> candidates = new ArrayList<>();
    if (captured
        && !packed
        && message.findings().isEmpty()
        && original.raw().size() == original.bodies().size()) {
      return new Transcript(Form.WIRE, message.text()); // It has just been read so.
    } else if (captured && !packed) {
      candidates.add(new Transcript(Form.WIRE, message.text()));
    } else if (hasParts) {
      candidates.add(new Transcript(Form.WIRE, new MessageEditor(message).toBytes()));
    } else if (original.bodies().isEmpty() && !packed) {
      candidates.add(new Transcript(Form.WIRE, restored(message)));
    }
    byte[] text =
        packed && (hasParts || original.bodies().isEmpty()) ? repacked(message) : message.text();
    Stream.of(Form.WIRE, Form.FILE, Form.LOG)
        .forEach(form -> candidates.add(new Transcript(form, text)));
    return fit(original, candidates);
  }

  /** Gives a message with no usage body back the CRs and the blank line that a log has dropped. */
  private static byte[] restored(ParsedMessage message) {
    String text = new String(message.text(), ISO_8859_1);
    boolean bodiless = message.fields().bodyStart() >= text.stripTrailing().length();
    return (bodiless ? text.stripTrailing() + "\n\n" : text)
        .replaceAll("(?<!\r)\n", "\r\n")
        .getBytes(ISO_8859_1);
  }

  /** The parser has unpacked the body, and left the header fields as they were. */
  private static byte[] repacked(ParsedMessage message) {
    byte[] text = message.text();
    int bodyStart = Math.min(message.fields().bodyStart(), text.length);
    byte[] body = Arrays.copyOfRange(text, bodyStart, text.length);
    return body.length == 0 || message.content().excess() < 0
        ? text
        : Bytes.join(
            List.of(Arrays.copyOf(text, bodyStart), ContentCoding.apply(message.fields(), body)));
  }

  /**
   * The first candidate that gives the original's findings. If none does, the findings that its
   * bytes do not show are stated.
   */
  private Transcript fit(FoundMessage original, List<Transcript> candidates) {
    List<DecodedBody<UsageBody>> bodies = original.bodies();
    List<List<?>> wanted = outcomes(bodies);
    int reached = original.raw().size();
    Transcript partly = null;
    for (Transcript candidate : candidates) {
      List<List<?>> found = outcomes(read(candidate, original.place()).bodies());
      if (found.equals(wanted) && (reached > 0 || bodies.isEmpty())) {
        return candidate;
      } else if (partly == null
          && reached > 0
          && found.size() >= reached
          && found.subList(0, reached).equals(wanted.subList(0, reached))) {
        partly = candidate;
      }
    }
    Transcript best = partly == null ? candidates.get(0) : partly;
    int read = partly == null ? 0 : reached;
    return new Transcript(
        best.form(),
        best.bytes(),
        read,
        Lists.map(
            bodies.subList(read, bodies.size()),
            body -> Transcript.toState(body.value(), body.findings())));
  }

  /**
   * Reads the copy in its original's place. The findings that it does not show are stated, as
   * changed here.
   */
  public FoundMessage readAs(
      FoundMessage original,
      Transcript copy,
      InputLocation place,
      UnaryOperator<Position> placement,
      UnaryOperator<Finding> stating) {
    FoundMessage found = read(copy, place, placement);
    return outcomes(found.bodies()).equals(outcomes(original.bodies()))
            && (!original.raw().isEmpty() || original.bodies().isEmpty())
        ? found
        : read(fit(original, List.of(copy)).stating(stating), place, placement);
  }

  private static List<List<?>> outcomes(List<DecodedBody<UsageBody>> bodies) {
    return Lists.map(bodies, body -> Transcript.outcome(body.value(), body.findings()));
  }

  public FoundMessage read(Transcript copy, InputLocation place) {
    return read(copy, place, UnaryOperator.identity());
  }

  /** The same, with the positions in the copy's text moved to those of a file. */
  private FoundMessage read(
      Transcript copy, InputLocation place, UnaryOperator<Position> placement) {
    byte[] bytes = copy.bytes();
    FoundMessage found =
        switch (copy.form()) {
          case WIRE -> FoundMessage.of(place, parser.parseExact(bytes).moved(placement));
          case FILE -> FoundMessage.of(place, parser.parse(bytes, 1).moved(placement));
          case LOG ->
              FoundMessage.of(place, parser.parse(bytes, 1).withoutFraming().moved(placement));
          case BODY ->
              new FoundMessage(
                  place,
                  null,
                  List.of(parser.codec().decode(bytes).moved(placement)),
                  List.of(bytes));
          default -> new FoundMessage(place, null, List.of(), List.of());
        };
    return copy.read() == Transcript.ALL ? found : withStated(found, copy);
  }

  private static FoundMessage withStated(FoundMessage found, Transcript copy) {
    int read = Math.min(copy.read(), found.raw().size());
    List<DecodedBody<UsageBody>> bodies = new ArrayList<>(found.bodies().subList(0, read));
    for (List<Finding> findings : copy.stated()) {
      bodies.add(DecodedBody.<UsageBody>unread(findings.get(0)).withFindings(findings));
    }
    ParsedMessage message = found.message();
    if (message != null && read == 0 && !bodies.isEmpty()) {
      message = message.unread(bodies.get(0).findings().get(0));
    }
    return new FoundMessage(
        found.place(),
        message == null ? null : message.withReadings(bodies),
        bodies,
        found.raw().subList(0, read));
  }
}
