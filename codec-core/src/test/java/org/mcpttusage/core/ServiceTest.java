package org.mcpttusage.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ServiceTest {
  /** TS 24.379 F.2 and F.2A, and their twin in TS 24.281. */
  @ParameterizedTest
  @CsvSource({
    "MCPTT, MBMS, mcptt-mbms-usage-info, urn:3gpp:ns:mcpttMbmsUsage:1.0",
    "MCPTT, MBS, mcptt-mbs-usage-info, urn:3gpp:ns:mcpttMbsUsage:1.0",
    "MCVIDEO, MBMS, mcvideo-mbms-usage-info, urn:3gpp:ns:mcvideoMbmsUsage:1.0"
  })
  void eachBodyHasItsNames(Service service, BodyType type, String root, String namespace) {
    assertThat(List.of(service.rootName(type), service.namespace(type), service.mediaType(type)))
        .containsExactly(root, namespace, "application/vnd.3gpp." + root + "+xml");
  }

  @ParameterizedTest
  @EnumSource
  void aTypesOwnMediaTypeIsMcptts(BodyType type) {
    assertThat(type.mediaType()).isEqualTo(Service.MCPTT.mediaType(type));
  }

  @Test
  void aServiceHasAnIdATitleAndAnIcsi() {
    assertThat(List.of(Service.MCDATA.id(), Service.MCDATA.title(), Service.MCDATA.icsi()))
        .containsExactly("mcdata", "MCData", "urn:urn-7:3gpp-service.ims.icsi.mcdata");
  }
}
