package org.mcpttusage.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.DeliveryId;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.Finding;
import org.mcpttusage.core.Limit;
import org.mcpttusage.core.Limits;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.Fault;
import org.mcpttusage.core.internal.Text;
import org.mcpttusage.mbs.internal.AllFormats;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MediaPlan;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.internal.Utf8Stream;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/**
 * The options of {@code encode} that put a body into a request. The defaults give the same bytes
 * every time.
 */
final class SipOptions {
  @Option(names = "--sip", order = 10, description = "Prints the whole SIP MESSAGE request.")
  boolean sip;

  @Option(
      names = "--sipp",
      order = 11,
      description = "Prints a SIPp scenario that sends the request.")
  boolean sipp;

  @Option(
      names = "--server",
      order = 12,
      paramLabel = "URI",
      description = "The server's identity: ${DEFAULT-VALUE}")
  String server = "sip:mbms@pf.example.org";

  @Option(
      names = "--user",
      order = 13,
      paramLabel = "URI",
      description = "The public user identity: ${DEFAULT-VALUE}")
  String user = "sip:unit7@ims.example.org";

  @Option(
      names = "--mcptt-id",
      order = 14,
      paramLabel = "URI",
      description = "The MCPTT ID: ${DEFAULT-VALUE}")
  String mcpttId = "sip:unit7@mcptt.example.org";

  @Option(
      names = "--multicast",
      order = 15,
      paramLabel = "ADDRESS:PORT",
      description = "The general purpose subchannel: ${DEFAULT-VALUE}")
  String multicast = "232.1.1.1:50010";

  @Option(
      names = "--origin",
      order = 16,
      paramLabel = "ADDRESS",
      description = "The sender's IP address in Via and SDP: ${DEFAULT-VALUE}")
  String origin = "192.0.2.1";

  @Option(
      names = "--gpms-on",
      order = 17,
      paramLabel = "ID",
      description = "Works out GPMS for this TMGI or session id.")
  List<String> carriers = new ArrayList<>();

  @Option(
      names = "--sdp",
      order = 18,
      paramLabel = "FILE",
      description = "Sends this SDP in place of a generated one.")
  @Nullable Path sdp;

  @Option(
      names = "--mikey",
      order = 19,
      paramLabel = "FILE",
      description = "The MIKEY message of a MuSiK download.")
  @Nullable Path mikey;

  @Option(
      names = "--call-id",
      order = 20,
      paramLabel = "ID",
      description = "The Call-ID; by default derived from the request.")
  @Nullable String callId;

  @Option(
      names = "--tag",
      order = 21,
      paramLabel = "TAG",
      description = "The From tag; by default derived from the request.")
  @Nullable String tag;

  @Option(
      names = "--boundary",
      order = 22,
      paramLabel = "TEXT",
      description = "The multipart boundary.")
  @Nullable String boundary;

  @CommandLine.Spec CommandLine.Model.@Nullable CommandSpec own;

  boolean isWanted() {
    return sip || sipp;
  }

  void check() {
    if (sip && sipp) {
      throw Failure.usage("choose --sip or --sipp");
    } else if (sdp != null && !carriers.isEmpty()) {
      throw Failure.usage("--gpms-on needs the generated SDP; with --sdp, put GPMS in the body");
    }
    for (CommandLine.Model.OptionSpec option : requireNonNull(own).options()) {
      if (!isWanted() && !option.originalStringValues().isEmpty()) {
        throw Failure.usage(option.longestName() + " needs --sip or --sipp");
      }
    }
  }

  /** The wire form of the request with this number. */
  byte[] request(
      EncodeCommand.Encoded body,
      int number,
      Dialect dialect,
      Set<Code> allowed,
      Consumer<List<Finding>> warnings) {
    UsageBody model = body.model();

    UsageRequest request =
        Failure.checkingOptions(() -> builder(model)).dialect(dialect).allowed(allowed).build();
    String unique =
        UUID.nameUUIDFromBytes(
                (number + request.toString() + Arrays.hashCode(body.xml())).getBytes(UTF_8))
            .toString()
            .replace("-", "");
    byte[] wire =
        request.toBytes(
            Failure.checkingOptions(
                () ->
                    Envelope.of(
                            "UDP", (origin.contains(":") ? "[" + origin + "]" : origin) + ":5060")
                        .withCallId(requireNonNullElse(callId, unique))
                        .withFromTag(requireNonNullElse(tag, unique.substring(24)))
                        .withBranch(unique.substring(0, 24))
                        .withSequence(callId == null ? 1 : number)));
    byte[] canonical =
        AllFormats.CODEC.withCompact(true).withDialect(dialect).withAllowed(allowed).encode(model);
    if (!Arrays.equals(canonical, body.xml())) {
      if (!request.usage().equals(model)) {
        throw Failure.usage(
            "a negative test is written as given; put GPMS in the body in place of --gpms-on");
      }
      wire = replaced(wire, request.body().length, canonical, body.xml());
    }
    warnings.accept(
        SipReader.standard().read(wire).findings().stream()
            .filter(f -> f.code().stage() == Code.Stage.MESSAGE && !allowed.contains(f.code()))
            .<Finding>map(f -> Fault.unplaced(f.code(), f.message()))
            .toList());
    return wire;
  }

  /** Puts a negative test's bytes in place of the body that the library wrote. */
  private static byte[] replaced(byte[] wire, int length, byte[] canonical, byte[] given) {
    return new String(wire, ISO_8859_1)
        .replaceFirst(
            "\r\nContent-Length: \\d+",
            "\r\nContent-Length: " + (length - canonical.length + given.length))
        .replace(new String(canonical, ISO_8859_1), new String(given, ISO_8859_1))
        .getBytes(ISO_8859_1);
  }

  private UsageRequest.Builder builder(UsageBody model) {
    Matcher group = Pattern.compile("\\[?(.+?)]?:([0-9]{1,5})").matcher(multicast);
    if (!group.matches()) {
      throw Failure.usage(
          "expected ADDRESS:PORT after --multicast, found " + Text.quote(multicast));
    }
    DeliveryId[] ids =
        model.deliveries().stream()
            .map(Delivery::id)
            .filter(id -> carriers.stream().anyMatch(id.toString()::equalsIgnoreCase))
            .toArray(DeliveryId[]::new);
    if (ids.length == 0 && !carriers.isEmpty() && !model.deliveries().isEmpty()) {
      throw Failure.usage("--gpms-on names nothing that the body announces");
    }
    UsageRequest.Builder builder =
        UsageRequest.builder(model, Parties.of(server, user, mcpttId))
            .media(
                MediaPlan.of(origin, group.group(1), Integer.parseInt(group.group(2)))
                    .carriedBy(ids));
    if (sdp != null) {
      builder.sdp(new String(read(sdp, true), UTF_8).strip());
    }
    if (mikey != null) {
      builder.mikey(read(mikey, false));
    }
    return boundary == null ? builder : builder.boundary(boundary);
  }

  private static byte[] read(Path file, boolean text) {
    // One byte more than a message may have, so that the request is refused and not cut.
    try (InputStream in = Files.newInputStream(file)) {
      return (text ? Utf8Stream.of(in) : in)
          .readNBytes(Limits.standard().get(Limit.MESSAGE_BYTES) + 1);
    } catch (IOException e) {
      throw Failure.usage("cannot read " + file + ": " + Failure.reason(e));
    }
  }
}
