// The buttons that save files.

/** @param {Viewer} viewer @param {Drawing} written the trees as the command wrote them, which the Newick follows */
function connectSaving(viewer, written) {
  /** @param {Projection} view */
  const saveSvg = (view) => saveFile("tree.svg", "image/svg+xml", toSvg(viewer, view));
  onClick("save-view", () => saveSvg(viewer.view));
  onClick("save-all", () => {
    const { layout } = viewer.view;
    saveSvg(
      new viewer.shape(
        layout,
        viewer.shape.frameForAll(layout, Math.ceil(viewer.nameWidth), viewer.view.frame.stripRoom),
      ),
    );
  });
  const saveNewick = onClick("save-newick", () => {
    const tree = forestOf(written);
    const cut = written.cuts.find(({ errorRate }) => errorRate === viewer.cut?.errorRate);
    saveFile("tree.nwk", "text/plain", toNewick(cut ? new Pieces(tree, cut).kept().forest : tree));
  });
  viewer.watch(() => (saveNewick.textContent = viewer.cut ? "Newick of what is kept" : "Newick"));
}
