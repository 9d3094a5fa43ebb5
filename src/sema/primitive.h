/* The procedures that every L5 program starts with. Their table is primitives.def. */
#ifndef L5C_SEMA_PRIMITIVE_H
#define L5C_SEMA_PRIMITIVE_H

#include <stdbool.h>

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

typedef struct Primitive {
    PrimitiveId id;
    const char *name;
    const char *type;
    bool is_core;
    const char *function; /* in the runtime; NULL if lowering builds it from simpler steps */
    const char *c_types;  /* its parameters and result: d double, b bool, v value, - none */
    unsigned traits;
    const char *summary;
} Primitive;

const Primitive *primitive_get(PrimitiveId id);

#endif
