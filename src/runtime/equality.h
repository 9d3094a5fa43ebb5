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

/* Two vectors that meet a second time are taken to be equal: if they are not, the first meeting
 * will find out. Small comparisons finish before any meeting is noted. */
L5_OUT_OF_LINE static bool l5_equal(L5Value a, L5Value b) {
    L5Visits met = {NULL, 0, 0};
    size_t items_seen = 0;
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
            if (l5_is_mutable(a) && (items_seen += left.count) > 1000 &&
                (*l5_mark(&met, a, b))++ > 0) {
                left.count = 0;
            } else if (is_equal && l5_is_table(a)) {
                is_equal = l5_match_tables(a, b);
                left.count = 0;
            }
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
    free(met.slots);
    return is_equal;
}

#endif
