// Starts `lexgen lsp`, and starts it again when the settings name another command.

const { window, workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

async function start(fileEvents) {
  const settings = workspace.getConfiguration('lexgen');
  const command = settings.get('path');
  client = new LanguageClient(
    'lexgen',
    { command, args: ['lsp', ...settings.get('arguments')] },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'lexgen' })),
      initializationOptions: () => ({ flex: workspace.getConfiguration('lexgen').get('flex') }),
      synchronize: { configurationSection: 'lexgen', fileEvents },
    },
  );
  try {
    await client.start();
  } catch {
    window.showErrorMessage(`Cannot run "${command} lsp". Install lexgen, or set lexgen.path.`);
  }
}

async function stop() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

function activate(context) {
  // An included file may change while it is not open.
  const fileEvents = workspace.createFileSystemWatcher('**/*.{l,ll,lex}');
  let started = start(fileEvents);
  const restarts = workspace.onDidChangeConfiguration((change) => {
    if (['lexgen.path', 'lexgen.arguments'].some((name) => change.affectsConfiguration(name))) {
      started = started.then(stop).finally(() => start(fileEvents));
    }
  });
  context.subscriptions.push(fileEvents, restarts);
  return started;
}

module.exports = { activate, deactivate: stop };
