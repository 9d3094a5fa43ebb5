/* The tokens of SimPL. */
%option prefix="simpl_" outfile="lex.yy.c"
%option reentrant 8bit never-interactive nodefault warn
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
#include "grammar/scanner.h"
#include "grammar/simpl_parser.h"
%}

letter  [A-Za-z_\x80-\xff]

%%

[ \t\n\r\f\v]+              /* blanks */
"(*"                        RESUME_AT(scan_block_comment(yyextra, SPAN, "*)"));

[()+*]                      TOKEN(yytext[0]);
"="                         TOKEN(SIMPL_EQUALS);
"<="                        TOKEN(SIMPL_AT_MOST);
if                          KEYWORD(SIMPL_IF);
then                        KEYWORD(SIMPL_THEN);
else                        KEYWORD(SIMPL_ELSE);
let                         KEYWORD(SIMPL_LET);
in                          KEYWORD(SIMPL_IN);
true                        KEYWORD(SIMPL_TRUE);
false                       KEYWORD(SIMPL_FALSE);
-?[0-9]+                    TOKEN(SIMPL_INTEGER);
{letter}({letter}|[0-9'])*  TOKEN(SIMPL_NAME);
;+|.                        scan_stray(yyextra, SPAN);

%%

DEFINE_SCANNER(simpl_scan)
