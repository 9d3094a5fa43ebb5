#include "ir/facts.h"

#include <math.h>

Kinds kinds_of_type(Type *type) {
    switch (type_kind(type)) {
    case TYPE_NUMBER:
        return KIND_NUMBER;
    case TYPE_BOOLEAN:
        return KIND_BOOLEAN;
    case TYPE_STRING:
        return KIND_STRING;
    case TYPE_VOID:
        return KIND_VOID;
    case TYPE_SYMBOL:
        return KIND_SYMBOL;
    case TYPE_PROCEDURE:
        return KIND_PROCEDURE;
    case TYPE_PAIR:
    case TYPE_LIST:
        return KINDS_LIST;
    case TYPE_VECTOR:
        return KIND_OBJECT;
    case TYPE_DATA:
        return KIND_OBJECT | KIND_FIELDLESS;
    default:
        return KINDS_ANY;
    }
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
