const assert = require('node:assert');
const { test } = require('node:test');
const tokenize = require('./tokenize');

const RUST = 'meta.embedded.block.rust';

// Each case is a spec, and a scope that all of its text between « and » has.
const cases = [
  ['«%option» bytes', 'keyword.control.directive'],
  ['%option a=1 «max-states»=1K', 'support.type.property-name'],
  ["%option token=«Token<'a, T>» bytes", 'string.unquoted'],
  ['%option bytes «// note»', 'comment'],
  ['%x A «B»', 'entity.name.type.condition'],
  ['%include «"a b.l"»', 'string.quoted'],
  ['«DIGIT» [0-9]', 'variable.other.constant'],
  ['A a «/* note */»', 'comment'],
  ['A «"//"» // note', 'string.quoted'],
  ['«/*\n%%\n*/»\nA a', 'comment'],
  ['%{\n«use» a::b;\n%}', 'keyword.other.rust'],
  ['%{\nfn f( "\n%}\n«A» a', 'variable.other.constant'],
  ['%{\n«use» a::b; %}\nA a', 'keyword.other.rust'],
  ['%{\nuse a::b; %}\n«A» a', 'variable.other.constant'],
  ['%{ «use» a; %}', 'keyword.other.rust'],
  ['%top{\nfn f() {}\n«use» a;\n}', RUST],
  ['%top{\nfn f() {}\n}\n«A» a', 'variable.other.constant'],
  ['  «const A: u8 = 1;»\nB b', RUST],
  ['%%\n\n  «let» n = 1;\na 1', RUST],
  ['%%\n%{\nlet n = 1;\n%}\n«a» 1', 'meta.pattern'],
  ['%%\na 1\n  «b» 2', 'meta.pattern'],
  ['%%\n«" {"[] ]\\ (?x: a\n (b) /* ) */ )c» 1', 'meta.pattern'],
  ['%%\n«[[:alpha:] "]» 1', 'constant.other.character-class'],
  ['%%\n[«\\p{Greek}»] 1', 'constant.character.escape'],
  ['%%\n«{DIGIT}»+ 1', 'variable.other.constant'],
  ['%%\na«{2,3}» 1', 'keyword.operator.quantifier'],
  ['%%\na«/{!}»b 1', 'keyword.operator'],
  ['%%\n(?<«sign»>a) 1', 'variable.parameter.capture'],
  ['%%\n«\\A»a 1', 'keyword.operator'],
  ['A (?x: a\n  «b»\n)\nB b', 'meta.pattern'],
  ['A (?x: a\n  b\n)\n«B» b', 'variable.other.constant'],
  ['%after{ f(«yytoken»); }', 'variable.language'],
  ['%%\n<A,«B»>a 1', 'entity.name.type.condition'],
  ['%%\n<A> «a» 1', 'meta.pattern'],
  ['%%\n<*>«<<EOF>>» 1', 'keyword.control.eof'],
  ['%%\n<A>{ // note\n  «a» 1\n}', 'meta.pattern'],
  ['%%\n<A>{\n  a { 1 }\n«}»', 'punctuation.section.scope'],
  ['%%\na «|»\nb 1', 'keyword.control.next-action'],
  ['%%\n/* note */ «a» 1', 'meta.pattern'],
  ['%%\na «return» 1', 'keyword.control.rust'],
  ['%%\na «yy».less(1);', 'variable.language'],
  ['%%\na %{ «1» %}\nb 2', 'constant.numeric'],
  ['%%\na 1\n%%\n«fn f() {}\n%%»', RUST],
];

// Each is one whole action, after which the next line is a rule again.
const actions = [
  'Token::Plus',
  '{\n  if a { b } else { c }\n  d\n}',
  `{ f('{', "}", r#"}"#, '"'); /* } */ // }\n  g::<'static>(b'}')\n}`,
  'f(|| { (a, b) }, |x| {\n  (x)\n})',
  '{\n  fn inner() -> u8 { 1 }\n  use a::{b, c};\n  inner()\n}',
  'vec![\n  1,\n]',
  'Token::Name(\n  yytext,\n)',
];
for (const action of actions) {
  cases.push([`%%\na «${action}»\nb 1`, RUST], [`%%\na ${action}\n«b» 1`, 'meta.pattern']);
}

for (const [marked, wanted] of cases) {
  test(`${JSON.stringify(marked)} is ${wanted}`, async () => {
    const text = marked.replace(/[«»]/g, '');
    const scopes = await tokenize(text);
    for (let at = marked.indexOf('«'); at < marked.indexOf('»') - 1; at++) {
      const found = scopes[at].some((scope) => scope.startsWith(wanted));
      assert.ok(found || text[at] === '\n', `${JSON.stringify(text[at])} has ${scopes[at].join(' ')}`);
    }
  });
}
