// Draws what lies on top of the edges: collapsed clades, pruned parts, matches and the selection.

/** With more parts in view, their marks shrink and only the selected one shows its home. */
const MOST_LINKS = 30;

/** @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawCollapsed(scene, viewer, view) {
  const { taxa, depth, reach, row, standIn } = view.layout;
  for (const node of viewer.collapsedNodes().filter((each) => standIn[each] === each)) {
    if (depth[node] > view.rim()) continue;
    const end = Math.max(Math.min(reach[node], view.rim()), depth[node] + 8 / view.depthPixels);
    const half = Math.max(0.35 * COLLAPSED_ROWS, 4 / view.rowPixels(end));
    const corners = [view.point(end, row[node] - half), view.point(end, row[node] + half)];
    scene.line(STYLES.collapsed, view.point(depth[node], row[node]), ...corners);
    const point = view.point(end + NAME_GAP / view.depthPixels, row[node]);
    scene.write(countedTaxa(taxa[node]), point, view.angle(row[node]), INK, true);
    scene.nodes.push(node);
  }
}

/** A point on the edge above a node of the whole tree, from 0 at its start to 1. @param {Viewer} viewer @param {Projection} view @param {number} original @param {number} share */
function pointOnEdge(viewer, view, original, share) {
  const node = viewer.nodeFor(original);
  const start = view.layout.start(node);
  const depth = start + share * (view.layout.depth[node] - start);
  return view.point(Math.min(depth, view.rim()), view.layout.row[node]);
}

/** A test that passes the first point in view in each square of this size. @param {Projection} view @param {number} size */
function firstInSquare(view, size) {
  /** @type {Set<number>} */
  const taken = new Set();
  return (/** @type {[number, number]} */ point) => {
    const square = Math.round(point[0] / size) * 2 ** 24 + Math.round(point[1] / size);
    return isNearView(view, point, size) && taken.size < taken.add(square).size;
  };
}

/** @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawParts(scene, viewer, view) {
  const isFirst = firstInSquare(view, 3);
  /** @param {Part} part */
  const markOf = (part) => pointOnEdge(viewer, view, viewer.cutNode(part), 0.5);
  const inView = viewer
    .parts()
    .filter((part) => !viewer.isFiltered(viewer.cutNode(part)) && isFirst(markOf(part)));
  const areFew = inView.length <= MOST_LINKS || view.nameDepth() <= 1;
  for (const part of inView) {
    scene.diamond(STYLES.pruned, markOf(part), areFew ? 6 : inView.length < 500 ? 4.5 : 2.5);
  }
  const selected = viewer.selectedPart();
  for (const part of new Set([...(areFew ? inView : []), ...(selected ? [selected] : [])])) {
    if (viewer.isFiltered(part.home)) continue;
    const [x, y] = markOf(part);
    // A home that was contracted has become the fork above it.
    const isFork = viewer.shown.origin[viewer.shown.place[part.home]] < part.home;
    const [homeX, homeY] = pointOnEdge(viewer, view, part.home, isFork ? 1 : 0.5);
    const bow = Math.min(0.3, 60 / Math.hypot(homeX - x, homeY - y));
    const pen = scene.pen(STYLES.link);
    pen.moveTo(x, y);
    const side = homeY > y ? bow : -bow;
    const bendX = (x + homeX) / 2 - side * (homeY - y);
    pen.quadraticCurveTo(bendX, (y + homeY) / 2 + side * (homeX - x), homeX, homeY);
    scene.circle(STYLES.home, [homeX, homeY], x === homeX && y === homeY ? 7 : 3.5);
  }
}

/** @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawMatches(scene, viewer, view) {
  const isFirst = firstInSquare(view, viewer.matches.size > 1000 ? 10 : 4);
  // A filled mark would hide a tip's own colour, and pass for another.
  const [style, radius] = viewer.overlay.tips() ? [STYLES.ring, 5] : [STYLES.match, 3.5];
  for (const match of viewer.matches) {
    const point = pointOnEdge(viewer, view, match, 1);
    if (isFirst(point)) scene.circle(style, point, radius);
  }
}

/** @param {Scene<Pen>} scene @param {Viewer} viewer @param {Projection} view */
function drawSelection(scene, viewer, view) {
  if (viewer.selected === NONE) return;
  const end = pointOnEdge(viewer, view, viewer.selected, 1);
  scene.line(STYLES.halo, pointOnEdge(viewer, view, viewer.selected, 0), end);
  scene.circle(STYLES.selected, end, 5);
}

/** @param {Scene<Pen>} scene @param {Projection} view */
function drawScaleBar(scene, { layout, frame, depthPixels }) {
  if (layout.unit === 0) return;
  const length = d3.tickStep(0, (60 / depthPixels) * layout.unit, 1);
  const end = MARGIN + (length / layout.unit) * depthPixels;
  const y = frame.height - 12;
  scene.line(STYLES.scale, [MARGIN, y - 4], [MARGIN, y], [end, y], [end, y - 4]);
  scene.write(rounded(length), [end + 5, y - 2], 0, INK);
}
