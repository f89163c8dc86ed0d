// Shows only the taxa whose values meet some conditions.

const MOST_SUGGESTIONS = 1000;
const DAY = 86_400_000;

/** @typedef {{column: Column, test: string, text: string}} Condition */

/** The first and last place on a scale that some typed text stands for, or NaNs. @param {Column} column @param {Scale} scale @param {string} text */
function spanOf(column, scale, text) {
  const date = scale.isOfDates && /^(\d{4})(?:-(\d\d?))?(?:-(\d\d?))?$/.exec(text);
  if (date) {
    const [year, month, day] = date.slice(1).map(Number);
    const first = Date.UTC(year, (month || 1) - 1, day || 1) / DAY;
    return [first, day ? first : Date.UTC(year, month || 12, 0) / DAY];
  }
  const typed = scale.isOfDates ? NaN : Number(text.replace(",", "."));
  const position = scale.positions[column.values.indexOf(text)] ?? typed;
  return [position, position];
}

/** Whether each value meets a condition. The last entry is for no value. @param {Condition} condition */
function verdicts({ column, test, text }) {
  const query = folded(text);
  const scale = column.order();
  if (test === "is empty") return [...column.values.map(() => false), true];
  if (test === "is at least" || test === "is at most") {
    const [first, last] = scale ? spanOf(column, scale, text) : [NaN, NaN];
    const within = column.values.map((_, code) => {
      const at = scale?.positions[code] ?? NaN;
      return test === "is at least" ? at >= first : at <= last;
    });
    return [...within, false];
  }
  if (test === "contains") return [...column.searchable().map((v) => v.includes(query)), false];
  // Values that differ only in case are told apart if the text is just one of them.
  const same = column.values.includes(text)
    ? column.values.map((value) => value === text)
    : column.searchable().map((value) => value === query);
  return [...same, false].map((isSame) => isSame === (test === "is"));
}

/** All conditions must hold, but of several "is" on one column, any will do. @param {Condition[]} conditions @param {Overlay} overlay */
function filterOf(conditions, { tree, leaves }) {
  const passes = new Uint8Array(tree.size);
  for (const leaf of leaves) passes[leaf] = 1;
  const groups = d3.group(conditions, (each) => (each.test === "is" ? each.column : each));
  const texts = [...groups.values()].map((group) => {
    const [{ column, test }] = group;
    const met = group.map(verdicts).reduce((a, b) => a.map((is, code) => is || b[code]));
    for (const leaf of leaves) if (!met.at(column.codes[leaf])) passes[leaf] = 0;
    const values = test === "is empty" ? "" : group.map(({ text }) => `“${text}”`).join(" or ");
    return `${column.name} ${test} ${values}`.trim();
  });
  return { passes, text: texts.join(" and ") };
}

/** The controls of one condition. */
class ConditionRow {
  /** @param {Column[]} columns @param {Column} column @param {() => void} onChange */
  constructor(columns, column, onChange) {
    this.columns = columns;
    this.menu = element("select");
    this.tests = element("select");
    this.input = element("input");
    this.remove = element("button", "×");
    this.menu.ariaLabel = "Column";
    this.tests.ariaLabel = "Test";
    this.input.ariaLabel = "Value";
    this.remove.ariaLabel = "Remove this condition";
    this.input.type = "search";
    this.input.setAttribute("list", "suggestions");
    this.node = element("span", this.menu, this.tests, this.input, this.remove);
    this.node.className = "group";
    offerColumns(this.menu, columns);
    this.menu.selectedIndex = columns.indexOf(column);
    this.offerTests();
    this.menu.addEventListener("change", () => {
      this.input.value = "";
      this.offerTests();
      onChange();
    });
    this.tests.addEventListener("change", onChange);
    this.input.addEventListener("input", onChange);
    this.input.addEventListener("focus", () => this.suggest());
  }

  offerTests() {
    const { scales } = this.condition().column;
    const ranges = scales.length > 0 ? ["is at least", "is at most"] : [];
    const tests = ["is", "is not", "contains", ...ranges, "is empty"];
    this.tests.replaceChildren(...tests.map((test) => new Option(test)));
    this.input.placeholder = scales[0]?.isOfDates ? "As in 2020-03" : "Value";
  }

  suggest() {
    const values = this.condition().column.values.slice(0, MOST_SUGGESTIONS).sort(inNaturalOrder);
    byId("suggestions", HTMLElement).replaceChildren(...values.map((value) => new Option(value)));
  }

  /** @returns {Condition} */
  condition() {
    const column = this.columns[this.menu.selectedIndex];
    return { column, test: this.tests.value, text: this.input.value.trim() };
  }
}

/** Returns a function that adds the condition "column is value". @param {Viewer} viewer */
function connectFilter(viewer) {
  const { overlay } = viewer;
  const bar = byId("conditions", HTMLElement);
  const status = byId("filtered", HTMLOutputElement);
  /** @type {ConditionRow[]} */
  let rows = [];
  const add = onClick("add-condition", () =>
    addRow(overlay.colourBy ?? overlay.columns[0]).input.focus(),
  );

  function apply() {
    for (const row of rows) row.input.hidden = row.tests.value === "is empty";
    const conditions = rows
      .map((row) => row.condition())
      .filter(({ test, text }) => text || test === "is empty");
    const filter = conditions.length > 0 ? filterOf(conditions, overlay) : undefined;
    const isEmpty = filter && !filter.passes.includes(1);
    viewer.setFilter(isEmpty ? undefined : filter);
    const inDoubt = conditions.find(
      ({ column, test }) => test.startsWith("is at") && !column.order(),
    );
    status.value = inDoubt
      ? `Colour by ${inDoubt.column.name}, and choose how to read it.`
      : isEmpty
        ? "No taxon passes, so all are shown."
        : filter
          ? `Showing ${whole(overlay.shown.length)} of ${countedTaxa(overlay.leaves.length)}.`
          : "";
    bar.hidden = rows.length === 0;
  }

  /** @param {ConditionRow[]} gone */
  function removeRows(gone) {
    gone.forEach((row) => row.node.remove());
    rows = rows.filter((row) => !gone.includes(row));
    apply();
  }

  /** @param {Column} column */
  function addRow(column) {
    const row = new ConditionRow(overlay.columns, column, apply);
    row.remove.addEventListener("click", () => {
      removeRows([row]);
      add.focus();
    });
    rows.push(row);
    status.before(row.node);
    bar.hidden = false;
    return row;
  }

  viewer.addEventListener("unfilter", () => removeRows(rows));
  byId("colour-scale", HTMLElement).addEventListener("change", () => rows.length > 0 && apply());
  return (/** @type {Column} */ column, /** @type {string} */ value) => {
    const same = rows.filter((row) => {
      const own = row.condition();
      return own.column === column && own.test === "is" && own.text === value;
    });
    if (same.length === 0) addRow(column).input.value = value;
    removeRows(same);
  };
}
