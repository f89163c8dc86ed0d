const FULL_TURN = 2 * Math.PI;

/** Further from the centre than this, zooming in spreads the rows alone, or edges would outgrow the view. */
const EVEN_ZOOM_RADIUS = 1500;
const SHORTEST_ARC = 8;

/** Depth runs outwards, and rows run clockwise. It has the methods of Rectangular. */
class Radial {
  /** @param {Layout} layout @param {Frame} frame */
  constructor(layout, frame) {
    this.layout = layout;
    this.frame = frame;
    this.x = frame.width / 2;
    this.y = frame.height / 2;
    /** At depth 1. */
    this.radius = this.fittedRadius();
    this.depthPixels = this.radius * this.ring;
  }

  /** @param {Layout} layout @param {number} nameRoom @param {number} stripRoom */
  static frameForAll(layout, nameRoom, stripRoom) {
    const radius = Math.max(300, nameRoom * 3, (1.4 * NAME_SPACING * layout.rows) / FULL_TURN);
    const side = 2 * Math.ceil(radius + nameRoom + stripRoom + MARGIN);
    return { width: side, height: side, nameRoom, stripRoom };
  }

  /** The most of the radius that edges take. Several roots stand around a hole. */
  get ring() {
    return this.layout.roots.length > 1 ? 0.8 : 1;
  }

  /** A gap shows where the rows start. */
  get rowAngle() {
    return (0.98 * FULL_TURN) / this.layout.rows;
  }

  /** @param {number} depth */
  radiusAt(depth) {
    return this.radius - (1 - depth) * this.depthPixels;
  }

  /** @param {number} radius */
  depthAt(radius) {
    return 1 - (this.radius - radius) / this.depthPixels;
  }

  fittedRadius() {
    const half = Math.max(
      1,
      Math.min(this.frame.width, this.frame.height) / 2 - MARGIN / 2 - this.frame.stripRoom,
    );
    const mostForNames = this.layout.rows * NAME_SPACING < Math.PI * half ? half / 2 : half / 4;
    return half - Math.min(this.frame.nameRoom, mostForNames);
  }

  isFitted() {
    return this.radius <= this.fittedRadius();
  }

  settle() {
    const least = this.fittedRadius() * this.ring;
    this.depthPixels = Math.min(Math.max(least, this.depthPixels), this.radius * this.ring);
    this.x = clamp(this.x, -this.radius, this.frame.width + this.radius);
    this.y = clamp(this.y, -this.radius, this.frame.height + this.radius);
  }

  /** @param {number} dx @param {number} dy */
  pan(dx, dy) {
    this.x += dx;
    this.y += dy;
    this.settle();
  }

  /** @param {number} factor @param {number} x @param {number} y */
  zoom(factor, x, y) {
    const most = Math.max(20 * this.fittedRadius(), (10 * WIDEST_ROW) / this.rowAngle);
    const radius = clamp(factor * this.radius, this.fittedRadius(), most);
    const place = this.locate(x, y);
    if (factor > 1 && Math.hypot(x - this.x, y - this.y) < EVEN_ZOOM_RADIUS) {
      this.depthPixels *= radius / this.radius;
    }
    this.radius = radius;
    this.settle();
    const [movedX, movedY] = this.point(...place);
    this.pan(x - movedX, y - movedY);
  }

  /** @param {[number, number]} rows @param {[number, number]} depths */
  show([from, to], [near, far]) {
    const { width, height } = this.frame;
    const room = Math.min(width, height) - 2 * MARGIN;
    const wanted = Math.min(COMFORTABLE_ROW, room / (to - from)) / this.rowAngle;
    const evenly = (wanted * this.ring) / Math.max(0.05, 1 - (1 - far) * this.ring);
    this.depthPixels = Math.min(evenly, (0.7 * room) / Math.max(far - near, 1e-6));
    this.depthPixels = Math.max(this.depthPixels, this.fittedRadius() * this.ring);
    this.radius = Math.max(this.fittedRadius(), wanted + (1 - far) * this.depthPixels);
    this.settle();
    const middle = (near + far) / 2 + room / 10 / this.depthPixels;
    const [x, y] = this.isFitted() ? [this.x, this.y] : this.point(middle, (from + to) / 2);
    this.pan(width / 2 - x, height / 2 - y);
  }

  /** @returns {Sight} */
  sight() {
    const { rows } = this.layout;
    const xs = [-MARGIN - this.x, this.frame.width + MARGIN - this.x];
    const ys = [-MARGIN - this.y, this.frame.height + MARGIN - this.y];
    const corners = d3.cross(xs, ys);
    const nearest = Math.hypot(clamp(0, xs[0], xs[1]), clamp(0, ys[0], ys[1]));
    const near = this.depthAt(nearest);
    const far = this.depthAt(Math.max(...corners.map(([x, y]) => Math.hypot(x, y))));
    if (nearest === 0) return { bands: [[0, rows]], near, far };
    const turn = FULL_TURN / this.rowAngle;
    const seen = corners.map(([x, y]) => this.locate(this.x + x, this.y + y)[1]);
    const [from, to] = [Math.min(...seen), Math.max(...seen)];
    if (to - from < turn / 2) return { bands: [[from, Math.min(rows, to)]], near, far };
    // The view straddles the gap.
    const early = Math.max(...seen.filter((row) => row < from + turn / 2));
    const late = Math.min(...seen.filter((row) => row >= from + turn / 2));
    return {
      bands: [
        [0, Math.min(rows, early)],
        [Math.min(rows, late), rows],
      ],
      near,
      far,
    };
  }

  /** @param {number} depth */
  rowPixels(depth) {
    return this.radiusAt(depth) * this.rowAngle;
  }

  nameDepth() {
    return this.depthAt(NAME_SPACING / this.rowAngle);
  }

  /** Close up and far from the rim, names stay at their tips, and there are no strips to cross them. */
  rim() {
    const { width, height, stripRoom } = this.frame;
    const fromCentre = Math.hypot(width / 2 - this.x, height / 2 - this.y);
    const isNear = this.radius + stripRoom - fromCentre < Math.min(width, height) / 2;
    return stripRoom > 0 && (isNear || this.nameDepth() > 1) ? 1 : Infinity;
  }

  /** In the gap where the rows start. @param {number} depth */
  head(depth) {
    return this.point(depth, -7 / this.rowPixels(depth));
  }

  /** @param {[number, number]} rows */
  clearOfHeads(rows) {
    return rows;
  }

  /** @param {Pen} pen @param {[number, number]} depths @param {[number, number]} rows */
  block(pen, [near, far], [from, to]) {
    // A short arc is as good as straight, and a line is quicker to fill.
    if ((to - from) * this.rowPixels(far) < SHORTEST_ARC) {
      pen.moveTo(...this.point(near, from));
      pen.lineTo(...this.point(near, to));
      pen.lineTo(...this.point(far, to));
      pen.lineTo(...this.point(far, from));
    } else {
      this.across(pen, near, from, to);
      pen.arc(this.x, this.y, this.radiusAt(far), this.angle(to), this.angle(from), true);
    }
    pen.closePath();
  }

  /** @param {number} row */
  angle(row) {
    return row * this.rowAngle - Math.PI / 2;
  }

  /** @param {number} depth @param {number} row @returns {[number, number]} */
  point(depth, row) {
    const radius = this.radiusAt(depth);
    const angle = this.angle(row);
    return [this.x + radius * Math.cos(angle), this.y + radius * Math.sin(angle)];
  }

  /** @param {number} x @param {number} y @returns {[number, number]} */
  locate(x, y) {
    const angle = (Math.atan2(y - this.y, x - this.x) + 1.25 * FULL_TURN) % FULL_TURN;
    return [this.depthAt(Math.hypot(x - this.x, y - this.y)), angle / this.rowAngle];
  }

  /** @param {Pen} pen @param {number} depth @param {number} from @param {number} to */
  across(pen, depth, from, to) {
    pen.moveTo(...this.point(depth, from));
    pen.arc(this.x, this.y, Math.max(0, this.radiusAt(depth)), this.angle(from), this.angle(to));
  }
}
