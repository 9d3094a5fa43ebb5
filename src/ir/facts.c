#include "ir/facts.h"

#include <math.h>

#include "sema/types/shapes.h"

static Kinds kinds_of_shapes(Shapes shapes) {
    static const Kinds kinds[] = {
        KIND_NUMBER,     KIND_BOOLEAN,     KIND_BOOLEAN, KIND_STRING,
        KIND_VOID,       KIND_SYMBOL,      KIND_CHAR,    KIND_EXN,
        KIND_NIL,        KIND_PAIR,        KIND_PAIR,    KIND_PROCEDURE,
        KIND_VECTOR,     KIND_BOX,         KIND_TABLE,   KIND_OBJECT | KIND_FIELDLESS,
        KIND_INPUT_PORT, KIND_OUTPUT_PORT, KIND_POINTER}; /* in the order of the shapes */
    Kinds all = 0;
    for (size_t i = 0; shapes >> i != 0; i++) {
        all |= shapes >> i & 1 ? kinds[i] : 0;
    }
    return all;
}

Kinds kinds_of_type_kind(TypeKind kind) {
    return kinds_of_shapes(shapes_of_kind(kind));
}

/* Once checking is over, a list that is undecided is a list. */
Kinds kinds_of_type(Type *type) {
    return type_is_sequence(type_solved(type)) ? KINDS_LIST : kinds_of_shapes(shapes_of(type));
}

Kinds kinds_tested_by(PrimitiveId id) {
    static const Kinds kinds[PRIMITIVE_COUNT + 1] = {
        [PRIMITIVE_IS_NUMBER] = KIND_NUMBER,
        [PRIMITIVE_IS_BOOLEAN] = KIND_BOOLEAN,
        [PRIMITIVE_IS_STRING] = KIND_STRING,
        [PRIMITIVE_IS_SYMBOL] = KIND_SYMBOL,
        [PRIMITIVE_IS_PAIR] = KIND_PAIR,
        [PRIMITIVE_IS_NULL] = KIND_NIL,
        [PRIMITIVE_IS_CHAR] = KIND_CHAR,
        [PRIMITIVE_IS_VOID] = KIND_VOID,
        [PRIMITIVE_IS_PROCEDURE] = KIND_PROCEDURE,
        [PRIMITIVE_IS_VECTOR] = KIND_VECTOR,
        [PRIMITIVE_IS_EXN] = KIND_EXN,
        [PRIMITIVE_IS_INPUT_PORT] = KIND_INPUT_PORT,
        [PRIMITIVE_IS_OUTPUT_PORT] = KIND_OUTPUT_PORT,
        [PRIMITIVE_IS_POINTER] = KIND_POINTER,
        [PRIMITIVE_IS_BOX] = KIND_BOX,
        [PRIMITIVE_IS_TABLE] = KIND_TABLE,
    };
    return kinds[id];
}

PrimitiveId primitive_testing(Kinds kind) {
    int id = 0;
    while (id < PRIMITIVE_COUNT && kinds_tested_by(id) != kind) {
        id++;
    }
    return id;
}

Facts facts_between(double least, double most) {
    if (least > most) {
        return (Facts){0};
    }
    if (least >= -LARGEST_WHOLE && most <= LARGEST_WHOLE) {
        return (Facts){KIND_NUMBER, true, least + 0.0, most + 0.0};
    }
    return (Facts){.kinds = KIND_NUMBER};
}

Facts facts_of_number(double number) {
    if (number != floor(number) || (number == 0 && signbit(number))) {
        return (Facts){.kinds = KIND_NUMBER};
    }
    return facts_between(number, number);
}

Facts facts_within(Facts facts, Kinds kinds) {
    facts.kinds &= kinds;
    return facts.kinds & KIND_NUMBER ? facts : (Facts){.kinds = facts.kinds};
}

Facts facts_join(Facts a, Facts b) {
    Facts joined = {0};
    if (!(a.kinds & KIND_NUMBER)) {
        joined = b;
    } else if (!(b.kinds & KIND_NUMBER)) {
        joined = a;
    } else if (a.is_whole && b.is_whole) {
        joined = facts_between(fmin(a.least, b.least), fmax(a.most, b.most));
    }
    joined.kinds = a.kinds | b.kinds;
    return joined;
}

bool facts_equal(Facts a, Facts b) {
    return a.kinds == b.kinds && a.is_whole == b.is_whole && a.least == b.least && a.most == b.most;
}

static double landmark_from(double bound) {
    static const double landmarks[] = {-1, 0, 1, 0x1p16, 0x1p31, 0x1p33, 0x1p52, 0x1p53, 0x1p57};
    for (size_t i = 0; i < COUNT_OF(landmarks); i++) {
        if (landmarks[i] >= bound) {
            return landmarks[i];
        }
    }
    return LARGEST_WHOLE;
}

Facts facts_widen(Facts old, Facts grown) {
    if (old.is_whole && grown.is_whole) {
        grown.least = grown.least < old.least ? 0 - landmark_from(-grown.least) : grown.least;
        grown.most = grown.most > old.most ? landmark_from(grown.most) : grown.most;
    }
    return grown;
}
