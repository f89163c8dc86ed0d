// Draws the edges at a level of detail that depends on the window, and not on the number of taxa.

/** A clade with fewer pixels across is drawn as one line. */
const THINNEST_CLADE = 2.5;
const ROOT_STUB = 6;

/** Remembers a stretch drawn on each line of pixels, so that it is not drawn again. */
class Coverage {
  constructor() {
    /** @type {Map<number, [number, number]>} */
    this.stretches = new Map();
  }

  /** Whether a stretch shows anything new. All in pixels. @param {Style} style @param {number} line @param {number} from @param {number} to */
  adds(style, line, from, to) {
    const key = 16 * Math.floor(line) + style.layer;
    const known = this.stretches.get(key);
    if (known && from > known[0] - 0.5 && to < known[1] + 0.5) return false;
    if (!known || from > known[1] + 0.5 || to < known[0] - 0.5) {
      this.stretches.set(key, [from, to]);
    } else {
      known[0] = Math.min(known[0], from);
      known[1] = Math.max(known[1], to);
    }
    return true;
  }
}

/**
 * The style of each clade as a whole: dropped if most of its edges are, and otherwise that of the
 * median probability of the rest.
 * @param {Shown} shown
 * @returns {Style[]}
 */
function cladeStyles({ forest, styles }) {
  const kinds = [...GRADES, STYLES.dropped];
  const before = kinds.map((kind) => {
    const counts = new Int32Array(forest.size + 1);
    styles.forEach((style, node) => (counts[node + 1] = counts[node] + (style === kind ? 1 : 0)));
    return counts;
  });
  return styles.map((_, node) => {
    let wanted = 0;
    for (const counts of before) wanted += (counts[forest.end[node]] - counts[node]) / 2;
    if (wanted === 0) return STYLES.plain;
    return kinds[before.findIndex((of) => (wanted -= of[forest.end[node]] - of[node]) <= 0)];
  });
}

/** @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawEdges(scene, viewer, view) {
  const { bands, near, far: furthest } = view.sight();
  const far = Math.min(furthest, view.rim());
  const { forest, top, span, depth, reach, row } = view.layout;
  const { depthPixels } = view;
  for (const [from, to] of bands) {
    const { along, across } = clippedPens(scene, view, [from, to], [near, far]);
    for (let node = 0; node < forest.size; node++) {
      const isRoot = forest.parents[node] === NONE;
      const start = view.layout.start(node) - (isRoot ? ROOT_STUB / depthPixels : 0);
      const style = viewer.styles.edges[node];
      const isOutside = span[node] === 0 || top[node] > to || top[node] + span[node] < from;
      if (isOutside || start > far || reach[node] < near) {
        node = forest.end[node] - 1;
        continue;
      }
      const isTip = view.layout.isTip(node);
      const isThin = !isTip && span[node] * view.rowPixels(reach[node]) < THINNEST_CLADE;
      // The bar at a fork hides an edge that is shorter than its width.
      const isHidden = !isTip && (depth[node] - start) * depthPixels < 0.5;
      let drawn = !isHidden && along(style, row[node], start, depth[node]);
      if (isThin) {
        drawn = along(viewer.styles.clades[node], row[node], depth[node], reach[node]) || drawn;
      } else if (!isTip && view.layout.barFrom[node] < view.layout.barTo[node]) {
        const bar = style === STYLES.cut ? STYLES.plain : style;
        drawn =
          across(bar, depth[node], view.layout.barFrom[node], view.layout.barTo[node]) || drawn;
      }
      if (drawn) scene.nodes.push(node);
      if (drawn && (isTip || isThin)) scene.tips.push(node);
      if (isTip || isThin) node = forest.end[node] - 1;
    }
  }
}

/**
 * Each pen draws what is new and in view, and says whether there was any.
 * @param {Scene<Pen>} scene
 * @param {Projection} view
 * @param {[number, number]} rows
 * @param {[number, number]} depths
 */
function clippedPens(scene, view, [from, to], [near, far]) {
  const { depthPixels } = view;
  const rowPixels = view.rowPixels(Math.min(1, far));
  const rows = new Coverage();
  const columns = new Coverage();
  return {
    /** @param {Style} style @param {number} row @param {number} start @param {number} end */
    along(style, row, start, end) {
      const a = Math.max(start, near);
      const b = Math.min(end, far);
      if (row < from || row > to || a > b) return false;
      if (!rows.adds(style, row * rowPixels, a * depthPixels, b * depthPixels)) return false;
      scene.line(style, view.point(a, row), view.point(b, row));
      return true;
    },
    /** @param {Style} style @param {number} depth @param {number} first @param {number} last */
    across(style, depth, first, last) {
      const a = Math.max(first, from);
      const b = Math.min(last, to);
      if (depth < near || depth > far || a > b) return false;
      if (!columns.adds(style, depth * depthPixels, a * rowPixels, b * rowPixels)) return false;
      view.across(scene.pen(style), depth, a, b);
      return true;
    },
  };
}
