// The numbers in a table, each taken apart.
%option token=u32
%%
(?<sign>-)?(?<whole>[0-9]+)("."(?<fraction>[0-9]+))?([eE](?<exponent>[+-]?[0-9]+))?  {
    let length = |part: Option<&str>| part.map_or(0, str::len);
    (length(sign) + 2 * whole.len() + 3 * length(fraction) + 4 * length(exponent)) as u32
}
[^0-9-]+    ;
.           ;
