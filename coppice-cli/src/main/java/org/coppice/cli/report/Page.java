package org.coppice.cli.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.Writer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One HTML file that holds its own data, styles and scripts, and may load nothing else. */
public final class Page {
  private static final String D3 = "/META-INF/resources/webjars/d3/7.9.0/";

  /** They share one scope. A file may use any other's functions, but only earlier constants. */
  private static final List<String> SCRIPTS =
      List.of(
          "data",
          "dom",
          "words",
          "palette",
          "forest",
          "hanging",
          "cutting",
          "newick",
          "column",
          "colouring",
          "overlay",
          "layout",
          "rectangular",
          "radial",
          "scene",
          "edges",
          "names",
          "strips",
          "marks",
          "canvas",
          "svg",
          "surroundings",
          "viewer",
          "pointer",
          "keyboard",
          "search",
          "slider",
          "legend",
          "key",
          "choosing",
          "filter",
          "details",
          "parts",
          "toolbar",
          "saving",
          "copying",
          "rates",
          "main");

  private final Findings findings;
  private final Run run;
  private final Optional<MetadataView> table;

  /** The page on one run's findings, with any table of the user's. */
  public Page(Findings findings, Run run, Optional<MetadataView> table) {
    this.table = table;
    this.findings = findings;
    this.run = run;
  }

  /** Estimates the site rates if the findings hold none, and writes the page. */
  public void writeTo(Writer out) throws IOException {
    SiteRateChart rates = SiteRateChart.of(findings, run);
    Map<String, Object> fields = code();
    fields.put("title", findings.title);
    fields.put("inputName", run.inputName());
    fields.put("input", run.input());
    fields.put("outcome", findings.outcome);
    fields.put("trust", findings.trust);
    fields.put("hasWarnings", !run.warnings().isEmpty());
    fields.put("warnings", run.warnings());
    fields.put("hasSuspects", !findings.suspects.rows().isEmpty());
    fields.put("suspects", findings.suspects.rows());
    fields.put("aboutSuspects", findings.suspects.remarks());
    fields.put("hasDrawing", findings.drawing != null);
    fields.put("hasRates", rates.result() != null);
    fields.put("aboutRates", rates.sentences());
    fields.put("aboutMethod", findings.method.remarks());
    fields.put("method", findings.method.rows());
    fields.put("timings", run.timings().rows());
    fields.put("command", run.command());
    fields.put("setting", run.setting().rows());
    addModels(fields);
    table.ifPresent(view -> addTable(view, fields));
    fields.put("data", PageData.of(findings.drawing, rates.result(), run.data(), table));
    // The template engine would turn a full disk into an exception of its own.
    StringWriter page = new StringWriter();
    new DefaultMustacheFactory()
        .compile(new StringReader(resource("page.html")), "page")
        .execute(page, fields);
    out.append(page.getBuffer());
  }

  private void addModels(Map<String, Object> fields) {
    ModelTables models = findings.models;
    fields.put("hasPartitions", !models.partitions().isEmpty());
    fields.put("partitions", models.partitions());
    fields.put("ranksPartitions", models.ranksPartitions());
    fields.put("hasRanking", !models.ranking().isEmpty());
    fields.put("ranking", models.ranking());
    MethodsParagraph paragraph = findings.paragraph.apply(run);
    fields.put("paragraph", paragraph.text());
    fields.put("references", paragraph.references());
  }

  private static void addTable(MetadataView table, Map<String, Object> fields) {
    fields.put("hasTable", true);
    fields.put("tableInput", table.input());
    fields.put("tableColumns", table.readings().rows());
    fields.put("mismatches", table.mismatches());
  }

  /** The styles and scripts, and a policy that allows these alone. */
  private static Map<String, Object> code() throws IOException {
    String style = resource("page.css");
    String library = resource(D3 + "dist/d3.min.js");
    StringBuilder script = new StringBuilder();
    for (String name : SCRIPTS) {
      script.append(resource("script/" + name + ".js"));
    }
    Map<String, Object> fields = new HashMap<>();
    fields.put("style", style);
    fields.put("styleHash", hash(style));
    fields.put("library", library);
    fields.put("libraryHash", hash(library));
    fields.put("libraryLicence", resource("/META-INF/licenses/d3/LICENSE.txt"));
    fields.put("script", script.toString());
    fields.put("scriptHash", hash(script.toString()));
    return fields;
  }

  /** With line ends as a browser has them when it checks a hash. */
  static String resource(String name) throws IOException {
    try (InputStream stream = Page.class.getResourceAsStream(name)) {
      if (stream == null) {
        throw new IOException("this build of Coppice lacks " + name);
      }
      return new String(stream.readAllBytes(), UTF_8).replace("\r\n", "\n");
    }
  }

  private static String hash(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return "sha256-" + Base64.getEncoder().encodeToString(digest);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256.", e);
    }
  }
}
