package org.mcpttusage.interop;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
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

  private static void choose(String filter, String value) {
    browser.findElement(By.cssSelector("#" + filter + " option[value='" + value + "']")).click();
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
    assertThat(shown("details")).isEqualTo(7);
    choose("user", "sip:unit8@mcptt.example.org");
    assertThat(shown("details")).isEqualTo(4);
    choose("user", "");
    choose("severity", "warning");
    assertThat(shown("details")).isEqualTo(1);
    choose("severity", "error");
    assertThat(shown("details")).isZero();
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
    assertThat(browser.findElements(By.cssSelector("[src], [href]"))).isEmpty();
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
}
