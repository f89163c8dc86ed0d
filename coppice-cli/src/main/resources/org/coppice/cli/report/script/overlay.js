/** What the user's table adds to the drawing. All nodes are those of the whole tree. */
class Overlay {
  /** @param {Column[]} columns @param {Forest} tree @param {number[]} leaves */
  constructor(columns, tree, leaves) {
    this.columns = columns;
    this.tree = tree;
    this.leaves = leaves;
    /** What colours the tips and the first strip. */
    this.colourBy = firstToShow(columns, leaves.length);
    /** The further strips. @type {Column[]} */
    this.others = [];
    this.tintsEdges = false;
    /** @type {Column | undefined} */
    this.labelBy = undefined;
    this.keepsNames = false;
    /** 1 for each leaf that the filter leaves, and what the filter is. @type {{passes: Uint8Array, text: string} | undefined} */
    this.filter = undefined;
    /** The leaves that pass. */
    this.shown = leaves;
    /** @type {Colouring[]} */
    this.strips = [];
    this.update();
  }

  /** Follows a change of the choices. */
  update() {
    const passes = this.filter?.passes;
    this.shown = passes ? this.leaves.filter((leaf) => passes[leaf]) : this.leaves;
    const columns = new Set([...(this.colourBy ? [this.colourBy] : []), ...this.others]);
    this.strips = [...columns].map((column) => new Colouring(column, this.leaves, this.shown));
  }

  /** The colours of the tips. */
  tips() {
    return this.colourBy && this.strips[0];
  }

  /** A taxon with no value keeps its name. @param {number} leaf */
  label(leaf) {
    const name = this.tree.labels[leaf];
    const value = this.labelBy?.valueAt(leaf);
    return value ? (this.keepsNames ? `${name} | ${value}` : value) : name;
  }

  /** All that the table says of a taxon. @param {number} leaf */
  facts(leaf) {
    return this.columns
      .filter((column) => !column.hasNames && column.valueAt(leaf))
      .map((column) => `${column.name}: ${column.valueAt(leaf)}`)
      .join("; ");
  }

  /**
   * The style of each edge and of each clade as a whole, where the edges take the tips' colours. An
   * edge has the colour that all the shown taxa below it share, and a clade that of its first taxon.
   * @param {Shown} shown
   * @param {Colouring} colouring
   */
  edgeStyles({ forest, origin, styles }, colouring) {
    /** @type {(Style | undefined)[]} */
    const shared = styles.map(() => undefined);
    const clades = styles.map(() => /** @type {Style} */ (STYLES.plain));
    for (let node = forest.size - 1; node >= 0; node--) {
      if (forest.isLeaf(node) && this.filter?.passes[origin[node]] !== 0) {
        shared[node] = clades[node] = colouring.tintAt(origin[node])?.edge ?? STYLES.plain;
      }
      const parent = forest.parents[node];
      if (parent === NONE || !shared[node]) continue;
      clades[parent] = clades[node];
      shared[parent] =
        (shared[parent] ?? shared[node]) === shared[node] ? shared[node] : STYLES.plain;
    }
    const edges = styles.map((style, node) =>
      style.dash ? style : (shared[node] ?? STYLES.plain),
    );
    return { edges, clades };
  }
}
