package org.mcpttusage.testkit.internal.generate;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.mcpttusage.testkit.internal.values.Form;
import org.mcpttusage.testkit.internal.values.Forms;

/**
 * The values of one element. Its XSD type decides, unless F.2.3 or F.2A.3 says more of it.
 *
 * @param ordinary gives a value that no codec should find hard; numbers in a row give distinct ones
 * @param random gives any value that a codec must keep
 * @param forms the values that are tried one by one
 */
record Domain(IntFunction<String> ordinary, Function<Random, String> random, List<Form> forms) {
  static final String COUNT = "number-of-reported-.*";
  static final int MOST_MBMS_AREAS = 256;

  private static final Map<String, Long> MAXIMA =
      Map.of("QCI", 255L, "frequency", 0xFFFFFFFFL, "GPMS", 65535L, "mbms-reception-quality", 5L);

  static Domain of(Place place) {
    return switch (place.name()) {
      case "version" -> words(List.of("1"));
      case "mbms-listening-status", "mbs-listening-status" ->
          words(List.of("listening", "not-listening"));
      case "unicast-listening-status" -> words(List.of("not-listening", "listening"));
      case "mbms-suspension-status" -> words(List.of("suspending", "not-suspending"));
      case "mbs-session-de-announcement-status" -> words(List.of("deleting", "not-deleting"));
      case "mbs-multicast-joining-status" -> words(List.of("ue-session-join", "ue-session-leave"));
      case "QCI" -> qci();
      case "frequency" -> frequency(place);
      case "mbms-service-area-id" -> octets(2, "", Forms.MBMS_AREA);
      case "mbs-service-area-id" -> octets(2, "", Forms.MBS_AREA);
      case "mbs-fsa-id" -> octets(3, "", Forms.FSA_ID);
      case "PlmnId" -> among(n -> String.valueOf(262_001 + n), Forms.PLMN);
      case "IPv4Address" -> among(n -> "10.1." + n / 100 + "." + (1 + n % 100), Forms.IPV4);
      case "IPv6Address" -> among(n -> "2001:db8::" + Integer.toHexString(1 + n), Forms.IPV6);
      case "FQDN" -> among(n -> "mbs" + n + ".example.org", Forms.FQDN);
      default -> ofType(place);
    };
  }

  /** A value as plain as can be that differs from this one. */
  String otherThan(String text) {
    return Stream.of(
            Stream.of(ordinary.apply(1), ordinary.apply(2)),
            forms.stream().map(Form::text),
            Stream.of("2"))
        .flatMap(Function.identity())
        .filter(other -> !other.equals(text))
        .findFirst()
        .orElseThrow();
  }

  private static Domain ofType(Place place) {
    if (!place.valueType().words().isEmpty()) {
      return words(place.valueType().words());
    }
    return switch (place.valueType().kind()) {
      case INTEGER -> Place.matches(place.name(), COUNT) ? words(List.of("1")) : numbers(place);
      case BOOLEAN -> among(n -> "true", Forms.BOOLEAN);
      case HEX ->
          octets(3, "00F110", place.name().contains("TMGI") ? Forms.TMGI : Forms.MBS_SESSION_ID);
      case URI -> among(n -> "sip:id-" + n + "@example.org", Forms.URI);
      case STRING, TOKEN, OTHER -> text();
    };
  }

  static Domain text() {
    return among(n -> "Name-" + n, Forms.TEXT);
  }

  /** The greatest number that has a meaning here, if there is one. */
  static Optional<Long> maximum(Place place) {
    return Optional.ofNullable(MAXIMA.get(place.name()))
        .or(() -> Optional.ofNullable(place.valueType().max()).map(Long::valueOf));
  }

  static long minimum(Place place) {
    return Long.parseLong(requireNonNullElse(place.valueType().min(), "0"));
  }

  private static Domain numbers(Place place) {
    long least = minimum(place);
    long most = maximum(place).orElse(1L << 32);
    List<Form> forms = new ArrayList<>();
    Forms.edges(least, most).forEach(number -> forms.add(Form.of(number.toString())));
    if (maximum(place).isEmpty()) {
      // A double holds 53 bits. XML Schema 2, 3.2.3 demands 18 digits of every processor.
      forms.add(Form.of("9007199254740993"));
      forms.add(Form.of("18446744073709551616").refusable());
      forms.add(Form.of("negative", "-1").refusable());
    }
    // Two digits read differently in octal and hex, and fit any integer type.
    return new Domain(
        n -> String.valueOf(most < 100 ? 1 + n % (most - 1) : 10 + n % 90),
        random ->
            String.valueOf(
                least
                    + Long.remainderUnsigned(
                        random.nextLong() >>> random.nextInt(64), most - least + 1)),
        forms);
  }

  /** The element holds 32 bits, but a codec may refuse what is no NR-ARFCN or EARFCN. */
  private static Domain frequency(Place place) {
    int most = place.owner().is("mbs-session-info") ? 3_279_165 : 262_143;
    List<Form> forms = new ArrayList<>(List.of(Form.of(String.valueOf(most))));
    for (long number : Forms.edges(0, maximum(place).orElseThrow())) {
      Form form = Form.of(String.valueOf(number));
      forms.add(number > most ? form.refusable() : form);
    }
    return new Domain(
        numbers(place).ordinary(),
        random -> String.valueOf(random.nextInt(most + 1) >> random.nextInt(20)),
        forms);
  }

  /** TS 23.203 6.1.7 assigns no meaning to 0, 127 and 255. */
  private static Domain qci() {
    return among(
        n -> String.valueOf(65 + n % 3),
        List.of(
            Form.of("0").refusable(),
            Form.of("1"),
            Form.of("127").refusable(),
            Form.of("128"),
            Form.of("254"),
            Form.of("255").refusable()));
  }

  /** An ordinary id has a letter in it, no leading zero and a clear top bit. */
  private static Domain octets(int length, String suffix, List<Form> forms) {
    LongFunction<String> id = number -> Forms.hex(number, length) + suffix;
    return new Domain(
        n -> id.apply((0x1AL << (8 * (length - 1))) + n),
        random -> random.nextBoolean() ? id.apply(random.nextLong()) : anyMandatory(forms, random),
        forms);
  }

  private static Domain words(List<String> words) {
    return new Domain(
        n -> words.get(0),
        random -> words.get(random.nextInt(words.size())),
        words.stream().skip(1).map(Form::of).toList());
  }

  private static Domain among(IntFunction<String> ordinary, List<Form> forms) {
    return new Domain(
        ordinary,
        random ->
            random.nextBoolean()
                ? ordinary.apply(random.nextInt(10_000))
                : anyMandatory(forms, random),
        forms);
  }

  private static String anyMandatory(List<Form> forms, Random random) {
    List<Form> mandatory = forms.stream().filter(Form::isMandatory).toList();
    return mandatory.get(random.nextInt(mandatory.size())).text();
  }
}
