package org.mcpttusage.mbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mcpttusage.mbs.Bodies.model;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.core.UsageBody;
import org.mcpttusage.mbms.MbmsUsage;

class DiffTest {
  private static List<String> between(UsageDiff diff, UsageBody a, UsageBody b) {
    return diff.between(a, b).stream()
        .map(d -> d.toString().replaceFirst("/mcptt-mbm?s-usage-info", ""))
        .toList();
  }

  private static List<String> between(UsageBody a, UsageBody b) {
    return between(UsageDiff.standard(), a, b);
  }

  @ParameterizedTest
  @CsvSource({
    "mbms-announce,<mcptt-mbms-usage-info",
    "mbs-broadcast,<announcement",
    "mbms-announce,<v:power"
  })
  void aSchemaLocationIsNoDifference(String name, String tag) {
    String[] extended = {"<version>1</version>", "$0<v:power xmlns:v='urn:v'>43</v:power>"};
    String hint =
        "$0 xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:schemaLocation='urn:v v.xsd'";
    UsageBody plain = model(name, extended);
    UsageBody hinted = model(name, extended[0], extended[1], tag, hint);
    UsageBody mbms = model("mbms-announce", extended);

    assertThat(hinted).isNotEqualTo(plain);
    assertThat(between(plain, hinted)).isEmpty();
    assertThat(between(mbms, hinted)).isEqualTo(between(mbms, plain));
    assertThat(
            between(
                plain,
                model(name, extended[0], extended[1], tag, hint.replace("xsi:schemaL", "schemaL"))))
        .hasSize(1);
  }

  @Test
  void eachDifferenceHasItsKindPathAndValues() {
    assertThat(
            between(
                model("mbms-announce"),
                model("mbms-announce", ">65<", ">66<", "<GPMS>2</GPMS>", "", ">00A2<", ">00A3<")))
        .containsExactly(
            "changed /announcement[00000100F110]/QCI: 65 -> 66",
            "removed /announcement[00000100F110]/mbms-service-areas/mbms-service-area-id: 00A2",
            "added /announcement[00000100F110]/mbms-service-areas/mbms-service-area-id: 00A3",
            "removed /announcement[00000100F110]/GPMS: 2");
  }

  @Test
  void anAddedAnnouncementIsOneDifferenceAndCountsAreNone() {
    assertThat(between(model("mbms-announce"), model("conflict-two-announcements")))
        .singleElement()
        .asString()
        .startsWith("added /announcement[00000200F110]: {TMGI=");
    assertThat(between(model("mbms-suspending"), model("conflict-two-suspended")))
        .containsExactly("added /mbms-suspension-status/suspended-TMGI: A1B2C3130014");
  }

  @Test
  void orderAndDialectDoNotCount() {
    assertThat(
            between(
                model("mbms-announce"),
                model("mbms-announce", ">0001<", ">X<", ">00A2<", ">0001<", ">X<", ">00A2<")))
        .isEmpty();
    assertThat(between(model("early-announce"), model("mbms-announce", "<report.*suspension>", "")))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "mbms-listening, session-id, sip:a@Example.ORG;x=1;y, SIP:%61@example.org;y;x=1, 0",
    "mbms-listening, session-id, sip:köln@example.org, sip:k%c3%b6ln@example.org, 0",
    "mbms-listening, session-id, sip:A@example.org, sip:a@example.org, 1",
    "mbms-listening, session-id, sip:a@example.org;gr=1, sip:a@example.org, 1",
    "mbms-musik-explicit, group, tel:+1-201-555-0123, tel:+12015550123, 0",
    "mbs-multicast, IPv6Address, 2001:DB8::1, 2001:db8:0:0:0:0:0:1, 0",
    "mbs-multicast, IPv6Address, 2001:db8::1, 2001:db8::2, 1",
    "mbs-multicast, FQDN, MBS.example.org, mbs.example.org, 0"
  })
  void urisAndAddressesCompareByMeaning(
      String vector, String element, String first, String second, int differences) {
    String value = "(?<=<" + element + ">)[^<]*";
    assertThat(between(model(vector, value, first), model(vector, value, second)))
        .hasSize(differences);
  }

  @Test
  void extensionsAreCompared() {
    assertThat(
            between(
                model("mbms-extensions"),
                model(
                    "mbms-extensions",
                    "Köln",
                    "Bonn",
                    "<x>1",
                    "<x>2",
                    "([</ ])v:",
                    "$1w:",
                    "xmlns:v",
                    "xmlns:w")))
        .extracting(line -> line.substring(0, line.indexOf(": ")))
        .containsExactly(
            "changed /announcement[00000100F110]/@trace",
            "changed /announcement[00000100F110]/anyExt/added-in-a-later-release");
  }

  @Test
  void acrossTypesWhatOnlyOneSideSaysIsADifference() {
    assertThat(between(model("mbms-suspending"), model("mbs-deleting")))
        .containsExactly("changed /type: mbms -> mbs");
    assertThat(between(model("mbs-join"), MbmsUsage.builder().build()))
        .containsExactly(
            "changed /type: mbs -> mbms",
            "removed /ue-session-join-notification: join [00000100F110]");
  }

  @ParameterizedTest
  @CsvSource({
    "QCI,1",
    "announcement/QCI,1",
    "/mcptt-mbms-usage-info/announcement[00000100F110]/QCI,1",
    "*/freq*,1",
    "announcement,0",
    "QC,2",
    "announcement[000002]/QCI,2"
  })
  void ignoredPathsAreSkipped(String path, int left) {
    assertThat(
            between(
                UsageDiff.standard().ignoring(path),
                model("mbms-announce"),
                model("mbms-announce", ">65<", ">66<", "9310", "1")))
        .hasSize(left);
  }
}
