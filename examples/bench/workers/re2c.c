// HARNESS

/*!re2c
re2c:yyfill:enable = 0;
re2c:define:YYCTYPE = "unsigned char";
*/

// The rules stand twice, since gcc does not inline a function with computed gotos.
#define PUSH(mode) stack[DEPTH++] = mode
#define POP (DEPTH ? stack[--DEPTH] : 0)
#define AFTER_NEWLINE (YYCURSOR[-1] == '\n')

static void open_parser(Parser *parser, char *text, size_t length) {
    parser->base = parser->cursor = (Place)text;
    parser->mode = FIRST_MODE;
}

#define MODE parser->mode
#define DEPTH parser->depth
#define CARRY parser->text = (Text){start, YYCURSOR - start}
#define TOKEN(k) { parser->kind = k; goto token; }
#define FINISH { parser->kind = END; return; }

static void bump(Parser *parser) {
    Place start, YYCURSOR = parser->cursor, YYMARKER;
    {
// RULES
    }
token:
    parser->cursor = YYCURSOR;
    parser->start = start - parser->base;
    parser->end = YYCURSOR - parser->base;
}

#undef MODE
#undef DEPTH
#undef CARRY
#undef TOKEN
#undef FINISH
#define MODE mode
#define DEPTH depth
#define CARRY carried = (Text){start, YYCURSOR - start}
#define TOKEN(k) { kind = k; goto token; }
#define FINISH { *last = carried; return sum; }

uint64_t in_a_loop(char *text, size_t length, Text *last) {
    Place base = (Place)text, start, YYCURSOR = base, YYMARKER;
    Text carried = {0};
    uint32_t mode = FIRST_MODE, depth = 0, kind;
    for (uint64_t sum = 0;;) {
// RULES
    token:
        sum = mix(sum, kind, start - base, YYCURSOR - base);
    }
}
