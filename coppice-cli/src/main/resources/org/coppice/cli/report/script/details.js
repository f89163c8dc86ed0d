// Says what is selected, and offers what can be done with it.

/** @param {Viewer} viewer @param {number} node a drawn one */
function describe(viewer, node) {
  const { forest, probabilities, styles } = viewer.shown;
  const clade = cladeText(forest, node);
  const sentences = [forest.isLeaf(node) ? clade : capitalised(clade)];
  if (!Number.isNaN(forest.lengths[node]))
    sentences.push(`Length ${rounded(forest.lengths[node])}`);
  if (!Number.isNaN(probabilities[node])) {
    const isDropped = styles[node] === STYLES.dropped || styles[node] === STYLES.cut;
    const where = isDropped ? " in the whole tree" : "";
    sentences.push(`${viewer.drawing.measure} ${probabilities[node]}${where}`);
  }
  if (styles[node] === STYLES.dropped) sentences.push("Not kept");
  const facts = forest.isLeaf(node) && viewer.overlay.facts(viewer.shown.origin[node]);
  if (facts) sentences.push(facts);
  const part = viewer.partAt(node);
  if (part) {
    const who = forest.isLeaf(node) && part.size === 1 ? "" : ` here: ${partText(part)}`;
    sentences.push(`Pruned${who}`, `It most likely belongs ${homeText(viewer.tree, part)}`);
  }
  return `${sentences.join(". ")}.`;
}

/** @param {Viewer} viewer */
function zoomToSelection(viewer) {
  if (viewer.selected !== NONE) viewer.reveal(viewer.shown.origin[viewer.selectedNode()]);
}

/** @param {Viewer} viewer */
function connectDetails(viewer) {
  const text = byId("selection", HTMLElement);
  const zoomTo = onClick("zoom-to", () => zoomToSelection(viewer));
  const collapse = onClick("collapse", () => viewer.toggleSelected());
  const expandAll = onClick("expand-all", () => viewer.expand(() => true));
  viewer.watch(() => {
    const node = viewer.selectedNode();
    text.textContent =
      node === NONE ? "Click an edge or a name to select it." : describe(viewer, node);
    zoomTo.disabled = node === NONE;
    collapse.disabled = node === NONE || viewer.shown.forest.isLeaf(node);
    collapse.textContent = viewer.view.layout.isCollapsed[node] ? "Expand" : "Collapse";
    expandAll.disabled = viewer.collapsed.size === 0;
  });
}
