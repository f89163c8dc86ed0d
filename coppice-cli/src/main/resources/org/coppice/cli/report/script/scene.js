/** @typedef {Pick<Path2D, "moveTo" | "lineTo" | "arc" | "quadraticCurveTo" | "closePath">} Pen */

/**
 * @typedef {object} Caption
 * @property {string} text
 * @property {number} x
 * @property {number} y
 * @property {number} angle
 * @property {"start" | "end"} align
 * @property {string} colour
 * @property {boolean} [isBold]
 */

/**
 * One picture, as a path for each style and some text. The canvas and the SVG both come from it.
 * @template {Pen} P
 */
class Scene {
  /** @param {() => P} newPen */
  constructor(newPen) {
    this.newPen = newPen;
    /** @type {Map<Style, P>} */
    this.pens = new Map();
    /** @type {Caption[]} */
    this.captions = [];
    /** The nodes that a pointer can hit. @type {number[]} */
    this.nodes = [];
    /** The leaves that were drawn, and the clades that were drawn as one line. @type {number[]} */
    this.tips = [];
    /** The pixels between rows. Where they are few, broad or dashed edges would blur. */
    this.rowPixels = Infinity;
  }

  /** @param {Style} style */
  pen(style) {
    const pen = this.pens.get(style) ?? this.newPen();
    this.pens.set(style, pen);
    return pen;
  }

  /** @param {Style} style */
  widthOf(style) {
    const width = style.width ?? 1;
    return width < 2 && this.rowPixels < 1 ? Math.min(1, width) : width;
  }

  /** @param {Style} style */
  dashOf(style) {
    return this.rowPixels < 4 ? [] : (style.dash ?? []);
  }

  /** Lowest first. */
  layers() {
    return [...this.pens].sort(([a], [b]) => a.layer - b.layer);
  }

  /** @param {Style} style @param {...[number, number]} points */
  line(style, ...points) {
    const pen = this.pen(style);
    points.forEach(([x, y], index) => (index === 0 ? pen.moveTo(x, y) : pen.lineTo(x, y)));
    if (style.fill) pen.closePath();
  }

  /** @param {Style} style @param {[number, number]} centre @param {number} radius */
  circle(style, [x, y], radius) {
    const pen = this.pen(style);
    pen.moveTo(x + radius, y);
    pen.arc(x, y, radius, 0, FULL_TURN);
  }

  /** @param {Style} style @param {[number, number]} centre @param {number} radius */
  diamond(style, [x, y], radius) {
    this.line(style, [x - radius, y], [x, y - radius], [x + radius, y], [x, y + radius]);
  }

  /**
   * Writes away from a point, and turns the text if it would stand on its head.
   * @param {string} text
   * @param {[number, number]} point
   * @param {number} angle
   * @param {string} colour
   * @param {boolean} [isBold]
   */
  write(text, [x, y], angle, colour, isBold) {
    const turned = Math.cos(angle) < -1e-9;
    const align = turned ? "end" : "start";
    this.captions.push({
      text,
      x,
      y,
      angle: turned ? angle - Math.PI : angle,
      align,
      colour,
      isBold,
    });
  }
}
