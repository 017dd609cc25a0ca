package org.mcpttusage.sip.internal.message;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.codec.DecodedBody;
import org.mcpttusage.core.internal.finding.DefaultFinding;
import org.mcpttusage.core.internal.tree.Node;
import org.mcpttusage.core.internal.util.IpLiteral;
import org.mcpttusage.core.internal.util.Words;
import org.mcpttusage.sip.internal.body.BodyOutline;
import org.mcpttusage.sip.internal.body.Sdp;
import org.mcpttusage.sip.internal.body.SdpProfile;
import org.mcpttusage.sip.internal.body.SdpSection;
import org.mcpttusage.sip.internal.mime.Part;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.sip.internal.text.RepeatCache;

/** Checks the SDP of a live announcement (14.2.2.2 step 5), and the body's GPMS against it. */
final class SdpRules {
  private static final String STEP = "TS 24.379 14.2.2.2 step 5";

  private static final List<String> MIKEY = List.of("key-mgmt", "mikey");

  /**
   * An SDP with all that the rules ask of the body beside it.
   *
   * @param gpms the numbers that the body's GPMS elements give, in ascending order
   * @param others the same for all the message's bodies, if it has several
   * @param anyGpms whether a live announcement has a GPMS, even a faulty one
   */
  private record Use(
      Sdp sdp,
      Service service,
      BodyType type,
      List<Integer> gpms,
      Set<Integer> others,
      boolean anyGpms) {}

  private static final RepeatCache<Use, List<SdpBreach>> BREACHES =
      new RepeatCache<>(
          use -> new SdpRules(use).check(),
          (use, breaches) -> use.sdp.length + 32 * use.others.size() + 256 * breaches.size());

  private final Use use;
  private final Sdp sdp;
  private final Service service;
  private final SdpProfile terms;
  private final List<Sdp.Media> media;
  private final List<SdpBreach> breaches = new ArrayList<>(0);
  // What GPMS points at is judged as that, and not again as an audio or floor line.
  private final Set<Sdp.Media> named = Collections.newSetFromMap(new IdentityHashMap<>(2));

  private SdpRules(Use use) {
    this.use = use;
    this.service = use.service;
    this.terms = SdpProfile.of(service);
    this.sdp = use.sdp;
    this.media = sdp.media;
  }

  static void check(
      List<Part> parts,
      Sdp sdp,
      DecodedBody<?> body,
      BodyOutline outline,
      Set<Integer> ofAllBodies,
      MessageFindings findings) {
    Part part = parts.get(0);
    if (parts.size() > 1) {
      findings.add(
          Code.SDP_MEDIA,
          "sdp",
          parts.get(1).offset(),
          "expected one SDP part, found " + parts.size() + "; the first is read",
          STEP);
    }
    String disposition = HeaderValue.parse(part.headers().value("Content-Disposition")).value();
    if (!disposition.equals("render")) {
      findings.add(
          Code.SDP_MEDIA,
          "sdp/Content-Disposition",
          part.offset(),
          "expected Content-Disposition: render on the SDP part, found "
              + (disposition.isEmpty() ? "none" : SafeText.quote(disposition)),
          STEP + " a");
    }
    Map<Integer, Node> gpms = outline.gpms();
    boolean anyGpms = false;
    for (Node delivery : outline.live()) {
      anyGpms |= delivery.has("GPMS");
    }
    Use use =
        new Use(
            sdp,
            body.service().orElseThrow(),
            body.type().orElseThrow(),
            new ArrayList<>(gpms.keySet()),
            ofAllBodies,
            anyGpms);
    for (SdpBreach breach : BREACHES.get(use)) {
      if (breach.gpms() == 0) {
        int at =
            breach.offset() == SdpBreach.WHOLE ? part.offset() : part.start() + breach.offset();
        findings.add(breach.code(), breach.subject(), at, breach.message(), breach.clause());
      } else {
        Node element = requireNonNull(gpms.get(breach.gpms()));
        findings.add(
            DefaultFinding.cited(
                body.fault(breach.code(), element, breach.message()), breach.clause()));
      }
    }
  }

  private List<SdpBreach> check() {
    if (!sdp.lacking.isEmpty()) {
      breaches.add(
          SdpBreach.at(
              String.join(",", sdp.lacking),
              SdpBreach.WHOLE,
              "expected o=, s= and t= lines in the SDP, found no "
                  + String.join(" and no ", sdp.lacking),
              STEP + ", RFC 8866 5"));
    }
    String version = sdp.session.section().after("v=").get(0);
    if (!version.equals("0")) {
      breaches.add(
          SdpBreach.at(
              "v=",
              SdpBreach.WHOLE,
              "expected the SDP version 0, found " + SafeText.quote(version),
              STEP + ", RFC 8866 5.1"));
    }
    for (int number : use.gpms) {
      gpms(number);
    }
    for (int number : use.others) {
      Optional.ofNullable(sdp.generalPurpose(OptionalInt.of(number))).ifPresent(named::add);
    }
    if (!sdp.has(terms.main())) {
      add(
          "m=" + terms.main(),
          SdpBreach.WHOLE,
          terms.mainStep(),
          "expected an m=" + terms.main() + " line, found none");
    }
    boolean anyGeneral = false;
    for (Sdp.Media line : media) {
      anyGeneral |= line.isGeneralPurpose();
    }
    if (!use.anyGpms && !anyGeneral) {
      add(
          "general-purpose",
          SdpBreach.WHOLE,
          terms.generalStep(),
          "expected an m=application line with a multicast address and a real port for the general purpose subchannel, found none");
    }
    lines(anyGeneral);
    if (service == Service.MCVIDEO) {
      new FecRules(sdp, breaches).check();
    }
    return breaches;
  }

  private void gpms(int number) {
    Sdp.Media line = number <= media.size() ? media.get(number - 1) : null;
    if (line != null) {
      named.add(line);
      if (line.isGeneralPurpose()) {
        return;
      }
    }
    String is =
        line == null
            ? "the SDP has " + Words.count(media.size(), "media line")
            : "media line " + number + " is " + line.describe();
    Sdp.Media among = sdp.amongApplications(number);
    if (among != null) {
      named.remove(line);
      named.add(among);
      breaches.add(
          new SdpBreach(
              Code.GPMS_COUNTING,
              "",
              SdpBreach.WHOLE,
              number,
              "GPMS "
                  + number
                  + " fits only if m=application lines alone are counted; counting all, "
                  + is
                  + " and the general purpose subchannel is line "
                  + (media.indexOf(among) + 1),
              Code.GPMS_COUNTING.clause(use.type)));
    } else {
      breaches.add(
          new SdpBreach(
              Code.GPMS_TARGET,
              "",
              SdpBreach.WHOLE,
              number,
              "expected GPMS "
                  + number
                  + " to name an m=application line with a multicast address of its c= line's family and a real port, but "
                  + is,
              STEP + " " + terms.generalStep()));
    }
  }

  private void lines(boolean anyGeneral) {
    Set<String> channels = new HashSet<>();
    for (Sdp.Media line : media) {
      if (line.isGeneralPurpose() && named.contains(line)) {
        channels.add(line.channel());
      }
    }
    // MBS may have a second general purpose line, for a bearer that this body does not update.
    boolean onlyNamed = use.type == BodyType.MBMS && !channels.isEmpty();
    Predicate<Sdp.Media> besideGeneral =
        line ->
            terms.hasControl()
                && line.isApplication()
                && !named.contains(line)
                && (line.isGeneralPurpose()
                    ? onlyNamed && !channels.contains(line.channel())
                    : anyGeneral || !IpLiteral.isMulticast(line.address()));
    boolean hasControl = false;
    for (Sdp.Media line : media) {
      hasControl |=
          !isRepair(line)
              && (besideGeneral.test(line) || (line.isApplication() && line.isPlaceholder()));
    }
    for (Sdp.Media line : media) {
      if (line.kind().equals(terms.main()) && !terms.hasControl()) {
        messages(line);
      } else if (line.kind().equals(terms.main())) {
        // Only TS 24.379 has a step of its own for media without control.
        stream(line, hasControl, line.isAudio() && isBare(line) ? "c" : terms.mainStep());
      } else if (line.isAudio() && terms.hasControl()) {
        stream(line, true, "d"); // MCVideo's audio needs no control line.
      } else if (besideGeneral.test(line) && isRepair(line)) {
        placeholder(line, "a repair", "f");
      } else if (besideGeneral.test(line)) {
        placeholder(line, "a " + terms.control(), terms.controlStep());
      } else if (line.isGeneralPurpose()) {
        key(line);
        protocol(line);
      }
    }
  }

  /** The line is "udp MCPTT" (TS 24.380 4.3.3.1), or its twin. MCData's has no stated form. */
  private void protocol(Sdp.Media line) {
    String format = String.join(" ", line.section().formats()).toUpperCase(Locale.ROOT);
    if (named.contains(line)
        && (terms.hasControl()
            ? !line.protocol().equals("UDP") || !format.startsWith("MC")
            : line.protocol().startsWith("TCP"))) {
      List<String> words = line.section().mediaWords();
      add(
          "general-purpose/protocol",
          line.offset(),
          terms.generalStep(),
          "expected udp "
              + service.title()
              + " on the general purpose line, found "
              + SafeText.quote(String.join(" ", words.subList(2, words.size()))));
    }
  }

  private boolean isRepair(Sdp.Media line) {
    return service == Service.MCVIDEO && line.isRepair();
  }

  private void messages(Sdp.Media line) {
    placeholder(line, "a " + terms.main(), terms.mainStep());
    if (!line.protocol().equals("RTP/AVP") && !line.protocol().equals("RTP/SAVP")) {
      add(
          "m=" + line.kind() + "/protocol",
          line.offset(),
          terms.mainStep() + " iii",
          "expected the protocol RTP/AVP or RTP/SAVP on a message line, found "
              + SafeText.quote(line.protocol()));
    }
  }

  private void key(Sdp.Media line) {
    String key = line.section().key().orElse("");
    if (!SdpSection.isBase64(key)) {
      // A key has no place in a finding.
      add(
          "general-purpose/a=key-mgmt/base64",
          line.offset(),
          terms.generalStep() + " v, RFC 4567 3.1",
          "expected the MIKEY message of a=key-mgmt in base64, found "
              + (key.length() % 4 == 0 ? "other characters" : "a length that is no multiple of 4"));
      return;
    }
    if (!(line.has("key-mgmt") || sdp.session.has("key-mgmt"))
        || line.attributes().stream()
            .anyMatch(words -> words.size() == 3 && words.subList(0, 2).equals(MIKEY))) {
      return;
    }
    add(
        "general-purpose/a=key-mgmt",
        line.offset(),
        terms.generalStep() + " v",
        "expected a=key-mgmt:mikey and the MIKEY message on the general purpose line, found "
            + (!line.has("key-mgmt")
                ? "a=key-mgmt only at session level"
                : line.has("key-mgmt", "mikey") ? "no message" : "no protocol mikey"));
  }

  private static boolean isBare(Sdp.Media line) {
    return !line.isMultiplexed() && !line.has("rtcp");
  }

  private void stream(Sdp.Media line, boolean hasControl, String step) {
    String kind = (line.isAudio() ? "an " : "a ") + line.kind();
    placeholder(line, kind, step);
    if (isBare(line) && !hasControl) {
      add(
          "control",
          line.offset(),
          terms.controlStep(),
          "expected an m=application line for "
              + terms.control()
              + ", since this "
              + line.kind()
              + " line has neither a=rtcp-mux nor a=rtcp:9; found none");
    } else if (!isBare(line) && !(line.isMultiplexed() && line.has("rtcp", "9"))) {
      add(
          "m=" + line.kind() + (line.isMultiplexed() ? "/a=rtcp" : "/a=rtcp-mux"),
          line.offset(),
          step,
          "expected both a=rtcp-mux and a=rtcp:9 on "
              + kind
              + " line, or neither; found no "
              + (line.isMultiplexed() ? "a=rtcp:9" : "a=rtcp-mux"));
    }
  }

  private void placeholder(Sdp.Media line, String kind, String step) {
    if (!line.isPlaceholder()) {
      add(
          "m=" + line.kind() + (line.port() == 9 ? "/address" : "/port"),
          line.offset(),
          step,
          "expected port 9 and the address 0.0.0.0, or for IPv6 a name under .invalid, on "
              + kind
              + " line, found "
              + line.describe());
    }
  }

  private void add(String line, int offset, String step, String message) {
    breaches.add(SdpBreach.at(line, offset, message, STEP + " " + step));
  }
}
