/* Values as text.
 *
 * A vector, box or table that contains itself is labelled as in Scheme: #0=#(1 #0#). */
#ifndef L5C_RUNTIME_PRINTING_H
#define L5C_RUNTIME_PRINTING_H

#include "runtime/atoms.h"
#include "runtime/checks.h"
#include "runtime/symbols.h"
#include "runtime/walk.h"

/* Marks on mutable values. From L5_LABELLED up, a mark also holds a label. */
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
    L5_STEP_OPEN = 24,
    L5_STEP_DOT = 32,
    L5_STEP_REST = 40 /* the word below is the rest of a list */
};

/* Marks each mutable value that is met again while it is still open. Every cycle has one. */
L5_PLAIN static void l5_find_cycles(L5Visits *marks, L5Value value) {
    l5_walk.count = 0;
    for (l5_push(&l5_walk, value); l5_walk.count > 0;) {
        value = l5_walk.items[--l5_walk.count];
        if (value == L5_STEP_CLOSE) {
            size_t *mark = l5_mark(marks, l5_walk.items[--l5_walk.count], 0);
            *mark = *mark == L5_OPEN ? L5_CLOSED : *mark;
            continue;
        }
        if (l5_is_mutable(value)) {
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

/* Returns false if the label says it all, since the value has been printed before. */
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

L5_PLAIN static void l5_open_mutable(L5Value value) {
    L5Parts parts = l5_parts(value);
    l5_put(l5_is_box(value) ? "#&" : l5_is_table(value) ? "#hash(" : "#(");
    if (l5_is_vector(value)) {
        l5_push_items(parts, false);
        return;
    }
    l5_push(&l5_walk, l5_is_box(value) ? parts.items[0] : L5_STEP_CLOSE);
    for (bool is_last = true; parts.count >= 2; parts.count -= 2) {
        const L5Value *entry = parts.items + parts.count - 2;
        L5Value steps[] = {L5_STEP_SPACE, L5_STEP_CLOSE, entry[1],
                           L5_STEP_DOT,   entry[0],      L5_STEP_OPEN};
        for (size_t i = is_last; entry[0] != L5_UNSET && i < sizeof steps / sizeof *steps; i++) {
            l5_push(&l5_walk, steps[i]);
        }
        is_last &= entry[0] == L5_UNSET;
    }
}

/* The mark that a list such as (quote x) is short for, or NULL. */
L5_PLAIN static const char *l5_mark_of(L5Value list) {
    static const char *const marks[][2] = {
        {"quote", "'"}, {"quasiquote", "`"}, {"unquote", ","}, {"unquote-splicing", ",@"}};
    L5Value head = l5_pair(list)[0];
    L5Value rest = l5_pair(list)[1];
    for (size_t i = 0;
         i < 4 && l5_is_symbol(head) && l5_is_pair(rest) && l5_pair(rest)[1] == L5_NIL; i++) {
        if (strcmp(l5_characters(l5_symbol_to_string(head)), marks[i][0]) == 0) {
            return marks[i][1];
        }
    }
    return NULL;
}

/* Ends in "..." after `most` steps. */
L5_PLAIN static void l5_print_within(L5Value value, L5Style style, uint64_t most) {
    L5Visits marks = {NULL, 0, 0};
    size_t label_count = 0;
    if (most == UINT64_MAX) {
        l5_find_cycles(&marks, value);
    }
    bool is_data =
        value == L5_NIL || l5_is_symbol(value) || l5_is_pair(value) || l5_is_mutable(value);
    l5_put(style == L5_QUOTED && is_data ? "'" : "");
    for (l5_push(&l5_walk, value); l5_walk.count > 0 && most-- > 0;) {
        value = l5_walk.items[--l5_walk.count];
        if (value == L5_STEP_REST) {
            l5_continue_list(l5_walk.items[--l5_walk.count], " ");
        } else if (value < L5_STEP_REST && value % 8 == 0) {
            l5_put(value == L5_STEP_CLOSE   ? ")"
                   : value == L5_STEP_SPACE ? " "
                   : value == L5_STEP_OPEN  ? "("
                                            : " . ");
        } else if (l5_is_pair(value) && style == L5_QUOTED && l5_mark_of(value) != NULL) {
            l5_put(l5_mark_of(value));
            l5_push(&l5_walk, l5_pair(l5_pair(value)[1])[0]);
        } else if (l5_is_pair(value)) {
            l5_continue_list(value, "(");
        } else if (l5_is_mutable(value)) {
            if (l5_put_label(l5_mark(&marks, value, 0), &label_count)) {
                l5_open_mutable(value);
            }
        } else if (l5_has_layout(value, L5_VARIANT) ||
                   (l5_has_tag(value, L5_TAG_CONSTANT) && value >= L5_FIELDLESS(0))) {
            l5_put("(");
            l5_put(l5_variant_of(value)->name);
            l5_push_items(l5_parts(value), true);
        } else {
            l5_put_atom(value, style);
        }
    }
    l5_put(l5_walk.count > 0 ? "..." : "");
    l5_walk.count = 0;
    free(marks.slots);
}

static inline void l5_display(L5Value value) {
    l5_print_within(value, L5_DISPLAYED, UINT64_MAX);
}

static inline void l5_write_value(L5Value value) {
    l5_print_within(value, L5_WRITTEN, UINT64_MAX);
}

static inline void l5_print_quoted(L5Value value) {
    l5_print_within(value, L5_QUOTED, UINT64_MAX);
}

static inline void l5_print_result(L5Value value) {
    if (value != L5_VOID) {
        l5_print_within(value, L5_AS_RESULT, UINT64_MAX);
        l5_newline();
    }
}

static inline void l5_print_as_racket(L5Value value) {
    if (value != L5_VOID) {
        l5_print_quoted(value);
        l5_newline();
    }
}

/* Ends a message that has said what was needed. */
L5_PLAIN static _Noreturn void l5_end_refusal(L5Value given) {
    l5_put(", but was given ");
    l5_print_within(given, L5_QUOTED, 100);
    l5_end_failure("");
}

L5_PLAIN static _Noreturn void l5_refuse(L5Value who, L5Value wanted, L5Value given, L5Site site) {
    l5_begin_failure(site, "'");
    l5_put_string(who);
    l5_put("' needs ");
    l5_put_string(wanted);
    l5_end_refusal(given);
}

#endif
