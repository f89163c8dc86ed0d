// Says what the colours and marks mean.

const SWATCH = { width: 24, height: 14 };

/** @param {Viewer} viewer @returns {{style: Style, text: string}[]} */
function legendEntries(viewer) {
  const used = new Set(viewer.styles.edges);
  const isGraded = GRADES.some((grade) => used.has(grade));
  const grades = GRADES.map((style, index) => ({
    style,
    text: (index === 0 ? `${viewer.drawing.measure} ` : "") + style.text,
  }));
  const parts = [
    { style: STYLES.pruned, text: "Pruned part" },
    { style: STYLES.home, text: "Its likely home" },
  ];
  return [
    ...(isGraded ? grades : []),
    ...(used.has(STYLES.dropped) ? [{ style: STYLES.dropped, text: "Not kept" }] : []),
    ...(viewer.parts().length > 0 ? parts : []),
  ];
}

/** @param {Scene<Pen>} scene @param {Style} style @param {number} x its left @param {number} y its middle */
function drawSwatch(scene, style, x, y) {
  if (style === STYLES.pruned) {
    scene.diamond(style, [x + SWATCH.width / 2, y], 5);
  } else if (style === STYLES.home) {
    scene.circle(style, [x + SWATCH.width / 2, y], 3.5);
  } else {
    const broad = style.dash ? style : { ...style, width: 6 };
    scene.line(broad, [x + 5, y], [x + SWATCH.width - 5, y]);
  }
}

/** @param {Viewer} viewer */
function connectLegend(viewer) {
  const list = byId("legend", HTMLElement);
  viewer.watch(() => {
    const items = legendEntries(viewer).map(({ style, text }) => {
      const swatch = element("canvas");
      const scene = new Scene(() => new Path2D());
      drawSwatch(scene, style, 0, SWATCH.height / 2);
      paint(swatch, scene, SWATCH);
      return element("li", swatch, text);
    });
    list.replaceChildren(...items);
    list.hidden = items.length === 0;
  });
}
