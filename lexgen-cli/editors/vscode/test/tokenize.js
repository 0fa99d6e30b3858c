// The grammar on VS Code's own engine, with VS Code's grammar for Rust.

const fs = require('node:fs');
const path = require('node:path');
const oniguruma = require('vscode-oniguruma');
const textmate = require('vscode-textmate');

const grammars = {
  'source.lexgen': path.join(__dirname, '../lexgen.tmLanguage.json'),
  'source.rust': require.resolve('tm-grammars/grammars/rust.json'),
};
const wasm = fs.readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm'));
const registry = new textmate.Registry({
  onigLib: oniguruma.loadWASM(wasm).then(() => oniguruma),
  loadGrammar: async (scope) => JSON.parse(fs.readFileSync(grammars[scope], 'utf8')),
});

/** The scopes of each UTF-16 unit of `text`. */
module.exports = async function tokenize(text) {
  const grammar = await registry.loadGrammar('source.lexgen');
  const scopes = [];
  let state = textmate.INITIAL;
  for (const line of text.split('\n')) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (let at = 0; at <= line.length; at++) {
      scopes.push(tokens.findLast((token) => token.startIndex <= at).scopes);
    }
    state = ruleStack;
  }
  return scopes;
};
