// The table of results, and the drawings of its chosen row. Users' text is only ever set as text.
"use strict";
(() => {
  const PAGE = 25, PRINTED_ROWS = 500, PRINTED_WIDTH = 680, PRINTED_COLUMNS = 14; // as in the style for print
  const COLOURS = { "": "#333333", yield: "#0072b2", peak: "#009e73", failure: "#d55e00", end: "#d55e00" };
  const SYMBOLS = { yield: "circle", peak: "triangle-up", failure: "x", end: "square" };
  const TINTS = { core: "#c5d5e2", steel: "#5b6770" };

  const byId = (id) => document.getElementById(id);
  const { columns, rows, first } = JSON.parse(byId("rows-data").textContent);
  const [CASE, MODEL] = ["case", "model"].map((name) => columns.findIndex((c) => c.name === name));
  const isNumeric = columns.map((_, at) => rows.every((row) => typeof row[at] !== "string"));
  const isUsed = columns.map((_, at) => rows.some((row) => row[at] !== null));
  const filters = columns.map(() => "");
  const collator = new Intl.Collator("en", { numeric: true });
  let found = rows, shown = [], page = 0, sorted = null, direction = 1, chosen = null;

  function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
  }

  function format(value) {
    if (typeof value !== "number" || Number.isInteger(value)) return String(value ?? "-");
    return Math.abs(value) >= 1e4 ? value.toFixed(0) : String(Number(value.toPrecision(5)));
  }

  // ">1.2", "<=3" and "=B1" compare; other text is looked for, and a bare number in numbers is "=".
  function matcher(filter, inNumbers) {
    const [, sign, text] = filter.trim().toLowerCase().match(/^([<>]=?|=)?\s*(.*)$/);
    const words = (value) => format(value).toLowerCase(), limit = Number(text);
    if (!text) return () => true;
    if (!sign && !inNumbers) return (value) => value !== null && words(value).includes(text);
    if (!sign || sign === "=") return (value) => value === limit || words(value) === text;
    return (value) => typeof value === "number" &&
      (value === limit ? sign.length === 2 : sign[0] === "<" ? value < limit : value > limit);
  }

  function compare({ [sorted]: a }, { [sorted]: b }) {
    if (a === null || b === null) return (a === null) - (b === null);
    return direction * (typeof a === "number" && typeof b === "number" ? a - b : collator.compare(a, b));
  }

  function find() {
    found = rows.slice();
    filters.forEach((filter, at) => {
      const matches = matcher(filter, isNumeric[at]);
      if (filter) found = found.filter((row) => matches(row[at]));
    });
    const text = byId("search").value.trim().toLowerCase();
    if (text) found = found.filter((row) => row.some((v) => typeof v === "string" && v.toLowerCase().includes(text)));
    if (sorted !== null) found.sort(compare);
    showPage(0);
  }

  function showHead() {
    shown = [...columns.keys()].filter((at) => isUsed[at] && (columns[at].main || byId("every").checked || filters[at]));
    if (isUsed.at(-1)) shown.splice(MODEL + 1, 0, shown.pop()); // the notes, where they are seen
    const heads = shown.map((at) => {
      const onclick = () => {
        [sorted, direction] = [at, sorted === at ? -direction : 1];
        find();
      };
      const button = make("button", { onclick }, `${columns[at].name}\n${columns[at].unit}`);
      return make("th", { className: isNumeric[at] ? "n" : "" }, button);
    });
    const fields = shown.map((at) => {
      const oninput = (event) => {
        filters[at] = event.target.value;
        find();
      };
      return make("th", {}, make("input", { oninput, value: filters[at], size: 1, ariaLabel: `Filter ${columns[at].name}` }));
    });
    byId("rows").tHead.replaceChildren(make("tr", {}, ...heads), make("tr", { className: "controls" }, ...fields));
  }

  function showRows(some) {
    byId("rows").tBodies[0].replaceChildren(...some.map((row) => {
      const onclick = () => {
        choose(row);
        byId("chosen").scrollIntoView({ block: "nearest" });
      };
      const onkeydown = (event) => event.key === "Enter" && onclick();
      const cells = shown.map((at) => make("td", { className: isNumeric[at] ? "n" : "" }, format(row[at])));
      return make("tr", { onclick, onkeydown, tabIndex: 0, className: row === chosen ? "chosen" : "" }, ...cells);
    }));
  }

  function showPage(wanted) {
    const pages = Math.max(1, Math.ceil(found.length / PAGE)), table = byId("rows");
    page = Math.min(Math.max(wanted, 0), pages - 1);
    showRows(found.slice(page * PAGE, (page + 1) * PAGE));
    shown.forEach((at, index) => {
      table.rows[0].cells[index].ariaSort = at !== sorted ? null : direction > 0 ? "ascending" : "descending";
    });
    Object.assign(byId("page"), { value: page + 1, max: pages });
    const [matching, all] = [found, rows].map((each) => each.length.toLocaleString("en"));
    byId("count").textContent = `Page ${page + 1} of ${pages}; ${matching} of ${all} rows.`;
    byId("pager").hidden = rows.length <= PAGE;
  }

  // Plotly reads tags in its labels.
  const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

  function trace({ name, x, y, look, state }, index, lines) {
    const color = COLOURS[state], group = state || name;
    const marker = { color, size: 9, symbol: SYMBOLS[state] };
    const styles = {
      line: { mode: x.length < 10 && !state ? "lines+markers" : "lines", line: { color, width: 2 } },
      dashed: { mode: "lines", line: { color, width: 1.3, dash: "dash" } },
      marker: { mode: "markers", marker },
      stem: { mode: "lines+markers", x: [0, x[0]], y: [y[0], y[0]], hoverinfo: ["none", "x+y+text"],
        line: { color, width: 1 }, marker: { ...marker, size: [0, 9], opacity: 1 } },
      outline: { mode: "lines", line: { color, width: 1 } },
      wrap: { mode: "lines", line: { color: "#b8860b", width: 4 } },
      band: { mode: "lines", line: { color, width: 4 } },
      centres: { mode: "markers", marker: { color, size: 3 } },
    };
    const showlegend = lines.findIndex((line) => (line.state || line.name) === group) === index;
    const text = plain(state && state !== name ? `${name} at ${state}` : name);
    return { x, y, text, name: plain(group), legendgroup: group, showlegend, hoverinfo: "x+y+text", ...styles[look] };
  }

  function draw(element, { axes, lines, downward, square, areas = [], circles = [], arrow }) {
    const axis = (title) => ({ title: { text: plain(title), standoff: 6 }, hoverformat: ".5~g", exponentformat: "e", rangemode: "tozero", automargin: true });
    const outline = (ring) => `M${ring.map((v, i) => (i % 2 ? `,${v}` : i ? `L${v}` : v)).join("")}Z`;
    const line = { width: 0 };
    const layout = {
      height: 340, margin: { l: 55, r: 10, t: 30, b: 45 }, font: { family: "system-ui, sans-serif", size: 11 },
      xaxis: axis(axes[0]), yaxis: { ...axis(axes[1]), autorange: downward ? "reversed" : true, scaleanchor: square && "x" },
      hovermode: "closest", showlegend: !arrow && lines.length > 1, legend: { orientation: "h", y: 1, yanchor: "bottom" },
      shapes: [
        ...areas.map(({ role, rings }) => ({ type: "path", path: rings.map(outline).join(""), fillcolor: TINTS[role] ?? "#e4e4e4", layer: "below", line })),
        ...circles.map(([x, y, r]) => ({ type: "circle", x0: x - r, x1: x + r, y0: y - r, y1: y + r, fillcolor: COLOURS[""], line })),
      ],
    };
    if (arrow) {
      const [ax, ay, x, y] = arrow, bare = { showgrid: false, zeroline: false };
      layout.annotations = [{ ax, ay, x, y, axref: "x", ayref: "y", text: "", arrowhead: 2, arrowwidth: 1.3 }];
      Object.assign(layout.xaxis, bare);
      Object.assign(layout.yaxis, bare);
    }
    Plotly.newPlot(element, lines.map(trace), layout, { displayModeBar: false });
  }

  function listing(title, lines) {
    const body = lines.map((cells) => make("tr", {}, ...cells.map((cell) => make("td", {}, cell))));
    return make("details", {}, make("summary", {}, title), make("table", {}, make("tbody", {}, ...body)));
  }

  function choose(row) {
    chosen = row;
    showPage(page);
    const panel = byId("chosen"), data = byId(`case-${row[CASE]}`);
    const detail = data && JSON.parse(data.textContent), own = detail?.models[row[MODEL]];
    const charts = detail ? [...detail.section, ...own.charts] : [];
    const plots = charts.map(() => make("div", { className: "plot" }));
    const values = [...columns.entries()].filter(([at]) => row[at] !== null);
    const about = values.filter(([at, { name }]) => (at > CASE && at < MODEL) || name === "failure");
    const remarks = values.filter(([, { name }]) => name === "message" || name === "warnings");
    panel.querySelectorAll(".plot").forEach((plot) => Plotly.purge(plot));
    panel.replaceChildren(
      make("h3", {}, `Case ${row[CASE]} under ${row[MODEL]}`),
      make("p", { className: "note" }, about.map(([at, c]) => `${c.name} ${format(row[at])} ${c.unit}`.trim()).join("; ")),
      ...remarks.map(([at]) => make("p", { className: "remark" }, row[at])),
      detail ? "" : make("p", {}, `This case's drawings are left out. --max-curves ${row[CASE]} includes them if there is room; ` +
        `rcframe sheet RECIPE --case ${row[CASE]} shows its working.`),
      make("div", { className: "charts" }, ...charts.map((chart, index) =>
        make("figure", {}, make("b", {}, chart.title), plots[index], make("figcaption", {}, chart.note ?? "")))),
      listing("Every value of this row", values.map(([at, c]) => [c.name, format(row[at]), c.unit])),
      own?.terms.length ? listing("Terms of the formula", own.terms) : "",
    );
    charts.forEach((chart, index) => draw(plots[index], chart));
  }

  byId("search").oninput = find;
  byId("every").onchange = () => {
    showHead();
    showPage(page);
  };
  byId("previous").onclick = () => showPage(page - 1);
  byId("next").onclick = () => showPage(page + 1);
  byId("page").onchange = (event) => showPage(Math.trunc(event.target.value) - 1);
  window.onbeforeprint = () => {
    const printed = found.slice(0, PRINTED_ROWS), isCut = printed.length < rows.length || shown.length > PRINTED_COLUMNS;
    showRows(printed);
    byId("count").textContent = !isCut ? "" : `${printed.length} of ${rows.length.toLocaleString("en")} rows and ` +
      `at most ${PRINTED_COLUMNS} columns are printed; results.csv has them all.`;
    document.querySelectorAll(".scroll table:not(:has(.long))").forEach((table) => {
      const cells = [...table.rows[0].cells].slice(0, table.id === "rows" ? PRINTED_COLUMNS : undefined);
      const width = cells.reduce((sum, cell) => sum + cell.offsetWidth, 0);
      table.style.setProperty("--fit", Math.min(0.8, PRINTED_WIDTH / width));
    });
  };
  window.onafterprint = () => showPage(page);

  byId("explorer").hidden = false;
  showHead();
  const start = Math.max(0, rows.findIndex((row) => row[CASE] === first));
  page = Math.floor(start / PAGE);
  choose(rows[start]);
})();
