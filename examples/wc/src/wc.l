// Counts the lines, words and bytes of the named files together, or of stdin.
// It needs no Cargo either: lexgen wc.l -o wc.rs && rustc -O wc.rs
%option main bytes state=Counts
%{
#[derive(Default)]
pub struct Counts {
    lines: u64,
    words: u64,
    bytes: u64,
}
%}
%before{ yy.state.bytes += yytext.len() as u64; }
%%
\S+         yy.state.words += 1;
\n          yy.state.lines += 1;
[^\S\n]+    ;
<<EOF>>     {
    let Counts { lines, words, bytes } = yy.state;
    println!("{lines:7} {words:7} {bytes:7}");
}
