// Draws the user's columns: a dot at each tip, and strips beside the tree.

const STRIP_WIDTH = 13;
const STRIP_STEP = 15;
const STRIP_GAP = 8;

/** The pixels that some strips take. @param {number} count */
function roomForStrips(count) {
  return count === 0 ? 0 : STRIP_GAP + count * STRIP_STEP;
}

/** A clade that is drawn as one line has the dot of the taxon at its end. @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawDots(scene, { overlay, shown }, view) {
  const colouring = overlay.tips();
  if (!colouring) return;
  const { depth, row, furthest } = view.layout;
  const rim = view.rim();
  const isFirst = firstInSquare(view, 3);
  for (const node of scene.tips) {
    const leaf = furthest[node];
    const tint = colouring.tintAt(shown.origin[leaf]);
    const point = view.point(depth[leaf], row[node]);
    if (tint && depth[leaf] <= rim + 1e-9 && isFirst(point)) {
      scene.circle(tint.dot, point, clamp(0.3 * view.rowPixels(depth[leaf]), 2, 4));
    }
  }
}

/** Where rows are under a pixel apart, an even sample of them fills the strip. @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawStrips(scene, { overlay, shown }, view) {
  const rim = view.rim();
  const { bands, far } = view.sight();
  if (rim > far) return;
  const { leafInRow } = view.layout;
  const stride = Math.max(1, 2 ** Math.ceil(Math.log2(1 / view.rowPixels(1))));
  overlay.strips.forEach((colouring, index) => {
    const inner = rim + (STRIP_GAP + index * STRIP_STEP) / view.depthPixels;
    const outer = inner + STRIP_WIDTH / view.depthPixels;
    /** @param {number} row */
    const tintIn = (row) => colouring.tintAt(shown.origin[leafInRow[row]]);
    for (const [from, to] of bands) {
      for (let start = stride * Math.floor(from / stride), end = start; start < to; start = end) {
        const tint = tintIn(start);
        do end += stride;
        while (end < to && tintIn(end) === tint);
        const rows = view.clearOfHeads([start, Math.min(end, leafInRow.length)]);
        if (tint && rows[0] < rows[1]) view.block(scene.pen(tint.area), [inner, outer], rows);
      }
    }
    if (overlay.strips.length > 1) {
      const [x, y] = view.head((inner + outer) / 2);
      scene.write(String(index + 1), [x - 3.5, y], 0, INK);
    }
  });
}
