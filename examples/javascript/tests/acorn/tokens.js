// Parses each file that is named on stdin, and prints its tokens as `against_acorn.rs` prints ours.
// The parser tells acorn's scanner where a regex may stand, so these tokens are the true ones.

const fs = require("node:fs");
const acorn = require("acorn");

const KINDS = { name: "word", privateId: "private", num: "number", string: "string", regexp: "regex" };

function parse(source) {
  const as = (sourceType) => {
    const onToken = [];
    const options = { ecmaVersion: "latest", locations: true, allowReturnOutsideFunction: true };
    acorn.parse(source, { ...options, sourceType, onToken });
    return onToken.slice(0, -1);
  };
  try {
    return as("module");
  } catch {
    return as("script");
  }
}

// acorn has three tokens for a piece of a template: its text, and the signs on both sides.
function joinTemplates(tokens) {
  const joined = [];
  for (let index = 0; index < tokens.length; index++) {
    const first = tokens[index];
    const isTemplate = /emplate$/.test(tokens[index + 1]?.type.label);
    if (isTemplate) index += 2;
    const kind = first.type.keyword ? "word" : (KINDS[first.type.label] ?? "sign");
    joined.push({ kind: isTemplate ? "template" : kind, first, last: tokens[index] });
  }
  return joined;
}

for (const path of fs.readFileSync(0, "utf8").split("\n")) {
  const source = fs.readFileSync(path, "utf8");
  const place = ({ line, column }) => `${line}:${column + 1}`;
  let end = 0;
  const lines = joinTemplates(parse(source)).map(({ kind, first, last }) => {
    const lineEnd = acorn.lineBreak.test(source.slice(end, first.start));
    end = last.end;
    return `${place(first.loc.start)}-${place(last.loc.end)} ${kind} ${lineEnd}`;
  });
  fs.writeFileSync(`${path}.tokens`, lines.join("\n"));
}
