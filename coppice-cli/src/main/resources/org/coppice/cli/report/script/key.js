// The legend of the user's columns, on the page and in a saved drawing.

const RAMP_WIDTH = 128;

/** Strips have numbers where there are several. @param {Overlay} overlay @param {number} index */
function keyTitle({ strips }, index) {
  return (strips.length > 1 ? `${index + 1}. ` : "") + shortened(strips[index].column.name, 60);
}

/** @param {KeyEntry} entry */
function swatchWidth({ tints }) {
  return tints.length > 1 ? RAMP_WIDTH : SWATCH.height;
}

/** @param {Scene<Pen>} scene @param {KeyEntry} entry @param {number} x its left @param {number} y its middle */
function drawTints(scene, entry, x, y) {
  const styles = entry.tints.length > 0 ? entry.tints.map((tint) => tint.area) : [STYLES.blank];
  const step = (swatchWidth(entry) - 2) / styles.length;
  styles.forEach((style, index) => {
    // Each step runs under the next, or a seam would show between them.
    const [left, right] = [x + 1 + index * step, x + swatchWidth(entry) - 1];
    scene.line(style, [left, y - 6], [right, y - 6], [right, y + 6], [left, y + 6]);
  });
}

/** @param {Overlay} overlay */
function filterText({ filter, shown, leaves }) {
  return filter
    ? `Only the ${whole(shown.length)} of ${countedTaxa(leaves.length)} where ${filter.text}. Any support is that of the unfiltered tree.`
    : "";
}

/** Returns its height. @param {Scene<Pen>} scene @param {Overlay} overlay @param {number} width @param {number} top */
function drawKey(scene, overlay, width, top) {
  let [x, y] = [MARGIN, top];
  /** Moves on, to a new line if need be, and returns where the room starts. @param {number} room */
  const take = (room) => {
    if (x > MARGIN && x + room > width) [x, y] = [MARGIN, y + MARGIN];
    return (x += room) - room;
  };
  /** @param {string} text @param {number} left @param {boolean} [isBold] */
  const write = (text, left, isBold) => scene.write(text, [left, y - MARGIN / 2], 0, INK, isBold);
  overlay.strips.forEach(({ entries }, index) => {
    [x, y] = [MARGIN, y + MARGIN];
    const title = keyTitle(overlay, index);
    write(title, take(widthOfLongest([title]) + 12), true);
    for (const entry of entries) {
      const lead = entry.before ? widthOfLongest([entry.before]) + 2 : 0;
      const left = take(lead + swatchWidth(entry) + widthOfLongest([entry.text]) + 10);
      if (entry.before) write(entry.before, left);
      drawTints(scene, entry, left + lead, y - MARGIN / 2);
      write(entry.text, left + lead + swatchWidth(entry) + 3);
    }
  });
  let line = "";
  for (const word of overlay.filter ? filterText(overlay).split(" ") : []) {
    if (line && widthOfLongest([line + word]) > width - MARGIN) {
      y += MARGIN;
      write(line.trim(), MARGIN);
      line = "";
    }
    line += `${word} `;
  }
  if (line) {
    y += MARGIN;
    write(line.trim(), MARGIN);
  }
  return y - top;
}

/** @param {Viewer} viewer @param {(column: Column, value: string) => void} filterBy */
function connectKey(viewer, filterBy) {
  const { overlay } = viewer;
  const key = byId("key", HTMLElement);
  /** @type {Colouring[] | undefined} */
  let listed;

  /** @param {Column} column @param {KeyEntry} entry */
  function itemOf(column, entry) {
    const swatch = element("canvas");
    const scene = new Scene(() => new Path2D());
    drawTints(scene, entry, 0, SWATCH.height / 2);
    paint(swatch, scene, { width: swatchWidth(entry), height: SWATCH.height });
    swatch.className = entry.tints.length > 1 ? "ramp" : "";
    const { value } = entry;
    if (value === undefined) return element("li", entry.before ?? "", swatch, entry.text);
    const button = element("button", swatch, entry.text);
    button.title = "Show only these taxa";
    button.addEventListener("click", () => filterBy(column, value));
    return element("li", button);
  }

  viewer.watch(() => {
    if (listed === overlay.strips) return;
    listed = overlay.strips;
    const lists = listed.map(({ column, entries }, index) => {
      const title = element("li", element("strong", keyTitle(overlay, index)));
      const list = element("ul", title, ...entries.map((entry) => itemOf(column, entry)));
      list.className = "bar";
      return list;
    });
    key.replaceChildren(...lists);
  });
}
