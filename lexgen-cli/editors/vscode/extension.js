// Starts `lexgen lsp`, and starts it again when the settings name another command.

const { window, workspace } = require('vscode');
const { LanguageClient } = require('vscode-languageclient/node');

let client;

async function start() {
  const settings = workspace.getConfiguration('lexgen');
  const command = settings.get('path');
  client = new LanguageClient(
    'lexgen',
    { command, args: ['lsp', ...settings.get('arguments')] },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'lexgen' })),
      initializationOptions: () => ({ flex: workspace.getConfiguration('lexgen').get('flex') }),
      synchronize: { configurationSection: 'lexgen' },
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
  let started = start();
  const restarts = workspace.onDidChangeConfiguration((change) => {
    if (['lexgen.path', 'lexgen.arguments'].some((name) => change.affectsConfiguration(name))) {
      started = started.then(stop).finally(start);
    }
  });
  context.subscriptions.push(restarts);
  return started;
}

module.exports = { activate, deactivate: stop };
