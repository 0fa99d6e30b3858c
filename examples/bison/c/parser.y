/* A calculator with variables. It does not know that its scanner is written in Rust. */
%{
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int yylex(void);
static void yyerror(const char *message);
static double *variable(char *name);
%}

%union { double number; char *name; }
%token <number> NUMBER
%token <name> NAME
%token PRINT
%type <number> value
%left '+' '-'
%left '*' '/'

%%
lines:  %empty | lines line '\n';
line:   %empty
    |   PRINT value         { printf("%g\n", $2); }
    |   NAME '=' value      { *variable($1) = $3; };
value:  NUMBER
    |   NAME                { $$ = *variable($1); }
    |   value '+' value     { $$ = $1 + $3; }
    |   value '-' value     { $$ = $1 - $3; }
    |   value '*' value     { $$ = $1 * $3; }
    |   value '/' value     { $$ = $1 / $3; }
    |   '(' value ')'       { $$ = $2; };
%%

static struct variable { char *name; double value; struct variable *next; } *variables;

/* Takes over `name`, which the scanner got from malloc. A new variable is 0. */
static double *variable(char *name) {
    struct variable *found = variables;
    while (found && strcmp(found->name, name) != 0)
        found = found->next;
    if (found) {
        free(name);
    } else {
        if (!(found = malloc(sizeof *found)))
            abort();
        *found = (struct variable) { name, 0, variables };
        variables = found;
    }
    return &found->value;
}

static void yyerror(const char *message) {
    fprintf(stderr, "%s\n", message);
}

int main(void) {
    return yyparse();
}
