// The extension's own logic, with stand-ins for VS Code and for its client of the protocol.

const assert = require('node:assert');
const Module = require('node:module');
const { test } = require('node:test');
const { properties } = require('../package.json').contributes.configuration;

const settings = Object.fromEntries(Object.entries(properties).map(([name, it]) => [name, it.default]));
const [clients, errors] = [[], []];
let onChange;

const standIns = {
  vscode: {
    window: { showErrorMessage: (message) => errors.push(message) },
    workspace: {
      getConfiguration: (section) => ({ get: (name) => settings[`${section}.${name}`] }),
      onDidChangeConfiguration: (listener) => (onChange = listener),
    },
  },
  'vscode-languageclient/node': {
    LanguageClient: class {
      running = false;
      constructor(id, server, options) {
        clients.push(Object.assign(this, { server, options }));
      }
      async start() {
        assert.notEqual(this.server.command, 'missing');
        this.running = true;
      }
      stop = async () => (this.running = false);
      isRunning = () => this.running;
    },
  },
};
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
const extension = require('../extension');

async function change(name, value) {
  settings[name] = value;
  onChange({ affectsConfiguration: (asked) => asked === name });
  await new Promise(setImmediate);
}

const running = () => clients.filter((client) => client.running).map((client) => client.server);

test('one server runs, as the settings say', async () => {
  await extension.activate({ subscriptions: [] });
  assert.deepEqual(running(), [{ command: 'lexgen', args: ['lsp'] }]);
  await change('lexgen.flex', true);
  assert.deepEqual(clients.map((client) => client.options.initializationOptions()), [{ flex: true }]);

  await change('lexgen.path', 'missing');
  assert.deepEqual(running(), []);
  assert.match(errors.join(), /Cannot run "missing lsp"/);
  await change('lexgen.path', '/opt/lexgen');
  await change('lexgen.arguments', ['-i']);
  assert.deepEqual(running(), [{ command: '/opt/lexgen', args: ['lsp', '-i'] }]);

  await extension.deactivate();
  assert.deepEqual(running(), []);
});
