package org.mcpttusage.testkit.internal.values;

import static org.mcpttusage.testkit.internal.values.Parts.integers;
import static org.mcpttusage.testkit.internal.values.Parts.texts;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Tuple;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsServiceArea;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.Plmn;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;

/** Identifiers and URIs. Each shrinks towards the plainest of its kind. */
public final class IdArbitraries {
  private IdArbitraries() {}

  private static Arbitrary<Plmn> plmns() {
    return Parts.of(digits(3).map(mcc -> Plmn.of(mcc, "00")))
        .with(
            Arbitraries.oneOf(List.of(digits(2), digits(3))),
            (plmn, mnc) -> Plmn.of(plmn.mcc(), mnc))
        .builders();
  }

  private static Arbitrary<String> digits(int length) {
    return Arbitraries.strings().numeric().ofLength(length);
  }

  public static Arbitrary<Tmgi> tmgis() {
    return Parts.of(integers(0, 0xFFFFFF).map(Tmgi::of))
        .with(
            Parts.oneTimeIn(2, plmns().map(Optional::of), Optional.<Plmn>empty()),
            (tmgi, plmn) -> plmn.map(present -> Tmgi.of(tmgi.serviceId(), present)).orElse(tmgi))
        .builders();
  }

  public static Arbitrary<MbsSessionId> mbsSessionIds() {
    return mostly(
        tmgis().map(MbsSessionId::of), texts(Forms.MBS_SESSION_ID).map(MbsSessionId::parse));
  }

  public static Arbitrary<ServiceArea> serviceAreas() {
    return integers(0, 0xFFFF).map(ServiceArea::of);
  }

  static Arbitrary<MbsServiceArea> mbsServiceAreas() {
    return mostly(
        serviceAreas().map(MbsServiceArea::of), texts(Forms.MBS_AREA).map(MbsServiceArea::parse));
  }

  static Arbitrary<FsaId> fsaIds() {
    return integers(0, 0xFFFFFF).map(FsaId::of);
  }

  static Arbitrary<String> uris() {
    return Arbitraries.oneOf(
        List.of(
            integers(0, 9999).map(number -> "sip:id-" + number + "@example.org"),
            texts(Forms.URI)));
  }

  private static <T> Arbitrary<T> mostly(Arbitrary<T> usual, Arbitrary<T> rare) {
    return Arbitraries.frequencyOf(List.of(Tuple.of(5, usual), Tuple.of(1, rare)));
  }
}
