//! The pieces that programs are made of. Each `$` and the letter after it is a hole:
//!
//! | hole | filled with |
//! |---|---|
//! | `$I`, `$i` | an integer of any type; a small one as an `int` |
//! | `$P` | a format and a number that fits it |
//! | `$V`, `$Y` | a variable of an integer type; such a type |
//! | `$S` | a statement |
//! | `$T`, `$U` | a text other than `buffer`; any text |
//! | `$K` | an index into `yytext` |
//! | `$C` | a start condition |

pub const HEADER: &str = r#"%option noyywrap stack
%s SOFT
%x HARD
%{
#include <assert.h>
#include <ctype.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#define LIMIT 100
#define STEP 3
#define TWICE(x) ((x) + (x))
#define SUM(a, b) a + b
#define TALLY(tag) do { static int tally = 5; printf(#tag "%d ", ++tally); } while (0)
#define GIVE(name) { count++; return T_ ## name; }
#if 0
#define STEP 50
#elif 1
#define MODE 2
#else
#define MODE 60
#endif
#define T_OTHER 300
enum { T_WORD = 258, T_NUMBER, T_END };
enum colour { RED, GREEN = 5, BLUE };
typedef int flag;
struct totals { long sum; unsigned char low; } ;
struct totals totals;
char c1 = 'x'; unsigned char u8 = 200; signed char s8 = -3; short s16; uint16_t u16 = 65535;
int i32 = -17, count, depth, saved; flag on = 2; _Bool truth; unsigned u32 = 4000000000u;
enum colour colour = BLUE; long i64 = -5000000000; size_t size = 100;
double real = 1.5; float single = 0.25f;
int table[8];
char buffer[400] = "start", *end = buffer, *name = "none";
int mix(); void show(const char *label, char *text); int length_of(const char *s);
int pick(void); void shout(void); void skip_blanks(void); void work(int given, char *text);
"#;

pub const FUNCTIONS: &str = r#"
int mix(a, b) int a, b; { static unsigned calls; if (a > b) { a = a - b; calls++; } return a % 50 + (calls & 7); }
void show(const char *label, char *text) { printf("%s[%s]%zu ", label, text, strlen(text)); }
int length_of(const char *s) { int n = 0; while (*s++) n++; return n ? n + s[-2] : 0; }
int pick(void) { if (yyleng > 3) return T_WORD; if (count % 17 == 16) return 0; return yyleng == 1 ? yytext[0] : 400 + yyleng; }
void shout(void) { int i; for (i = 0; i < yyleng; i++) putchar(toupper(yytext[i])); ECHO; }
void skip_blanks(void) { int c; do c = input(); while (c == ' '); if (c) unput(c); }
"#;

pub const RANDOM_FUNCTION: &str =
    "void work(int given, char *text) { $S i32 = given++ + *text; $S if ($I) return; $S $S }\n";

pub const VARIABLES: [&str; 15] = [
    "c1",
    "u8",
    "s8",
    "s16",
    "u16",
    "i32",
    "on",
    "truth",
    "u32",
    "colour",
    "i64",
    "size",
    "totals.sum",
    "totals.low",
    "table[count & 7]",
];

/// They do not need a token.
pub const STATEMENTS: &[&str] = &[
    "printf($P);",
    "printf($P);",
    "printf($P);",
    "$V = $I;",
    "$V = $I;",
    "$V ^= $I;",
    "$V >>= $i & 3;",
    "$V /= ($i & 7) + 1;",
    "u32 *= $I & 0xffff, size -= $I;",
    "u8 += $i; s16 -= $i; c1 *= 3; truth += 2;",
    "real = $i / 8.0; single = $i; s16 = real;",
    "count++; printf(\"%u \", u32--); printf(\"%d \", ++u8 * 2);",
    "if ((s16 = $I) > 0 && u8++ % 2) $S",
    "if ($I) $S",
    "if ($I) { $S } else if ($I) $S else { $S $S }",
    "$I ? count++ : u16++;",
    "{ $Y local = $I; $S printf(\"%ld \", (long) local); }",
    "{ int i32 = 4, twice = TWICE(i32); $S printf(\"%d \", twice * SUM(STEP, MODE)); }",
    "{ static $Y n = 1; n ^= $I; printf(\"%ld \", (long) n); }",
    "TALLY(a);",
    "{ long own[4]; int k = 0; own[k++] = $I; own[k++] = 3; own[1] += $i; own[own[1] & 0]--; printf(\"%ld \", own[0] % 9 + own[1]); }",
    "{ table[mix($i, 0) & 7] = $I; table[u16++ & 7] = mix(1, 2); table[table[0] & 7] ^= 1; }",
    "printf(\"%d \", (count++, u8) + (i32 = $i));",
    "{ static char own[9] = \"ab\", *p = own; if (!*p) p = own; putchar(*p++); }",
    "for (int k = 0; k < 3; k++) { if ($I) continue; $S if ($I) break; putchar('0' + k); }",
    "{ int k; for (k = 0; k < 3; ++k) { int k = 7; if ($I) continue; printf(\"%d\", k); } printf(\"%d \", k); }",
    "{ unsigned k = 3; while (k-- > 0) { switch (k) { case 1: continue; case 2: break; } $S } }",
    "{ int k = 0; do { if (++k == 2) continue; $S } while (k < 3); }",
    "do { $S if ($I) break; $S } while (0);",
    "switch ($I % 4) { case 0: $S case 1: $S break; default: $S case -1: case 3: $S }",
    "switch (c1) { case 'a': case '\\351': $S break; case 200: $S break; default: if ($I) break; $S }",
    "switch (YY_START) { case SOFT: $S break; case 0: putchar('i'); }",
    "printf(\"%d \", mix($i, $i));",
    "printf(\"%d %d \", length_of($U), abs($i));",
    "show(\"t\", $U);",
    "printf(\"%s|%6s|%-4.2s|%.*s|%c%3c \", $U, $U, $U, $i, $U, 'a' + ($i & 15), c1);",
    "{ fputs($U, stdout); puts($U); fprintf(yyout, \"%%{}\"); putc($i, stdout); }",
    "printf(\"%d%d%d \", strcmp($U, $U) < 0, !strncmp($U, $U, 2), strcasecmp($U, \"AB\") == 0);",
    "printf(\"%d %ld %lu %f \", atoi($U), strtol($U, NULL, 0), strtoul($U, 0, 16), atof($U));",
    "{ sscanf($U, \"%d\", &i32); sscanf($U, \"%lx\", &size); printf(\"%d %zu \", i32, size); }",
    "{ double d = -1; sscanf($U, \"%lf\", &d); printf(\"%.3f %5.1f \", d, d / (count & 1)); }",
    "if (strlen($T) < 99) strcpy(buffer, $T);",
    "if (strlen(buffer) < 99) { strcat(buffer, \"+\"); strcat(buffer, name); }",
    "{ strncpy(buffer, $T, 4); buffer[$i & 7] = 0; }",
    "{ buffer[$i & 7] = 'a' + ($i & 7); printf(\"%d \", buffer[$i & 15]); }",
    "{ snprintf(buffer, 6, $P); show(\"n\", buffer); }",
    "{ char own[60]; sprintf(own, \"%d:%.9s\", $i, $U); own[1] = '_'; show(\"o\", own + 1); }",
    "{ if (end - buffer > 20) end = buffer; *end++ = 'e'; *end = 0; printf(\"%c%ld \", end[-1], end - buffer); }",
    "{ char *copy = strdup($U), *p = copy; for (; *p; p++) *p = tolower(*p); show(\"c\", copy); free(copy); }",
    "name = strndup($U, 9);",
    "{ const char *p = \"a1 B\"; for (; *p; ++p) printf(\"%d%d%d\", !isalpha(*p), isdigit(*p) != 0, isspace(*p) || isupper(*p)); }",
    "assert(count >= 0);",
    "{\n#ifdef LIMIT\n$S\n#else\nputs(\"never\");\n#endif\n}",
    "printf(\"L%d \", yylineno);",
    "BEGIN($C);",
    "{ saved = YY_START; BEGIN $C; printf(\"%d \", saved + YY_START); }",
    "if (saved != HARD) BEGIN(saved);",
    "if (depth < 3) { depth++; yy_push_state($C); } else { printf(\"%d \", yy_top_state()); depth--; yy_pop_state(); }",
];

/// They read the token.
pub const TOKEN_STATEMENTS: &[&str] = &[
    "ECHO;",
    "shout();",
    "printf(\"%d %s \", yytext[$K], &yytext[$K]);",
    "{ char *p = yytext + yyleng; printf(\"%d %ld \", p[-1], p - yytext); }",
    "{ char *p; for (p = yytext + yyleng - 1; p >= yytext; p--) putchar(*p); }",
    "{ const char *p = yytext, *q = p + $K; while (p < q) putchar(*p++); printf(\"%s \", q); }",
    "switch (*yytext) { case 'a': case '1': $S break; case -61: $S }",
    "fwrite(yytext, 1, yyleng, stdout);",
    "if (*yytext == '#') yylineno += 10; else if (yyleng == 4) yylineno = 40;",
];

/// The last statements of an action. Each takes at least one byte for good, so that a scan ends.
pub const ENDINGS: &[&str] = &[
    "",
    "",
    "return T_WORD;",
    "GIVE(NUMBER)",
    "return $I ? T_OTHER : '+';",
    "return yytext[0];",
    "return (unsigned char) yytext[yyleng - 1];",
    "return pick();",
    "if ($I) return $i | 1; if ($I) break; $S",
    "if (++count % 13 == 0) return 0;",
    "if (++count % 19 == 0) yyterminate(); ECHO;",
    "if (yyleng > 1) yyless(yyleng - 1); $S return T_WORD;",
    "{ char *s = yytext, *t = yytext + yyleng - 1; yyless(1); printf(\"%s %d %d \", s, *t, yyleng); ECHO; }",
    "if (yyleng < 9) yymore();",
    "{ static int again; if ((again = !again)) { yyless(0); BEGIN($C); } }",
    "work($i, $T);",
    "if (yyleng > 1) yyless(1); work(yyleng, \"ab\"); return T_WORD;",
    "{ yytext[yyleng - 1] = 0; $S printf(\"%s \", yytext); }",
    "if (yyleng > 2) { yytext[1] = 0; show(\"a\", yytext); show(\"b\", yytext + 2); ECHO; }",
    "{ char *p = yytext; while (*p) { *p = toupper(*p); p++; } ECHO; }",
    "{ int c = input(); printf(\"%d %d \", c, yyleng); }",
    "{ int c; while ((c = input()) != 0 && c != '\\n') count++; }",
    "{ int c = input(); if (c) unput(c); }",
    "skip_blanks();",
    "if (yyleng > 2) { char last = yytext[yyleng - 1]; unput(last); unput('='); }",
    "yy_set_bol($I != 0);",
    "if ($I) REJECT; $S",
];

/// The porter may refuse these, but must not get them wrong.
pub const RISKS: &[&str] = &[
    "{ char *p = yytext; unput(' '); input(); putchar(*p); }",
    "{ yytext[0] = '_'; return T_WORD; }",
    "{ input(); ECHO; return T_WORD; }",
    "{ input(); shout(); }",
    "{ char *s = \"none\"; if ($I) s = yytext; show(\"s\", s); }",
    "{ char *last = yytext + yyleng - 1; yyless(1); printf(\"%.5s \", last); }",
    "if (yyleng > 1) { yytext[yyleng - 1] = '_'; yyless(yyleng - 1); }",
    "if (yyleng > 2) { yyless(2); yyless(1); ECHO; }",
    "if (yyleng < 9) { yytext[0] = '_'; yymore(); }",
    "{ char *p = buffer; if ($I) p = name; strcpy(buffer, \"new\"); show(\"p\", p); }",
    "{ char *p = strdup(\"ab\"), *q; q = p; p = strdup(\"cd\"); q[0] = 'x'; show(q, p); }",
    "printf(\"%d %d \", mix(9, 1), mix(8, 1));",
    "printf(\"%d %d \", u8++, u8);",
    "printf(\"%d \", isalpha(*yytext) + YY_AT_BOL());",
    "{ union { int whole; char low; } u; u.whole = 65; putchar(u.low); }",
    "switch (count & 1) { case 0:; int k; k = 2; case 1: k = 3; printf(\"%d \", k); }",
    "{\n#ifndef BUFSIZ\n#define BUFSIZ 512\n#endif\nprintf(\"%d \", BUFSIZ); }",
];

pub const PATTERNS: &[&str] = &[
    "[a-z]+",
    "ab",
    "abc?",
    "[A-Z][a-zA-Z]*",
    "-?[0-9]+",
    "0x[0-9a-f]+",
    "[0-9]+\".\"[0-9]*",
    "\" \"+",
    "\\n",
    "\\n+\" \"?",
    "^[a-z0-9]",
    "[a-z]+$",
    "[0-9]/[ \\n]",
    "\"#\".*",
    "\\\"[^\"]*\\\"",
    "[\\x80-\\xff]",
    "[()=]",
    ".",
];

pub const AT_END: &[&str] = &[
    "{ $S yyterminate(); }",
    "{ if (depth > 0) { depth--; return T_END; } $S yyterminate(); }",
    "{ static int n; printf(\"<%s>\", yytext); if (n++ < 2) return T_END; return 0; }",
    "{ static int n; if (++n > 2) yyterminate(); $S }",
    "{ static int n; if (n++) return 0; unput('1'); unput('a'); }",
];

/// What a spec may define before its rules.
pub const HOOKS: &[&str] = &[
    "#define YY_USER_ACTION u16 += yyleng;\n",
    "#define YY_USER_INIT { printf(\"init \"); BEGIN(SOFT); }\n",
    "#define ECHO\n",
    "#define ECHO printf(\"(%s)\", yytext)\n",
];

pub const MAINS: &[&str] = &[
    "int main(void) { while (yylex()) putchar('.'); $S return $i & 63; }",
    "int main() { int t; while ((t = yylex()) != 0) { printf(\"<%d>\", t); $S } exit(count & 7); }",
    "int main() { int t; while ((t = yylex()) > 0) printf(\"<%d %s %d>\", t, yytext, yyleng); $S }",
    "int main(argc, argv) int argc; char **argv; { int t = yylex(); $S return t % 100 + argc; }",
    "int main() { for (int k = 0; k < 40; k++) printf(\"<%d>\", yylex()); $S }",
    "int main() { while (yylex()); puts(\"again\"); while (yylex()) putchar('.'); }",
];
