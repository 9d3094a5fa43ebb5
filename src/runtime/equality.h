/* eq? and equal? */
#ifndef L5C_RUNTIME_EQUALITY_H
#define L5C_RUNTIME_EQUALITY_H

#include "runtime/strings.h"
#include "runtime/walk.h"

L5_OUT_OF_LINE static bool l5_are_same_strings(L5Value a, L5Value b) {
    return l5_is_string(a) && l5_is_string(b) && l5_same_string(a, b);
}

static inline bool l5_eq(L5Value a, L5Value b) {
    if (l5_is_number(a)) {
        return l5_is_number(b) && l5_number(a) == l5_number(b);
    }
    if (a == b) {
        return (a & L5_TAG_MASK) != L5_TAG_CLOSURE;
    }
    return (a & L5_TAG_MASK) == L5_TAG_OBJECT && l5_are_same_strings(a, b);
}

/* Set once a table has been made. If the two have the same keys, it pushes their values in pairs.
 */
static bool (*l5_match_tables)(L5Value a, L5Value b);

enum {
    L5_FREE_STEPS = 1000
};

/* Classes of values that are taken to be equal: if they are not, the first meeting will find out.
 * This is the interleaved union-find of Adams and Dybvig. Each union buys some steps without any
 * lookup, so a tree is compared at full speed, and shared or cyclic data in linear time. */
typedef struct {
    L5Visits places; /* of each value in `parents`, plus one */
    L5Stack parents;
    size_t free_steps;
} L5Classes;

/* The two sides are kept apart, since a value that holds NaN is not equal to itself. */
L5_OUT_OF_LINE static size_t l5_class_of(L5Classes *classes, L5Value value, L5Value side) {
    size_t *mark = l5_mark(&classes->places, value, side);
    if (*mark == 0) {
        l5_push(&classes->parents, classes->parents.count);
        *mark = classes->parents.count;
    }
    L5Value *parents = classes->parents.items;
    size_t at = *mark - 1;
    while (parents[at] != at) {
        parents[at] = parents[parents[at]];
        at = (size_t)parents[at];
    }
    return at;
}

/* Whether there is no need to go through the `count` parts of each. */
static inline bool l5_have_met(L5Classes *classes, L5Value a, L5Value b, size_t count) {
    if (!L5_RARELY(count > classes->free_steps)) {
        classes->free_steps -= count;
        return false;
    }
    size_t first = l5_class_of(classes, a, L5_FALSE);
    size_t second = l5_class_of(classes, b, L5_TRUE);
    classes->parents.items[second] = first;
    classes->free_steps = first == second ? 0 : L5_FREE_STEPS;
    return first == second;
}

L5_OUT_OF_LINE static bool l5_equal(L5Value a, L5Value b) {
    L5Classes classes = {.free_steps = L5_FREE_STEPS};
    bool is_equal;
    size_t base = l5_walk.count; /* looking up a key compares too */
    for (;; a = l5_walk.items[--l5_walk.count]) {
        L5Parts left = l5_parts(a);
        L5Parts right = l5_parts(b);
        if (left.items == NULL || right.items == NULL) {
            is_equal = l5_eq(a, b);
            left.count = 0;
        } else if (l5_is_pair(a) || l5_is_pair(b)) {
            is_equal = l5_is_pair(a) && l5_is_pair(b);
        } else {
            is_equal = l5_object(a)[0] == l5_object(b)[0];
        }
        if (is_equal && l5_have_met(&classes, a, b, left.count)) {
            left.count = 0;
        } else if (is_equal && l5_is_table(a)) {
            is_equal = l5_match_tables(a, b);
            left.count = 0;
        }
        for (size_t i = left.count; is_equal && i-- > 0;) {
            if (!l5_eq(left.items[i], right.items[i]) || l5_parts(left.items[i]).items != NULL) {
                l5_push(&l5_walk, left.items[i]);
                l5_push(&l5_walk, right.items[i]);
            }
        }
        if (!is_equal || l5_walk.count == base) {
            break;
        }
        b = l5_walk.items[--l5_walk.count];
    }
    l5_walk.count = base;
    if (classes.parents.items != NULL) {
        free(classes.places.slots);
        free(classes.parents.items);
    }
    return is_equal;
}

#endif
