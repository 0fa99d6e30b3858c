%grmtools{yacckind: Grmtools}
%start Sum
%avoid_insert "NUMBER"
%epp PLUS "+"
%epp MINUS "-"
%epp STAR "*"
%epp SLASH "/"
%epp OPEN "("
%epp CLOSE ")"
%%
// A value is `None` if it needs a number that error recovery has made up.

Sum -> Option<f64>
    : Sum "PLUS" Product      { Some($1? + $3?) }
    | Sum "MINUS" Product     { Some($1? - $3?) }
    | Product                 { $1 }
    ;

Product -> Option<f64>
    : Product "STAR" Factor   { Some($1? * $3?) }
    | Product "SLASH" Factor  { Some($1? / $3?) }
    | Factor                  { $1 }
    ;

Factor -> Option<f64>
    : "NUMBER"                { $lexer.span_str($1.ok()?.span()).parse().ok() }
    | "MINUS" Factor          { Some(-$2?) }
    | "OPEN" Sum "CLOSE"      { $2 }
    ;
