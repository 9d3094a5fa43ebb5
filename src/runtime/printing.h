/* Values as text.
 *
 * A vector that contains itself is labelled as in Scheme: #0=#(1 #0#). */
#ifndef L5C_RUNTIME_PRINTING_H
#define L5C_RUNTIME_PRINTING_H

#include "runtime/checks.h"
#include "runtime/symbols.h"
#include "runtime/walk.h"

/* Marks on vectors. From L5_LABELLED up, a mark also holds a label. */
enum {
    L5_UNSEEN,
    L5_OPEN,
    L5_CLOSED,
    L5_CYCLIC,
    L5_LABELLED
};

/* Steps of a walk that are not values. They are even, and too small to be addresses. */
enum {
    L5_STEP_CLOSE = 8,
    L5_STEP_SPACE = 16,
    L5_STEP_REST = 24 /* the word below is the rest of a list */
};

/* Marks each vector that is met again while it is still open. Every cycle has one. */
L5_PLAIN static void l5_find_cycles(L5Visits *marks, L5Value value) {
    l5_walk.count = 0;
    for (l5_push(&l5_walk, value); l5_walk.count > 0;) {
        value = l5_walk.items[--l5_walk.count];
        if (value == L5_STEP_CLOSE) {
            size_t *mark = l5_mark(marks, l5_walk.items[--l5_walk.count], 0);
            *mark = *mark == L5_OPEN ? L5_CLOSED : *mark;
            continue;
        }
        if (l5_has_layout(value, L5_VECTOR)) {
            size_t *mark = l5_mark(marks, value, 0);
            if (*mark != L5_UNSEEN) {
                *mark = *mark == L5_OPEN ? L5_CYCLIC : *mark;
                continue;
            }
            *mark = L5_OPEN;
            l5_push(&l5_walk, value);
            l5_push(&l5_walk, L5_STEP_CLOSE);
        }
        for (L5Parts parts = l5_parts(value); parts.count-- > 0;) {
            if (parts.items[parts.count] < L5_NUMBER_OFFSET) {
                l5_push(&l5_walk, parts.items[parts.count]);
            }
        }
    }
}

static inline void l5_put_boolean(bool boolean) {
    l5_put(boolean ? l5_program.true_text : l5_program.false_text);
}

static inline void l5_put_symbol(L5Value symbol) {
    l5_put_string(l5_symbol_to_string(symbol));
}

static inline void l5_put_quoted(L5Value string) {
    l5_put("\"");
    l5_put_string(string);
    l5_put("\"");
}

L5_PLAIN static void l5_put_atom(L5Value value, bool as_result) {
    if (l5_is_number(value)) {
        l5_put_number(l5_number(value));
    } else if (l5_is_boolean(value)) {
        l5_put_boolean(value == L5_TRUE);
    } else if (l5_is_symbol(value)) {
        l5_put_symbol(value);
    } else if (l5_is_string(value)) {
        (as_result ? l5_put_quoted : l5_put_string)(value);
    } else if (l5_has_tag(value, L5_TAG_CLOSURE)) {
        l5_put(l5_program.procedure_text);
    } else {
        l5_put(value == L5_VOID ? "#void" : as_result ? "'()" : "()");
    }
}

/* Returns false if the label says it all, since the vector has been printed before. */
L5_PLAIN static bool l5_put_label(size_t *mark, size_t *label_count) {
    bool is_new = *mark < L5_LABELLED;
    if (*mark == L5_CYCLIC) {
        *mark = L5_LABELLED + (*label_count)++;
    }
    if (*mark >= L5_LABELLED) {
        l5_put("#");
        l5_put_number((double)(*mark - L5_LABELLED));
        l5_put(is_new ? "=" : "#");
    }
    return is_new;
}

L5_PLAIN static void l5_push_items(L5Parts parts, bool starts_with_space) {
    l5_push(&l5_walk, L5_STEP_CLOSE);
    while (parts.count-- > 0) {
        l5_push(&l5_walk, parts.items[parts.count]);
        if (parts.count > 0 || starts_with_space) {
            l5_push(&l5_walk, L5_STEP_SPACE);
        }
    }
}

L5_PLAIN static void l5_continue_list(L5Value rest, const char *before_item) {
    if (l5_is_pair(rest)) {
        l5_put(before_item);
        l5_push(&l5_walk, l5_pair(rest)[1]);
        l5_push(&l5_walk, L5_STEP_REST);
        l5_push(&l5_walk, l5_pair(rest)[0]);
    } else {
        l5_put(rest == L5_NIL ? "" : " . ");
        l5_push_items((L5Parts){&rest, rest != L5_NIL}, false);
    }
}

L5_PLAIN static void l5_print(L5Value value, bool as_result) {
    L5Visits marks = {NULL, 0, 0};
    size_t label_count = 0;
    l5_find_cycles(&marks, value);
    for (l5_push(&l5_walk, value); l5_walk.count > 0;) {
        value = l5_walk.items[--l5_walk.count];
        if (value == L5_STEP_CLOSE || value == L5_STEP_SPACE) {
            l5_put(value == L5_STEP_CLOSE ? ")" : " ");
        } else if (value == L5_STEP_REST) {
            l5_continue_list(l5_walk.items[--l5_walk.count], " ");
        } else if (l5_is_pair(value)) {
            l5_continue_list(value, "(");
        } else if (l5_has_layout(value, L5_VECTOR)) {
            if (l5_put_label(l5_mark(&marks, value, 0), &label_count)) {
                l5_put("#(");
                l5_push_items(l5_parts(value), false);
            }
        } else if (l5_has_layout(value, L5_VARIANT) ||
                   (l5_has_tag(value, L5_TAG_CONSTANT) && value >= L5_FIELDLESS(0))) {
            l5_put("(");
            l5_put(l5_variant_of(value)->name);
            l5_push_items(l5_parts(value), true);
        } else {
            l5_put_atom(value, as_result);
        }
    }
    free(marks.slots);
}

static inline void l5_display(L5Value value) {
    l5_print(value, false);
}

static inline void l5_print_result(L5Value value) {
    if (value != L5_VOID) {
        l5_print(value, true);
        l5_newline();
    }
}

#endif
