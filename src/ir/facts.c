#include "ir/facts.h"

#include <math.h>

Kinds kinds_of_type_kind(TypeKind kind) {
    static const Kinds kinds[TYPE_DATA + 1] = {
        [TYPE_NUMBER] = KIND_NUMBER,
        [TYPE_BOOLEAN] = KIND_BOOLEAN,
        [TYPE_STRING] = KIND_STRING,
        [TYPE_VOID] = KIND_VOID,
        [TYPE_SYMBOL] = KIND_SYMBOL,
        [TYPE_CHAR] = KIND_CHAR,
        [TYPE_PROCEDURE] = KIND_PROCEDURE,
        [TYPE_PAIR] = KINDS_LIST,
        [TYPE_LIST] = KINDS_LIST,
        [TYPE_VECTOR] = KIND_VECTOR,
        [TYPE_EXN] = KIND_EXN,
        [TYPE_BOX] = KIND_BOX,
        [TYPE_TABLE] = KIND_TABLE,
        [TYPE_DATA] = KIND_OBJECT | KIND_FIELDLESS,
    };
    return kinds[kind] != 0 ? kinds[kind] : KINDS_ANY;
}

Kinds kinds_of_type(Type *type) {
    return kinds_of_type_kind(type_kind(type));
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
        [PRIMITIVE_IS_BOX] = KIND_BOX,
        [PRIMITIVE_IS_TABLE] = KIND_TABLE,
    };
    return kinds[id];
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
    static const double landmarks[] = {-1, 0, 1, 0x1p31, 0x1p33, 0x1p52};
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
