package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.internal.Source;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.core.internal.xml.BodyText;
import org.mcpttusage.core.internal.xml.Node;

/** The documents of one JSON input, as trees that can be made as often as they are used up. */
record JsonInput(Source source, List<JsonValue> documents) {
  /** Reads and checks the JSON's syntax, keys and types. If any is wrong, says where and fails. */
  static JsonInput read(String name, Bounds bounds, Terminal terminal) {
    int most = bounds.get(ToolLimit.JSON_BYTES);
    byte[] bytes;
    try (InputStream in = name.equals("-") ? terminal.in() : Files.newInputStream(Path.of(name))) {
      bytes = in.readNBytes(most + 1);
    } catch (IOException | InvalidPathException e) {
      throw Failure.usage("cannot read " + name + ": " + Failure.reason(e));
    }
    if (bytes.length > most) {
      throw new Failure(Exit.FOUND, name + ": " + bounds.passed(ToolLimit.JSON_BYTES));
    }
    List<JsonValue.Problem> problems = new ArrayList<>();
    String text = text(bytes, problems);
    List<JsonValue> documents =
        problems.isEmpty() ? JsonValue.parseAll(text, bounds, problems) : List.of();
    documents.forEach(new JsonToTree(problems)::read);
    JsonInput input = new JsonInput(new Source(text, 1), documents);
    problems.stream()
        .sorted(Comparator.comparingInt(JsonValue.Problem::offset))
        .limit(bounds.library().get(Limit.FINDINGS))
        .forEach(
            problem ->
                terminal.note(
                    Found.nothingIn(name)
                            .place(
                                input.source.fault(
                                    Code.INVALID_VALUE, problem.offset(), "", "", ""))
                        + ": error: "
                        + problem.message()));
    if (!problems.isEmpty()) {
      throw new Failure(
          Exit.FOUND,
          "nothing was encoded: " + Text.count(problems.size(), "error") + " in the JSON");
    }
    return input;
  }

  private static String text(byte[] bytes, List<JsonValue.Problem> problems) {
    BodyText.Signature signature = BodyText.signature(bytes);
    int mark = signature == null ? 0 : signature.markLength();
    Charset charset = signature == null ? UTF_8 : signature.charset();
    String text = new String(bytes, mark, bytes.length - mark, charset);
    int bad = text.indexOf('\uFFFD');
    if (bad >= 0
        && !ByteBuffer.wrap(text.getBytes(charset))
            .equals(ByteBuffer.wrap(bytes, mark, bytes.length - mark))) {
      problems.add(
          new JsonValue.Problem(
              bad, "these bytes are not " + charset + "; save the file as UTF-8"));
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

  static Node toTree(JsonValue document) {
    return requireNonNull(new JsonToTree(new ArrayList<>()).read(document));
  }
}
