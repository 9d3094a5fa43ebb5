/* Pairs and lists. A list whose length is known is allocated as one block, so nothing here
 * recurses or collects more than once. */
#ifndef L5C_RUNTIME_LISTS_H
#define L5C_RUNTIME_LISTS_H

#include "runtime/collector.h"

static inline L5Value l5_car(L5Value pair, L5Site site) {
    if (L5_RARELY(pair == L5_NIL)) {
        l5_fail(site, "'car' needs a pair, but was given the empty list");
    }
    return l5_pair(pair)[0];
}

static inline L5Value l5_cdr(L5Value pair, L5Site site) {
    if (L5_RARELY(pair == L5_NIL)) {
        l5_fail(site, "'cdr' needs a pair, but was given the empty list");
    }
    return l5_pair(pair)[1];
}

static inline bool l5_is_list(L5Value value) {
    while (l5_is_pair(value)) {
        value = l5_pair(value)[1];
    }
    return value == L5_NIL;
}

static inline int64_t l5_length(L5Value list) {
    int64_t length = 0;
    for (; list != L5_NIL; list = l5_pair(list)[1]) {
        length++;
    }
    return length;
}

/* Links a block of `count` pairs in front of `rest`. Their cars are the caller's to set. */
static inline L5Value l5_link(L5Value *pairs, size_t count, L5Value rest) {
    for (size_t i = count; i-- > 0;) {
        pairs[2 * i + 1] = rest;
        rest = l5_tagged(pairs + 2 * i, L5_TAG_PAIR);
    }
    return rest;
}

L5_OUT_OF_LINE static L5Value l5_append(L5Value *roots, L5Value front, L5Value back) {
    size_t count = (size_t)l5_length(front);
    roots[0] = front;
    roots[1] = back;
    L5Value *pairs = l5_allocate(roots + 2, 2 * count);
    front = roots[0];
    for (size_t i = 0; i < count; i++, front = l5_pair(front)[1]) {
        pairs[2 * i] = l5_pair(front)[0];
    }
    return l5_link(pairs, count, roots[1]);
}

L5_OUT_OF_LINE static L5Value l5_reverse(L5Value *roots, L5Value list) {
    size_t count = (size_t)l5_length(list);
    roots[0] = list;
    L5Value *pairs = l5_allocate(roots + 1, 2 * count);
    list = roots[0];
    for (size_t i = count; i-- > 0; list = l5_pair(list)[1]) {
        pairs[2 * i] = l5_pair(list)[0];
    }
    return l5_link(pairs, count, L5_NIL);
}

#endif
