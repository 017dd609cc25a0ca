package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mcpttusage.trace.CaptureWriter;
import org.mcpttusage.vectors.TestVector;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** The HTML report as headless Chromium shows it. The screenshots stay in target/run. */
class BrowserTest {
  private static ChromeDriver browser;

  @BeforeAll
  static void start() throws IOException {
    Files.createDirectories(Tool.FOLDER);
    ChromeOptions options =
        new ChromeOptions()
            .setBinary("/usr/bin/chromium")
            .addArguments(
                "--headless",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--window-size=1100,900");
    // Naming the driver keeps Selenium from downloading one.
    browser =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(new File("/usr/bin/chromedriver"))
                .build(),
            options);
  }

  @AfterAll
  static void stop() {
    browser.quit();
  }

  private static String text(String vector) {
    return new String(TestVector.named(vector).bytes(), ISO_8859_1);
  }

  private static Path open(String name, String input, int status) throws Exception {
    Files.writeString(Tool.FOLDER.resolve(name), input, ISO_8859_1);
    Path page =
        Files.writeString(
            Tool.FOLDER.resolve(name + ".html"),
            Tool.usage(status, "validate", "--format", "html", name),
            ISO_8859_1);
    browser.get(page.toUri().toString());
    return page;
  }

  private static void screenshot(String name) throws IOException {
    Files.write(Tool.FOLDER.resolve(name + ".png"), browser.getScreenshotAs(OutputType.BYTES));
  }

  private static long shown(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .filter(WebElement::isDisplayed)
        .count();
  }

  private static WebElement element(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private static String textOf(String selector) {
    return element(selector).getText();
  }

  /** The page follows its address in an event of its own, so the test lets that run. */
  private static void settle() {
    browser.executeAsyncScript("requestAnimationFrame(() => setTimeout(arguments[0]))");
  }

  /** A proxy drops a header field in frame 2, and the client miscounts in frame 5. */
  private static void openHops() throws Exception {
    String[] messages = text("flows/one-bearer.sip").split("(?=MESSAGE sip:)", -1);
    String passedOn =
        messages[0]
            .replaceFirst("Via: ", "Via: SIP/2.0/UDP 192.0.2.50;branch=z9hG4bKp\r\nVia: ")
            .replaceFirst("P-Asserted-Service.*\r\n", "");
    String ok =
        "SIP/2.0 200 OK\r\n"
            + messages[0].split("\r\n", 2)[1].split("Accept-Contact", 2)[0]
            + "Content-Length: 0\r\n\r\n";
    List<String> texts = List.of(messages[0], passedOn, ok, messages[1], messages[2], messages[3]);
    int[][] hosts = {{1, 50}, {50, 7}, {50, 1}, {7, 50}, {7, 50}, {1, 50}};
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    CaptureWriter capture = CaptureWriter.to(file);
    for (int i = 0; i < hosts.length; i++) {
      capture.udp(
          Instant.ofEpochMilli(1_700_000_000_000L + 411 * i),
          new InetSocketAddress("192.0.2." + hosts[i][0], 5060),
          new InetSocketAddress("192.0.2." + hosts[i][1], 5060),
          texts.get(i).getBytes(ISO_8859_1));
    }
    open("hops.pcapng", file.toString(ISO_8859_1), 1);
  }

  @AfterEach
  void stopEmulating() {
    browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    background("screen", "light");
  }

  private static void choose(String filter, String value) {
    browser.findElement(By.cssSelector("#" + filter + " option[value='" + value + "']")).click();
    settle();
  }

  private static String background(String media, String scheme) {
    browser.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of(
            "media",
            media,
            "features",
            List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
    return browser.findElement(By.tagName("body")).getCssValue("background-color");
  }

  @Test
  void anArrowOpensItsMessageWithTheFinding() throws Exception {
    open("call.pcap", text("recorded/udp4-fragments.pcap"), 1);
    assertThat(shown("details")).isEqualTo(4);
    assertThat(shown(".finding")).isZero();
    screenshot("faulty");
    browser.findElement(By.cssSelector("details.error summary")).click();
    assertThat(browser.findElement(By.className("finding")).getText())
        .contains("count-mismatch", "TS 24.379");
    browser.executeScript("document.querySelector('.finding').scrollIntoView({block: 'center'})");
    String dark = background("screen", "dark");
    screenshot("dark");
    String print = background("print", "dark");
    screenshot("print");
    assertThat(dark).isNotEqualTo(print).isNotEqualTo(background("screen", "light"));
  }

  @Test
  void theFiltersHideUsersAndCleanMessages() throws Exception {
    open(
        "two-users.log",
        text("rules/report-missing.fail.sip")
            + text("rules/report-missing.pass.sip")
                .replace("unit7", "unit8")
                .replace("example-", "other-")
                .replace(" 10:0", " 11:0"),
        0);
    screenshot("two-users");
    assertThat(shown("details")).isEqualTo(8);
    choose("user", "sip:unit8@mcptt.example.org");
    assertThat(shown("details")).isEqualTo(4);
    choose("user", "");
    choose("severity", "warning");
    assertThat(shown("details")).isEqualTo(1);
    choose("severity", "error");
    assertThat(shown("details")).isZero();
    assertThat(textOf("#filtered")).contains("Filtered by Errors", "No arrow matches");
  }

  @Test
  void theHopAtFaultShowsItsOwnTextAndTheFirstHopItsResponse() throws Exception {
    openHops();
    screenshot("hops");

    element(".hop summary").click();
    element("details summary").click();

    assertThat(textOf(".hop")).contains("frame 2", "The proxy at 192.0.2.50 must act");
    assertThat(textOf(".hop pre:last-of-type"))
        .contains("Accept-Contact")
        .doesNotContain("P-Asserted-Service");
    assertThat(textOf("details"))
        .contains("P-Asserted-Service", "SIP/2.0 200 OK")
        .doesNotContain("sip-header");
    assertThat(element("summary").getAccessibleName()).contains("server to client");
    assertThat(element(".hop summary").getAccessibleName()).contains("proxy to client");
  }

  @Test
  void theLinksOpenTheFaultsAndBackRestoresTheFilters() throws Exception {
    openHops();

    element("#first a").click();
    settle();
    assertThat(textOf("details[open]")).contains("sip-header");

    element("tr[data-code=count-mismatch] a").click();
    settle();
    assertThat(shown("details")).isOne();
    assertThat(textOf(".up .finding")).contains("count-mismatch");
    assertThat(textOf("#filtered")).contains("count-mismatch", "1 of 5");

    browser.get("about:blank");
    browser.navigate().back();
    settle();
    assertThat(element("#code").getDomProperty("value")).isEqualTo("count-mismatch");
    assertThat(shown("details")).isOne();

    background("print", "light");
    screenshot("print-filtered");
    assertThat(shown("#filtered")).isOne();
    background("screen", "light");

    browser.navigate().back();
    settle();
    assertThat(element("#code").getDomProperty("value")).isEmpty();
    assertThat(shown("details")).isEqualTo(5);
    assertThat(shown("#filtered")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"390, screen, 340", "700, print, 300"})
  void aNarrowPageKeepsItsArrowsWideAndItsTimesOnOneLine(int width, String media, int arrow)
      throws Exception {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", 1400, "deviceScaleFactor", 1, "mobile", false));
    openHops();
    background(media, "light");
    element(".up.error summary").click();
    screenshot(media + "-" + width);

    assertThat(browser.findElements(By.className("arrow")))
        .allMatch(each -> each.getSize().width > arrow);
    assertThat(browser.findElements(By.tagName("time")))
        .allMatch(each -> each.getSize().height < 25);
    assertThat((Long) browser.executeScript("return document.documentElement.scrollWidth"))
        .isLessThanOrEqualTo(width);
  }

  @Test
  void markupInAMessageStaysTextAndNothingIsLoaded() throws Exception {
    String markup = "</pre><img src=x><script>document.title=1</script>";
    open(
        "clean.log",
        text("rules/report-missing.pass.sip").replace("CSeq:", "Subject: " + markup + "\r\nCSeq:"),
        0);
    screenshot("clean");
    browser.findElement(By.tagName("summary")).click();
    assertThat(browser.findElement(By.tagName("pre")).getText()).contains(markup);
    assertThat(browser.findElements(By.cssSelector("[src], [href]:not([href^='#'])"))).isEmpty();
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  @Test
  void fiftyThousandMessagesMakeAPageUnderTenMegabytes() throws Exception {
    String flow = text("flows/one-bearer.sip");
    StringBuilder log = new StringBuilder();
    for (int i = 0; i < 12_500; i++) {
      log.append(
          flow.replace("unit7", "u" + (1000 + i % 5000)).replace("Call-ID: ", "Call-ID: " + i));
    }
    assertThat(Files.size(open("large.log", log.toString(), 1))).isLessThan(10_000_000);
    assertThat(browser.findElement(By.tagName("header")).getText())
        .contains("50000 bodies", "Left out of this page");
    screenshot("large");
  }

  @Test
  void theCountsFollowTheFiltersAndALinkBringsItsFindingOnScreen() throws Exception {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    CaptureWriter capture = CaptureWriter.to(file);
    for (int user = 40; user > 0; user--) {
      String flow =
          text("flows/one-bearer.sip")
              .replace("unit7", "unit" + user)
              .replace("Call-ID: ", "Call-ID: " + user);
      for (String message : flow.split("(?=MESSAGE sip:)")) {
        capture.udp(
            Instant.ofEpochSecond(1_700_000_000L - 3600L * user),
            new InetSocketAddress("192.0.2.1", 5060),
            new InetSocketAddress("192.0.2.7", 5060),
            (user == 9
                    ? message.replace("<QCI>65", "<QCI>6x").replace("-bearers>3", "-bearers>2")
                    : message)
                .getBytes(ISO_8859_1));
      }
    }
    open("two-days.pcapng", file.toString(ISO_8859_1), 1);
    screenshot("two-days");
    assertThat(textOf("time")).contains("2023-11-13");
    assertThat(browser.findElements(By.cssSelector("#user option")).subList(9, 11))
        .map(WebElement::getText)
        .containsExactly("sip:unit9@mcptt.example.org", "sip:unit10@mcptt.example.org");
    choose("user", "sip:unit20@mcptt.example.org");
    assertThat(textOf("tr[data-code=count-mismatch]")).startsWith("1 of ");
    assertThat(shown("tr[data-code=invalid-value]")).isZero();
    element("tr[data-code=count-mismatch] a").click();
    settle();
    assertThat(element("#user").getDomProperty("value")).contains("unit20");
    choose("code", "");
    choose("user", "");
    element("tr[data-code=invalid-value] a").click();
    IntStream.range(0, 5).forEach(frame -> settle());
    screenshot("linked");
    assertThat(
            browser.executeScript(
                "const box = document.querySelector('[open] [data-code=invalid-value]').getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight"))
        .isEqualTo(true);
  }
}
