/* The procedures that every L5 program starts with. Their table is primitives.def. */
#ifndef L5C_SEMA_PRIMITIVE_H
#define L5C_SEMA_PRIMITIVE_H

#include "syntax/ast.h"

typedef enum PrimitiveId {
#define PRIMITIVE(ID, ...) PRIMITIVE_##ID,
#include "sema/primitives.def"
#undef PRIMITIVE
    PRIMITIVE_COUNT
} PrimitiveId;

typedef enum PrimitiveTrait {
    TRAIT_PURE = 0,
    TRAIT_ACTS = 1,     /* does input or output, or changes a vector */
    TRAIT_FAILS = 2,    /* may end the program, so its C function takes the call's position */
    TRAIT_COLLECTS = 4, /* may run the collector, so its C function takes the root stack */
} PrimitiveTrait;

struct Primitive {
    PrimitiveId id;
    const char *name;
    const char *type;
    bool is_core;
    /* A C operator or function; NULL if lowering builds it from simpler steps. */
    const char *function;
    /* A letter for each parameter, then the result: d double, i integer, b bool, v any value,
     * - none, ! never returns. NULL for `list`, and for those that call a procedure. */
    const char *c_types;
    unsigned traits;
    const char *summary;
};

const Primitive *primitive_get(PrimitiveId id);

/* Whether `node` is a name that was resolved to that primitive. */
static inline bool names_primitive(const Node *node, PrimitiveId id) {
    const Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    return binding != NULL && binding->kind == BINDING_PRIMITIVE && binding->primitive->id == id;
}

/* Whether `node` names the built-in cons or list, or the constructor of a variant. */
bool is_constructor(const Node *node);

#endif
