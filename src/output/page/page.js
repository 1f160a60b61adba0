// The panels, and what the mouse and the keys do.

/** How many rows a list shows at first, and how many members a type shows. */
const ROWS = 100;
const MEMBERS = 8;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Results} */
const results = JSON.parse(byId("results").textContent ?? "");
const model = new Model(results);
const texts = results.files.map((file) => new FileText(file.text));
const findings = results.findings ?? [];
const view = new SourceView(byId("source"));

const state = {
  file: 0,
  /** The chosen spot, or -1. */
  spot: -1,
  /** The finding and the step of it that are shown, or -1. */
  finding: -1,
  step: 0,
  /** In all files. @type {{range: Extent, mark: string}[]} */
  marks: [],
};

/** @param {() => void} action @param {...(string | Node)} children */
function button(action, ...children) {
  const made = element("button", "", ...children);
  made.addEventListener("click", action);
  return made;
}

/** @param {Extent} range */
function place({ file, start }) {
  return `${results.files[file].name.split(/[\\/]/).pop()}:${texts[file].lineAt(start) + 1}`;
}

/** @param {Extent} range */
function excerpt({ file, start, end }) {
  const text = texts[file].text.slice(start, Math.min(end, start + 200)).replace(/\s+/g, " ");
  return element("code", "", text.length > 60 ? `${text.slice(0, 59)}…` : text);
}

/** What a message has in backticks is code. @param {string} message */
function alarm(message) {
  return element("span", "alarm", ...message.split("`").map((part, index) => (index % 2 ? element("code", "", part) : part)));
}

/** @param {Step} step @returns {Extent} */
const rangeOf = ({ range: [file, start, end] }) => ({ file, start, end });
/** @param {Atom} atom */
const atomText = (atom) => `${atom.element}^${model.spots[atom.spot].label}`;

/** @param {string[]} members */
function setText(members) {
  const more = members.length > MEMBERS ? `, … ${members.length - MEMBERS} more` : "";
  return members.length === 0 ? "∅" : `{${members.slice(0, MEMBERS).join(", ")}${more}}`;
}

/** `(δ, κ)`, or an arrow for each of the first abstractions that it may be. @param {number} spot @returns {string} */
function typeText(spot, depth = 2) {
  const functions = [...model.arrows.get(spot)];
  if (functions.length === 0) {
    const kappa = model.kappaOf(spot).map((element) => results.elements[element]);
    return `(${setText(model.atoms(model.delta, spot).map(atomText))}, ${setText(kappa)})`;
  }
  if (depth === 0) return "(… → …)";
  const arrows = functions.slice(0, 2).map((abstraction) => {
    const types = [...model.signatures.get(abstraction)].map((part) => typeText(part, depth - 1));
    const result = types.pop();
    return `${types.join(" × ") || "()"} → ${result}`;
  });
  const text = arrows.join(" | ") + (functions.length > 2 ? " | …" : "");
  return depth < 2 ? `(${text})` : text;
}

/** A heading and a list whose rows lead to spots. @param {string} heading @param {{spot: number, atom?: Atom}[]} rows */
function section(heading, rows) {
  if (rows.length === 0) return [];
  const list = element("ul", "");
  /** @param {number} first */
  const show = (first) => {
    for (const { spot, atom } of rows.slice(first, first + ROWS)) {
      const range = model.spots[spot];
      const about = element("small", "", atom ? `${atomText(atom)} · ${place(range)}` : place(range));
      list.append(element("li", "", button(() => goTo(range), excerpt(range), about)));
    }
    if (rows.length <= first + ROWS) return;
    const more = element("li", "", button(() => (more.remove(), show(first + ROWS)), "Show more"));
    list.append(more);
  };
  show(0);
  return [element("h2", "", `${heading} (${rows.length.toLocaleString("en")})`), list];
}

/** @param {number} file */
function showFile(file) {
  state.file = file;
  byId("file-name").textContent = results.files[file].name;
  view.open(texts[file]);
  view.paint(state.marks.filter(({ range }) => range.file === file), state.marks.length > 0);
  const counts = results.files.map(() => 0);
  for (const { range, mark } of state.marks) if (mark !== "related") counts[range.file]++;
  byId("files").querySelectorAll("button").forEach((row, index) => {
    row.setAttribute("aria-current", String(index === file));
    row.children[1].textContent = counts[index] ? String(counts[index]) : "";
  });
  byId("findings").querySelectorAll("button").forEach((row, index) => {
    row.setAttribute("aria-current", String(index === state.finding));
  });
}

/** @param {Extent} range */
function goTo(range) {
  showFile(range.file);
  view.reveal(range);
}

/** A form of several lines is marked on its first. @param {Extent} range */
function firstLine(range) {
  const text = texts[range.file];
  return { ...range, end: Math.min(range.end, text.lineEnd(text.lineAt(range.start))) };
}

function clear() {
  Object.assign(state, { spot: -1, finding: -1, marks: [] });
  const advice = "Choose an expression to see its type, what it depends on, its aliases and the writes that reach it.";
  byId("details").replaceChildren(element("h2", "", "Nothing chosen"), element("p", "", advice));
  showFile(state.file);
}

/** @param {number} spot */
function choose(spot) {
  if (spot < 0) return clear();
  const range = model.spots[spot];
  /** @param {number} other */
  const isMarked = (other) => other !== spot && !model.spots[other].isSequence;
  const delta = model.atoms(model.delta, spot);
  // One write may bind several locations.
  const writes = [...new Set(model.atoms(model.reaches, spot).map((atom) => atom.spot))];
  const [related, aliases] = [model.dependencies(spot).filter(isMarked), model.aliases(spot).filter(isMarked)];
  /** @param {number} other */
  const isInnermost = (other) => {
    const [own, next] = [model.spots[other], model.spots[other + 1]];
    return !next || next.file !== own.file || next.start >= own.end;
  };
  /** @param {string} mark @param {number[]} spots */
  const marked = (mark, spots) => spots.map((other) => ({ range: firstLine(model.spots[other]), mark }));
  const marks = [
    marked("related", [...related, ...delta.map((atom) => atom.spot)]),
    marked("dependency", related.filter(isInnermost)),
    marked("alias", aliases),
    marked("write", writes),
    [{ range, mark: "chosen" }],
  ];
  Object.assign(state, { spot, finding: -1, marks: marks.flat() });
  byId("details").replaceChildren(
    element("h2", "", `${range.isBinder ? "Binder" : `Point ${range.label}`} at ${place(range)}`),
    excerpt(range),
    element("h2", "", "Type"),
    element("p", "type", typeText(spot)),
    ...section("Reaching writes", writes.map((other) => ({ spot: other }))),
    ...section("Aliases", aliases.map((other) => ({ spot: other }))),
    ...section("Depends on, δ", delta.map((atom) => ({ spot: atom.spot, atom }))),
  );
  goTo(range);
}

/** @param {number} finding @param {number} step */
function showStep(finding, step) {
  const { message, steps } = findings[finding];
  const marks = steps.map((it, index) => ({ range: firstLine(rangeOf(it)), mark: index === step ? "chosen" : "dependency" }));
  Object.assign(state, { spot: -1, finding, step, marks });
  const rows = steps.map((it, index) => {
    const about = element("small", "", `${index === 0 ? "source" : it.kind} · ${it.note} · ${place(rangeOf(it))}`);
    const row = button(() => showStep(finding, index), excerpt(rangeOf(it)), about);
    row.setAttribute("aria-current", String(index === step));
    return element("li", "", row);
  });
  const details = byId("details");
  const focused = [...details.querySelectorAll("button")].findIndex((it) => it === document.activeElement);
  details.replaceChildren(
    element("h2", "", `Finding ${finding + 1} of ${findings.length}, step ${step + 1} of ${steps.length}`),
    element("p", "", alarm(message)),
    element("div", "stepper", button(() => advance(-1), "Previous"), button(() => advance(1), "Next")),
    element("ol", "", ...rows),
  );
  details.querySelectorAll("button")[focused]?.focus();
  goTo(rangeOf(steps[step]));
}

/** To the next step or the one before, and on to the neighbouring finding. @param {number} by */
function advance(by) {
  if (findings.length === 0) return;
  if (state.finding < 0) return showStep(0, 0);
  if (findings[state.finding].steps[state.step + by]) return showStep(state.finding, state.step + by);
  const finding = (state.finding + by + findings.length) % findings.length;
  showStep(finding, by > 0 ? 0 : findings[finding].steps.length - 1);
}

function spotsInFile() {
  return [...model.spots.keys()].filter((it) => model.spots[it].file === state.file && !model.spots[it].isSequence);
}

/** To the neighbouring expression in the file, or the first on a neighbouring line. @param {number} by */
function move(by, isByLine = false) {
  const spots = spotsInFile();
  /** @param {number} spot */
  const line = (spot) => texts[state.file].lineAt(model.spots[spot].start);
  if (model.spots[state.spot]?.file !== state.file) return choose(spots[0] ?? -1);
  const beyond = spots.filter((it) => by * (isByLine ? line(it) - line(state.spot) : it - state.spot) > 0);
  const next = beyond.at(by > 0 ? 0 : -1);
  if (next !== undefined) choose(isByLine ? beyond.find((it) => line(it) === line(next)) ?? next : next);
}

function widen() {
  const wider = state.spot < 0 ? -1 : model.around(model.spots[state.spot], state.spot);
  if (wider >= 0) choose(wider);
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  byId("theme").textContent = isDark ? "Light theme" : "Dark theme";
}

/** @type {Record<string, () => void>} */
const KEYS = {
  ArrowLeft: () => move(-1),
  ArrowRight: () => move(1),
  ArrowUp: () => move(-1, true),
  ArrowDown: () => move(1, true),
  Home: () => choose(spotsInFile().at(0) ?? -1),
  End: () => choose(spotsInFile().at(-1) ?? -1),
  "+": widen,
  Escape: clear,
  n: () => advance(1),
  p: () => advance(-1),
};

function listen() {
  document.addEventListener("keydown", (event) => {
    const isInPanel = /^(Arrow|Home|End)/.test(event.key) && event.target instanceof Element && event.target.closest("nav, aside");
    if (!KEYS[event.key] || isInPanel || event.target === byId("filter") || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    KEYS[event.key]();
  });
  byId("source").addEventListener("click", (event) => {
    if (getSelection()?.isCollapsed === false) return;
    const start = view.offsetAt(event);
    const spot = start < 0 ? -1 : model.around({ file: state.file, start, end: start + 1 });
    choose(model.spots[spot]?.isSequence ? -1 : spot);
  });
  byId("theme").addEventListener("click", () => setTheme(document.documentElement.dataset.theme !== "dark"));
  byId("filter").addEventListener("input", (event) => {
    const wanted = /** @type {HTMLInputElement} */ (event.target).value.toLowerCase();
    byId("files").querySelectorAll("li").forEach((row, file) => {
      row.hidden = !results.files[file].name.toLowerCase().includes(wanted);
    });
  });
}

function start() {
  const { files, lines, occurrences } = results.summary;
  /** @param {number} count @param {string} noun */
  const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
  const sizes = [counted(files, "file"), counted(lines, "line"), counted(occurrences, "occurrence")];
  const name = /^[./\\-]*$/.test(results.name) ? [] : [results.name];
  document.title = [...name, "flowlog"].join(" · ");
  byId("summary").textContent = [...name, sizes.join(", ")].join(" · ");

  // The folders that all files share say nothing.
  const paths = results.files.map((file) => file.name.split(/[\\/]/));
  const shared = paths[0].findIndex((part, depth) => paths.some((it) => it[depth] !== part || it.length === depth + 1));
  paths.forEach((path, file) => {
    const open = () => (showFile(file), byId("source").focus());
    const row = button(open, element("span", "", path.slice(shared).join("/")), element("small", ""));
    byId("files").append(element("li", "", row));
  });
  byId("findings-section").hidden = results.findings === null;
  byId("findings-heading").textContent = `Findings (${findings.length})`;
  findings.forEach(({ message, steps }, finding) => {
    const where = element("small", "", place(rangeOf(steps[steps.length - 1])));
    byId("findings").append(element("li", "", button(() => showStep(finding, 0), alarm(message), where)));
  });
  setTheme(matchMedia("(prefers-color-scheme: dark)").matches);
  listen();
  clear();
}

start();
