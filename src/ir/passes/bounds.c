/* Bounds are computed in doubles, as the program computes. Rounding never reverses an order, so the
 * rounded result of the bounds is a bound on the rounded result. It also stops a counter: 2^62 plus
 * a small step is 2^62 again, which is why a loop that counts up needs no known limit. */
#include "ir/passes/bounds.h"

#include <math.h>

#define LONGEST_VECTOR 2147483647.0 /* as in runtime/vectors.h */
#define LONGEST_IN_MEMORY 0x1p49

static const Facts any_number = {.kinds = KIND_NUMBER};

static bool may_be_zero(Facts facts) {
    return facts.least <= 0 && facts.most >= 0;
}

static double magnitude(Facts facts) {
    return fmax(-facts.least, facts.most);
}

static Facts product(Facts a, Facts b) {
    if ((may_be_zero(a) && b.least < 0) || (may_be_zero(b) && a.least < 0)) {
        return any_number; /* it may be -0 */
    }
    double corners[] = {a.least * b.least, a.least * b.most, a.most * b.least, a.most * b.most};
    return facts_between(fmin(fmin(corners[0], corners[1]), fmin(corners[2], corners[3])),
                         fmax(fmax(corners[0], corners[1]), fmax(corners[2], corners[3])));
}

static Facts division(PrimitiveId id, Facts a, Facts b) {
    if (may_be_zero(b) || magnitude(b) >= 0x1p53) {
        return any_number;
    }
    double largest = magnitude(b) - 1;
    /* A remainder has the sign of one operand, and so may be -0 if that is negative. */
    if (id == PRIMITIVE_REMAINDER) {
        return a.least >= 0 ? facts_between(0, fmin(largest, a.most)) : any_number;
    }
    if (id == PRIMITIVE_MODULO) {
        return b.least > 0 ? facts_between(0, largest) : any_number;
    }
    /* Otherwise a quotient may be -0, or be rounded before it is cut. */
    bool is_exact = a.least >= 0 && b.least > 0 && a.most < 0x1p53;
    return is_exact ? facts_between(floor(a.least / b.most), floor(a.most / b.least)) : any_number;
}

static Facts of_whole_operands(PrimitiveId id, Facts a, Facts b) {
    switch (id) {
    case PRIMITIVE_ADD:
        return facts_between(a.least + b.least, a.most + b.most);
    case PRIMITIVE_SUBTRACT:
        return facts_between(a.least - b.most, a.most - b.least);
    case PRIMITIVE_MULTIPLY:
        return product(a, b);
    case PRIMITIVE_QUOTIENT:
    case PRIMITIVE_REMAINDER:
    case PRIMITIVE_MODULO:
        return division(id, a, b);
    case PRIMITIVE_MIN:
        return facts_between(fmin(a.least, b.least), fmin(a.most, b.most));
    case PRIMITIVE_MAX:
        return facts_between(fmax(a.least, b.least), fmax(a.most, b.most));
    case PRIMITIVE_ABS:
        return facts_between(fmax(0, fmax(a.least, -a.most)), magnitude(a));
    case PRIMITIVE_FLOOR:
    case PRIMITIVE_ROUND:
    case PRIMITIVE_TRUNCATE:
    case PRIMITIVE_CEILING:
        return a;
    default:
        return any_number;
    }
}

Facts bounds_of_result(PrimitiveId id, Facts a, Facts b) {
    switch (id) {
    case PRIMITIVE_CHAR_CODE:
        return facts_between(0, 0x10FFFF);
    case PRIMITIVE_BIT_AND:
    case PRIMITIVE_BIT_OR:
    case PRIMITIVE_BIT_XOR:
        return facts_between(-0x1p53, 0x1p53);
    case PRIMITIVE_TABLE_PLACE:
    case PRIMITIVE_TABLE_BEFORE:
        return facts_between(-1, LONGEST_VECTOR);
    case PRIMITIVE_TABLE_COUNT:
    case PRIMITIVE_LENGTH:
    case PRIMITIVE_STRING_LENGTH:
        return facts_between(0, LONGEST_IN_MEMORY);
    default:
        if (a.kinds == 0 || b.kinds == 0) {
            return (Facts){0};
        }
        return facts_are_whole(a) && facts_are_whole(b) ? of_whole_operands(id, a, b) : any_number;
    }
}

static void order(Facts *lower, Facts *upper, double gap) {
    Facts below = facts_between(lower->least, fmin(lower->most, upper->most - gap));
    *upper = facts_between(fmax(upper->least, lower->least + gap), upper->most);
    *lower = below;
}

static Facts other_than(Facts facts, Facts other) {
    if (other.least != other.most) {
        return facts;
    }
    return facts_between(facts.least + (facts.least == other.least),
                         facts.most - (facts.most == other.most));
}

static void after_equality(bool outcome, Facts *a, Facts *b) {
    if (outcome) {
        *a = *b = facts_between(fmax(a->least, b->least), fmin(a->most, b->most));
    } else {
        Facts old_a = *a;
        *a = other_than(*a, *b);
        *b = other_than(*b, old_a);
    }
}

void bounds_after_test(PrimitiveId id, bool outcome, Facts *a, Facts *b) {
    if (id == PRIMITIVE_SAME_NUMBER) {
        after_equality(outcome, a, b);
    } else if (id == PRIMITIVE_LESS || id == PRIMITIVE_AT_LEAST) {
        outcome == (id == PRIMITIVE_LESS) ? order(a, b, 1) : order(b, a, 0);
    } else if (id == PRIMITIVE_GREATER || id == PRIMITIVE_AT_MOST) {
        outcome == (id == PRIMITIVE_GREATER) ? order(b, a, 1) : order(a, b, 0);
    }
}

Facts bounds_of_length(Facts size) {
    if (size.kinds == 0) {
        return size;
    }
    return size.is_whole ? facts_between(fmax(size.least, 0), fmin(size.most, LONGEST_VECTOR))
                         : facts_between(0, LONGEST_VECTOR);
}

Facts bounds_after_indexing(Facts index, Facts length) {
    return facts_between(fmax(index.least, 0), fmin(index.most, length.most - 1));
}
