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
} Occurrence;

typedef VECTOR(Occurrence) OccurrenceList;

/* In source order. Declarations are among them, and primitives are not. */
OccurrenceList find_occurrences(Arena *arena, const Program *program);

/* The one at or just before `offset`, or NULL. */
const Occurrence *occurrence_at(OccurrenceList occurrences, uint32_t offset);

/* Returns false if the new name is no name, or would change what some name refers to. */
bool plan_rename(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                 Span declaration, const char *name, EditList *edits);

#endif
