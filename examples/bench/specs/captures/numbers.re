Place whole, whole_end, fraction, fraction_end, exponent;
/*!stags:re2c format = "Place @@;"; */
again:
start = YYCURSOR;
/*!local:re2c
re2c:tags = 1;

"-"? @whole [0-9]+ @whole_end ("." @fraction [0-9]+)? @fraction_end ([eE] @exponent [+-]? [0-9]+)? {
    TOKEN((whole - start) + 2 * (whole_end - whole) + 3 * (fraction ? fraction_end - fraction : 0)
        + 4 * (exponent ? YYCURSOR - exponent : 0))
}
[^\x000-9-]+ | "-" { goto again; }
* { FINISH }
*/
