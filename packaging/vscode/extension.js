// Starts `flowlog lsp`, and gives its slices and aliases a face in VS Code.

import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient } from "vscode-languageclient/node";
import { Fader } from "./fader.js";

/** @type {LanguageClient | undefined} */
let client;

/** @returns {import("vscode-languageclient/node").Executable} */
function server() {
  const chosen = vscode.workspace.getConfiguration("flowlog").get("path", "");
  const launcher = (vscode.workspace.workspaceFolders ?? [])
    .map(({ uri }) => path.join(uri.fsPath, "node_modules", "flowlog", "launcher.js"))
    .find((file) => fs.existsSync(file));
  if (chosen || !launcher) return { command: chosen || "flowlog", args: ["lsp"] };
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  return { command: process.execPath, args: [launcher, "lsp"], options: { env } };
}

async function restart() {
  await deactivate();
  // A pattern also serves where no other extension has declared the language.
  const documentSelector = [{ scheme: "file", pattern: "**/*.{res,resi}" }];
  const executable = server();
  client = new LanguageClient("flowlog", "flowlog", executable, { documentSelector });
  await client.start().catch(() => {
    const advice = "Install flowlog, or name it in the setting flowlog.path.";
    vscode.window.showErrorMessage(`Cannot run ${executable.command}. ${advice}`);
  });
}

/** @type {import("./fader.js").Ask} */
async function ask(command, { document, selection }, cancellation) {
  if (!client) return [];
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(
    document,
    selection.active,
  );
  const dataOnly = vscode.workspace.getConfiguration("flowlog").get("dataOnly", false);
  const params = { command, arguments: [{ ...place, dataOnly }] };
  const found = await client.sendRequest(ExecuteCommandRequest.type, params, cancellation);
  return (await client.protocol2CodeConverter.asReferences(found)) ?? [];
}

/** Lists the server's answer as VS Code lists references. @param {string} command */
async function list(command) {
  const editor = vscode.window.activeTextEditor;
  if (!editor) return;
  const [uri, position] = [editor.document.uri, editor.selection.active];
  const found = await ask(command, editor);
  if (found.length === 0)
    return vscode.window.showInformationMessage("flowlog found nothing here.");
  return vscode.commands.executeCommand("editor.action.showReferences", uri, position, found);
}

/** @param {vscode.ExtensionContext} context */
export async function activate({ subscriptions }) {
  const fader = new Fader(ask);
  const commands = {
    fadeBackward: () => fader.follow({ command: "flowlog.backwardSlice", name: "Backward slice" }),
    fadeForward: () => fader.follow({ command: "flowlog.forwardSlice", name: "Forward slice" }),
    stopFading: () => fader.follow(undefined),
    listBackward: () => list("flowlog.backwardSlice"),
    listForward: () => list("flowlog.forwardSlice"),
    listAliases: () => list("flowlog.aliases"),
    restart,
  };
  for (const [name, action] of Object.entries(commands)) {
    subscriptions.push(vscode.commands.registerCommand(`flowlog.${name}`, action));
  }
  const settings = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("flowlog.path")) restart();
    if (change.affectsConfiguration("flowlog.dataOnly")) fader.updateSoon();
  });
  subscriptions.push(fader, settings);
  await restart();
}

export async function deactivate() {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}
