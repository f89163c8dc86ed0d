// The columns of the user's table, by the nodes of the whole tree.

const inNaturalOrder = new Intl.Collator("en", { numeric: true }).compare;

class Column {
  /** @param {ColumnData} data @param {Int32Array} places each node's place among the data's codes, or NONE */
  constructor(data, places) {
    this.name = data.name;
    this.values = data.values;
    this.scales = data.scales;
    this.hasNames = data.hasNames;
    this.placeholders = new Set(data.placeholders);
    /** Each node's value, as an index into the values, or NONE. */
    this.codes = places.map((place) => data.codes[place] ?? NONE);
    /** What the values are coloured by; none if they are categories, as a few numbers are. @type {Scale | undefined} */
    this.scale =
      data.isInDoubt || (this.values.length <= CATEGORIES.length && !data.scales[0]?.isOfDates)
        ? undefined
        : data.scales[0];
    this.isInDoubt = data.isInDoubt;
    /** @type {string[] | undefined} */
    this.foldedValues = undefined;
  }

  /** "" for none. @param {number} node */
  valueAt(node) {
    return this.values[this.codes[node]] ?? "";
  }

  /** The values as a search compares them. */
  searchable() {
    return (this.foldedValues ??= this.values.map(folded));
  }

  /** The scale that orders the values, even while they are coloured as categories. */
  order() {
    return this.scale ?? (this.isInDoubt ? undefined : this.scales[0]);
  }
}

/** @param {ColumnData[]} data @param {Drawing} written in whose order the data are @param {Forest} tree */
function columnsOf(data, written, tree) {
  if (data.length === 0) return [];
  const original = forestOf(written);
  const names = written.labels.filter((_, node) => original.isLeaf(node));
  const placeOf = new Map(names.map((name, place) => [name, place]));
  const places = Int32Array.from(tree.labels, (label, node) =>
    tree.isLeaf(node) ? (placeOf.get(label) ?? NONE) : NONE,
  );
  return data.map((column) => new Column(column, places));
}

/** The column to start with: the first that parts the taxa into a few groups, or has a scale. @param {Column[]} columns @param {number} taxa */
function firstToShow(columns, taxa) {
  const own = columns.filter((column) => !column.hasNames);
  const varied = own.filter((column) => column.values.length > 1);
  const most = Math.min(4 * CATEGORIES.length, taxa - 1);
  return (
    varied.find((column) => column.values.length <= most) ??
    varied.find((column) => column.scale) ??
    d3.least(varied, (column) => column.values.length) ??
    own.at(0)
  );
}
