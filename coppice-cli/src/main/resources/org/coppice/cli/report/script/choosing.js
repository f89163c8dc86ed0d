// The menus that choose the columns for colours, strips and labels.

/** Each strip's number is one digit. */
const MOST_OTHER_STRIPS = 8;

/** Adds an option for each column, whose value is its index. @param {HTMLElement} menu @param {Column[]} columns @param {string} [prefix] */
function offerColumns(menu, columns, prefix = "") {
  menu.append(
    ...columns.map((column, index) => new Option(shortened(column.name, 40), prefix + index)),
  );
}

/** @param {Viewer} viewer */
function connectColours(viewer) {
  const { overlay } = viewer;
  const menu = byId("colour-by", HTMLSelectElement);
  const scales = byId("colour-scale", HTMLSelectElement);
  const edges = byId("tint-edges", HTMLInputElement);
  offerColumns(menu, overlay.columns);
  menu.value = String(overlay.colourBy ? overlay.columns.indexOf(overlay.colourBy) : NONE);

  function offerScales() {
    const column = overlay.colourBy;
    const options = (column?.scales ?? []).map(
      (scale) => new Option(scale.name, undefined, false, scale === column?.scale),
    );
    scales.replaceChildren(new Option("Categories"), ...options);
    scales.hidden = options.length === 0;
    edges.disabled = !column;
  }
  menu.addEventListener("change", () => {
    viewer.restyle(() => (overlay.colourBy = overlay.columns[Number(menu.value)]));
    offerScales();
  });
  scales.addEventListener("change", () => {
    const column = overlay.colourBy;
    if (column) viewer.restyle(() => (column.scale = column.scales[scales.selectedIndex - 1]));
  });
  edges.addEventListener("change", () =>
    viewer.restyle(() => (overlay.tintsEdges = edges.checked)),
  );
  offerScales();
}

/** @param {Viewer} viewer */
function connectStrips(viewer) {
  const { overlay } = viewer;
  const menu = byId("add-strip", HTMLSelectElement);
  const chosen = byId("strips", HTMLElement);
  offerColumns(menu, overlay.columns);

  /** @param {Column[]} others */
  function choose(others) {
    viewer.restyle(() => (overlay.others = others));
    chosen.replaceChildren(...others.map(buttonOf));
    menu.selectedIndex = 0;
    menu.disabled = others.length >= MOST_OTHER_STRIPS;
  }

  /** @param {Column} column */
  function buttonOf(column) {
    const button = element("button", `${shortened(column.name, 20)} ×`);
    button.ariaLabel = `Remove the strip of ${column.name}`;
    button.addEventListener("click", () => {
      choose(overlay.others.filter((other) => other !== column));
      menu.focus();
    });
    return button;
  }
  menu.addEventListener("change", () =>
    choose([...new Set([...overlay.others, overlay.columns[Number(menu.value)]])]),
  );
}

/** @param {Viewer} viewer */
function connectLabels(viewer) {
  const { overlay } = viewer;
  const menu = byId("label-by", HTMLSelectElement);
  offerColumns(byId("label-instead", HTMLElement), overlay.columns);
  offerColumns(byId("label-after", HTMLElement), overlay.columns, "+");
  menu.addEventListener("change", () =>
    viewer.relabel(() => {
      overlay.labelBy = overlay.columns[Number(menu.value)];
      overlay.keepsNames = menu.value.startsWith("+");
    }),
  );
}
