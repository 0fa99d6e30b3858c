%option 8bit noyywrap nounput noinput never-interactive
%{
// HARNESS

static uint32_t depth;
static Text carried;

#define YY_DECL static uint32_t yylex(void)
#define yyterminate() return END
#define PUSH stack[depth++] = YY_START
#define POP (depth ? stack[--depth] : 0)
#define CARRY carried = (Text){(Place)yytext, yyleng}
%}
// RULES
%%
static void open_parser(Parser *parser, char *text, size_t length) {
    yy_delete_buffer(YY_CURRENT_BUFFER);
    yy_scan_buffer(text, length + 2);
    BEGIN(INITIAL);
    depth = 0;
    parser->base = (Place)text;
}

static inline void next(Parser *parser) {
    parser->kind = yylex();
    parser->start = (Place)yytext - parser->base;
    parser->end = parser->start + yyleng;
}

static void bump(Parser *parser) {
    next(parser);
    parser->text = carried;
}

uint64_t in_a_loop(char *text, size_t length, Text *last) {
    Parser parser;
    open_parser(&parser, text, length);
    uint64_t sum = 0;
    for (; next(&parser), parser.kind != END;) sum = mix(sum, parser.kind, parser.start, parser.end);
    *last = carried;
    return sum;
}
