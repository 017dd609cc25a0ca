package org.mcpttusage.testkit.internal.values;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The forms of each kind of value at which codecs go wrong. */
public final class Forms {
  public static final List<Form> TMGI =
      List.of(
          Form.of("without-plmn", "00C3D4"),
          Form.of("least", "00000000F000"),
          Form.of("greatest", "FFFFFF99F999"),
          Form.of("three-digit-mnc", "001234130014"),
          Form.of("mnc-015", "800000325410"));

  /** A TMGI, or the source and group addresses of a multicast session. */
  public static final List<Form> MBS_SESSION_ID =
      Stream.concat(
              TMGI.stream().limit(4),
              Stream.of(
                  Form.of("ipv4-pair", "C0000201E8010101"),
                  Form.of(
                      "ipv6-pair",
                      "20010DB8" + "0".repeat(23) + "1FF3E" + "0".repeat(20) + "8000ABCD")))
          .toList();

  public static final List<Form> MBMS_AREA = hexEdges(2);

  public static final List<Form> FSA_ID = hexEdges(3);

  /** No coding is given, so these have the lengths of a tracking area code, a TAI and an NCGI. */
  public static final List<Form> MBS_AREA =
      Stream.concat(
              MBMS_AREA.stream(),
              Stream.of("7F", "000001", "00F110FFFFFF", "130014123456789A").map(Form::of))
          .toList();

  public static final List<Form> PLMN =
      Stream.of("000000", "001001", "234015", "310410", "999999").map(Form::of).toList();

  public static final List<Form> IPV4 =
      Stream.of("0.0.0.0", "127.0.0.1", "232.128.10.255", "255.255.255.255").map(Form::of).toList();

  public static final List<Form> IPV6 =
      Stream.of(
              "::",
              "::1",
              "ff3e::",
              "FF3E::8000:AB",
              "2001:db8:0:1:2:3:4:5",
              "2001:0db8:0000:0000:ffff:ffff:ffff:ffff",
              "64:ff9b::192.0.2.33")
          .map(Form::of)
          .toList();

  public static final List<Form> FQDN =
      Stream.of(
              "MBS-1.Example.ORG",
              "3gpp.example.org.",
              "xn--kln-sna.example",
              ("a".repeat(63) + ".").repeat(3) + "b".repeat(53) + ".example")
          .map(Form::of)
          .toList();

  public static final List<Form> URI =
      List.of(
          Form.of("mixed-case", "sip:Fire-North.Unit_7@Example.ORG"),
          Form.of(
              "parameters",
              "sips:+12015550123@192.0.2.7:5061;user=phone;gr=urn:uuid:0a1b-2c3d;transport=tcp;lr"),
          Form.of(
              "ampersand", "sip:o'neil&amp;co,(1)*!~$@example.org?subject=drill&priority=urgent"),
          Form.of("escapes", "sip:a%40b%20c%2541%3B@example.org"),
          Form.of("tel", "tel:+1-201-555-0123;ext=7"),
          Form.of("urn", "urn:example:Group:7"),
          Form.of("https", "https://gms.example.org/Groups/7/?a=1#North"),
          Form.of("long", "sip:" + "0123456789".repeat(110) + "@example.org"),
          // libxml2 does not take this for an xs:anyURI.
          Form.of("ipv6-host", "sip:call-6@[2001:db8::1]:5060").refusable(),
          // xs:anyURI allows these characters, and RFC 3261 does not.
          Form.of("non-ascii", "sip:Köln-消防@example.org").refusable());

  public static final List<Form> TEXT =
      List.of(
          Form.of("markup", "a<b> \"c\" 'd' &amp; ]]> \\n %41"),
          Form.of("non-ascii", "Köln-消防-\uD83D\uDE92"),
          Form.of("digits", "007"),
          Form.of("long", "0123456789".repeat(30) + ".example"),
          // xs:string keeps white space and may be empty, but no such name or id is in use.
          Form.of("white-space", " a\tb\r\nc  d ").optional(),
          Form.of("empty", "").optional());

  public static final List<Form> BOOLEAN = Stream.of("false", "1", "0").map(Form::of).toList();

  private Forms() {}

  /** The ends of a range, and the numbers in it on both sides of 7, 8, 15, 16, 31 and 32 bits. */
  public static List<Long> edges(long least, long most) {
    return LongStream.concat(
            LongStream.of(least, most),
            LongStream.of(7, 8, 15, 16, 31, 32)
                .flatMap(bits -> LongStream.of((1L << bits) - 1, 1L << bits)))
        .filter(number -> number >= least && number <= most)
        .distinct()
        .sorted()
        .boxed()
        .toList();
  }

  public static String hex(long number, int octets) {
    return HexFormat.of().withUpperCase().toHexDigits(number, 2 * octets);
  }

  private static List<Form> hexEdges(int octets) {
    long most = (1L << (8 * octets)) - 1;
    return Stream.concat(edges(0, most).stream(), Stream.of(most / 2 + 1))
        .distinct()
        .map(number -> Form.of(hex(number, octets)))
        .toList();
  }
}
