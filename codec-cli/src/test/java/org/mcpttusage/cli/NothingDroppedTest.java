package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mcpttusage.testkit.UsageAssertions.assertThatBody;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mcpttusage.cli.output.Exit;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Decoded;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.RefusedException;
import org.mcpttusage.core.Severity;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.mbs.UsageDiff;
import org.mcpttusage.sip.MessageMapping;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.vectors.TestVector;

/**
 * After one slip that is an error, a command fails, names the loss, or gives what the clean body
 * gives.
 */
class NothingDroppedTest {
  private static final int SLIPS = Integer.getInteger("mcptt.slips", 150);
  private static final Parties PARTIES =
      Parties.of("sip:mbms@pf.example.org", "sip:u@ims.example.org", "sip:u@mc.example.org");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(BodyType.class)
  void noCommandPassesASlipOff(BodyType type) throws IOException {
    Random random = new Random(type.ordinal());
    List<String> bodies = cleanBodies(type);
    Set<String> outcomes = new TreeSet<>();
    for (int done = 0; done < SLIPS; ) {
      String clean = bodies.get(random.nextInt(bodies.size()));
      String slipped = Slips.in(clean, random);
      Decoded<UsageBody> read = AnyUsageCodec.standard().decode(slipped);
      // Text with no root element is read as a log.
      if (slipped.contains("?>\n<")
          && read.findings().stream().anyMatch(finding -> finding.severity() == Severity.ERROR)) {
        done++;
        String to = type == BodyType.MBMS ? "mbs" : "mbms";
        Run mapped = Run.withInput(slipped, "map", "--to", to, "-");
        outcomes.add(
            "map " + outcome(slipped, mapped, Run.withInput(clean, "map", "--to", to, "-")));
        outcomes.add("repair " + outcome(slipped, repair(slipped), repair(clean)));
        neverTheSame(clean, slipped);
        theLibraryMapsAlike(read, slipped, mapped);
      }
    }
    assertThat(outcomes)
        .contains(
            "map fails",
            "map names a loss",
            "map gives the same",
            "repair fails",
            "repair gives the same");
  }

  private static List<String> cleanBodies(BodyType type) {
    return TestVector.all().stream()
        .filter(vector -> vector.name().startsWith("bodies/"))
        .map(vector -> AnyUsageCodec.standard().decode(vector.bytes()))
        .filter(body -> body.isValid() && body.type().orElseThrow() == type)
        .map(body -> new String(AnyUsageCodec.standard().encode(body.value().orElseThrow()), UTF_8))
        .toList();
  }

  private static Run repair(String xml) {
    Run decoded = Run.withInput(xml, "decode", "-");
    Run encoded = Run.withInput(decoded.bytes(), "encode", "-");
    return new Run(encoded.status(), encoded.bytes(), decoded.err() + encoded.err());
  }

  private static String outcome(String slipped, Run run, Run clean) {
    assertThat(run.status()).as(slipped + run.err()).isLessThan(Exit.FAULT);
    if (run.status() != 0) {
      return "fails";
    } else if (run.err().contains("loss: the ignored")) {
      assertThat(cancellations(run)).as(slipped).isEqualTo(cancellations(clean));
      return "names a loss";
    } else if (run.out().equals(clean.out())) {
      return "gives the same";
    }
    // A value that the slip moved or left out is read as it stands.
    assertThat(run.err())
        .as(slipped)
        .contains("mended")
        .containsPattern("count-mismatch|missing-element|element-order|mixed-dialect");
    return "says what it mended";
  }

  private static long cancellations(Run run) {
    return AnyUsageCodec.standard().decode(run.bytes()).value().stream()
        .flatMap(body -> body.deliveries().stream())
        .filter(Delivery::isCancellation)
        .count();
  }

  private void neverTheSame(String clean, String slipped) throws IOException {
    Path golden = Files.writeString(folder.resolve("golden.xml"), clean);
    Run diff = Run.withInput(slipped, "diff", golden, "-");
    assertThat(diff.status()).as(slipped).isEqualTo(Exit.FOUND);
    assertThat(
            UsageDiff.standard()
                .between(
                    AnyUsageCodec.standard().decode(clean),
                    AnyUsageCodec.standard().decode(slipped)))
        .map(Object::toString)
        .containsExactlyElementsOf(diff.out().lines().toList());
    assertThatThrownBy(() -> assertThatBody(slipped).meansTheSameAs(clean))
        .isInstanceOf(AssertionError.class);
    assertThat(Run.withInput(slipped, "validate", "-").status()).isEqualTo(Exit.FOUND);
    assertThat(Run.withInput(slipped, "list", "-").status()).isEqualTo(Exit.FOUND);
  }

  private static void theLibraryMapsAlike(Decoded<UsageBody> read, String slipped, Run command) {
    if (read.type().isEmpty()) {
      return;
    }
    UsageMessage message =
        UsageRequest.carrying(slipped.getBytes(UTF_8), PARTIES)
            .allowed(EnumSet.allOf(Code.class))
            .build()
            .asDelivered();
    BodyType to = read.type().get() == BodyType.MBMS ? BodyType.MBS : BodyType.MBMS;
    MessageMapping mapping = MessageMapping.of(MbsMapping.standard());
    if (command.bytes().length == 0) {
      assertThatThrownBy(() -> mapping.to(to, message))
          .as(slipped)
          .isInstanceOf(RefusedException.class);
    } else {
      assertThat(mapping.to(to, message).losses())
          .as(slipped)
          .map(loss -> "-: loss: " + loss)
          .containsExactlyElementsOf(
              command.err().lines().filter(line -> line.contains(": loss: ")).toList());
    }
  }
}
