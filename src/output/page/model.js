// The results, and the questions that the page asks of them. Nothing here touches the document.

/** @typedef {{file: number, start: number, end: number}} Extent */
/** @typedef {Extent & {label: number, isBinder: boolean, isSequence: boolean}} Spot An occurrence or a binder. */
/** @typedef {{range: [number, number, number], kind: string, note: string}} Step */
/** @typedef {{message: string, steps: Step[]}} Finding */
/** @typedef {{starts: string, own: ?string, edges: string, members: string, atoms: string}} PackedGraph */
/** @typedef {"delta" | "kappa" | "reaches" | "thin" | "full"} GraphName */
/**
 * @typedef {object} Results
 * @property {string} name
 * @property {{files: number, lines: number, occurrences: number}} summary
 * @property {{name: string, text: string}[]} files
 * @property {string} colours
 * @property {string} spots
 * @property {string} signatures
 * @property {string} arrows
 * @property {string[]} elements
 * @property {Record<GraphName, PackedGraph>} graphs
 * @property {?Finding[]} findings
 */

/** Lists of numbers. */
class Lists {
  /** @param {Uint32Array} numbers @param {Uint32Array} starts Where each list starts, and where the last ends. */
  constructor(numbers, starts) {
    this.numbers = numbers;
    this.starts = starts;
    this.length = starts.length - 1;
  }

  /** Reads what `packed.rs` writes. @param {string} packed */
  static async unpack(packed) {
    const text = atob(packed);
    const deflated = new Uint8Array(text.length);
    for (let at = 0; at < text.length; at++) deflated[at] = text.charCodeAt(at);
    const inflated = new Response(deflated).body?.pipeThrough(new DecompressionStream("deflate"));
    const bytes = new Uint8Array(await new Response(inflated).arrayBuffer());
    const [numbers, starts] = [new Uint32Array(bytes.length), [0]];
    let at = 0;
    const next = () => {
      for (let number = 0, scale = 1; ; scale *= 128) {
        const byte = bytes[at++];
        number += (byte & 127) * scale;
        if (byte < 128) return number;
      }
    };
    for (let count = 0, last = 0; at < bytes.length; starts.push(count)) {
      for (let left = next(); left > 0; left--) {
        const step = next();
        last += step % 2 ? -(step + 1) / 2 : step / 2;
        numbers[count++] = last;
      }
    }
    return new Lists(numbers, Uint32Array.from(starts));
  }

  /** @param {number} index */
  get(index) {
    return this.numbers.subarray(this.starts[index], this.starts[index + 1]);
  }

  /** @param {number} index @param {Uint8Array} marks */
  hasMarked(index, marks) {
    for (let at = this.starts[index]; at < this.starts[index + 1]; at++) if (marks[this.numbers[at]]) return true;
    return false;
  }

  /** Marks the numbers of a list. @param {number} index @param {Uint8Array} marks */
  mark(index, marks) {
    for (let at = this.starts[index]; at < this.starts[index + 1]; at++) marks[this.numbers[at]] = 1;
  }

  /** The indices of the lists that have a marked number. @param {Uint8Array} marks */
  touching(marks) {
    const found = [];
    for (let index = 0; index < this.length; index++) if (this.hasMarked(index, marks)) found.push(index);
    return found;
  }
}

/** A graph without cycles, in which each edge leads to a lower number. Its nodes have atoms. */
class Graph {
  /** @param {Lists[]} lists */
  constructor([starts, own, edges, members, atoms]) {
    this.starts = starts;
    this.own = own;
    this.edges = edges;
    this.members = members;
    /** These two are by atom. */
    this.spots = atoms.get(0);
    this.elements = atoms.get(1);
  }

  /** @param {PackedGraph} packed */
  static async unpack({ starts, own, edges, members, atoms }) {
    return new Graph(await Promise.all([starts, own ?? starts, edges, members, atoms].map(Lists.unpack)));
  }

  /** Marks the nodes that a spot leads to. @param {number} spot */
  search(spot) {
    const seen = new Uint8Array(this.edges.length);
    this.starts.mark(spot, seen);
    for (let node = seen.length - 1; node >= 0; node--) if (seen[node]) this.edges.mark(node, seen);
    return seen;
  }

  /** The atoms that a spot leads to, in the order of the source. @param {number} spot */
  atoms(spot) {
    const [seen, marks, found] = [this.search(spot), new Uint8Array(this.spots.length), /** @type {number[]} */ ([])];
    for (let node = 0; node < seen.length; node++) if (seen[node]) this.members.mark(node, marks);
    for (let atom = 0; atom < marks.length; atom++) if (marks[atom]) found.push(atom);
    return found;
  }

  /** Their spots, each once. @param {number} spot */
  spotsOf(spot) {
    const spots = this.atoms(spot).map((atom) => this.spots[atom]);
    return spots.filter((it, index) => it !== spots[index - 1]);
  }

  /** The spots that lead to one of the atoms. @param {number[]} atoms */
  leadingTo(atoms) {
    const [wanted, leads] = [new Uint8Array(this.spots.length), new Uint8Array(this.edges.length)];
    for (const atom of atoms) wanted[atom] = 1;
    for (let node = 0; node < leads.length; node++) {
      if (this.members.hasMarked(node, wanted) || this.edges.hasMarked(node, leads)) leads[node] = 1;
    }
    return this.starts.touching(leads);
  }
}

class Model {
  /** @param {Results} results @param {Lists[]} lists @param {Graph[]} graphs */
  constructor(results, [spots, signatures, arrows, colours], [delta, kappa, reaches, thin, full]) {
    this.results = results;
    const [files, starts, ends, labels, binders, sequences] = [0, 1, 2, 3, 4, 5].map((column) => spots.get(column));
    /** By file, then by start, the widest first. @type {Spot[]} */
    this.spots = Array.from(files, (file, at) => ({
      file,
      start: starts[at],
      end: ends[at],
      label: labels[at],
      isBinder: binders[at] === 1,
      isSequence: sequences[at] === 1,
    }));
    this.signatures = signatures;
    this.arrows = arrows;
    this.colours = colours;
    this.delta = delta;
    this.kappa = kappa;
    this.reaches = reaches;
    this.slices = { thin, full };
  }

  /** @param {Results} results */
  static async unpack(results) {
    const { spots, signatures, arrows, colours, graphs } = results;
    const lists = Promise.all([spots, signatures, arrows, colours].map(Lists.unpack));
    const { delta, kappa, reaches, thin, full } = graphs;
    return new Model(results, await lists, await Promise.all([delta, kappa, reaches, thin, full].map(Graph.unpack)));
  }

  /** The colour of each character of a file. @param {number} file */
  coloursOf(file) {
    const [bounds, kinds] = [0, 1].map((part) => this.colours.get(part * this.results.files.length + file));
    const colours = new Uint8Array(this.results.files[file].text.length);
    for (const [index, kind] of kinds.entries()) colours.fill(kind, bounds[2 * index], bounds[2 * index + 1]);
    return colours;
  }

  /** @param {Graph} graph @param {number} atom */
  elementOf(graph, atom) {
    return this.results.elements[graph.elements[atom]];
  }

  /** The spots whose values a spot depends on. @param {number} spot */
  dependencies(spot) {
    return this.delta.own.touching(this.delta.search(spot));
  }

  /** The spots that may be the same location. @param {number} spot */
  aliases(spot) {
    const locations = this.kappa.atoms(spot).filter((atom) => this.elementOf(this.kappa, atom).startsWith("ν"));
    return locations.length === 0 ? [] : this.kappa.leadingTo(locations);
  }

  /** The smallest spot around a range, other than `except`. @param {Extent} range */
  around(range, except = -1) {
    /** @param {Spot} spot */
    const isAround = (spot) => spot.file === range.file && spot.start <= range.start && range.end <= spot.end;
    return this.spots.findLastIndex((spot, index) => isAround(spot) && (except < 0 || index < except));
  }

  /** The binders whose names have the text, those that are just that first. @param {string} wanted In lower case. */
  named(wanted) {
    /** @type {[number[], number[]]} */
    const [exact, others] = [[], []];
    for (const [spot, { file, start, end, isBinder }] of this.spots.entries()) {
      const name = isBinder ? this.results.files[file].text.slice(start, end).toLowerCase() : "";
      if (name.includes(wanted)) (name === wanted ? exact : others).push(spot);
    }
    return exact.concat(others);
  }
}
