package org.mcpttusage.sip.internal.message;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mcpttusage.core.Code;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.internal.util.Uris;
import org.mcpttusage.core.internal.util.XsdLexical;
import org.mcpttusage.sip.internal.body.InfoPart;
import org.mcpttusage.sip.internal.text.HeaderValue;
import org.mcpttusage.sip.internal.text.Headers;
import org.mcpttusage.sip.internal.text.RepeatCache;

/** The header fields that each kind of usage message needs. */
public final class HeaderRules {

  private static final String ACCEPT_CONTACT = "Accept-Contact";
  private static final String ASSERTED_SERVICE = "P-Asserted-Service";
  private static final String PREFERRED_SERVICE = "P-Preferred-Service";
  private static final String ASSERTED_IDENTITY = "P-Asserted-Identity";

  /** A broken step of the clause that builds the request. */
  record Breach(Code code, String field, String message, String clause) {}

  private enum Preference {
    ICSI,
    EARLY_TAG,
    NEGATED,
    NONE
  }

  /** What the values of the Accept-Contact header fields ask for, in each service. */
  private static final Map<Service, RepeatCache<List<String>, Preference>> PREFERENCES =
      new EnumMap<>(Service.class);

  static {
    for (Service service : Service.values()) {
      PREFERENCES.put(
          service,
          new RepeatCache<>(
              values -> preference(values, service, List.of(service.icsi())),
              (values, preference) -> values.stream().mapToInt(String::length).sum()));
    }
  }

  private final Headers headers;
  private final Service service;
  private final String clause;
  private final List<String> icsis;
  private final List<Breach> breaches = new ArrayList<>();

  private HeaderRules(Headers headers, Service service, String clause) {
    this(headers, service, clause, List.of(service.icsi()));
  }

  private HeaderRules(Headers headers, Service service, String clause, List<String> icsis) {
    this.icsis = icsis;
    this.service = service;
    this.headers = headers;
    this.clause = clause;
  }

  /** The feature tag as RFC 3840 9 writes it. */
  public static String icsiTag(Service service) {
    return "+g.3gpp.icsi-ref=\"" + service.icsi().replace(":", "%3A") + "\"";
  }

  static List<Breach> ofAnnouncement(
      Headers headers, Service service, String requestUri, boolean earlyBody) {
    HeaderRules rules = new HeaderRules(headers, service, "14.2.2.2");
    rules.fromServer(earlyBody);
    List<String> identities = headers.uris(ASSERTED_IDENTITY);
    boolean anyUri = false;
    boolean toItself = false;
    for (String identity : identities) {
      anyUri |= isUri(identity);
      toItself |= Uris.same(identity, requestUri);
    }
    if (!anyUri) {
      rules.expected(
          "7",
          "P-Asserted-Identity with the server's URI, to which the client reports",
          ASSERTED_IDENTITY);
    } else if (toItself) {
      rules.add(
          Code.SIP_HEADER,
          "Request-URI",
          "2",
          "expected the user's public identity as the Request-URI, found the sender's own, "
              + SafeText.quote(requestUri));
    }
    return rules.breaches;
  }

  static List<Breach> ofMusik(Headers headers, Service service, boolean earlyBody) {
    HeaderRules rules = new HeaderRules(headers, service, "14.2.2.5");
    rules.fromServer(earlyBody);
    return rules.breaches;
  }

  /** With {@code misprints}, the ICSI may end in {@link InfoPart#MISPRINTED_STEM}. */
  static List<Breach> ofReport(Headers headers, Service service, boolean join, boolean misprints) {
    List<String> icsis =
        misprints
            ? List.of(
                service.icsi(), service.icsi().replace(service.id(), InfoPart.MISPRINTED_STEM))
            : List.of(service.icsi());
    HeaderRules rules = new HeaderRules(headers, service, join ? "14B.3.5.2" : "14.3.3.2", icsis);
    Preference preference = rules.preference();
    if (preference != Preference.ICSI) {
      rules.expectedIcsi("1 b", preference);
    }
    for (String identity : List.of("P-Preferred-Identity", ASSERTED_IDENTITY)) {
      if (headers.first(identity) != null
          && headers.uris(identity).stream().noneMatch(HeaderRules::isUri)) {
        rules.expected("1 c", "the user's URI in " + identity, identity);
      }
    }
    // The IMS core turns the preferred service into an asserted one.
    if (!namesAny(headers.values(PREFERRED_SERVICE), icsis)
        && !namesAny(headers.values(ASSERTED_SERVICE), icsis)) {
      rules.expected(
          "1 d",
          "P-Preferred-Service or P-Asserted-Service: " + service.icsi(),
          headers.first(PREFERRED_SERVICE) != null ? PREFERRED_SERVICE : ASSERTED_SERVICE);
    }
    return rules.breaches;
  }

  private void fromServer(boolean earlyBody) {
    Preference preference = preference();
    if (preference == Preference.NEGATED || preference == Preference.NONE) {
      expectedIcsi("3", preference);
    } else if (preference == Preference.EARLY_TAG && !earlyBody) {
      add(
          Code.EARLY_HEADER,
          ACCEPT_CONTACT,
          "3",
          "expected " + icsiTag(service) + " in Accept-Contact, found the early tag g.3gpp.mcptt");
    }
    if (!namesService(headers.values(ASSERTED_SERVICE), service)) {
      expected("4", "P-Asserted-Service: " + service.icsi(), ASSERTED_SERVICE);
    }
  }

  /** Whether any of the comma-separated values is the ICSI, percent-encoded or not. */
  public static boolean namesService(List<String> values, Service service) {
    return lists(values, service.icsi());
  }

  private static boolean namesAny(List<String> values, List<String> icsis) {
    for (String icsi : icsis) {
      if (lists(values, icsi)) {
        return true;
      }
    }
    return false;
  }

  /** One spelling of an ICSI, which a feature tag has percent-encoded. */
  public static String plainIcsi(String text) {
    return text.toLowerCase(Locale.ROOT).replace("%3a", ":");
  }

  private static boolean lists(List<String> values, String wanted) {
    if (values.isEmpty() || values.contains(wanted)) {
      return !values.isEmpty();
    }
    for (String value : values) {
      for (String item : HeaderValue.split(value, ',')) {
        if (plainIcsi(item).equals(wanted)) {
          return true;
        }
      }
    }
    return false;
  }

  private Preference preference() {
    List<String> values = headers.values(ACCEPT_CONTACT);
    return icsis.size() == 1
        ? requireNonNull(PREFERENCES.get(service)).get(values)
        : preference(values, service, icsis);
  }

  private static Preference preference(List<String> values, Service service, List<String> icsis) {
    boolean icsiNamed = false;
    boolean icsiDemanded = false;
    boolean tagDemanded = false;
    for (String item : HeaderValue.items(values)) {
      Map<String, String> tags = HeaderValue.parse(item).parameters();
      List<String> feature =
          service == Service.MCPTT ? tag(tags, "+g.3gpp.mcptt", "g.3gpp.mcptt") : List.of();
      List<String> icsi = tag(tags, "+g.3gpp.icsi-ref", "g.3gpp.icsi-ref");
      if (lists(feature, "false") || lists(feature, "!true") || negates(icsi, service)) {
        return Preference.NEGATED;
      }
      boolean demands = tags.containsKey("require") && tags.containsKey("explicit");
      boolean names = namesAny(icsi, icsis);
      icsiNamed |= names;
      icsiDemanded |= names && demands;
      tagDemanded |= !feature.isEmpty() && demands;
    }
    return icsiDemanded
        ? Preference.ICSI
        : tagDemanded && !icsiNamed ? Preference.EARLY_TAG : Preference.NONE;
  }

  private static boolean negates(List<String> icsi, Service service) {
    return !icsi.isEmpty() && icsi.get(0).indexOf('!') >= 0 && lists(icsi, "!" + service.icsi());
  }

  // RFC 3840 puts a plus before the tag; the specification's prose does not.
  private static List<String> tag(Map<String, String> tags, String name, String bare) {
    String value = tags.getOrDefault(name, tags.get(bare));
    return value == null ? List.of() : List.of(value);
  }

  private static boolean isUri(String text) {
    int scheme = XsdLexical.schemeLength(text);
    return scheme > 0 && scheme < text.length() - 1;
  }

  private void expectedIcsi(String step, Preference found) {
    expected(
        step,
        "Accept-Contact with "
            + icsiTag(service)
            + ";require;explicit"
            + (found == Preference.NEGATED ? " and no negation of " + service.title() : ""),
        ACCEPT_CONTACT);
  }

  private void expected(String step, String what, String field) {
    String found =
        headers.first(field) == null
            ? "none"
            : '"' + SafeText.shorten(String.join(", ", headers.values(field)), 120) + '"';
    add(Code.SIP_HEADER, field, step, "expected " + what + ", found " + found);
  }

  private void add(Code code, String field, String step, String message) {
    breaches.add(new Breach(code, field, message, "TS 24.379 " + clause + " step " + step));
  }
}
