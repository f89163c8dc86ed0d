// Writes a drawing as an SVG file, with its legend.

/** What XML cannot hold, even escaped. */
const NOT_XML = /[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/** @param {Viewer} viewer @param {Projection} view */
function toSvg(viewer, view) {
  const newScene = () => new Scene(() => d3.pathRound(2));
  const { width, height } = view.frame;
  const legend = newScene();
  const legendTop = height + drawKey(legend, viewer.overlay, width, height);
  const fullHeight = legendTop + drawLegend(legend, viewer, width, legendTop);
  const svg = d3.create("svg");
  svg.attr("width", width).attr("height", fullHeight).attr("viewBox", [0, 0, width, fullHeight]);
  svg
    .attr("font-family", FONT_FAMILY)
    .attr("font-size", FONT_SIZE)
    .attr("stroke-linecap", "square");
  svg.append("rect").attr("width", width).attr("height", fullHeight).attr("fill", "white");
  // An svg within an svg clips what it holds.
  const drawing = svg
    .append("svg")
    .attr("id", "drawing")
    .attr("width", width)
    .attr("height", height);
  appendScene(drawing, viewer.compose(newScene(), view, Infinity));
  appendScene(svg.append("g").attr("id", "legend"), legend);
  const text = new XMLSerializer().serializeToString(svg.nodes()[0]);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${text}\n`;
}

/**
 * @template {SVGElement} T
 * @param {d3.Selection<T, undefined, null, undefined>} parent
 * @param {Scene<d3.Path>} scene
 */
function appendScene(parent, scene) {
  for (const [style, path] of scene.layers()) {
    // XML parsers refuse an attribute of many megabytes, so a long path goes in several.
    for (const piece of String(path).match(/(?:M[^M]*){1,2000}/g) ?? []) {
      parent
        .append("path")
        .attr("class", style.name)
        .attr("fill", style.fill ?? "none")
        .attr("stroke", style.stroke ?? null)
        .attr("stroke-width", scene.widthOf(style))
        .attr("stroke-dasharray", scene.dashOf(style).join(" ") || null)
        .attr("d", piece);
    }
  }
  for (const { text, x, y, angle, align, colour, isBold } of scene.captions) {
    const turn = angle === 0 ? "" : ` rotate(${((180 * angle) / Math.PI).toFixed(3)})`;
    parent
      .append("text")
      .attr("transform", `translate(${x.toFixed(1)} ${y.toFixed(1)})${turn}`)
      .attr("y", 0.35 * FONT_SIZE)
      .attr("text-anchor", align === "end" ? "end" : null)
      .attr("fill", colour)
      .attr("font-weight", isBold ? "bold" : null)
      .text(text.replace(NOT_XML, "\ufffd"));
  }
}

/** Returns its height. @param {Scene<Pen>} scene @param {Viewer} viewer @param {number} width @param {number} top */
function drawLegend(scene, viewer, width, top) {
  let x = Infinity;
  let y = top;
  for (const { style, text } of legendEntries(viewer)) {
    const room = SWATCH.width + widthOfLongest([text]) + 12;
    if (x + room > width) [x, y] = [MARGIN, y + MARGIN];
    drawSwatch(scene, style, x, y - MARGIN / 2);
    scene.write(text, [x + SWATCH.width + 2, y - MARGIN / 2], 0, INK);
    x += room;
  }
  return y - top;
}
