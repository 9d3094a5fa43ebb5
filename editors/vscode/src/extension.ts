// Starts l5-lsp for the languages of l5c, and starts it again when its settings change.
import { commands, window, workspace, type ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

// The server does not know the id l5-scheme, and so lets the header of such a file choose.
const documentSelector = ["l5", "l5-scheme", "simpl", "tfae"].flatMap((language) => [
  { language, scheme: "file" },
  { language, scheme: "untitled" },
]);

let client: LanguageClient | undefined;
let lastRestart = Promise.resolve();

async function offerSettings(command: string): Promise<void> {
  const message = `Could not start '${command}'. Install l5c, or set the path of l5-lsp.`;
  if (await window.showErrorMessage(message, "Open Settings")) {
    await commands.executeCommand("workbench.action.openSettings", "l5.server");
  }
}

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("l5.server");
  const command = settings.get("path", "l5-lsp");
  const args = settings.get<string[]>("arguments", []);
  const starting = new LanguageClient("l5", "L5", { command, args }, { documentSelector });
  try {
    await starting.start();
    client = starting;
  } catch {
    void offerSettings(command);
  }
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  await stopping?.dispose();
}

// Restarts wait for each other, so that two servers never run at once.
function restart(): Promise<void> {
  lastRestart = lastRestart.then(stop).then(start, start);
  return lastRestart;
}

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("l5.restartServer", restart),
    workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("l5.server")) {
        void restart();
      }
    }),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return lastRestart.then(stop);
}
