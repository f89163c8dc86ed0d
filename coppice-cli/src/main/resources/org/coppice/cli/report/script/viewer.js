/**
 * What is on show, and the canvas that shows it. It sends "change" when the controls need updating,
 * "filter" when other taxa are shown, and "unfilter" when it needs the filter cleared.
 * The selection, the matches and the collapsed clades are nodes of the whole tree, so they outlive
 * a change of rate.
 */
class Viewer extends EventTarget {
  /** @param {Drawing} drawing @param {HTMLCanvasElement} canvas @param {(tree: Forest) => Column[]} columnsOn */
  constructor(drawing, canvas, columnsOn) {
    super();
    this.drawing = drawing;
    this.canvas = canvas;
    this.tree = forestOf(drawing);
    this.leaves = d3.range(this.tree.size).filter((node) => this.tree.isLeaf(node));
    this.overlay = new Overlay(columnsOn(this.tree), this.tree, this.leaves);
    this.nameWidth = this.measureNames();
    /** @type {Cut | undefined} */
    this.cut = drawing.cuts[drawing.start];
    this.onlyKept = false;
    this.useLengths = true;
    /** @type {typeof Rectangular | typeof Radial} */
    this.shape = Rectangular;
    /** @type {Set<number>} */
    this.collapsed = new Set();
    /** @type {Set<number>} */
    this.matches = new Set();
    this.selected = NONE;
    this.shown = this.applyCut();
    this.styles = this.chooseStyles();
    /** @type {Projection} */
    this.view = new this.shape(this.layOut(), this.frame());
    /** The nodes last drawn. @type {number[]} */
    this.drawn = [];
    this.isDue = false;
    new ResizeObserver(() => this.refit(() => (this.view.frame = this.frame()))).observe(canvas);
  }

  applyCut() {
    if (!this.cut) return uncut(this.tree);
    const pieces = new Pieces(this.tree, this.cut);
    return this.onlyKept ? pieces.kept() : pieces.marked();
  }

  measureNames() {
    return NAME_GAP + widthOfLongest(this.leaves.map((leaf) => this.overlay.label(leaf)));
  }

  /** The style of each drawn edge, and of each clade where it is drawn as one line. */
  chooseStyles() {
    const colouring = this.overlay.tips();
    return colouring && this.overlay.tintsEdges
      ? this.overlay.edgeStyles(this.shown, colouring)
      : { edges: this.shown.styles, clades: cladeStyles(this.shown) };
  }

  layOut() {
    const isCollapsed = new Uint8Array(this.shown.forest.size);
    for (const node of this.collapsedNodes()) isCollapsed[node] = 1;
    const { forest, origin } = this.shown;
    const passes = this.overlay.filter?.passes;
    return new Layout(forest, isCollapsed, this.useLengths, (leaf) => passes?.[origin[leaf]] !== 0);
  }

  /** @returns {Frame} */
  frame() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const stripRoom = roomForStrips(this.overlay.strips.length);
    return { width, height, nameRoom: Math.min(this.nameWidth, 0.4 * width), stripRoom };
  }

  collapsedNodes() {
    const { place, origin } = this.shown;
    return [...this.collapsed]
      .filter((node) => origin[place[node]] === node)
      .map((node) => place[node]);
  }

  /** The drawn node that stands for one of the whole tree. @param {number} original */
  nodeFor(original) {
    return this.view.layout.standIn[this.shown.place[original]];
  }

  /** Whether the filter leaves out a node of the whole tree. @param {number} original */
  isFiltered(original) {
    return this.view.layout.taxa[this.shown.place[original]] === 0;
  }

  selectedNode() {
    return this.selected === NONE ? NONE : this.nodeFor(this.selected);
  }

  parts() {
    return this.cut?.parts ?? [];
  }

  /** The node that bears a part's mark. Once the cut edge is gone, that must be on the part's side. @param {Part} part */
  cutNode({ node, taxon }) {
    const isBelow = node <= taxon && taxon < this.tree.end[node];
    return isBelow || this.shown.forest === this.tree ? node : this.tree.parents[node];
  }

  /** The part that is cut off at a drawn node. @param {number} node */
  partAt(node) {
    return this.parts().find((part) => this.shown.place[this.cutNode(part)] === node);
  }

  selectedPart() {
    return this.partAt(this.selectedNode());
  }

  /** @param {Cut | undefined} cut @param {boolean} onlyKept */
  setCut(cut, onlyKept) {
    this.cut = cut;
    this.onlyKept = onlyKept;
    this.shown = this.applyCut();
    this.styles = this.chooseStyles();
    if (this.shown.forest !== this.view.layout.forest) this.rearrange();
    this.changed();
  }

  /** @param {typeof this.shape} shape @param {boolean} useLengths */
  setShape(shape, useLengths) {
    this.shape = shape;
    this.useLengths = useLengths;
    this.view = new shape(this.layOut(), this.frame());
    this.changed();
  }

  /** @param {() => void} change of the overlay's colours or strips */
  restyle(change) {
    change();
    this.overlay.update();
    this.styles = this.chooseStyles();
    this.refit(() => (this.view.frame = this.frame()));
    this.changed();
  }

  /** @param {() => void} change of the overlay's labels */
  relabel(change) {
    change();
    this.nameWidth = this.measureNames();
    this.refit(() => (this.view.frame = this.frame()));
  }

  /** @param {Overlay["filter"]} filter one that some taxon passes, or none */
  setFilter(filter) {
    if (!filter && !this.overlay.filter) return;
    this.overlay.filter = filter;
    this.overlay.update();
    this.styles = this.chooseStyles();
    this.view = new this.shape(this.layOut(), this.frame());
    if (this.selected !== NONE && this.isFiltered(this.selected)) this.selected = NONE;
    this.dispatchEvent(new Event("filter"));
    this.changed();
  }

  /** Lays the trees out again, and keeps the selection where it is. */
  rearrange() {
    const isSameForest = this.shown.forest === this.view.layout.forest;
    const spot = () => pointOnEdge(this, this.view, this.selected, 1);
    const before = isSameForest && this.selected !== NONE ? spot() : undefined;
    this.refit(() => (this.view.layout = this.layOut()));
    if (before && !this.view.isFitted())
      this.view.pan(before[0] - spot()[0], before[1] - spot()[1]);
  }

  /** Makes a change after which a view of everything must still show everything. @param {() => void} change */
  refit(change) {
    const wasFitted = this.view.isFitted();
    change();
    if (wasFitted) this.fit();
    this.move((view) => view.settle());
  }

  fit() {
    this.view = new this.shape(this.view.layout, this.frame());
    this.redraw();
  }

  /** @param {(view: Projection) => void} movement */
  move(movement) {
    movement(this.view);
    this.redraw();
  }

  /** @param {number} node a drawn one, or NONE */
  select(node) {
    this.selected = node === NONE ? NONE : this.shown.origin[node];
    this.changed();
  }

  toggleSelected() {
    const node = this.selectedNode();
    if (node === NONE || this.shown.forest.isLeaf(node)) return;
    const original = this.shown.origin[node];
    if (!this.collapsed.delete(original)) this.collapsed.add(original);
    this.rearrange();
    this.changed();
  }

  /** Expands the collapsed clades that pass a test. @param {(original: number) => boolean} test */
  expand(test) {
    const chosen = [...this.collapsed].filter(test);
    chosen.forEach((node) => this.collapsed.delete(node));
    if (chosen.length > 0) this.rearrange();
    this.changed();
  }

  /** Selects a node of the whole tree, and zooms to it and any others. @param {number} original @param {...number} others */
  reveal(original, ...others) {
    const wanted = [original, ...others];
    if (wanted.some((node) => this.isFiltered(node))) this.dispatchEvent(new Event("unfilter"));
    this.selected = original;
    this.expand((clade) => wanted.some((node) => clade < node && node < this.tree.end[clade]));
    const nodes = wanted.map((node) => this.nodeFor(node));
    this.move((view) => view.show(...surroundings(view, nodes)));
  }

  changed() {
    this.dispatchEvent(new Event("change"));
    this.redraw();
  }

  /** Calls now, and after every change. @param {() => void} update */
  watch(update) {
    this.addEventListener("change", update);
    update();
  }

  /** Paints once before the next frame, however often it is asked. */
  redraw() {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      const scene = this.compose(new Scene(() => new Path2D()), this.view, LONGEST_NAME);
      drawSelection(scene, this, this.view);
      this.drawn = scene.nodes;
      paint(this.canvas, scene, this.view.frame);
    });
  }

  /**
   * @template {Pen} P
   * @param {Scene<P>} scene
   * @param {Projection} view
   * @param {number} longestName
   */
  compose(scene, view, longestName) {
    scene.rowPixels = view.rowPixels(Math.min(1, view.sight().far));
    drawEdges(scene, this, view);
    drawProbabilities(scene, this, view);
    drawDots(scene, this, view);
    drawStrips(scene, this, view);
    drawNames(scene, this, view, longestName);
    drawCollapsed(scene, this, view);
    drawParts(scene, this, view);
    drawMatches(scene, this, view);
    drawScaleBar(scene, view);
    return scene;
  }
}
