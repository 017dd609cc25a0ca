package org.mcpttusage.testkit.internal.plan;

import static java.util.Objects.requireNonNullElse;

import java.util.Base64;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.mcpttusage.core.Dialect;
import org.mcpttusage.core.FsaId;
import org.mcpttusage.core.MbsSessionId;
import org.mcpttusage.core.SafeText;
import org.mcpttusage.core.Service;
import org.mcpttusage.core.ServiceArea;
import org.mcpttusage.core.Tmgi;
import org.mcpttusage.sip.MediaPlan;

/** A value that a plan may set, with its default and its check. */
public enum Setting {
  TITLE("", text -> {}),
  SERVICE("mcptt", text -> constant(Service.class, text)),
  DIALECT("current", text -> constant(Dialect.class, text)),
  SERVER("sip:mbms@pf.example.org", Setting::uri),
  USER("sip:unit7@ims.example.org", Setting::uri),
  MCPTT_ID("sip:unit7@mcptt.example.org", Setting::uri),
  GROUP("sip:fire-north@example.org", Setting::uri),
  CALL("sip:call-42@cf.example.org", Setting::uri),
  BEARER("00000100F110", Tmgi::parse),
  BROADCAST("00000200F110", MbsSessionId::parse),
  MULTICAST("00000300F110", MbsSessionId::parse),
  AREA("0001", ServiceArea::parse),
  QCI("65", text -> number(text, 255)),
  FREQUENCY("", text -> number(text, 0xFFFFFFFFL)),
  MBS_GROUP_ID("1", text -> {}),
  FSA_ID("000001", FsaId::parse),
  ORIGIN("192.0.2.1", text -> MediaPlan.of(text, "232.1.1.1", 50010)),
  GENERAL_PURPOSE("232.1.1.1:50010", Setting::subchannel),
  MEDIA("232.1.1.9:50020", Setting::subchannel),
  KEY("", Base64.getDecoder()::decode),
  SUBCHANNEL_KEY("", Base64.getDecoder()::decode);

  private static final Pattern ADDRESS = Pattern.compile("(?:\\[(.+)]|([0-9.]+)):([0-9]{1,5})");

  /** An IP address as it is written, and a port. */
  public record Address(String host, int port) {}

  final String standard;

  @SuppressWarnings("ImmutableEnumChecker") // The checks have no state.
  private final Consumer<String> check;

  Setting(String standard, Consumer<String> check) {
    this.standard = standard;
    this.check = check;
  }

  public static Optional<Setting> named(String name) {
    return Stream.of(values())
        .filter(setting -> setting.toString().equalsIgnoreCase(name))
        .findFirst();
  }

  void check(String value) {
    try {
      if (value.isEmpty()) {
        throw new IllegalArgumentException("expected a value, found none");
      }
      check.accept(value);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(this + ": " + e.getMessage(), e);
    }
  }

  static <E extends Enum<E>> E constant(Class<E> type, String text) {
    return EnumSet.allOf(type).stream()
        .filter(constant -> constant.name().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "expected one of "
                        + EnumSet.allOf(type).toString().toLowerCase(Locale.ROOT)
                        + ", found "
                        + SafeText.quote(text)));
  }

  private static void uri(String text) {
    if (!text.matches("[A-Za-z][A-Za-z0-9+.-]*:[!#-;=?-~]+")) {
      throw new IllegalArgumentException(
          "expected a URI such as sip:unit7@example.org, found " + SafeText.quote(text));
    }
  }

  private static void number(String text, long most) {
    if (!text.matches("[0-9]{1,10}") || Long.parseLong(text) > most) {
      throw new IllegalArgumentException(
          "expected a number from 0 to " + most + ", found " + SafeText.quote(text));
    }
  }

  /** A URI that differs from this one, in the same domain. */
  static String another(String uri) {
    return uri.replaceFirst("^sips?:", "$0other-")
        .replaceFirst("^(?!sips?:).*", "sip:other@example.org");
  }

  static Address subchannel(String text) {
    Matcher parts = ADDRESS.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(
          "expected ADDRESS:PORT or [ADDRESS]:PORT, found " + SafeText.quote(text));
    }
    Address address =
        new Address(
            requireNonNullElse(parts.group(1), parts.group(2)), Integer.parseInt(parts.group(3)));
    MediaPlan.of(ORIGIN.standard, address.host, address.port); // It refuses what is not multicast.
    return address;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
