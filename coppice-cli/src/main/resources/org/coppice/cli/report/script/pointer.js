// The mouse, the wheel and fingers on the tree.

const REACH_OF_POINTER = 8;

/** @param {Viewer} viewer */
function connectPointer(viewer) {
  const canvas = d3.select(viewer.canvas);
  const tip = byId("tip", HTMLElement);
  connectGestures(viewer, () => (tip.hidden = true));
  canvas.on("click", (event) => viewer.select(nodeNear(viewer, d3.pointer(event))));
  canvas.on("dblclick", () => viewer.toggleSelected());
  canvas.on("pointerleave keydown.tip", () => (tip.hidden = true));
  canvas.on("pointermove", (/** @type {PointerEvent} */ event) => {
    const [x, y] = d3.pointer(event);
    const node = event.buttons ? NONE : nodeNear(viewer, [x, y]);
    canvas.style("cursor", node === NONE ? "" : "pointer");
    tip.hidden = node === NONE;
    if (tip.hidden) return;
    tip.textContent = shortened(describe(viewer, node), 500);
    const { width, height } = viewer.view.frame;
    tip.style.left = `${clamp(x + 12, 0, width - tip.offsetWidth)}px`;
    tip.style.top = `${y > height / 2 ? y - 12 - tip.offsetHeight : y + 18}px`;
  });
}

/** D3 reads the gestures. Only its steps are used, since the projections have their own limits. @param {Viewer} viewer @param {() => void} onMove */
function connectGestures(viewer, onMove) {
  let last = d3.zoomIdentity;
  /** @type {d3.ZoomBehavior<HTMLCanvasElement, unknown>} */
  const zoom = d3.zoom();
  // With Shift, browsers report the wheel as sideways.
  const turnOf = (/** @type {WheelEvent} */ event) =>
    event.deltaY || (event.shiftKey ? event.deltaX : 0);
  zoom.clickDistance(4);
  zoom.wheelDelta(
    (event) => -turnOf(event) * (event.deltaMode ? 0.1 : event.ctrlKey ? 0.02 : 0.004),
  );
  // Once everything is in view, the wheel scrolls the page again.
  zoom.filter((event) =>
    event.type === "wheel"
      ? event.shiftKey || event.ctrlKey || event.deltaY < 0 || !viewer.view.isFitted()
      : !event.button,
  );
  zoom.on("zoom", ({ transform, sourceEvent }) => {
    const factor = transform.k / last.k;
    const [dx, dy] = [transform.x - factor * last.x, transform.y - factor * last.y];
    last = transform;
    onMove();
    viewer.move((view) => {
      if (Math.abs(factor - 1) < 1e-9) return view.pan(dx, dy);
      const [x, y] = [dx / (1 - factor), dy / (1 - factor)];
      if (sourceEvent.shiftKey && view instanceof Rectangular) return view.widen(factor, x);
      return view.zoom(factor, x, y);
    });
  });
  d3.select(viewer.canvas).call(zoom).on("dblclick.zoom", null);
}

/** The drawn node whose edge, bar or name is nearest, or NONE. @param {Viewer} viewer @param {[number, number]} point */
function nodeNear({ view, drawn }, point) {
  const { layout, depthPixels } = view;
  const [depth, row] = view.locate(...point);
  /** @param {number} near @param {number} far @param {number} from @param {number} to */
  const distance = (near, far, from, to) =>
    Math.hypot(
      (depth - clamp(depth, near, far)) * depthPixels,
      (row - clamp(row, from, to)) * view.rowPixels(depth),
    );
  let best = NONE;
  let least = REACH_OF_POINTER;
  for (const node of drawn) {
    const [end, at] = [layout.depth[node], layout.row[node]];
    const named = view.nameDepth() <= 1 || layout.isCollapsed[node] ? view.frame.nameRoom : 0;
    const last =
      view.rim() <= 1 ? view.rim() + view.frame.stripRoom / depthPixels : layout.reach[node];
    const gap = layout.isTip(node)
      ? distance(Math.min(layout.start(node), view.rim()), last + named / depthPixels, at, at)
      : Math.min(
          distance(layout.start(node), end, at, at),
          distance(end, end, layout.barFrom[node], layout.barTo[node]),
        );
    if (gap < least) [best, least] = [node, gap];
  }
  return best;
}
