/* The C++ that is translated: `std::string` and `cout`. */
%option noyywrap
%{
#include <iostream>
#include <string>
#include <cstdio>
using namespace std;
string text, last = "x"; std::string all; bool seen; int n; char k = 'q'; unsigned char uc = 65;
enum Mode { OFF, ON }; Mode mode = OFF;
static string wrap(const string &s) { return "<" + s + ">"; }
void add(string s) { s += '!'; all += s; }
%}
%x S
%%
\"      { text.clear(); BEGIN(S); }
<S>\"   { cout << wrap(text) << " " << text.size() << endl; last = text; BEGIN(INITIAL); }
<S>\\n  text.push_back('\n');
<S>.    { text += yytext; text.append(yytext, 1); text += text.empty() ? 'a' : 'b'; }
[a-z]+  { string w(yytext); if (w == last || w < "b") cout << "eq" << seen << k << uc << (k + 1); seen = true; add(w); add(yytext); last = w; }
[0-9]   { n += mode - 1 < 0; mode = ON; std::cout << n << '\n'; printf("%s", last.c_str()); }
%%
int main() { yylex(); cout << all << all.length() << endl; return 0; }
