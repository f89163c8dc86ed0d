package org.coppice.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.coppice.cli.Installed;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium. All tests share one, since it takes seconds to start. */
public final class Browser {
  /** Selenium warns that it has no DevTools classes, which are not needed. */
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static final Duration PATIENCE = Duration.ofMinutes(2);
  private static Browser shared;

  private final ChromeDriver driver;
  private Path folder;

  private Browser(Path chromium, Path chromedriver) {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(chromium.toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-dev-shm-usage",
        "--disable-smooth-scrolling",
        "--disable-background-networking",
        "--disable-component-update",
        "--host-resolver-rules=MAP * ~NOTFOUND");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    options.setScriptTimeout(PATIENCE);
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(chromedriver.toFile()).build(),
            options);
    Runtime.getRuntime().addShutdownHook(new Thread(driver::quit));
  }

  /** Opens a page in a wide window. Without Chromium the test is skipped, or fails if CI=true. */
  public static Browser open(Path page) {
    if (shared == null) {
      shared = new Browser(Installed.program("chromium"), Installed.program("chromedriver"));
    }
    shared.folder = page.getParent();
    shared.driver.manage().logs().get("browser");
    shared.driver.manage().logs().get("performance");
    shared.resize(1200, 1000);
    shared.driver.get(page.toUri().toString());
    return shared.settle();
  }

  /** Waits until the page has drawn all that is due. */
  public Browser settle() {
    driver.executeAsyncScript("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))");
    return this;
  }

  public Browser resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    return this;
  }

  /** Shows the page as someone with this kind of colour blindness, or "none", sees it. */
  public void seeWith(String deficiency) {
    driver.executeCdpCommand("Emulation.setEmulatedVisionDeficiency", Map.of("type", deficiency));
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public List<WebElement> findAll(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  public String text(String selector) {
    return find(selector).getText();
  }

  public Browser click(String selector) {
    find(selector).click();
    return this;
  }

  public Browser type(String selector, CharSequence... keys) {
    find(selector).sendKeys(keys);
    return this;
  }

  public Actions actions() {
    return new Actions(driver);
  }

  public Object run(String script) {
    return driver.executeScript(script);
  }

  public BufferedImage picture(String selector) throws IOException {
    byte[] png = settle().find(selector).getScreenshotAs(OutputType.BYTES);
    return ImageIO.read(new ByteArrayInputStream(png));
  }

  /** Presses a button, and returns the text of the file that it saves. */
  public String save(String button) throws IOException, InterruptedException {
    Path downloads = Files.createTempDirectory(folder, "saved");
    driver.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", downloads.toString()));
    click(button);
    for (long end = System.nanoTime() + PATIENCE.toNanos(); System.nanoTime() < end; ) {
      try (Stream<Path> files = Files.list(downloads)) {
        List<Path> saved = files.toList();
        // While it is being saved, the file has another name beside an empty one of its own.
        if (saved.size() == 1
            && saved.get(0).toString().matches(".*\\.(svg|nwk)")
            && Files.size(saved.get(0)) > 0) {
          return Files.readString(saved.get(0));
        }
      }
      Thread.sleep(10);
    }
    throw new AssertionError(button + " saved no file. " + complaints());
  }

  /** What is in view, as the page would save it. A real download would take far longer. */
  public Svg view() throws Exception {
    String caught =
        """
        const create = URL.createObjectURL;
        let file;
        URL.createObjectURL = (blob) => create((file = blob));
        HTMLAnchorElement.prototype.click = () => {};
        document.getElementById("save-view").click();
        delete HTMLAnchorElement.prototype.click;
        URL.createObjectURL = create;
        return file.text();
        """;
    return new Svg((String) run(caught));
  }

  /** The addresses that were asked for since the page was opened, but for those within it. */
  public List<String> requests() throws IOException {
    List<String> addresses = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonNode event = new ObjectMapper().readTree(entry.getMessage()).path("message");
      if (event.path("method").asText().equals("Network.requestWillBeSent")) {
        addresses.add(event.at("/params/request/url").asText());
      }
    }
    return addresses.stream().filter(address -> !address.startsWith("data:")).toList();
  }

  /** The errors and the breaches of the page's policy since the last call. */
  public List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  public void assertNoError() {
    assertThat(settle().complaints()).isEmpty();
  }
}
