// The results, and the questions that the page asks of them. Nothing here touches the document.

/** @typedef {{file: number, start: number, end: number}} Extent */
/** @typedef {Extent & {label: number, isBinder: boolean, isSequence: boolean}} Spot An occurrence or a binder. */
/** @typedef {{element: string, spot: number}} Atom */
/** @typedef {{range: [number, number, number], kind: string, note: string}} Step */
/** @typedef {{message: string, steps: Step[]}} Finding */
/** @typedef {{starts: string, own: ?string, edges: string, members: string}} PackedGraph */
/**
 * @typedef {object} Results
 * @property {string} name
 * @property {{files: number, lines: number, occurrences: number}} summary
 * @property {{name: string, text: string}[]} files
 * @property {string} spots
 * @property {string} signatures
 * @property {string} arrows
 * @property {string[]} elements
 * @property {PackedGraph} delta
 * @property {PackedGraph} kappa
 * @property {PackedGraph} reaches
 * @property {?Finding[]} findings
 */

/** Lists of numbers, as `packed.rs` writes them. */
class Lists {
  /** @param {string} packed */
  constructor(packed) {
    const bytes = atob(packed);
    this.numbers = new Uint32Array(bytes.length);
    /** @type {number[]} */
    this.starts = [0];
    let at = 0;
    const next = () => {
      for (let number = 0, scale = 1; ; scale *= 128) {
        const byte = bytes.charCodeAt(at++);
        number += (byte & 127) * scale;
        if (byte < 128) return number;
      }
    };
    for (let count = 0; at < bytes.length; this.starts.push(count)) {
      for (let left = next(); left > 0; left--) this.numbers[count++] = next();
    }
    this.length = this.starts.length - 1;
  }

  /** @param {number} index */
  get(index) {
    return this.numbers.subarray(this.starts[index], this.starts[index + 1]);
  }

  /** The indices of the lists that have a marked number. @param {Uint8Array} marks */
  touching(marks) {
    const found = [];
    for (let index = 0; index < this.length; index++) {
      let at = this.starts[index];
      while (at < this.starts[index + 1] && !marks[this.numbers[at]]) at++;
      if (at < this.starts[index + 1]) found.push(index);
    }
    return found;
  }
}

class Graph {
  /** @param {PackedGraph} packed */
  constructor(packed) {
    this.starts = new Lists(packed.starts);
    this.own = packed.own === null ? this.starts : new Lists(packed.own);
    this.edges = new Lists(packed.edges);
    this.members = new Lists(packed.members);
    /** @type {?number[][]} */
    this.reversed = null;
  }

  /** @param {Iterable<number>} starts @param {(node: number) => Iterable<number>} next */
  search(starts, next = (node) => this.edges.get(node)) {
    const seen = new Uint8Array(this.edges.length);
    /** @type {number[]} */
    const nodes = [];
    /** @param {Iterable<number>} more */
    const add = (more) => {
      for (const node of more) if (!seen[node]) seen[node] = 1, nodes.push(node);
    };
    add(starts);
    for (const node of nodes) add(next(node));
    return { seen, nodes };
  }

  /** The spots that lead to one of the members. @param {Set<number>} wanted */
  leadingTo(wanted) {
    const nodes = Array.from({ length: this.edges.length }, (_, node) => node);
    if (!this.reversed) {
      this.reversed = nodes.map(() => []);
      for (const node of nodes) for (const next of this.edges.get(node)) this.reversed[next].push(node);
    }
    const reversed = this.reversed;
    const starts = nodes.filter((node) => this.members.get(node).some((member) => wanted.has(member)));
    return this.starts.touching(this.search(starts, (node) => reversed[node]).seen);
  }
}

class Model {
  /** @param {Results} results */
  constructor(results) {
    this.results = results;
    const rows = new Lists(results.spots);
    /** By file, then by start, the widest first. @type {Spot[]} */
    this.spots = Array.from({ length: rows.length }, (_, index) => {
      const [file, start, end, label, isBinder, isSequence] = rows.get(index);
      return { file, start, end, label, isBinder: isBinder === 1, isSequence: isSequence === 1 };
    });
    this.signatures = new Lists(results.signatures);
    this.arrows = new Lists(results.arrows);
    this.delta = new Graph(results.delta);
    this.kappa = new Graph(results.kappa);
    this.reaches = new Graph(results.reaches);
  }

  /** The atoms that a spot leads to, in the order of the source. @param {Graph} graph @param {number} spot */
  atoms(graph, spot) {
    const count = this.results.elements.length;
    /** @type {Set<number>} */
    const keys = new Set();
    for (const node of graph.search(graph.starts.get(spot)).nodes) {
      const pairs = graph.members.get(node);
      for (let at = 0; at < pairs.length; at += 2) keys.add(pairs[at + 1] * count + pairs[at]);
    }
    return Array.from(Float64Array.from(keys).sort(), (key) => (
      { element: this.results.elements[key % count], spot: Math.floor(key / count) }
    ));
  }

  /** The numbers of the elements in κ. @param {number} spot */
  kappaOf(spot) {
    const { nodes } = this.kappa.search(this.kappa.starts.get(spot));
    return [...new Set(nodes.flatMap((node) => [...this.kappa.members.get(node)]))];
  }

  /** The spots whose values a spot depends on. @param {number} spot */
  dependencies(spot) {
    return this.delta.own.touching(this.delta.search(this.delta.starts.get(spot)).seen);
  }

  /** The spots that may be the same location. @param {number} spot */
  aliases(spot) {
    const locations = this.kappaOf(spot).filter((element) => this.results.elements[element].startsWith("ν"));
    return locations.length === 0 ? [] : this.kappa.leadingTo(new Set(locations));
  }

  /** The smallest spot around a range, other than `except`. @param {Extent} range */
  around(range, except = -1) {
    /** @param {Spot} spot */
    const isAround = (spot) => spot.file === range.file && spot.start <= range.start && range.end <= spot.end;
    return this.spots.findLastIndex((spot, index) => isAround(spot) && (except < 0 || index < except));
  }
}
