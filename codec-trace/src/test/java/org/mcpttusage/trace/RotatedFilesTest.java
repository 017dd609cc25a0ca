package org.mcpttusage.trace;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Code;

/**
 * The order in which the files of a folder or archive are joined, and the inputs that give nothing.
 */
class RotatedFilesTest {
  @TempDir Path folder;

  private static byte[] log(String time, int index) {
    return (time + " sent\n" + Stories.MESSAGES.get(index)).getBytes(UTF_8);
  }

  private static List<String> sources(Path path) throws IOException {
    return TraceReader.standard().withJoined(true).read(path).entries().stream()
        .map(entry -> entry.source().replaceAll(".*/", ""))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({
    "c b a, 2026-01-01 10:00:00|2026-01-01 10:00:01|2026-01-01 10:00:02",
    "c b a, 23:59:58|23:59:59|00:00:01",
    "c b a, 12-30 10:00:00|12-31 10:00:00|01-01 10:00:00",
    "sip.log.10 sip.log.2.gz sip.log, -|-|-",
    "sip.2.log sip.1.log sip.log, -|-|-",
    "cap cap2 cap10, -|-|-",
    "cap cap2 cap10, 10:00:00|10:00:00|10:00:00"
  })
  void filesAreJoinedByFirstTimeOrElseByNumber(String oldestFirst, String times)
      throws IOException {
    List<String> names = List.of(oldestFirst.split(" "));
    Map<String, byte[]> files = new HashMap<>();
    Path logs = Files.createDirectory(folder.resolve("logs"));
    for (int i = 0; i < names.size(); i++) {
      byte[] log = log(times.split("\\|")[i], i);
      files.put(names.get(i), names.get(i).endsWith(".gz") ? UnpackTest.packed("gz", log) : log);
      Files.write(logs.resolve(names.get(i)), files.get(names.get(i)));
    }
    assertThat(sources(logs)).isEqualTo(names);
    assertThat(sources(Files.write(folder.resolve("logs.tar"), UnpackTest.archive("tar", files))))
        .isEqualTo(names);
  }

  @Test
  void aRingBufferThatHasWrappedBeginsAtItsOldestFile() throws IOException {
    List<Script.Sent> sent = new Script().send(Script.ANNOUNCE).pause(1).send(Script.LISTEN).sent;
    Files.write(folder.resolve("cap1"), Script.capture(sent.subList(0, 1)));
    Files.write(
        folder.resolve("cap0"), UnpackTest.packed("gz", Script.capture(sent.subList(1, 2))));
    assertThat(sources(folder)).containsExactly("cap1", "cap0");
  }

  @Test
  void namedFilesKeepTheirOrderWithANote() throws IOException {
    List<TraceInput> inputs =
        List.of(
            TraceInput.of("new", Files.write(folder.resolve("a"), log("10:05:00", 1))),
            TraceInput.of("old", Files.write(folder.resolve("b"), log("10:00:00", 0))));
    List<String> sources = new ArrayList<>();
    TraceSummary summary =
        TraceReader.standard().withJoined(true).stream(
            inputs, entry -> sources.add(entry.source()));
    assertThat(sources).containsExactly("new", "old");
    assertThat(summary.notes())
        .singleElement()
        .asString()
        .startsWith("old: ")
        .contains("time runs backward");
  }

  @Test
  void aCaptureOrLogThatShowsNoBodyIsNamed() throws IOException {
    Files.write(folder.resolve("idle.pcap"), Script.capture(new Script().goOn(1).sent));
    Files.write(folder.resolve("notes.txt"), "no trace".getBytes(UTF_8));
    assertThat(TraceReader.standard().read(folder).summary().emptyInputs())
        .containsExactly(folder.toString(), folder + "/idle.pcap");
    Files.write(folder.resolve("sip.log"), log("10:00:00", 0));
    assertThat(TraceReader.standard().read(folder).summary().emptyInputs())
        .containsExactly(folder + "/idle.pcap");
  }

  @Test
  void aLogMayBeCutInTheMiddleOfAnyLine() {
    byte[] log = LogShape.LOGCAT.write(Stories.MESSAGES).getBytes(UTF_8);
    for (int cut = 1; cut < 3000; cut += 37) {
      List<TraceInput> halves =
          Stream.of(Arrays.copyOf(log, cut), Arrays.copyOfRange(log, cut, log.length))
              .map(half -> TraceInput.of("half", new ByteArrayInputStream(half)))
              .toList();
      List<Code> codes = new ArrayList<>();
      TraceReader.standard().withJoined(true).stream(
          halves, entry -> entry.findings().forEach(finding -> codes.add(finding.code())));
      assertThat(codes).as("cut at %d", cut).containsExactly(Code.COUNT_MISMATCH);
    }
  }
}
