// Replaces each line `#include "file"` by that file, and `__FILE__` and `__LINE__` by their place.
%option stream token=String error=Error state=Files
%{
use crate::files::{Error, Files};
%}
BLANK   [ \t]
INCLUDE {BLANK}*"#"{BLANK}*"include"
%%
^{INCLUDE}{BLANK}*\"(?<name>[^"\n]+)\"{BLANK}*\r?\n? {
    let (depth, line) = (yy.input_depth(), yy.line());
    let file = yy.state.open(name, depth, line)?;
    // The file is scanned next. When it ends, this one goes on with its own line number.
    yy.push_input(file);
}
^{INCLUDE}/{!}\w Err(Error::Syntax)

"__FILE__"      yy.state.name(yy.input_depth()).display().to_string()
"__LINE__"      yy.line().to_string()

// Whole words, so that `MY__LINE__` is left alone.
\w+|\W          yytext.to_owned()
