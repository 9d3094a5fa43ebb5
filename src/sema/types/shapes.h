/* The shapes of values: all that the built-in predicates can tell apart. Narrowing is in terms of
 * sets of these, and so is what the back end learns from a type. */
#ifndef L5C_SEMA_TYPES_SHAPES_H
#define L5C_SEMA_TYPES_SHAPES_H

#include "sema/types/type.h"

typedef enum ValueShape {
    SHAPE_NUMBER = 1 << 0,
    SHAPE_TRUE = 1 << 1,
    SHAPE_FALSE = 1 << 2,
    SHAPE_STRING = 1 << 3,
    SHAPE_VOID = 1 << 4,
    SHAPE_SYMBOL = 1 << 5,
    SHAPE_CHAR = 1 << 6,
    SHAPE_EXN = 1 << 7,
    SHAPE_NULL = 1 << 8,
    SHAPE_PROPER = 1 << 9, /* a pair that starts a list */
    SHAPE_IMPROPER = 1 << 10,
    /* To know that a value has one of the rest does not tell its type. */
    SHAPE_PROCEDURE = 1 << 11,
    SHAPE_VECTOR = 1 << 12,
    SHAPE_BOX = 1 << 13,
    SHAPE_TABLE = 1 << 14,
    SHAPE_DATA = 1 << 15,
    SHAPE_INPUT_PORT = 1 << 16,
    SHAPE_OUTPUT_PORT = 1 << 17,
    SHAPE_POINTER = 1 << 18,
    SHAPES_ALL = (1 << 19) - 1,
    SHAPES_OPAQUE = SHAPES_ALL & ~(SHAPE_PROCEDURE - 1),
    SHAPES_BOOLEAN = SHAPE_TRUE | SHAPE_FALSE,
    SHAPES_PAIR = SHAPE_PROPER | SHAPE_IMPROPER,
    SHAPES_LIST = SHAPE_NULL | SHAPE_PROPER,
} ValueShape;

typedef uint32_t Shapes;

/* At least all that a value of the type may have. */
Shapes shapes_of(Type *type);
Shapes shapes_of_kind(TypeKind kind);

/* The type of a value of `type` that is known to have one of these shapes. */
Type *type_narrowed(Types *types, Type *type, Shapes shapes);

#endif
