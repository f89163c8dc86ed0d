// Gives the values of a column their colours, and says what those mean.

/** So that one mistyped year does not squeeze all the other dates into one colour. */
const SHARE_BEYOND_RAMP = 0.01;

/**
 * @typedef {object} KeyEntry
 * @property {Tint[]} tints several for a ramp, and none for no value
 * @property {string} text
 * @property {string} [before] the text at a ramp's start
 * @property {string} [value] the one value that it stands for
 */

class Colouring {
  /** @param {Column} column @param {number[]} all the leaves @param {number[]} shown those that pass the filter */
  constructor(column, all, shown) {
    this.column = column;
    /** The shown taxa that have each value. */
    this.counts = countsOf(column, shown);
    /** Of each value. */
    this.tints = column.values.map(() => OTHER_TINT);
    /** @type {KeyEntry[]} */
    this.entries = column.scale ? this.ramp(column.scale) : this.categories(countsOf(column, all));
    const others = this.present().filter((code) => this.tints[code] === OTHER_TINT);
    if (others.length > 0) this.entries.push(this.entryOfOthers(others));
    const blank = shown.length - d3.sum(this.counts);
    if (blank > 0) this.entries.push({ tints: [], text: `No value (${whole(blank)})` });
  }

  /** @param {number} node of the whole tree @returns {Tint | undefined} */
  tintAt(node) {
    return this.tints[this.column.codes[node]];
  }

  present() {
    return d3.range(this.counts.length).filter((code) => this.counts[code] > 0);
  }

  /** @param {number} code @returns {KeyEntry} */
  entryOf(code) {
    const value = this.column.values[code];
    const text = `${shortened(value, 60)} (${whole(this.counts[code])})`;
    return { tints: [this.tints[code]], text, value };
  }

  /** @param {number[]} codes @returns {KeyEntry} */
  entryOfOthers(codes) {
    if (codes.length === 1) return this.entryOf(codes[0]);
    const taxa = d3.sum(codes, (code) => this.counts[code]);
    return { tints: [OTHER_TINT], text: `${whole(codes.length)} other values (${whole(taxa)})` };
  }

  /** The commonest values that are shown get the colours. A filter takes none from a value that it leaves. @param {Int32Array} countsInAll */
  categories(countsInAll) {
    const { values, placeholders } = this.column;
    /** @param {Int32Array} counts */
    const commonest = (counts) =>
      d3
        .range(values.length)
        .filter((code) => counts[code] > 0 && !placeholders.has(code))
        .sort((a, b) => counts[b] - counts[a] || a - b)
        .slice(0, CATEGORIES.length);
    const usual = commonest(countsInAll);
    const chosen = commonest(this.counts);
    const free = CATEGORIES.filter((_, rank) => !chosen.includes(usual[rank]));
    for (const code of chosen) {
      this.tints[code] = CATEGORIES[usual.indexOf(code)] ?? free.shift();
    }
    const positions = this.column.order()?.positions ?? [];
    return chosen
      .sort(
        (a, b) => (positions[a] ?? 0) - (positions[b] ?? 0) || inNaturalOrder(values[a], values[b]),
      )
      .map((code) => this.entryOf(code));
  }

  /** @param {Scale} scale @returns {KeyEntry[]} */
  ramp({ positions, isOfDates }) {
    /** @param {number} code */
    const at = (code) => positions[code] ?? NaN;
    const placed = this.present()
      .filter((code) => positions[code] !== null)
      .sort((a, b) => at(a) - at(b));
    if (placed.length === 0) return [];
    const [low, high] = this.endsOf(placed, at);
    for (const code of placed) {
      const share = at(high) > at(low) ? (at(code) - at(low)) / (at(high) - at(low)) : 0.5;
      this.tints[code] = RAMP[Math.round(clamp(share, 0, 1) * (RAMP.length - 1))];
    }
    if (placed.length === 1) return [this.entryOf(low)];
    const { values } = this.column;
    const [less, more] = isOfDates ? [" or earlier", " or later"] : [" or less", " or more"];
    const before = values[low] + (at(placed[0]) < at(low) ? less : "");
    const text = values[high] + (at(placed[placed.length - 1]) > at(high) ? more : "");
    return [{ tints: RAMP, before, text }];
  }

  /** The values at the ramp's ends. @param {number[]} placed in order @param {(code: number) => number} at */
  endsOf(placed, at) {
    const beyond = SHARE_BEYOND_RAMP * d3.sum(placed, (code) => this.counts[code]);
    /** @param {number[]} codes */
    const firstWithin = (codes) => {
      let passed = 0;
      return codes.find((code) => (passed += this.counts[code]) > beyond) ?? codes[0];
    };
    const [least, greatest] = [placed[0], placed[placed.length - 1]];
    const [low, high] = [firstWithin(placed), firstWithin([...placed].reverse())];
    const isSqueezed = at(greatest) - at(least) > 1.5 * (at(high) - at(low));
    return isSqueezed && at(high) > at(low) ? [low, high] : [least, greatest];
  }
}

/** @param {Column} column @param {number[]} leaves */
function countsOf({ values, codes }, leaves) {
  const counts = new Int32Array(values.length);
  for (const leaf of leaves) if (codes[leaf] !== NONE) counts[codes[leaf]]++;
  return counts;
}
