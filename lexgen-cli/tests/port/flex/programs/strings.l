/* Text that is put together, in each of the usual ways. */
%option noyywrap
%x STRING COMMENT
%{
#include <ctype.h>
#include <stdio.h>
#include <string.h>
char buffer[100000], *end;
char last[100000] = "none", letters[100000];
int count, caller, depth;
void show(const char *label, char *text);
%}
%%
\"              { end = buffer; BEGIN STRING; }
<STRING>{
    \"          { *end = '\0'; BEGIN(INITIAL); show("string", buffer); printf("%ld\n", end - buffer); }
    \\.         { switch (yytext[1]) {
                  case 'n': *end++ = '\n'; break;
                  case 'a':
                  case 'b': *end++ = '!';
                  default:  if (yytext[1] == '1') break;
                            *end++ = yytext[1];
                  } }
    [^\\"#]+    { char *p = yytext; while (*p) *end++ = *p++; }
}
<INITIAL,STRING>"#" caller = YY_START; depth = 1; BEGIN(COMMENT);
<COMMENT>"("    depth++;
<COMMENT>[)\n]  if (--depth == 0) BEGIN(caller);
<COMMENT>.      ;
"("[a-z]*")"    { yytext[yyleng - 1] = 0; show("inside", yytext + 1); }
[a-z]+          { if (strcmp(yytext, last) == 0) puts("again");
                  else if (!strncmp(yytext, "ab", 2)) { strcpy(last, yytext); strcat(last, "c"); }
                  else printf("[%5s|%-5s|%.2s|%c]", yytext, last, yytext, last[0]); }
[A-Z]           letters[count++] = tolower(*yytext);
[0-9]+          { char digits[100]; snprintf(digits, 6, "<%d>", yyleng * 1001); fputs(digits, stdout); }
<*><<EOF>>      { letters[count] = 0; show("letters", letters); yyterminate(); }
%%
void show(const char *label, char *text) {
    printf("%s of %zu: ", label, strlen(text));
    fprintf(yyout, "%s", text);
    putchar('\n');
}
int main(void) { while (yylex()); }
