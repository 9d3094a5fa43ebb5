/* The abstract domain of the range analysis. Facts are what is known of a value: the kinds of thing
 * that it may be and, if it is always a whole number, its bounds. Facts choose a variable's C type,
 * and whether the collector must see it. */
#ifndef L5C_IR_FACTS_H
#define L5C_IR_FACTS_H

#include "sema/primitive.h"
#include "sema/types/type.h"

typedef enum Kind {
    KIND_NUMBER = 1 << 0,
    KIND_BOOLEAN = 1 << 1,
    KIND_VOID = 1 << 2,
    KIND_NIL = 1 << 3,
    KIND_SYMBOL = 1 << 4,
    KIND_FIELDLESS = 1 << 5,
    KIND_PAIR = 1 << 6,
    KIND_STRING = 1 << 7,
    KIND_PROCEDURE = 1 << 8,
    KIND_OBJECT = 1 << 9, /* a variant with fields, or a record of variables */
    KIND_CHAR = 1 << 10,
    KIND_VECTOR = 1 << 11,
    KIND_BOX = 1 << 12,
    KIND_TABLE = 1 << 13,
    KIND_EXN = 1 << 14,
    KIND_INPUT_PORT = 1 << 15,
    KIND_OUTPUT_PORT = 1 << 16,
    KIND_POINTER = 1 << 17,
    KIND_UNSET = 1 << 18,
    KINDS_ANY = KIND_UNSET - 1,
    KINDS_LIST = KIND_PAIR | KIND_NIL,
    KINDS_IN_HEAP = KIND_PAIR | KIND_STRING | KIND_PROCEDURE | KIND_OBJECT | KIND_VECTOR |
                    KIND_BOX | KIND_TABLE | KIND_EXN | KIND_INPUT_PORT | KIND_OUTPUT_PORT |
                    KIND_POINTER,
} Kind;

typedef uint32_t Kinds;

/* Two whole numbers of this size still add without overflowing a machine integer. */
#define LARGEST_WHOLE 0x1p62

/* With no kinds, facts say that the value is never computed. */
typedef struct Facts {
    Kinds kinds;
    bool is_whole; /* as a number it is whole, within the bounds, and not -0 */
    double least;
    double most;
} Facts;

Kinds kinds_of_type(Type *type);
Kinds kinds_of_type_kind(TypeKind kind);
/* What a primitive such as number? tests for, or 0 if it is no test of kinds alone. */
Kinds kinds_tested_by(PrimitiveId id);
/* The reverse, for a kind that has a test. */
PrimitiveId primitive_testing(Kinds kind);

Facts facts_of_number(double number);

/* A whole number, if the bounds are small enough; nothing, if they cross. */
Facts facts_between(double least, double most);

/* Those of the same value, given that it is of one of these kinds. */
Facts facts_within(Facts facts, Kinds kinds);
Facts facts_join(Facts a, Facts b);
bool facts_equal(Facts a, Facts b);

/* Pushes each bound that `grown` has moved out to the next of a few landmarks, so that following a
 * loop comes to an end. */
Facts facts_widen(Facts old, Facts grown);

static inline bool facts_are_whole(Facts facts) {
    return facts.kinds == KIND_NUMBER && facts.is_whole;
}

#endif
