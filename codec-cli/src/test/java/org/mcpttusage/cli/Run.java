package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.util.List;
import java.util.stream.Stream;
import org.mcpttusage.cli.output.Terminal;

/** One run of the command line in this JVM, with its streams captured. */
record Run(int status, byte[] bytes, String err) {
  static Run of(Object... args) {
    return withInput(new byte[0], args);
  }

  static Run withInput(String stdin, Object... args) {
    return withInput(stdin.getBytes(UTF_8), args);
  }

  static Run withInput(byte[] stdin, Object... args) {
    return on(false, new ByteArrayInputStream(stdin), args);
  }

  static Run on(boolean terminal, InputStream stdin, Object... args) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            new Terminal(stdin, out, err, descriptor -> terminal),
            Stream.of(args).map(String::valueOf).toArray(String[]::new));
    return new Run(status, out.toByteArray(), err.toString(UTF_8));
  }

  String out() {
    return new String(bytes, UTF_8);
  }

  List<tools.jackson.databind.JsonNode> rows() {
    return out().lines().map(tools.jackson.databind.json.JsonMapper.shared()::readTree).toList();
  }

  /** The codes of each row's findings. */
  List<List<String>> codes() {
    return rows().stream().map(row -> row.get("findings").findValuesAsString("code")).toList();
  }
}
