/**
 * The part of a layout that a projection has in view.
 * @typedef {object} Sight
 * @property {[number, number][]} bands ranges of rows
 * @property {number} near the least depth
 * @property {number} far the greatest depth
 */

/** @typedef {Rectangular | Radial} Projection */

/** @typedef {{width: number, height: number, nameRoom: number, stripRoom: number}} Frame */

const MARGIN = 18;
const NAME_SPACING = 12;
const WIDEST_ROW = 44;
const COMFORTABLE_ROW = 18;

/** Depth runs to the right, and rows run down. Zooming spreads the rows alone. */
class Rectangular {
  /** @param {Layout} layout @param {Frame} frame */
  constructor(layout, frame) {
    this.layout = layout;
    this.frame = frame;
    this.left = MARGIN;
    this.top = MARGIN;
    this.depthPixels = this.fittedDepth();
    this.rowHeight = this.fittedRow();
    this.settle();
  }

  /** The frame in which every name has room. @param {Layout} layout @param {number} nameRoom @param {number} stripRoom */
  static frameForAll(layout, nameRoom, stripRoom) {
    const height = 14 * layout.rows + 3 * MARGIN;
    return { width: 800 + nameRoom + stripRoom, height, nameRoom, stripRoom };
  }

  fittedDepth() {
    return Math.max(1, this.frame.width - 2 * MARGIN - this.frame.nameRoom - this.frame.stripRoom);
  }

  /** The height for the rows, above the scale bar. */
  room() {
    return Math.max(1, this.frame.height - 3 * MARGIN);
  }

  fittedRow() {
    return Math.min(WIDEST_ROW, this.room() / this.layout.rows);
  }

  isFitted() {
    return this.rowHeight <= this.fittedRow();
  }

  /** Keeps the drawing in view. */
  settle() {
    this.rowHeight = clamp(this.rowHeight, this.fittedRow(), WIDEST_ROW);
    const spare = this.room() - this.rowHeight * this.layout.rows;
    this.top = MARGIN + (spare > 0 ? spare / 2 : clamp(this.top - MARGIN, spare, 0));
    this.left = clamp(this.left, MARGIN - this.depthPixels, MARGIN);
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.left += dx;
    this.top += dy;
    this.settle();
  }

  /** @param {number} factor @param {number} _x @param {number} y */
  zoom(factor, _x, y) {
    const height = clamp(factor * this.rowHeight, this.fittedRow(), WIDEST_ROW);
    this.top = y - ((y - this.top) * height) / this.rowHeight;
    this.rowHeight = height;
    this.settle();
  }

  /** @param {number} factor @param {number} x */
  widen(factor, x) {
    const pixels = clamp(factor * this.depthPixels, this.fittedDepth() / 2, 1e9);
    this.left = x - ((x - this.left) * pixels) / this.depthPixels;
    this.depthPixels = pixels;
    this.settle();
  }

  /** Fills the view with these rows and depths. @param {[number, number]} rows @param {[number, number]} depths */
  show([from, to], [near, far]) {
    this.rowHeight = Math.max(
      this.fittedRow(),
      Math.min(COMFORTABLE_ROW, this.room() / (to - from)),
    );
    this.top = MARGIN + (this.room() - (from + to) * this.rowHeight) / 2;
    this.depthPixels = this.fittedDepth() / Math.max(far - near, 1e-6);
    this.left = MARGIN - near * this.depthPixels;
    this.settle();
  }

  /** @returns {Sight} */
  sight() {
    const [near, from] = this.locate(-MARGIN, -MARGIN);
    const [far, to] = this.locate(this.frame.width + MARGIN, this.frame.height + MARGIN);
    return { bands: [[Math.max(0, from), Math.min(this.layout.rows, to)]], near, far };
  }

  /** The pixels from one row to the next. @param {number} _depth */
  rowPixels(_depth) {
    return this.rowHeight;
  }

  /** The least depth at which neighbouring names do not collide. */
  nameDepth() {
    return this.rowHeight >= NAME_SPACING ? 0 : Infinity;
  }

  /** The depth at which strips stand and edges end, or Infinity if there are none. They stay in view however wide the tree is. */
  rim() {
    if (this.frame.stripRoom === 0) return Infinity;
    return Math.min(1, this.locate(MARGIN + this.fittedDepth(), 0)[0]);
  }

  /** Where the number of a strip stands. @param {number} depth @returns {[number, number]} */
  head(depth) {
    const [x, y] = this.point(depth, 0);
    return [x, Math.max(MARGIN, y) - MARGIN / 2];
  }

  /** The part of some rows that the strips' numbers leave free. @param {[number, number]} rows @returns {[number, number]} */
  clearOfHeads([from, to]) {
    return [Math.max(from, this.locate(0, MARGIN)[1]), to];
  }

  /** Outlines some depths of some rows. @param {Pen} pen @param {[number, number]} depths @param {[number, number]} rows */
  block(pen, [near, far], [from, to]) {
    this.across(pen, near, from, to);
    pen.lineTo(...this.point(far, to));
    pen.lineTo(...this.point(far, from));
    pen.closePath();
  }

  /** The direction in which depth grows. @param {number} _row */
  angle(_row) {
    return 0;
  }

  /** @param {number} depth @param {number} row @returns {[number, number]} */
  point(depth, row) {
    return [this.left + depth * this.depthPixels, this.top + row * this.rowHeight];
  }

  /** @param {number} x @param {number} y @returns {[number, number]} the depth and the row */
  locate(x, y) {
    return [(x - this.left) / this.depthPixels, (y - this.top) / this.rowHeight];
  }

  /** Draws across the rows. @param {Pen} pen @param {number} depth @param {number} from @param {number} to */
  across(pen, depth, from, to) {
    pen.moveTo(...this.point(depth, from));
    pen.lineTo(...this.point(depth, to));
  }
}
