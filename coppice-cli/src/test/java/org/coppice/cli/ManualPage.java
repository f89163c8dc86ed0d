package org.coppice.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** One Markdown file of the project's documentation. */
record ManualPage(Path file, String text) {
  static final Path PROJECT = Path.of(System.getProperty("project.root")).normalize();

  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\n(.*?)^```");

  /** The text between two fences, and the language that the first one names. */
  record Block(String language, String text) {}

  static ManualPage of(String path) {
    return read(PROJECT.resolve(path));
  }

  static ManualPage read(Path file) {
    try {
      return new ManualPage(file, Files.readString(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static List<ManualPage> all() throws IOException {
    try (Stream<Path> files = Files.walk(PROJECT.resolve("docs"))) {
      return Stream.concat(
              Stream.of("README.md", "CONTRIBUTING.md", "examples/README.md").map(ManualPage::of),
              files.filter(file -> file.toString().endsWith(".md")).sorted().map(ManualPage::read))
          .toList();
    }
  }

  /** What the pattern's first group matches, each time that the pattern occurs. */
  static List<String> find(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  List<Block> blocks() {
    return BLOCK.matcher(text).results().map(m -> new Block(m.group(1), m.group(2))).toList();
  }

  /** The targets of the links and pictures that lie within the project. */
  List<String> links() {
    return find("\\]\\(([^):]+)\\)", prose().replaceAll("`[^`\n]*`", ""));
  }

  /** The headings as GitHub spells them in a link. */
  List<String> anchors() {
    return find("(?m)^#+ (.*)$", prose()).stream()
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d _-]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  /** The words of each command in a block of shell, with its continued lines joined. */
  static List<List<String>> commands(Block block) {
    return block.text().replace("\\\n", " ").lines().map(ManualPage::words).toList();
  }

  static List<String> words(String command) {
    return find("('[^']*'|\\S+)", command).stream().map(word -> word.replace("'", "")).toList();
  }

  private String prose() {
    return BLOCK.matcher(text).replaceAll("");
  }

  @Override
  public String toString() {
    return PROJECT.relativize(file).toString();
  }
}
