// Writes the taxa's names and the edges' probabilities, as far as there is room.

const NAME_GAP = 7;
const LONGEST_NAME = 100;

/** Where the rows are too close for all names, an even sample stands beyond the deepest tip. Names stand beyond any strips. @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view @param {number} longestName */
function drawNames(scene, viewer, view, longestName) {
  const { leafInRow, depth, row } = view.layout;
  const { bands, far } = view.sight();
  const isSample = view.nameDepth() > 1;
  const hasStrips = view.rim() <= 1;
  const nameDepth = hasStrips ? view.rim() : Math.min(1, view.nameDepth());
  const gap = hasStrips ? view.frame.stripRoom + NAME_GAP / 2 : NAME_GAP;
  const stride = isSample ? 2 ** Math.ceil(Math.log2((1.3 * NAME_SPACING) / view.rowPixels(1))) : 1;
  const selected = viewer.selectedNode();
  for (const [from, to] of nameDepth > far ? [] : bands) {
    for (let at = stride * Math.floor(from / stride); at < to; at += stride) {
      const leaf = leafInRow[at];
      if (leaf === NONE) continue;
      const start = hasStrips ? nameDepth : Math.max(depth[leaf], nameDepth);
      const point = view.point(start + gap / view.depthPixels, row[leaf]);
      if (!isNearView(view, point, 7 * LONGEST_NAME)) continue;
      if (start > depth[leaf]) {
        const tip = Math.max(depth[leaf], start - view.frame.width / view.depthPixels);
        scene.line(STYLES.leader, view.point(tip, row[leaf]), view.point(start, row[leaf]));
      }
      const isBold = leaf === selected || viewer.matches.has(viewer.shown.origin[leaf]);
      const name = shortened(viewer.overlay.label(viewer.shown.origin[leaf]), longestName);
      scene.write(name, point, view.angle(row[leaf]), isSample ? FAINT_INK : INK, isBold);
      scene.nodes.push(leaf);
    }
  }
}

/** @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawProbabilities(scene, { shown }, view) {
  const { depth, row } = view.layout;
  for (const node of new Set(scene.nodes)) {
    const probability = shown.probabilities[node];
    const rowPixels = view.rowPixels(depth[node]);
    if (Number.isNaN(probability) || rowPixels < 13 || depth[node] > view.rim()) continue;
    const text = String(probability);
    const width = 7 * text.length + 2;
    if ((depth[node] - view.layout.start(node)) * view.depthPixels > width + 2) {
      const point = view.point(depth[node] - width / view.depthPixels, row[node] - 7 / rowPixels);
      scene.write(text, point, view.angle(row[node]), FAINT_INK);
    }
  }
}

/** @param {Projection} view @param {[number, number]} point @param {number} slack */
function isNearView({ frame }, [x, y], slack) {
  return x > -slack && x < frame.width + slack && y > -slack && y < frame.height + slack;
}
