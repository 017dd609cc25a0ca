package org.mcpttusage.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.ListeningStatus;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.MbsMapping;
import org.mcpttusage.protection.Keys;
import org.mcpttusage.sip.BodyPart;
import org.mcpttusage.sip.Envelope;
import org.mcpttusage.sip.MappedRequest;
import org.mcpttusage.sip.MessageMapping;
import org.mcpttusage.sip.Parties;
import org.mcpttusage.sip.SipReader;
import org.mcpttusage.sip.UsageMessage;
import org.mcpttusage.sip.UsageRequest;
import org.mcpttusage.sip.procedure.RadioAccess;
import org.mcpttusage.sip.procedure.SendQueue;
import org.mcpttusage.sip.procedure.UsageClient;
import org.mcpttusage.subchannel.DecodedMessage;
import org.mcpttusage.subchannel.MappedMessage;
import org.mcpttusage.subchannel.SubchannelCodec;
import org.mcpttusage.trace.TraceComparison;
import org.mcpttusage.trace.TraceDiff;
import org.mcpttusage.vectors.TestVector;

class WholeMessagesExampleTest {
  @Test
  void aSecuredAnnouncementIsCleanAndTellsTheClientWhereToListen() {
    SecuredAnnouncement.Host host =
        new SecuredAnnouncement.Host() {
          @Override
          public byte[] mikey() {
            return new byte[] {1};
          }

          @Override
          public String encrypt(String mcpttId) {
            return "<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'/>";
          }

          @Override
          public byte[] sign(List<BodyPart> parts) {
            return ("<signatures count='" + parts.size() + "'/>").getBytes(UTF_8);
          }
        };
    Bearer bearer = Bearer.builder(Tmgi.of(1)).qci(65).serviceAreas(1).build();
    UsageRequest request =
        SecuredAnnouncement.announce(bearer, Parties.of("sip:pf@x", "sip:u@x", "sip:u@m"), host);
    List<String> joined = new ArrayList<>();

    SecuredAnnouncement.listen(
        request.asDelivered(),
        request.usage(),
        (address, port) -> joined.add(address + ":" + port));

    assertThat(request.asDelivered().findings()).isEmpty();
    assertThat(request.parts()).hasSize(4);
    assertThat(joined).containsExactly("232.1.1.1:50010");
  }

  @Test
  void oneMappingServesMessagesAndPackets() {
    UsageMessage message =
        SipReader.standard().read(TestVector.named("messages/mbms-announce.sip").bytes());
    DecodedMessage packet =
        SubchannelCodec.standard()
            .decode(
                HexFormat.of()
                    .parseHex(
                        new String(TestVector.named("packets/map.hex").bytes(), UTF_8).strip()))
            .get(0);
    Plmn plmn = Plmn.of("001", "01");
    MbsMapping plan =
        MbsMapping.standard()
            .withSessionIds(Map.of(Tmgi.of(1, plmn), MbsSessionId.of(Tmgi.of(0xA1, plmn))))
            .withAreas(
                Map.of(
                    ServiceArea.of(1), List.of(MbsServiceArea.ofTrackingArea(plmn, 0xA01)),
                    ServiceArea.of(162), List.of(MbsServiceArea.ofNrCell(plmn, 0xB0001))))
            .withFrequencies(Map.of(9310L, 632628L));
    MappedRequest request = MessageMapping.of(plan).to(BodyType.MBS, message);
    MappedMessage map = MessageMapping.of(plan).packets().to(BodyType.MBS, packet);

    Delivery session = request.message().bodies().get(0).valueOrThrow().deliveries().get(0);
    assertThat(map.value().id()).contains(session.id());
    assertThat(List.of(session.id(), session.serviceAreas(), session.frequency().getAsLong()))
        .hasToString("[0000A100F110, [00F110000A01, 00F11000000B0001], 632628]");
  }

  @Test
  void aMappedMessageDiffersOnlyInWhatTheMappingLost(@TempDir Path folder) throws IOException {
    byte[] received = TestVector.named("messages/mbms-announce.sip").bytes();

    UsageMessage message = SipReader.standard().read(received);
    MappedRequest mapped = MessageMapping.of(MbsMapping.standard()).to(BodyType.MBS, message);
    byte[] toSend = mapped.toBytes();

    Path before = Files.write(folder.resolve("4g.sip"), received);
    Path after = Files.write(folder.resolve("5g.sip"), toSend);

    TraceComparison result =
        TraceDiff.standard().withMessages(true).ignoring("type").between(before, after);

    assertThat(result.differences()).singleElement().asString().endsWith("/QCI: 65");
  }

  @Test
  void aClientWithKeysProtectsItsReports() {
    byte[] csk = new byte[16];
    String mcpttId = "sip:unit7@mcptt.example.org";
    UsageClient client = UsageClient.of("sip:u@x", mcpttId, RadioAccess.LTE);

    Keys keys = Keys.create().add(0x2a11ce07, csk, mcpttId);
    SendQueue queue = SendQueue.of(client).leaving(keys::protect);
    SipReader reader = SipReader.standard().withProtection(keys);

    queue.add(
        UsageRequest.builder(
                MbmsUsage.reporting(
                    ListeningReport.mbms(ListeningStatus.LISTENING, List.of(Tmgi.of(1)))
                        .generalPurpose(true)
                        .build()),
                Parties.of("sip:pf@x", "sip:u@x", mcpttId))
            .build());
    byte[] sent = queue.poll(0).orElseThrow().toBytes(Envelope.of("UDP", "192.0.2.7:5060"));
    assertThat(SipReader.standard().read(sent).mcpttId()).isEmpty();
    assertThat(reader.read(sent).mcpttId()).contains(mcpttId);
  }
}
