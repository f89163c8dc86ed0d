const COLLAPSED_ROWS = 2;

/** Gives each node a depth, from 0 to 1, and a row. Either projection can then draw it. */
class Layout {
  /** @param {Forest} forest @param {Uint8Array} isCollapsed @param {boolean} useLengths @param {(leaf: number) => boolean} passes the filter */
  constructor(forest, isCollapsed, useLengths, passes) {
    const { size } = forest;
    this.forest = forest;
    this.isCollapsed = isCollapsed;
    /** The taxa of each clade that pass. A clade with none takes no row, and is not drawn. */
    this.taxa = new Int32Array(size);
    for (let node = size - 1; node >= 0; node--) {
      if (forest.isLeaf(node) && passes(node)) this.taxa[node] = 1;
      if (forest.parents[node] !== NONE) this.taxa[forest.parents[node]] += this.taxa[node];
    }
    this.roots = forest.roots.filter((root) => this.taxa[root] > 0);
    this.depth = new Float64Array(size);
    /** The greatest depth in each clade. */
    this.reach = new Float64Array(size);
    /** The edge length that a depth of 1 stands for, or 0 if depths are not lengths. */
    this.unit = useLengths ? this.placeByLength() : 0;
    if (this.unit === 0 && size > forest.roots.length) this.placeByHeight();
    /** The first row of each clade, and its number of rows. */
    this.top = new Int32Array(size);
    this.span = new Int32Array(size);
    /** Each node itself, or the collapsed one that hides it, or the nearest that is drawn. */
    this.standIn = new Int32Array(size);
    this.rows = this.allotRows();
    /** The middle of each node, and of its outermost children. */
    this.row = new Float64Array(size);
    this.barFrom = new Float64Array(size).fill(Infinity);
    this.barTo = new Float64Array(size).fill(-Infinity);
    this.leafInRow = new Int32Array(this.rows).fill(NONE);
    /** The deepest tip of each clade that is drawn. */
    this.furthest = new Int32Array(size).fill(NONE);
    this.centreRows();
  }

  placeByLength() {
    const { parents, lengths, size } = this.forest;
    const { depth, reach } = this;
    for (let node = 0; node < size; node++) {
      const length = lengths[node] > 0 && this.taxa[node] > 0 ? lengths[node] : 0;
      depth[node] = parents[node] === NONE ? 0 : depth[parents[node]] + length;
    }
    const unit = d3.max(depth) ?? 0;
    for (let node = size - 1; node >= 0 && unit > 0; node--) {
      depth[node] /= unit;
      reach[node] = Math.max(reach[node], depth[node]);
      if (parents[node] !== NONE)
        reach[parents[node]] = Math.max(reach[parents[node]], reach[node]);
    }
    return unit;
  }

  /** Lines the taxa up. The root of a clade's size spreads the forks better than their count. */
  placeByHeight() {
    const { taxa, roots } = this.forest;
    const tallest = Math.sqrt(taxa[roots[0]] - 1);
    taxa.forEach((count, node) => (this.depth[node] = 1 - Math.sqrt(count - 1) / tallest));
    this.reach.fill(1);
  }

  allotRows() {
    const { forest, span, top, standIn, isCollapsed } = this;
    for (let node = forest.size - 1; node >= 0; node--) {
      if (this.taxa[node] === 0) continue;
      span[node] = isCollapsed[node] ? COLLAPSED_ROWS : span[node] || 1;
      if (forest.parents[node] !== NONE) span[forest.parents[node]] += span[node];
    }
    let rows = 0;
    let gap = 0;
    for (const root of this.roots) {
      top[root] = rows + gap;
      rows = top[root] + span[root];
      gap = forest.isLeaf(root) ? 0 : 1;
    }
    for (let node = 0; node < forest.size; node++) {
      if (isCollapsed[node] || span[node] === 0) {
        const drawn = span[node] > 0 ? node : (standIn[forest.parents[node]] ?? this.roots[0]);
        standIn.fill(drawn, node, forest.end[node]);
        node = forest.end[node] - 1;
        continue;
      }
      standIn[node] = node;
      let next = top[node];
      for (const child of forest.children(node)) {
        top[child] = next;
        next += span[child];
      }
    }
    return rows;
  }

  centreRows() {
    const { forest, row, barFrom, barTo, depth, furthest } = this;
    for (let node = forest.size - 1; node >= 0; node--) {
      if (this.standIn[node] !== node) continue;
      row[node] = this.isTip(node)
        ? this.top[node] + this.span[node] / 2
        : (barFrom[node] + barTo[node]) / 2;
      if (forest.isLeaf(node)) this.leafInRow[this.top[node]] = node;
      if (this.isTip(node)) furthest[node] = node;
      const parent = forest.parents[node];
      if (parent !== NONE) {
        if (!(depth[furthest[parent]] >= depth[furthest[node]])) furthest[parent] = furthest[node];
        barFrom[parent] = Math.min(barFrom[parent], row[node]);
        barTo[parent] = Math.max(barTo[parent], row[node]);
      }
    }
  }

  /** @param {number} node */
  isTip(node) {
    return this.forest.isLeaf(node) || this.isCollapsed[node] === 1;
  }

  /** The depth at which a node's edge starts. @param {number} node */
  start(node) {
    const parent = this.forest.parents[node];
    return this.depth[parent === NONE ? node : parent];
  }
}
