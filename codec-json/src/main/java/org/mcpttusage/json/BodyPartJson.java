package org.mcpttusage.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.function.Function;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.SuspensionReport;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.core.internal.tree.BodyTerms;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbms.MbmsUsage;
import org.mcpttusage.mbs.IpEntry;
import org.mcpttusage.mbs.JoinReport;
import org.mcpttusage.mbs.MbsAnnouncement;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.mbs.MulticastInfo;
import org.mcpttusage.mbs.PlmnTrigger;
import org.mcpttusage.mbs.SessionMode;

/**
 * A part of a body in the JSON form. It is written and read inside a body made for it, so that it
 * has the keys and the checks that it has there.
 *
 * @param path its keys from the root; one that ends in {@code []} is an array's
 */
record BodyPartJson<T>(
    Function<T, UsageBody> inBody,
    Function<UsageBody, T> outOfBody,
    BodyType type,
    List<String> path) {
  private static final MbsSessionId SESSION = MbsSessionId.of(Tmgi.of(0));
  private static final String RELATED_INFO =
      "announcement[]/mbs-session-info/multicast-mbs-session-related-info";

  static final BodyPartJson<Bearer> BEARER =
      of(
          BodyType.MBMS,
          "announcement[]",
          MbmsUsage::announcing,
          body -> (Bearer) body.deliveries().get(0));
  static final BodyPartJson<MbsAnnouncement> ANNOUNCEMENT =
      of(
          BodyType.MBS,
          "announcement[]",
          MbsUsage::announcing,
          body -> ((MbsUsage) body).announcements().get(0));
  static final BodyPartJson<MbsSession> MBS_SESSION =
      of(
          BodyType.MBS,
          "announcement[]/mbs-session-info",
          MbsUsage::announcing,
          body -> (MbsSession) body.deliveries().get(0));
  static final BodyPartJson<JoinReport> JOIN =
      of(
          BodyType.MBS,
          BodyTerms.JOIN,
          MbsUsage::reporting,
          body -> ((MbsUsage) body).joinReport().orElseThrow());
  static final BodyPartJson<MusikDownload> MUSIK =
      of(
          BodyType.MBMS,
          "anyExt/" + BodyTerms.MBMS.defaultMusik(),
          download -> MbmsUsage.builder().defaultMusik(download).build(),
          body -> body.defaultMusik().orElseThrow());
  static final BodyPartJson<Extensions> EXTENSIONS =
      of(
          BodyType.MBMS,
          JsonFormat.EXTENSIONS,
          content -> MbmsUsage.builder().extensions(content).build(),
          UsageBody::extensions);
  static final BodyPartJson<MulticastInfo> MULTICAST_INFO =
      of(BodyType.MBS, RELATED_INFO, BodyPartJson::withInfo, BodyPartJson::infoOf);
  static final BodyPartJson<PlmnTrigger> PLMN =
      of(
          BodyType.MBS,
          RELATED_INFO + "/PlmnId[]",
          plmn -> withInfo(MulticastInfo.builder().plmns(List.of(plmn)).build()),
          body -> infoOf(body).plmns().get(0));
  static final BodyPartJson<IpEntry> IP_ENTRY =
      of(
          BodyType.MBS,
          RELATED_INFO + "/IPInformation/IPInformationListEntry[]",
          entry -> withInfo(MulticastInfo.builder().ipEntries(List.of(entry)).build()),
          body -> infoOf(body).ipEntries().get(0));

  private static <T> BodyPartJson<T> of(
      BodyType type, String path, Function<T, UsageBody> inBody, Function<UsageBody, T> outOfBody) {
    return new BodyPartJson<>(inBody, outOfBody, type, List.of(path.split("/")));
  }

  @SuppressWarnings("unchecked") // The report's ids are of this type's system.
  static BodyPartJson<ListeningReport<?>> listening(BodyType type) {
    return of(
        type,
        BodyTerms.of(type).listening() + "[]",
        report ->
            type == BodyType.MBMS
                ? MbmsUsage.reporting((ListeningReport<Tmgi>) report)
                : MbsUsage.reporting((ListeningReport<MbsSessionId>) report),
        body -> body.listeningReports().get(0));
  }

  @SuppressWarnings("unchecked") // The report's ids are of this type's system.
  static BodyPartJson<SuspensionReport<?>> suspension(BodyType type) {
    return of(
        type,
        BodyTerms.of(type).suspension(),
        report ->
            type == BodyType.MBMS
                ? MbmsUsage.reporting((SuspensionReport<Tmgi>) report)
                : MbsUsage.reporting((SuspensionReport<MbsSessionId>) report),
        body -> body.suspensionReport().orElseThrow());
  }

  private static UsageBody withInfo(MulticastInfo info) {
    return MbsUsage.announcing(
        MbsSession.builder(SESSION, SessionMode.MULTICAST).multicastInfo(info).buildCancellation());
  }

  private static MulticastInfo infoOf(UsageBody body) {
    return ((MbsSession) body.deliveries().get(0)).multicastInfo();
  }

  JsonNode write(T part) {
    JsonNode node = JsonTrees.of(UsageJson.standard().write(inBody.apply(part)));
    for (String step : path) {
      node = step.endsWith("[]") ? node.path(step.replace("[]", "")).path(0) : node.path(step);
    }
    return node.isMissingNode() ? JsonNodeFactory.instance.objectNode() : node;
  }

  T read(JsonNode part) {
    // What lies inside a session needs a whole session around it.
    ObjectNode document =
        (ObjectNode)
            JsonTrees.of(
                UsageJson.standard()
                    .write(
                        path.size() > 2
                            ? withInfo(MulticastInfo.empty())
                            : type == BodyType.MBMS
                                ? MbmsUsage.builder().build()
                                : MbsUsage.builder().build()));
    ObjectNode parent = document;
    for (int i = 0; i < path.size(); i++) {
      String key = path.get(i).replace("[]", "");
      boolean listed = path.get(i).endsWith("[]");
      JsonNode known = listed ? parent.path(key).path(0) : parent.path(key);
      JsonNode child = i == path.size() - 1 ? part : known.isObject() ? known : parent.objectNode();
      parent.set(key, listed ? parent.arrayNode().add(child) : child);
      parent = child instanceof ObjectNode object ? object : parent;
    }
    return outOfBody.apply(JsonTrees.body(document));
  }
}
