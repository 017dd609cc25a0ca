package org.mcpttusage.cli.command.encode;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mcpttusage.cli.command.KeyOption;
import org.mcpttusage.cli.output.Failure;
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
      description = "The general purpose subchannel, as in [ff3e::1]:50010 or ${DEFAULT-VALUE}")
  String multicast = "232.1.1.1:50010";

  @Option(
      names = "--source",
      order = 15,
      paramLabel = "ADDRESS",
      description = "The sender on that subchannel, for a=source-filter.")
  @Nullable String source;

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
      description = "The octets of a MuSiK download's MIKEY message.")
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

  @Option(
      names = "--transport",
      order = 23,
      paramLabel = "NAME",
      description = "udp (the default) or tcp, for Via.")
  @Nullable Transport transport;

  @Option(
      names = "--separate-floor",
      order = 24,
      description = "Gives floor control a media line of its own.")
  boolean separateFloor;

  @Option(
      names = "--header",
      order = 25,
      paramLabel = "'NAME: VALUE'",
      description = "Adds or replaces a header field; with no value, removes it.")
  List<String> headers = new ArrayList<>();

  @Option(
      names = "--verbatim",
      order = 26,
      description =
          "Takes an XML file as the input, and sends its bytes as they are, faults included.")
  boolean verbatim;

  @Option(
      names = "--replace-in-sdp",
      order = 27,
      paramLabel = "'OLD => NEW'",
      description = "Edits the SDP's text; a line that becomes empty goes.")
  List<String> sdpEdits = new ArrayList<>();

  @Option(
      names = "--leave-out",
      order = 28,
      paramLabel = "PART",
      description = "Leaves out the sdp, info or mikey part.")
  List<Omitted> omitted = new ArrayList<>();

  enum Omitted {
    SDP,
    INFO,
    MIKEY
  }

  @CommandLine.Mixin KeyOption keys = new KeyOption();

  enum Transport {
    UDP,
    TCP
  }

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

  byte[] scenario(List<byte[]> requests) {
    return SippScenario.of(requests, HeaderOptions.parse(headers).given());
  }

  boolean isGiven(String option) {
    return !requireNonNull(own).findOption(option).originalStringValues().isEmpty();
  }
}
