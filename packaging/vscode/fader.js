// Fades the lines outside the slice at the cursor, in every editor that is in view.

import * as vscode from "vscode";

/** @typedef {(command: string, editor: vscode.TextEditor, cancellation?: vscode.CancellationToken) => Promise<vscode.Location[]>} Ask */
/** @typedef {{command: string, name: string}} Slice The server's command, and its name on screen. */

/** The cursor must rest this many milliseconds before the server is asked. */
const REST = 100;

/** @param {number} count @param {string} noun */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {vscode.TextEditor} editor */
const isSource = ({ document }) => document.uri.path.endsWith(".res");

export class Fader {
  #faded = vscode.window.createTextEditorDecorationType({ opacity: "0.3" });
  #status = vscode.window.createStatusBarItem("flowlog.slice", vscode.StatusBarAlignment.Left);
  #listeners = [
    vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
      if (isSource(textEditor)) this.updateSoon();
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => {
      if (document.uri.scheme === "file") this.updateSoon();
    }),
    vscode.window.onDidChangeVisibleTextEditors(() => this.#draw()),
  ];
  #ask;
  #question = new vscode.CancellationTokenSource();
  /** @type {Slice | undefined} */
  #slice;
  /** @type {NodeJS.Timeout | undefined} */
  #timer;
  /** The lines of the slice, by file. @type {Map<string, Set<number>>} */
  #lines = new Map();

  /** @param {Ask} ask */
  constructor(ask) {
    this.#ask = ask;
    this.#status.command = "flowlog.stopFading";
    this.#status.tooltip = "Stop fading";
  }

  /** With no slice, nothing is faded. @param {Slice | undefined} slice */
  follow(slice) {
    this.#slice = slice;
    return this.#update();
  }

  updateSoon() {
    clearTimeout(this.#timer);
    if (this.#slice) this.#timer = setTimeout(() => this.#update(), REST);
  }

  async #update() {
    this.#question.cancel();
    this.#question = new vscode.CancellationTokenSource();
    const [editor, { token }] = [vscode.window.activeTextEditor, this.#question];
    /** @type {vscode.Location[]} */
    let found = [];
    if (this.#slice && editor && isSource(editor)) {
      // The server refuses a file outside the project, and a question that an edit has outdated.
      found = await this.#ask(this.#slice.command, editor, token).catch(() => []);
    }
    if (token.isCancellationRequested) return;
    this.#lines = new Map();
    for (const { uri, range } of found) {
      const lines = this.#lines.get(uri.toString()) ?? new Set();
      this.#lines.set(uri.toString(), lines.add(range.start.line));
    }
    const size = `${counted(found.length, "line")} in ${counted(this.#lines.size, "file")}`;
    this.#status.text = `${this.#slice?.name}: ${found.length > 0 ? size : "no expression here"}`;
    if (this.#slice) this.#status.show();
    else this.#status.hide();
    this.#draw();
  }

  #draw() {
    for (const editor of vscode.window.visibleTextEditors.filter(isSource)) {
      const { document } = editor;
      const kept = this.#lines.get(document.uri.toString());
      const all = this.#lines.size > 0 ? [...Array(document.lineCount).keys()] : [];
      const faded = all.filter((line) => !kept?.has(line));
      editor.setDecorations(
        this.#faded,
        faded.map((line) => document.lineAt(line).range),
      );
    }
  }

  dispose() {
    clearTimeout(this.#timer);
    for (const part of [this.#faded, this.#status, ...this.#listeners]) part.dispose();
  }
}
