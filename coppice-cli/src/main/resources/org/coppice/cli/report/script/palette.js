// How things are drawn. The probabilities run from blue to red and differ in lightness too, so
// they stay apart under each kind of colour blindness.

/**
 * @typedef {object} Style
 * @property {string} name
 * @property {number} layer higher ones lie on top
 * @property {string} [stroke]
 * @property {number} [width]
 * @property {number[]} [dash]
 * @property {string} [fill]
 */

const INK = "#1d2329";
const FAINT_INK = "#6b7580";
const PRUNED_INK = "#b5179e";
const FONT_FAMILY = "Helvetica, Arial, sans-serif";
const FONT_SIZE = 12;

/** @type {(Style & {least: number, text: string})[]} */
const GRADES = [
  { name: "sure", least: 0.99, text: "0.99 or more", stroke: "#0b3d91", width: 1.8, layer: 4 },
  { name: "likely", least: 0.9, text: "0.9 to 0.99", stroke: "#3fa9e5", width: 1.8, layer: 5 },
  { name: "doubtful", least: 0.5, text: "0.5 to 0.9", stroke: "#f0a400", width: 1.8, layer: 6 },
  { name: "unlikely", least: 0, text: "under 0.5", stroke: "#b32400", width: 1.8, layer: 7 },
];

/** @satisfies {Record<string, Style>} */
const STYLES = {
  halo: { name: "halo", stroke: "#ffe98a", width: 9, layer: 0 },
  leader: { name: "leader", stroke: "#e6e9ed", width: 1, layer: 1 },
  dropped: { name: "dropped", stroke: "#b2b9c1", width: 1.4, dash: [2, 4], layer: 2 },
  plain: { name: "plain", stroke: "#7a8490", width: 1, layer: 3 },
  cut: { name: "cut", stroke: PRUNED_INK, width: 1.4, dash: [2, 4], layer: 8 },
  collapsed: { name: "collapsed", stroke: FAINT_INK, fill: "#e3e8ee", width: 1, layer: 9 },
  link: { name: "link", stroke: PRUNED_INK, width: 0.8, layer: 10 },
  home: { name: "home", stroke: PRUNED_INK, fill: "#ffffff", width: 1.4, layer: 11 },
  pruned: { name: "pruned", stroke: "#ffffff", fill: PRUNED_INK, width: 0.8, layer: 12 },
  match: { name: "match", stroke: INK, fill: "#ffdd33", width: 1, layer: 13 },
  ring: { name: "match", stroke: INK, width: 1, layer: 13 },
  selected: { name: "selected", stroke: INK, width: 2, layer: 14 },
  blank: { name: "blank", stroke: FAINT_INK, fill: "#ffffff", width: 0.6, layer: 9 },
  scale: { name: "scale", stroke: INK, width: 1, layer: 15 },
};

/** @param {number} probability NaN for none @returns {Style} */
function styleOf(probability) {
  return GRADES.find((grade) => probability >= grade.least) ?? STYLES.plain;
}

/** @typedef {{area: Style, dot: Style, edge: Style}} Tint */

/** One colour of the user's table, in each of its uses. @param {string} colour @param {number} rank from 0 to 1, for which lies on top @returns {Tint} */
function tintOf(colour, rank) {
  return {
    area: { name: "strip", fill: colour, layer: 8.1 + rank / 10 },
    dot: { name: "dot", fill: colour, layer: 8.3 + rank / 10 },
    edge: { name: "tinted", stroke: colour, width: 1.8, layer: 4 },
  };
}

/** Paul Tol's "muted" scheme, which is made for colour-blind readers. Rarer values lie on top. */
const CATEGORIES = [
  "#332288",
  "#44aa99",
  "#cc6677",
  "#ddcc77",
  "#88ccee",
  "#117733",
  "#882255",
  "#999933",
  "#aa4499",
].map((colour, rank) => tintOf(colour, (rank + 1) / 10));

/** So pale an edge would pass for one that is not kept. @type {Tint} */
const OTHER_TINT = { ...tintOf("#d4d4d4", 0), edge: STYLES.plain };

/** Viridis grows lighter all along. Its palest end would fade into the page. */
const RAMP = d3.range(32).map((step) => tintOf(d3.interpolateViridis(step / 32), (step + 1) / 33));
