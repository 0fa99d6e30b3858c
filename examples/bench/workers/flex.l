%option 8bit noyywrap nounput noinput never-interactive
%{
// HARNESS

#define YY_DECL static int yylex(void)
#define TOKEN(k) return k
#define SKIP
#define ONE_BACK yyless(yyleng - 1)
// The whole input is in the buffer, so yyless can also lengthen a token.
#define READ_ON(helper, error) \
    yytext[yyleng] = yy_hold_char; \
    const char *end = helper(yytext, yytext + yyleng); \
    int length = end ? end - yytext : (int)strlen(yytext); \
    yyless(length); \
    if (!end) TOKEN(error)
%}
%%
// RULES
<<EOF>> { return -1; }
%%
static uint64_t checksum(char *text, size_t length) {
    YY_BUFFER_STATE buffer = yy_scan_buffer(text, length + 2);
    uint64_t sum = 0;
    for (int kind; (kind = yylex()) >= 0;) sum = consume(sum, kind, yytext + yyleng - text);
    yy_delete_buffer(buffer);
    return sum;
}
