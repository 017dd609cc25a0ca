package org.mcpttusage.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.vectors.TestVector;

class TraceDiffTest {
  @TempDir Path folder;

  /**
   * "a1q65f3" announces the bearer 1 to the user a, with that QCI and frequency; "a1" reports on
   * it.
   */
  private static byte[] message(String word) {
    String[] numbers = word.substring(1).split("[qf]");
    Tmgi tmgi = Tmgi.of(Integer.parseInt(numbers[0]));
    MbmsUsage body =
        numbers.length == 1
            ? MbmsUsage.reporting(
                ListeningReport.mbms(ListeningStatus.LISTENING, List.of(tmgi))
                    .generalPurpose(true)
                    .build())
            : MbmsUsage.announcing(
                Bearer.builder(tmgi)
                    .qci(Integer.parseInt(numbers[1]))
                    .frequency(numbers.length > 2 ? Integer.parseInt(numbers[2]) : 1)
                    .serviceAreas(1)
                    .gpms(2)
                    .build());
    return UsageRequest.builder(
            body,
            Parties.of("sip:pf@x", "sip:" + word.charAt(0) + "@x", "sip:" + word.charAt(0) + "@m"))
        .media(MediaPlan.of("192.0.2.1", "232.1.1.1", 5000))
        .build()
        .toBytes(Envelope.of("UDP", "192.0.2.1"));
  }

  private Path save(String name, String words) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Stream.of(words.split(" ")).forEach(word -> all.writeBytes(message(word)));
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), all.toByteArray());
  }

  /**
   * Each difference as the numbers of its bodies, as in "2-" for a removal and "2-3" for a pair.
   */
  private static String places(TraceComparison result) {
    Function<Optional<TraceDifference.Item>, String> number =
        item -> item.map(each -> "" + each.number()).orElse("");
    return result.differences().stream()
        .map(found -> number.apply(found.first()) + "-" + number.apply(found.second()))
        .distinct()
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a1q65 a1 a2q65 a2             | a1q65 a2q65 a2                | 2-
      a1q65 b1q65 c1q65 d1q65       | a1q65 c1q65 d1q65             | 2-
      a1q65 b1q65 c1q65 d1q65       | a1q65 c1q66 d1q65             | 2- 3-2
      a1q65 a1q65 a1q65 a1q65 a2 a1 | a1q65 a1q66 a1q65 a1q65 a1    | 2-2 5-
      a1q65 a2q65 a3q65             | a2q65 a1q65 a3q65             | 1- -2
      a1q65 a2q65 a3q65             | a1q65 a2 a3q65                | 2- -2
      a1q65 a2q65 a3q65             | a2q66 a3q66                   | 1- 2-1 3-2
      a1q65 b1q65 c1q65             | c1q65 b1q65 a1q65 a1          | -4
      a1q65                         | a1                            | 1-1
      """)
  void aLostOrChangedMessageShiftsNoOther(String before, String after, String expected)
      throws IOException {
    assertThat(places(TraceDiff.standard().between(save("a.sip", before), save("b.sip", after))))
        .isEqualTo(expected);
  }

  @Test
  void whatIsIgnoredHasNoSayInTheAlignment() throws IOException {
    Path before = save("a.sip", "a1q65f1 a1q66f2 a1q67f3");
    Path after = save("b.sip", "a1q66f1 a1q67f2");

    assertThat(places(TraceDiff.standard().ignoring("frequency").between(before, after)))
        .isEqualTo("1-");
    assertThat(places(TraceDiff.standard().ignoring("QCI").between(before, after))).isEqualTo("3-");
  }

  @Test
  void otherPartiesAreCountedUntilMessagesAreAskedFor() throws IOException {
    Path before = save("a.sip", "a1q65 b1q65");
    Path after = save("b.sip", "a1q65 c1q65");
    TraceComparison bodies = TraceDiff.standard().between(before, after);
    TraceComparison messages = TraceDiff.standard().withMessages(true).between(before, after);

    assertThat(bodies.differences()).isEmpty();
    assertThat(bodies.unlistedMessages()).isOne();
    assertThat(messages.differences())
        .map(found -> found.difference().path())
        .containsExactly("/message/request-uri", "/message/To", "/message/mcptt-id");
    assertThat(messages.differences().get(0).toString())
        .matches(".*a.sip:\\d\\d and .*b.sip:\\d\\d: changed .*");
  }

  @Test
  void filesPairByNameAndThenWithoutTheirEndings() throws IOException {
    save("a/1.sip", "a1q65");
    save("a/2.sip", "a1q65");
    save("a/sub/3.log", "a3q65");
    save("b/2.sip", "a1q65");
    save("b/sub/3.sip", "a3q66");
    save("b/z.sip", "a1q65");

    assertThat(places(TraceDiff.standard().between(folder.resolve("a"), folder.resolve("b"))))
        .isEqualTo("1- 3-2 -3");
  }

  @Test
  void foldersWithNoNameInCommonPairInOrderAndSaySo() throws IOException {
    TraceComparison result =
        TraceDiff.standard()
            .between(save("a/1.sip", "a1").getParent(), save("b/2.sip", "a1").getParent());

    assertThat(result.differences()).isEmpty();
    assertThat(result.notCompared())
        .containsOnlyKeys("the names of the files, since none is on both sides");
  }

  @Test
  void whatWasNotReadIsNeverTheSame() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.xml"), "<a");
    Path empty = Files.createDirectory(folder.resolve("empty"));
    Path body =
        Files.write(
            folder.resolve("body.xml"), TestVector.named("bodies/mbms-announce.xml").bytes());

    assertThatThrownBy(() -> TraceDiff.standard().between(broken, broken))
        .hasMessageContaining("no body or packet of either side is readable");
    assertThat(TraceDiff.standard().between(body, broken).differences())
        .singleElement()
        .asString()
        .contains("added /unreadable: not-well-formed");
    assertThatThrownBy(() -> TraceDiff.standard().between(empty, empty))
        .hasMessageContaining("no usage body");
    assertThatThrownBy(() -> TraceDiff.standard().between(body, folder.resolve("absent")))
        .isInstanceOf(IOException.class);
    assertThat(TraceDiff.standard().withMessages(true).between(body, body).notCompared())
        .containsOnlyKeys("the message, where a side has a bare body");
  }
}
