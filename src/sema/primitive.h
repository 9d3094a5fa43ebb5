/* The procedures that every L5 program starts with. Their table is primitives.def, for those
 * that are written in C, and then the definitions of src/stdlib. */
#ifndef L5C_SEMA_PRIMITIVE_H
#define L5C_SEMA_PRIMITIVE_H

#include "syntax/ast.h"

typedef enum PrimitiveId {
#define PRIMITIVE(ID, ...) PRIMITIVE_##ID,
#include "sema/primitives.def"
#undef PRIMITIVE
    PRIMITIVE_COUNT,
    PRIMITIVE_IN_LIBRARY = PRIMITIVE_COUNT,
} PrimitiveId;

/* The programs in which a name is in scope. */
typedef enum Reach {
    REACH_ALL,
    REACH_RACKUNIT,
    REACH_UNTYPED,
    REACH_RACKET,
} Reach;

typedef enum PrimitiveTrait {
    TRAIT_PURE = 0,
    TRAIT_ACTS = 1,     /* does input or output, or changes a vector */
    TRAIT_FAILS = 2,    /* may end the program, so its C function takes the call's position */
    TRAIT_COLLECTS = 4, /* may run the collector, so its C function takes the root stack */
    TRAIT_CALLS = 8,    /* runs a procedure, which may read or assign any variable */
} PrimitiveTrait;

struct Primitive {
    PrimitiveId id;
    const char *name;
    const char *type; /* in the library, the line that starts its definition */
    bool is_core;
    /* A C operator or function; NULL if lowering builds it from simpler steps. */
    const char *function;
    /* A letter for each parameter, then the result: d double, i integer, b bool, v any value,
     * - none, ! never returns. NULL for `list`, `apply` and the library. */
    const char *c_types;
    unsigned traits;
    const char *summary;
    const char *source; /* NULL unless it is in the library */
    Reach reach;
};

/* The first rows are numbered by their ids. */
const Primitive *primitive_get(uint32_t row);
uint32_t primitive_rows(void);

/* The length of its name less any /N or star, which marks a version for another count of operands.
 */
size_t primitive_stem(const Primitive *primitive);

/* Whether `node` is a name that was resolved to that primitive. */
static inline bool names_primitive(const Node *node, PrimitiveId id) {
    const Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    return binding != NULL && binding->kind == BINDING_PRIMITIVE && binding->primitive->id == id;
}

/* Whether `node` names the built-in cons or list, or the constructor of a variant. */
bool is_constructor(const Node *node);

#endif
