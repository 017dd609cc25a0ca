package org.mcpttusage.trace;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;

/**
 * Ways in which loggers write a message. Each takes its text, and a counter that serves as the
 * time.
 */
enum LogShape {
  PLAIN((text, n) -> "10:00:0" + n[0]++ % 10 + " received:\n" + text + "\n"),
  LOGCAT(lines("01-05 10:00:00.%03d  2310  2311 I SipStack: ", "\n")),
  LOGCAT_BRIEF(lines("I/SipStack(%5d): ", "\r\n")),
  CONTAINER(lines("2026-01-05T10:00:00.%03d456789Z ", "\r\n")),
  GROWING_WIDTH(lines("[%d] sip| ", "\n")),
  INDENTED(lines("   ", "\n")),
  TABS(lines("\t", "\r\n")),
  COLOURED(lines("\u001B[32m%04d\u001B[0m \u001B[1m", "\u001B[0m\n")),
  CHANGING_WORDS(
      (text, n) ->
          text.lines()
              .map(
                  line ->
                      List.of("[main] INFO", "[pool-1-thread-2] DEBUG").get(n[0]++ % 2)
                          + " Sip - "
                          + line
                          + "\n")
              .collect(Collectors.joining())),
  JOURNALD(
      (text, n) ->
          "Jan 05 10:00:00 pf sip[71]: "
              + text.stripTrailing().replace("\r\n", "\n" + " ".repeat(28))
              + "\n"),
  OTHER_TAGS_BETWEEN(
      (text, n) ->
          LOGCAT
              .write(text, n)
              .replace("\n", "\n01-05 10:00:00.001   900   901 D wifi: scan <done>\n")),
  OTHER_THREAD_BETWEEN(
      (text, n) ->
          LOGCAT
              .write(text, n)
              .replace(">\n", ">\n01-05 10:00:00.001  2310  2399 I SipStack: <tick/>\n")),
  SAME_TAG_BETWEEN(
      (text, n) ->
          LOGCAT
              .write(text, n)
              .replace(
                  "</version>\n",
                  "</version>\n01-05 10:00:00.001  2310  2311 I SipStack: timer fired\n")),
  PLAIN_WITH_LINES_BETWEEN(
      (text, n) ->
          "start\n"
              + text.replace("</version>\r\n", "</version>\r\n10:00:00.124 another thread\n")),
  NO_BLANK_LINES((text, n) -> LOGCAT.write(text.replace("\r\n\r\n", "\r\n"), n)),
  TRIMMED((text, n) -> LOGCAT.write(text.replaceAll("(?m)^ +", ""), n)),
  SYSLOG(
      (text, n) ->
          "<13>Jan  5 10:00:00 pf proxy[71]: "
              + text.replace("\r", "#015").replace("\n", "#012")
              + "\n"),
  SYSLOG_BY_LINE(lines("Jan  5 10:00:00 pf proxy[71]: ", "#015\n")),
  CARETS((text, n) -> text.replace("\r", "^M")),
  JSON((text, n) -> "{\"msg\": \"got " + json(text) + "\", \"ts\": 1767607200.5}\n"),
  JSON_IN_JSON((text, n) -> "{\"log\":\"" + json(JSON.write(text, n)) + "\"}\n"),
  DOCKER(
      (text, n) ->
          text.lines()
              .map(
                  line ->
                      "{\"log\":\""
                          + json(line + "\r\n")
                          + "\",\"time\":\"2026-01-05T10:00:00Z\"}\n")
              .collect(Collectors.joining())),
  JOURNAL_JSON(
      (text, n) ->
          text.lines()
              .map(line -> "{\"_PID\":\"7\",\"MESSAGE\":\"" + json("sip: " + line) + "\"}\n")
              .collect(Collectors.joining())),
  PYTHON((text, n) -> "DEBUG:sip:b'" + text.replace("\r", "\\r").replace("\n", "\\n") + "'\n"),
  NGREP((text, n) -> "U 192.0.2.1:5060 -> 192.0.2.2:5060 #1\n" + text.replace("\r", ".") + "\n"),
  CDATA(
      (text, n) ->
          "<message time=\"1767607200123\">\n<![CDATA[" + text.stripTrailing() + "]]></message>\n"),
  XML_TEXT(
      (text, n) ->
          "<m>"
              + text.replace("&", "&amp;")
                  .replace("<", "&lt;")
                  .replace(">", "&gt;")
                  .replace("\r", "&#13;")
              + "</m>\n"),
  DOUBLED_RETURNS((text, n) -> "RX:\r\n" + text.replace("\n", "\r\n")),
  LONE_RETURNS((text, n) -> text.replace("\r\n", "\r") + "\n");

  private final BiFunction<String, int[], String> writer;

  LogShape(BiFunction<String, int[], String> writer) {
    this.writer = writer;
  }

  String write(String message, int[] counter) {
    return writer.apply(message, counter);
  }

  String write(List<String> messages) {
    int[] counter = {1};
    return messages.stream().map(message -> write(message, counter)).collect(Collectors.joining());
  }

  private static BiFunction<String, int[], String> lines(String prefix, String lineEnd) {
    return (text, n) ->
        text.lines()
            .map(line -> prefix.formatted(n[0]++ % 1000) + line + lineEnd)
            .collect(Collectors.joining());
  }

  private static String json(String text) {
    return text.replace("\\", "\\\\")
        .replace("\"", "\\\"")
        .replace("\r", "\\r")
        .replace("\n", "\\n")
        .replace("/", "\\/")
        .replace("<", "\\u003c");
  }
}
