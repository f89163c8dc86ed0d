const { drawing, rates, columns = [] } = readData();
if (drawing) {
  const viewer = new Viewer(hungFromTheMiddle(drawing), byId("tree", HTMLCanvasElement), (tree) =>
    columnsOf(columns, drawing, tree),
  );
  connectPointer(viewer);
  connectKeyboard(viewer);
  connectSearch(viewer);
  connectSlider(viewer);
  connectLegend(viewer);
  connectDetails(viewer);
  connectParts(viewer);
  connectToolbar(viewer);
  connectSaving(viewer, drawing);
  if (columns.length > 0) {
    connectColours(viewer);
    connectStrips(viewer);
    connectLabels(viewer);
    connectKey(viewer, connectFilter(viewer));
  }
}
if (rates) connectRates(rates);
connectCopying();
