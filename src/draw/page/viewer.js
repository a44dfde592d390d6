const byId = (id) => document.getElementById(id);
const records = [...document.querySelectorAll("script.record")].map((s) => JSON.parse(s.text));
const state = { index: 0, panes: [], blocks: new Map(), picked: null, lit: null, match: -1 };

function make(name, text, className = "") {
  return Object.assign(document.createElement(name), { textContent: text, className });
}

const counted = (count, one, many) => `${count} ${String(count) === "1" ? one : many}`;
const allVertices = () => state.panes.flatMap((pane) => pane.vertices);

function leafNames(label) {
  const seen = new Set([label]);
  for (const next of seen) state.blocks.get(next)?.elements.forEach((element) => seen.add(element));
  const leaves = state.panes[0].vertices.filter((vertex) => vertex.isLeaf && seen.has(vertex.label));
  const names = [...new Set(leaves.map((leaf) => leaf.name))];
  return names.slice(0, 8).join(", ") + (names.length > 8 ? ` and ${names.length - 8} more` : "");
}

function describe({ label, name }) {
  if (label === null) return name || "A vertex without a name";
  const places = state.panes.map(({ vertices, panel }) => {
    const count = vertices.filter((vertex) => vertex.label === label).length;
    return `${panel.title}: ${counted(count, "vertex", "vertices")}.`;
  }).join(" ");
  const block = state.blocks.get(label);
  if (!block) return `Label ${label}: ${leafNames(label)}. ${places}`;
  const title = `Label ${label}${name ? ` (${name})` : ""}`;
  return `${title}: block {${block.elements}}, above ${leafNames(label)}. ${places}`;
}

/** Lights up the subtree of a vertex, or of anything else that has a label. */
function light(subject) {
  state.lit = subject;
  const label = subject?.label ?? null;
  for (const pane of state.panes) {
    pane.light((vertex) => vertex === subject || (label !== null && vertex.label === label));
  }
  for (const block of state.blocks.values()) {
    block.button.classList.toggle("lit", block.label === label);
    block.button.classList.toggle("holds", block.elements.includes(label));
  }
  byId("status").textContent = subject ? describe(subject)
    : "Point at a vertex or a block to see its subtree. Click to keep it lit.";
  if (subject?.pane) scrollToBlock(state.blocks.get(label)?.button);
}

function scrollToBlock(button) {
  const list = byId("blocks");
  if (button && Math.abs(button.offsetTop - list.scrollTop - 30) > 40) {
    list.scrollTop = button.offsetTop - 30;
  }
}

const listener = {
  point(subject) {
    if ((subject ?? state.picked) !== state.lit) light(subject ?? state.picked);
  },
  pick(subject) {
    state.picked = subject;
    light(subject);
  },
};

function blockButton(block) {
  const button = make("button", "");
  button.append(make("small", block.label), `{${block.elements}}`);
  if (block.copies !== "1") button.append(make("sup", block.copies));
  button.setAttribute("aria-label",
    `Label ${block.label}: block ${block.elements.join(", ")}, ${counted(block.copies, "copy", "copies")}`);
  button.addEventListener("pointerenter", () => listener.point(block));
  button.addEventListener("pointerleave", () => listener.point(null));
  button.addEventListener("focus", () => listener.pick(block));
  button.addEventListener("click", () => {
    listener.pick(block);
    for (const pane of state.panes) pane.reveal(pane.vertices.find((v) => v.label === block.label));
  });
  return button;
}

/** The buttons are one stop for Tab, and the arrow keys move among them. */
function makeToolbar(element, buttons) {
  buttons.forEach((button, i) => { button.tabIndex = i === 0 ? 0 : -1; });
  element.onkeydown = (event) => {
    const step = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 }[event.key];
    const next = buttons[buttons.indexOf(event.target) + step];
    if (!next) return;
    event.preventDefault();
    for (const button of buttons) button.tabIndex = button === next ? 0 : -1;
    next.focus();
  };
}

function showBlocks(record) {
  state.blocks = new Map();
  byId("blocks").replaceChildren();
  for (const [label, copies, elements] of record.blocks) {
    const block = { label, copies, elements };
    block.button = byId("blocks").appendChild(blockButton(block));
    state.blocks.set(label, block);
  }
  makeToolbar(byId("blocks"), [...byId("blocks").children]);
  byId("partition").hidden = record.blocks.length === 0;
}

function classButton(title, [name, whyNot]) {
  const button = make("button", `${whyNot === null ? "✓" : "✗"} ${name}`, whyNot === null ? "yes" : "no");
  const verdict = whyNot === null ? `${title}: ${name}.` : `${title}: not ${name}: ${whyNot}.`;
  button.setAttribute("aria-label", whyNot === null ? name : `not ${name}`);
  for (const type of ["pointerenter", "focus"]) {
    button.addEventListener(type, () => { byId("status").textContent = verdict; });
  }
  return button;
}

function showFacts(record) {
  const rows = record.facts.filter(({ classes }) => classes.length > 0).map(({ title, classes }) => {
    const row = make("div", "");
    const buttons = classes.map((entry) => classButton(title, entry));
    row.setAttribute("role", "toolbar");
    row.setAttribute("aria-label", `Classes: ${title}`);
    row.append(make("b", `${title} classes`), ...buttons);
    makeToolbar(row, buttons);
    return row;
  });
  byId("facts").replaceChildren(...rows.reverse());
  byId("facts").parentElement.hidden = rows.length === 0;
}

function showPanes(record) {
  const focused = state.panes.findIndex(({ element }) => element.contains(document.activeElement));
  const sheet = new DOMParser().parseFromString(record.svg, "image/svg+xml").documentElement;
  state.panes = [...sheet.querySelectorAll(".panel")].map((drawing, i) =>
    new Pane(record.panels[i], record.facts[i].size, drawing, sheet, listener));
  byId("panes").replaceChildren(...state.panes.map((pane) => pane.element));
  if (focused >= 0) (state.panes[focused] ?? state.panes[0]).canvas.focus();
}

function show(index) {
  const record = records[index];
  if (!record) return;
  state.index = byId("record").selectedIndex = index;
  byId("previous").setAttribute("aria-disabled", index === 0);
  byId("next").setAttribute("aria-disabled", index === records.length - 1);
  document.title = byId("title").textContent = fileName(record) || record.caption;
  byId("remark").textContent = `${record.remark}.`;
  byId("remark").hidden = !record.remark;
  showBlocks(record);
  showFacts(record);
  showPanes(record);
  listener.pick(null);
  state.panes.forEach((pane) => pane.fit());
  search(0);
}

/** Marks the names that hold the query. A step moves on to another of them. */
function search(step) {
  const plain = (text) => text.normalize("NFD").replace(/[\u0300-\u036f]/g, "").replaceAll("_", " ").toLowerCase();
  const query = plain(byId("search").value).trim();
  const matches = query ? allVertices().filter(({ name }) => plain(name).includes(query)) : [];
  state.match = step === 0 ? 0 : (state.match + step + matches.length) % matches.length;
  const current = matches[state.match];
  for (const pane of state.panes) pane.markMatches(matches, current);
  byId("found").value = !query ? "" : current ? `${state.match + 1} of ${matches.length}` : "No match";
  for (const pane of current ? state.panes : []) {
    const twin = pane === current.pane ? current : matches.find((v) => v.pane === pane && v.name === current.name);
    if (twin) pane.reveal(twin);
  }
}

function fileName(record) {
  return record.file.startsWith("<") ? "" : record.file;
}

function download() {
  const record = records[state.index];
  const stem = fileName(record).replace(/\.[^.]*$/, "") || "mulfold";
  const link = make("a", "");
  link.download = records.length > 1 ? `${stem}-${record.number}.svg` : `${stem}.svg`;
  link.href = URL.createObjectURL(new Blob([record.svg], { type: "image/svg+xml" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

function followKeys(event) {
  const isTyping = event.target === byId("search");
  if (event.key === "Escape") listener.pick(null);
  if (isTyping && event.key === "Enter") search(event.shiftKey ? -1 : 1);
  if (isTyping || event.metaKey || (event.ctrlKey && !event.altKey)) return;
  if (event.key === "[") show(state.index - 1);
  if (event.key === "]") show(state.index + 1);
  if (event.key === "/") {
    event.preventDefault();
    byId("search").focus();
  }
}

for (const record of records) byId("record").append(make("option", record.caption));
byId("stepper").hidden = records.length === 1;
byId("record").addEventListener("change", (event) => show(event.target.selectedIndex));
byId("previous").addEventListener("click", () => show(state.index - 1));
byId("next").addEventListener("click", () => show(state.index + 1));
byId("search").addEventListener("input", () => search(0));
byId("download").addEventListener("click", download);
document.addEventListener("keydown", followKeys);
show(0);
