package org.mcpttusage.json;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.Delivery;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.Bearer;
import org.mcpttusage.mbs.AnyUsageCodec;
import org.mcpttusage.mbs.MbsSession;
import org.mcpttusage.mbs.MbsUsage;
import org.mcpttusage.vectors.TestVector;

class UsageModuleTest {
  private static final ObjectMapper MAPPER = new ObjectMapper().findAndRegisterModules();

  private static Stream<Object> partsOf(UsageBody body) {
    List<Object> parts = new ArrayList<>(List.of(body, body.extensions()));
    parts.addAll(body.deliveries());
    parts.addAll(body.listeningReports());
    Stream.of(body.suspensionReport(), body.defaultMusik(), body.explicitMusik())
        .flatMap(Optional::stream)
        .forEach(parts::add);
    body.deliveries()
        .forEach(
            delivery -> {
              parts.add(delivery.id());
              parts.addAll(delivery.serviceAreas());
            });
    if (body instanceof MbsUsage mbs) {
      parts.addAll(mbs.announcements());
      mbs.joinReport().ifPresent(parts::add);
      for (MbsSession session :
          mbs.announcements().stream().flatMap(each -> each.session().stream()).toList()) {
        parts.add(session.multicastInfo());
        Stream.of(
                session.multicastInfo().plmns(),
                session.multicastInfo().ipEntries(),
                session.fsaIds())
            .forEach(parts::addAll);
      }
    }
    return parts.stream();
  }

  @Test
  void everyPartOfEveryVectorComesBack() throws IOException {
    List<Object> parts =
        TestVector.all().stream()
            .filter(vector -> vector.name().startsWith("bodies/"))
            .flatMap(vector -> AnyUsageCodec.standard().decode(vector.bytes()).value().stream())
            .flatMap(UsageModuleTest::partsOf)
            .toList();

    assertThat(parts.stream().map(Object::getClass).distinct()).hasSize(18);
    for (Object part : parts) {
      assertThat(MAPPER.readValue(MAPPER.writeValueAsString(part), part.getClass()))
          .isEqualTo(part);
    }
  }

  @Test
  void aBearerHasTheFormThatItHasInItsBody() throws IOException {
    Map<Tmgi, Bearer> bearers =
        Map.of(Tmgi.of(1), Bearer.builder(Tmgi.of(1)).qci(65).serviceAreas(162).build());
    String json =
        "{\"000001\":{\"TMGI\":\"000001\",\"QCI\":65,\"mbms-service-areas\":{\"mbms-service-area-id\":[\"00A2\"]}}}";

    assertThat(MAPPER.writeValueAsString(bearers)).isEqualTo(json);
    assertThat(MAPPER.readValue(json, new TypeReference<Map<Tmgi, Bearer>>() {}))
        .isEqualTo(bearers);
    assertThat(
            MAPPER.readValue(
                "{\"TMGI\":{\"serviceId\":1},\"QCI\":65,\"mbms-service-areas\":{\"mbms-service-area-id\":[162]}}",
                Delivery.class))
        .isEqualTo(bearers.get(Tmgi.of(1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"TMGI":"000001"}                                           | "cancel": true
      {"TMGI":"000001","QCI":300,"cancel":true}                   | value-range
      {"TMGI":{"serviceId":1,"mcc":"001"},"cancel":true}          | the key "mnc"
      {"TMGI":{"serviceId":1,"mcc":"001","mnc":1},"cancel":true}  | a string as mnc
      {"TMGI":{"serviceId":16777216},"cancel":true}               | from 0 to 16777215
      {"TMGI":"000001","mbms-service-areas":{"mbms-service-area-id":[65536]}} | from 0 to 65535
      """)
  void aMistakeIsNamed(String json, String why) {
    assertThatThrownBy(() -> MAPPER.readValue(json, Bearer.class))
        .isInstanceOf(JsonMappingException.class)
        .hasMessageContaining(why);
  }
}
