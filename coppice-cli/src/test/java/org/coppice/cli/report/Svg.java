package org.coppice.cli.report;

import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** A drawing that the page saved, as an XML parser reads it. */
public final class Svg {
  private final Element root;
  private final Element drawing;

  public Svg(String text) throws Exception {
    root =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(text)))
            .getDocumentElement();
    drawing = elements(root, "svg").findFirst().orElseThrow();
  }

  private static Stream<Element> elements(Element parent, String tag) {
    NodeList list = parent.getElementsByTagName(tag);
    int count = list.getLength();
    return IntStream.range(0, count).mapToObj(i -> (Element) list.item(i));
  }

  public List<String> tags() {
    return elements(root, "*").map(Element::getTagName).distinct().toList();
  }

  /** The names and numbers, without the legend. */
  public List<String> texts() {
    return elements(drawing, "text").map(Element::getTextContent).toList();
  }

  /** The texts below the drawing. */
  public List<String> legend() {
    Element legend = elements(root, "g").findFirst().orElseThrow();
    return elements(legend, "text").map(Element::getTextContent).toList();
  }

  /** The colours of the shapes whose style has this name. */
  public List<String> fills(String style) {
    return elements(drawing, "path")
        .filter(path -> path.getAttribute("class").equals(style))
        .map(path -> path.getAttribute("fill"))
        .distinct()
        .toList();
  }

  /** The colour of the only strip beside a name, in the rectangular layout; "" if it has none. */
  public String stripBeside(String name) {
    int y = place(name)[1];
    Pattern block = Pattern.compile("M[\\d.]+,([\\d.]+)L[\\d.]+,([\\d.]+)");
    return elements(drawing, "path")
        .filter(path -> path.getAttribute("class").equals("strip"))
        .filter(
            path ->
                block
                    .matcher(path.getAttribute("d"))
                    .results()
                    .anyMatch(
                        ends ->
                            Double.parseDouble(ends.group(1)) < y
                                && y < Double.parseDouble(ends.group(2))))
        .map(path -> path.getAttribute("fill"))
        .findFirst()
        .orElse("");
  }

  /** Where a text starts, as x and y. */
  public int[] place(String text) {
    Element found =
        elements(drawing, "text")
            .filter(each -> each.getTextContent().equals(text))
            .findFirst()
            .orElseThrow();
    String[] words = found.getAttribute("transform").split("[( )]");
    return Stream.of(words[1], words[2]).mapToInt(word -> (int) Double.parseDouble(word)).toArray();
  }

  /** The number of lines and marks whose style's name matches a pattern. */
  public long strokes(String style) {
    return elements(drawing, "path")
        .filter(path -> path.getAttribute("class").matches(style))
        .mapToLong(path -> path.getAttribute("d").chars().filter(letter -> letter == 'M').count())
        .sum();
  }
}
