// The keys on the tree.

const PAN_STEP = 60;

/** @param {Viewer} viewer @param {number} factor */
function zoomAtFocus(viewer, factor) {
  viewer.move((view) => view.zoom(factor, ...focusOf(viewer)));
}

/** The selection if it is in view, and otherwise the middle. @param {Viewer} viewer @returns {[number, number]} */
function focusOf(viewer) {
  const { view, selected } = viewer;
  const point = selected === NONE ? undefined : pointOnEdge(viewer, view, selected, 1);
  return point && isNearView(view, point, 0)
    ? point
    : [view.frame.width / 2, view.frame.height / 2];
}

/** @param {Viewer} viewer */
function connectKeyboard(viewer) {
  /** @param {number} right @param {number} down */
  const pan = (right, down) => () =>
    viewer.move((view) => view.pan(-right * PAN_STEP, -down * PAN_STEP));
  /** @param {(forest: Forest, node: number) => number | undefined} step */
  const walk = (step) => () => {
    const { forest } = viewer.shown;
    const node = viewer.selectedNode();
    const next = (node === NONE ? viewer.view.layout.roots[0] : step(forest, node)) ?? NONE;
    if (next === NONE) return;
    viewer.select(next);
    const [x, y] = pointOnEdge(viewer, viewer.view, viewer.selected, 1);
    const { width, height } = viewer.view.frame;
    if (isNearView(viewer.view, [x, y], -MARGIN / 2)) return;
    viewer.move((view) => view.pan(clamp(x, PAN_STEP, width / 2) - x, height / 2 - y));
  };
  /** @param {number} node */
  const passes = (node) => viewer.view.layout.taxa[node] > 0;
  /** @param {number} offset */
  const sibling = (offset) =>
    walk((forest, node) => {
      const parent = forest.parents[node];
      const siblings = (parent === NONE ? forest.roots : forest.children(parent)).filter(passes);
      return siblings[siblings.indexOf(node) + offset];
    });
  onKeys(viewer.canvas, {
    ArrowLeft: pan(-1, 0),
    ArrowRight: pan(1, 0),
    ArrowUp: pan(0, -1),
    ArrowDown: pan(0, 1),
    "Shift+ArrowLeft": walk((forest, node) => forest.parents[node]),
    "Shift+ArrowRight": walk((forest, node) => forest.children(node).find(passes)),
    "Shift+ArrowUp": sibling(-1),
    "Shift+ArrowDown": sibling(1),
    "+": () => zoomAtFocus(viewer, 2),
    "=": () => zoomAtFocus(viewer, 2),
    "-": () => zoomAtFocus(viewer, 0.5),
    0: () => viewer.fit(),
    z: () => zoomToSelection(viewer),
    Z: () => zoomToSelection(viewer),
    Enter: () => viewer.toggleSelected(),
    Escape: () => viewer.select(NONE),
    "/": () => byId("search", HTMLInputElement).select(),
  });
}
