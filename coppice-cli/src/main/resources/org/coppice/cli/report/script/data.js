// What PageData.java writes. Null stands for no number.

/**
 * Taxa that are cut off.
 * @typedef {object} Part
 * @property {number} node the edge above it is cut; the part may be on either side
 * @property {number} taxon one of its leaves
 * @property {number} size its taxa
 * @property {string[]} names the first few
 * @property {number} reason an index into the drawing's reasons
 * @property {number} home the part most likely belongs on the edge above this node
 * @property {number | null} homeProbability
 */

/**
 * What is kept at one error rate.
 * @typedef {object} Cut
 * @property {number} errorRate
 * @property {number} kept
 * @property {number} contracted
 * @property {number} expectedFalse
 * @property {(number | null)[]} probabilities of each inner node's edge, if it is kept
 * @property {Part[]} parts
 */

/**
 * The nodes of all the trees, in preorder.
 * @typedef {object} Drawing
 * @property {number[]} parents
 * @property {(number | null)[]} lengths
 * @property {string[]} labels a taxon's name, or an inner edge's support
 * @property {string} measure what those supports are, such as "Probability"
 * @property {Cut[]} cuts lowest rate first
 * @property {number} start the first cut to show; one past the last for none
 * @property {string[]} reasons
 */

/**
 * @typedef {object} Rates
 * @property {number} sites
 * @property {number} window the sites behind each mean
 * @property {(number | null)[]} means
 */

/**
 * One way to put a column's values in order.
 * @typedef {object} Scale
 * @property {string} name
 * @property {boolean} isOfDates whether the positions are days since 1970
 * @property {(number | null)[]} positions of each value
 */

/**
 * A column of the user's table.
 * @typedef {object} ColumnData
 * @property {string} name
 * @property {boolean} hasNames whether it is the one that names the taxa
 * @property {string[]} values each once
 * @property {number[]} placeholders the indices of values such as "unknown"
 * @property {number[]} codes for each leaf of the drawing in turn, its value's index or -1
 * @property {Scale[]} scales best first
 * @property {boolean} isInDoubt whether the user must choose among the scales
 */

/** @returns {{drawing?: Drawing, rates?: Rates, columns?: ColumnData[]}} */
function readData() {
  return JSON.parse(byId("data", HTMLScriptElement).text);
}
