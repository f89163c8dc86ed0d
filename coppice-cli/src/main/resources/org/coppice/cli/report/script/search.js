// Finds taxa by any part of their names or values, and from the table of suspects.

/** Ignores case, and reads an underscore as a space. @param {string} text */
function folded(text) {
  return text.normalize().toLowerCase().replaceAll("_", " ");
}

/** @param {Viewer} viewer */
function connectSearch(viewer) {
  const input = byId("search", HTMLInputElement);
  const status = byId("matches", HTMLOutputElement);
  const next = onClick("next-match", () => step(1));
  const scope = byId("search-in", HTMLSelectElement);
  const { tree } = viewer;
  const names = tree.labels.map((label, node) => (tree.isLeaf(node) ? folded(label) : ""));
  /** @type {number[]} */
  let found = [];
  let at = NONE;

  /** @param {number} offset */
  function step(offset) {
    if (found.length === 0) return;
    at = at === NONE && offset < 0 ? found.length - 1 : (at + offset + found.length) % found.length;
    status.value = `${whole(at + 1)} of ${whole(found.length)}`;
    viewer.reveal(found[at]);
  }

  /** The shown taxa that have the text in their names or in the chosen columns. @param {string} query */
  function find(query) {
    const { columns, shown } = viewer.overlay;
    const chosen =
      scope.value === "all" ? columns : columns.filter((_, i) => scope.value === `${i}`);
    const inNames = scope.value === "all" || scope.value === "names";
    const tests = chosen.map((column) => ({
      codes: column.codes,
      has: column.searchable().map((value) => value.includes(query)),
    }));
    const hits = shown.filter(
      (leaf) =>
        (inNames && names[leaf].includes(query)) ||
        tests.some(({ codes, has }) => has[codes[leaf]]),
    );
    return d3.sort(hits, (leaf) => names[leaf] !== query);
  }

  function search() {
    const query = folded(input.value.trim());
    found = query ? find(query) : [];
    at = NONE;
    status.value = query ? counted(found.length, "match", "matches") : "";
    next.disabled = found.length === 0;
    viewer.matches = new Set(found);
    viewer.redraw();
  }

  offerColumns(scope, viewer.overlay.columns);
  scope.hidden = viewer.overlay.columns.length === 0;
  input.addEventListener("input", search);
  scope.addEventListener("change", search);
  viewer.addEventListener("filter", search);
  for (const button of document.querySelectorAll("#suspects button")) {
    button.addEventListener("click", () => {
      viewer.dispatchEvent(new Event("unfilter"));
      scope.value = "names";
      input.value = button.textContent ?? "";
      search();
      step(1);
      viewer.canvas.focus();
    });
  }
  onKeys(input, { Enter: () => step(1), "Shift+Enter": () => step(-1) });
}
