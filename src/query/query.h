/* Questions about a place in a checked program, which may have errors. */
#ifndef L5C_QUERY_QUERY_H
#define L5C_QUERY_QUERY_H

#include "sema/check.h"

typedef struct TypedSpan {
    Span span;
    const char *type; /* NULL if nothing there has a known type */
} TypedSpan;

/* The smallest expression or declared name at `offset`. */
TypedSpan type_at(Arena *arena, const Program *program, uint32_t offset);

/* Innermost first, with no name twice. */
BindingList bindings_in_scope(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                              uint32_t offset);

/* A place that spells the name of a variable, type, variant or field. In an accessor such as
 * circle-radius, each half is one. */
typedef struct Occurrence {
    Span span;
    Span declaration;
    Span word; /* the whole name that it is, or is part of */
} Occurrence;

typedef VECTOR(Occurrence) OccurrenceList;

/* In source order. Declarations are among them, and primitives are not. */
OccurrenceList find_occurrences(Arena *arena, const Program *program);

/* The one at `offset`, or in a word that touches it, or NULL. */
const Occurrence *occurrence_at(OccurrenceList occurrences, uint32_t offset);

/* Plans for the word at `offset` to become `name`. Returns NULL, or why that cannot be done. */
const char *plan_rename(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                        uint32_t offset, const char *name, EditList *edits);

/* The one that covers `offset`, or NULL. */
const Occurrence *occurrence_over(OccurrenceList occurrences, uint32_t offset);

#endif
