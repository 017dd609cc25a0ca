package org.mcpttusage.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.mcpttusage.core.BodyType;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Extension;
import org.mcpttusage.core.Extensions;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.ListeningReport;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.MusikDownload;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.ServiceArea;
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
import org.mcpttusage.mbs.Snssai;
import org.mcpttusage.subchannel.SubchannelMessage;

/**
 * Has a Jackson 2 {@code ObjectMapper} write and read bodies, their parts, packets and ids in the
 * form of {@link UsageJson}. An id is its hex, also as the key of a map. This class alone needs
 * jackson-databind, which its user adds.
 */
@SuppressWarnings(
    "exports") // Databind is optional, so the module does not require it transitively.
public final class UsageModule extends SimpleModule {
  private static final long serialVersionUID = 1L;

  /** The module to register. */
  public UsageModule() {
    super(UsageModule.class.getName());
    for (Class<? extends UsageBody> type :
        List.of(UsageBody.class, MbmsUsage.class, MbsUsage.class)) {
      body(type);
    }
    form(
        SubchannelMessage.class,
        packet -> JsonTrees.of(UsageJson.standard().writePacket(packet)),
        JsonTrees::packet);
    part(Bearer.class, BodyPartJson.BEARER);
    part(MbsAnnouncement.class, BodyPartJson.ANNOUNCEMENT);
    part(MbsSession.class, BodyPartJson.MBS_SESSION);
    part(JoinReport.class, BodyPartJson.JOIN);
    part(MusikDownload.class, BodyPartJson.MUSIK);
    part(Extensions.class, BodyPartJson.EXTENSIONS);
    part(MulticastInfo.class, BodyPartJson.MULTICAST_INFO);
    part(PlmnTrigger.class, BodyPartJson.PLMN);
    part(IpEntry.class, BodyPartJson.IP_ENTRY);
    reads(
        Delivery.class,
        json -> (json.has("TMGI") ? BodyPartJson.BEARER : BodyPartJson.MBS_SESSION).read(json));
    reports();
    text(Tmgi.class, Tmgi::parse);
    text(MbsSessionId.class, MbsSessionId::parse);
    text(ServiceArea.class, ServiceArea::parse);
    text(MbsServiceArea.class, MbsServiceArea::parse);
    text(FsaId.class, FsaId::parse);
    text(
        Plmn.class,
        text -> Plmn.of(text.replaceFirst("-.*", ""), text.replaceFirst("[^-]*-?", "")));
    text(
        Snssai.class,
        text ->
            Snssai.parse(text)
                .orElseThrow(
                    () ->
                        new IllegalArgumentException(
                            "expected an S-NSSAI such as 1-00A1B2, found "
                                + SafeText.quote(text))));
    form(
        Extension.class,
        element -> TextNode.valueOf(element.toXml()),
        json -> Extension.parse(string(json)));
  }

  /** A report's ids tell its system, and so does the key of its status. */
  private void reports() {
    form(
        ListeningReport.class,
        report ->
            BodyPartJson.listening(((ListeningReport<?>) report).ids().get(0).system())
                .write(report),
        json ->
            BodyPartJson.listening(
                    json.has(BodyTerms.MBS.listening()) ? BodyType.MBS : BodyType.MBMS)
                .read(json));
    form(
        SuspensionReport.class,
        report ->
            BodyPartJson.suspension(((SuspensionReport<?>) report).ids().get(0).system())
                .write(report),
        json ->
            BodyPartJson.suspension(
                    json.has(BodyTerms.MBS.suspension()) ? BodyType.MBS : BodyType.MBMS)
                .read(json));
  }

  private <T extends UsageBody> void body(Class<T> type) {
    form(
        type,
        body -> JsonTrees.of(UsageJson.standard().write(body)),
        json -> {
          UsageBody body = JsonTrees.body(json);
          if (!type.isInstance(body)) {
            throw new IllegalArgumentException(
                "expected an " + type.getSimpleName() + ", found an " + body.type() + " body");
          }
          return type.cast(body);
        });
  }

  private <T> void part(Class<T> type, BodyPartJson<T> json) {
    form(type, json::write, json::read);
  }

  private <T> void text(Class<T> type, Function<String, T> parser) {
    form(type, value -> TextNode.valueOf(value.toString()), json -> parser.apply(string(json)));
    addKeyDeserializer(
        type,
        new KeyDeserializer() {
          @Override
          public Object deserializeKey(String key, DeserializationContext context)
              throws IOException {
            return checked(() -> parser.apply(key), context);
          }
        });
  }

  private static String string(JsonNode json) {
    if (!json.isTextual()) {
      throw new IllegalArgumentException(
          "expected a string, found " + SafeText.shorten(json.toString()));
    }
    return json.textValue();
  }

  private <T> void form(Class<T> type, Function<T, JsonNode> writer, Function<JsonNode, T> reader) {
    addSerializer(
        type,
        new JsonSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator json, SerializerProvider provider)
              throws IOException {
            writer.apply(value).serialize(json, provider);
          }
        });
    reads(type, reader);
  }

  private <T> void reads(Class<T> type, Function<JsonNode, T> reader) {
    addDeserializer(
        type,
        new JsonDeserializer<T>() {
          @Override
          public T deserialize(JsonParser json, DeserializationContext context) throws IOException {
            JsonNode tree = context.readTree(json);
            return checked(() -> reader.apply(tree), context);
          }
        });
  }

  private static <T> T checked(Supplier<T> reading, DeserializationContext context)
      throws JsonMappingException {
    try {
      return reading.get();
    } catch (IllegalArgumentException e) {
      throw JsonMappingException.from(context, e.getMessage(), e);
    }
  }
}
