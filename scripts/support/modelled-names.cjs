// @ts-check
// Reads JavaScript names, one to a line, and prints as JSON what each stands for in Node, jsdom or
// its package: the names that it covers, each with the number of arguments that it requires.

/** A package's exports, if there is such a package. @param {string} name */
function load(name) {
  try {
    return require(name);
  } catch {
    return undefined;
  }
}

const { JSDOM } = load("jsdom");

const { window } = new JSDOM("", { url: "http://localhost/", pretendToBeVisual: true });

/** An instance of each class that has no exported constructor. @type {Record<string, () => unknown>} */
const instances = {
  "crypto.Hash": () => require("node:crypto").createHash("sha256"),
  dayjs: () => load("dayjs")(),
  "final-form.Form": () => load("final-form").createForm({ onSubmit() {} }),
  "jotai.Store": () => load("jotai").createStore(),
  pino: () => load("pino")(),
};

/** The members of a value, inherited ones too. @param {unknown} value @returns {string[]} */
function membersOf(value) {
  if (value === null || value === undefined || value === Object.prototype) return [];
  return [...Object.getOwnPropertyNames(value), ...membersOf(Object.getPrototypeOf(value))];
}

/** @param {unknown} value @param {string} name @returns {unknown} */
function member(value, name) {
  try {
    return Object(value)[name];
  } catch {
    return null; // A getter that needs an instance.
  }
}

/** @param {string} name @param {unknown} value @param {string[]} path @returns {[string, unknown][]} */
function below(name, value, [first, ...rest]) {
  if (first === undefined) return [[name, value]];
  const pattern = new RegExp(`^${first.replace(/\*+/g, ".*")}$`);
  const matches = membersOf(value).filter((it) => pattern.test(it));
  return matches.flatMap((it) => below(name ? `${name}.${it}` : it, member(value, it), rest));
}

/** @param {string} name @returns {[string, unknown][]} */
function resolve(name) {
  const parts = name.split(".");
  if (name.startsWith(".")) {
    const classes = [window, globalThis].flatMap((it) => membersOf(it).map((key) => member(it, key)));
    const owners = [window, ...classes.map((it) => member(it, "prototype"))];
    return owners.flatMap((it) => below(" ", it, parts.slice(1))).map(([, value]) => [name, value]);
  }
  const [owner, method] = name.split(".prototype.");
  if (method && owner in instances) return below(`${owner}.prototype`, instances[owner](), [method]);
  for (const length of [2, 1]) {
    const module = parts.slice(0, length).join(".");
    const found = below(module, load(module), parts.slice(length));
    if (found.some(([, value]) => value !== undefined)) return found;
  }
  return [globalThis, window].flatMap((it) => below("", it, parts));
}

/** @param {[string, unknown][]} found @returns {Record<string, number | null>} */
function arities(found) {
  return Object.fromEntries(found.map(([name, it]) => [name, typeof it === "function" ? it.length : null]));
}

const names = require("node:fs").readFileSync(0, "utf8").trim().split("\n");
console.log(JSON.stringify(Object.fromEntries(names.map((name) => [name, arities(resolve(name))]))));
