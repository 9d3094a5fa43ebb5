/* The wording of type errors, and the repairs that they suggest. */
#ifndef L5C_SEMA_BLAME_TYPE_ERRORS_H
#define L5C_SEMA_BLAME_TYPE_ERRORS_H

#include "sema/rules/checker.h"
#include "sema/types/print.h"

/* mismatch.c: explains checker->conflict */
void report_mismatch(Checker *checker, const Node *node, Span span, Type *actual,
                     const Expected *expected);
Diagnostic *in_rule_of(const Node *form, Diagnostic *error);
const char *brief_type(Checker *checker, Type *type);
/* 'f', or words for a procedure with no name. */
const char *callee_phrase(Checker *checker, const Node *call);
/* Whether it is a lambda whose parameters and result all have annotations. */
bool is_fully_annotated(const Node *value);
/* Returns whether there was anything to note. */
bool note_origin(Checker *checker, Diagnostic *error, Origin origin, const char *type);

/* members.c: what to add to the message about a union that does not fit */
const char *explain_member(Checker *checker, TypePrinter *printer, const Node *node, Type *actual,
                           Type *expected);

/* remedies.c */
/* Notes checker->conflict, if a union or an alias might settle it. */
void note_snag(Checker *checker, Span span, const Expected *expected);
/* Adds a note with each annotation that is seen to make such a definition check. */
void offer_annotations(Checker *checker);

/* call_errors.c */
/* Adds the fix, and "did you mean" if it is short. */
void offer(Checker *checker, Diagnostic *error, Span span, const char *replacement);
bool would_fit(Checker *checker, Type *actual, Type *expected);
void report_not_procedure(Checker *checker, const Node *call, Type *callee);
void report_operand_count(Checker *checker, const Node *call, Type *procedure,
                          const Expected *expected);
/* Joins the errors from `first` on into one, if exchanging two operands would remove them and
 * give the expected `result`. */
void suggest_swap(Checker *checker, const Node *call, uint32_t first, Type *result);
void suggest_call_brackets(Checker *checker, Diagnostic *error, const Node *node, Type *expected);

#endif
