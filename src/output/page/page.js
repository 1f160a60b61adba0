// The panels, and what the mouse and the keys do.

/** How many rows a list shows at first, and how many members and parameters a type shows. */
const ROWS = 100;
const PARAMETERS = 4;
const MEMBERS = 8;

/** @param {string} id */
const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {Results} */
const results = JSON.parse(byId("results").textContent ?? "");
/** It is there before anything is shown. @type {Model} */
let model;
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
  /** What is marked for a chosen spot. @type {Mode} */
  mode: "delta",
  /** Each kind of mark, with where it is in all files. @type {[string, Extent[]][]} */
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
/** @param {number} atom */
const atomText = (atom) => `${model.elementOf(model.delta, atom)}^${model.spots[model.delta.spots[atom]].label}`;

/** @param {number[]} members @param {(member: number) => string} text */
function setText(members, text) {
  const more = members.length > MEMBERS ? `, … ${members.length - MEMBERS} more` : "";
  return members.length === 0 ? "∅" : `{${members.slice(0, MEMBERS).map(text).join(", ")}${more}}`;
}

/** `(δ, κ)`, or an arrow for each of the first abstractions that it may be. @param {number} spot @returns {string} */
function typeText(spot, depth = 2) {
  const functions = [...model.arrows.get(spot)];
  if (functions.length === 0) {
    const kappa = setText(model.kappa.atoms(spot), (atom) => model.elementOf(model.kappa, atom));
    return `(${setText(model.delta.atoms(spot), atomText)}, ${kappa})`;
  }
  if (depth === 0) return "(… → …)";
  const arrows = functions.slice(0, 2).map((abstraction) => {
    const parts = [...model.signatures.get(abstraction)];
    const result = typeText(parts.pop() ?? abstraction, depth - 1);
    const types = parts.slice(0, PARAMETERS).map((part) => typeText(part, depth - 1));
    if (parts.length > PARAMETERS) types.push("…");
    return `${types.join(" × ") || "()"} → ${result}`;
  });
  const text = arrows.join(" | ") + (functions.length > 2 ? " | …" : "");
  return depth < 2 ? `(${text})` : text;
}

/**
 * A heading, and a list that grows on request.
 * @template Item
 * @param {string} heading
 * @param {Item[]} items
 * @param {(item: Item) => HTMLElement} row
 */
function section(heading, items, row) {
  if (items.length === 0) return [];
  const list = element("ul", "");
  /** @param {number} first */
  const show = (first) => {
    for (const item of items.slice(first, first + ROWS)) list.append(element("li", "", row(item)));
    if (items.length <= first + ROWS) return;
    const showMore = () => {
      more.remove();
      show(first + ROWS);
    };
    const more = list.appendChild(element("li", "", button(showMore, "Show more")));
  };
  show(0);
  return [element("h2", "", `${heading} (${items.length.toLocaleString("en")})`), list];
}

/** @param {Extent} range */
function rowOf(range, about = place(range), action = () => goTo(range)) {
  return button(action, excerpt(range), element("small", "", about));
}

/** @param {number} file */
function showFile(file) {
  state.file = file;
  byId("file-name").textContent = results.files[file].name;
  const [counts, marks] = [results.files.map(() => 0), /** @type {{range: Extent, mark: string}[]} */ ([])];
  for (const [mark, ranges] of state.marks) {
    for (const range of ranges) {
      if (mark !== "related") counts[range.file]++;
      if (range.file === file) marks.push({ range: range === model.spots[state.spot] ? range : firstLine(range), mark });
    }
  }
  view.open(texts[file], () => model.coloursOf(file));
  view.paint(marks, state.marks.length > 0);
  for (const [index, row] of byId("files").querySelectorAll("button").entries()) {
    const count = counts[index] ? String(counts[index]) : "";
    row.setAttribute("aria-current", String(index === file));
    if (row.children[1].textContent !== count) row.children[1].textContent = count;
  }
  for (const [index, row] of byId("findings").querySelectorAll("button").entries()) {
    row.setAttribute("aria-current", String(index === state.finding));
  }
  history.replaceState(null, "", linkTo(state, model, texts));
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

/** The lines on which the spots start, without their indentation. @param {Spot[]} spots In order. */
function linesOf(spots) {
  /** @type {Extent[]} */
  const lines = [];
  for (const { file, start } of spots) {
    const [last, source] = [lines.at(-1), texts[file]];
    if (last?.file === file && start <= last.end) continue;
    const line = source.lineAt(start);
    let first = source.lineStarts[line];
    while (first < start && " \t".includes(source.text[first])) first++;
    lines.push({ file, start: first, end: source.lineEnd(line) });
  }
  return lines;
}

/** @typedef {{related: Extent[], dependencies: Extent[], list: HTMLElement[]}} Causes */

/** @param {number} spot @returns {Causes} */
function dependenciesOf(spot) {
  const { spots, delta } = model;
  const atoms = delta.atoms(spot);
  const related = model.dependencies(spot).filter((it) => it !== spot && !spots[it].isSequence);
  /** @param {number} it */
  const isInnermost = (it) => spots[it + 1]?.file !== spots[it].file || spots[it + 1].start >= spots[it].end;
  /** @param {number} atom */
  const row = (atom) => rowOf(spots[delta.spots[atom]], `${atomText(atom)} · ${place(spots[delta.spots[atom]])}`);
  return {
    related: related.concat(atoms.map((atom) => delta.spots[atom])).map((it) => spots[it]),
    dependencies: related.filter(isInnermost).map((it) => spots[it]),
    list: section("Depends on, δ", atoms, row),
  };
}

/** The lines that `flowlog slice` gives. @param {number} spot @param {"thin" | "full"} kind @returns {Causes} */
function sliceOf(spot, kind) {
  const spots = model.slices[kind].spotsOf(spot);
  spots.splice(spots.findLastIndex((it) => it < spot) + 1, 0, spot);
  const lines = linesOf(spots.map((it) => model.spots[it]));
  return { related: [], dependencies: lines, list: section(`Lines of the ${kind} slice`, lines, (it) => rowOf(it)) };
}

/** @param {number} spot */
function choose(spot) {
  if (spot < 0) return clear();
  const range = model.spots[spot];
  const writes = model.reaches.spotsOf(spot).map((it) => model.spots[it]);
  const aliases = model.aliases(spot).map((it) => model.spots[it]).filter((it) => it !== range && !it.isSequence);
  const { related, dependencies, list } = state.mode === "delta" ? dependenciesOf(spot) : sliceOf(spot, state.mode);
  const marks = Object.entries({ related, dependency: dependencies, alias: aliases, write: writes, chosen: [range] });
  Object.assign(state, { spot, finding: -1, marks });
  byId("details").replaceChildren(
    element("h2", "", `${range.isBinder ? "Binder" : `Point ${range.label}`} at ${place(range)}`),
    excerpt(range),
    element("h2", "", "Type"),
    element("p", "type", typeText(spot)),
    ...section("Reaching writes", writes, (it) => rowOf(it)),
    ...section("Aliases", aliases, (it) => rowOf(it)),
    ...list,
  );
  goTo(range);
}

/** @param {number} finding @param {number} step */
function showStep(finding, step) {
  const { message, steps } = findings[finding];
  const marks = Object.entries({ dependency: steps.map(rangeOf), chosen: [rangeOf(steps[step])] });
  Object.assign(state, { spot: -1, finding, step, marks });
  const rows = steps.map((it, index) => {
    const about = element("small", "", `${index === 0 ? "source" : it.kind} · ${it.note} · ${place(rangeOf(it))}`);
    const row = button(() => showStep(finding, index), excerpt(rangeOf(it)), about);
    row.setAttribute("aria-current", String(index === step));
    return element("li", "", row);
  });
  const details = byId("details");
  const focused = Array.from(details.querySelectorAll("button"), (it) => it.matches(":focus")).indexOf(true);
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

/** Keeps the files whose paths have the text, and lists the names that have it. @param {string} text */
function search(text) {
  const wanted = text.trim().toLowerCase();
  for (const [file, row] of byId("files").querySelectorAll("li").entries()) {
    row.hidden = !results.files[file].name.toLowerCase().includes(wanted);
  }
  byId("findings-section").hidden = results.findings === null || wanted !== "";
  /** @param {number} spot */
  const row = (spot) => rowOf(model.spots[spot], undefined, () => choose(spot));
  byId("names").replaceChildren(...section("Names", wanted ? model.named(wanted) : [], row));
}

/** Shows what the address says. */
function restore() {
  const { file, spot, finding, step, mode } = readLink(location.hash, model, texts);
  Object.assign(state, { file, mode });
  /** @type {HTMLSelectElement} */ (byId("mode")).value = mode;
  if (findings[finding]?.steps[step]) return showStep(finding, step);
  choose(spot);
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
  "/": () => byId("filter").focus(),
  n: () => advance(1),
  p: () => advance(-1),
};

function listen() {
  document.addEventListener("keydown", (event) => {
    const isInPanel = /^(Arrow|Home|End)/.test(event.key) && event.target instanceof Element && event.target.closest("nav, aside, select");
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
  byId("filter").addEventListener("input", (event) => search(/** @type {HTMLInputElement} */ (event.target).value));
  byId("mode").addEventListener("change", (event) => {
    state.mode = modeNamed(/** @type {HTMLSelectElement} */ (event.target).value);
    if (state.spot >= 0) choose(state.spot);
  });
  addEventListener("hashchange", restore);
}

async function start() {
  model = await Model.unpack(results);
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
    const open = () => {
      showFile(file);
      byId("source").focus();
    };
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
  restore();
  document.body.removeAttribute("aria-busy");
}

start();
