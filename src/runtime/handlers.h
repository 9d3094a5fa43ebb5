/* Catching errors, with setjmp. While there is a handler, a failure words its message into a string
 * and jumps back; so code that does not fail does nothing more than before. */
#ifndef L5C_RUNTIME_HANDLERS_H
#define L5C_RUNTIME_HANDLERS_H

#include "runtime/callers.h"
#include "runtime/printing.h"
#include "runtime/text.h"

static struct {
    jmp_buf *innermost;
    L5Site site;     /* of the failure that is being caught */
    L5Value outcome; /* which is taken before anything can collect; unset for a failure */
    uintptr_t next;  /* of the heap, since longjmp puts registers back as they were */
} l5_handlers;

static inline L5Value l5_same(L5Value value) {
    return value;
}

static inline L5Value l5_take_outcome(void) {
    return l5_handlers.outcome;
}

static inline L5Value l5_exn_message(L5Value exn) {
    L5_PROMISED(l5_is_exn(exn));
    return l5_object(exn)[1];
}

L5_PLAIN static L5Value l5_here(L5Value *roots, L5Site site) {
    site = site != NULL ? site : l5_program.path;
    return l5_string_of_bytes(roots, site, strlen(site));
}

L5_PLAIN static void l5_begin_caught(L5Site site) {
    l5_handlers.site = site;
    l5_handlers.outcome = L5_UNSET;
    l5_begin_text();
}

L5_PLAIN static void l5_jump_to_handler(void) {
    l5_handlers.next = l5_next;
    longjmp(*l5_handlers.innermost, 1);
}

/* An exception is its message, and its site as a number. */
L5_PLAIN static L5Value l5_caught_failure(L5Value *roots) {
    roots[0] = l5_end_text(roots);
    L5Value *exn = l5_allocate(roots + 1, 3);
    exn[0] = L5_HEADER(L5_EXN, 2);
    exn[1] = roots[0];
    exn[2] = l5_box_number((double)(uintptr_t)l5_handlers.site);
    return l5_tagged(exn, L5_TAG_OBJECT);
}

/* Calls a procedure of no operands, and returns whether it came back. */
L5_PLAIN static bool l5_try(L5Value *roots, L5Value thunk) {
    jmp_buf here;
    jmp_buf *outer = l5_handlers.innermost;
    l5_handlers.innermost = &here;
    l5_output.begin_caught = l5_begin_caught;
    l5_output.end_caught = l5_jump_to_handler;
    L5Call *callers = l5_calls;
    uintptr_t tail_mark = l5_tail_mark;
    volatile bool came_back = false;
    if (setjmp(here) == 0) {
        L5Value early = ((L5Value(*)(L5Value *, L5Value))l5_code(thunk))(roots, thunk);
        l5_handlers.outcome = l5_settle(roots, early);
        came_back = true;
    } else {
        l5_next = l5_handlers.next;
    }
    l5_handlers.innermost = outer;
    l5_calls = callers;
    l5_tail_mark = tail_mark;
    l5_output.begin_caught = outer != NULL ? l5_begin_caught : NULL;
    if (!came_back && l5_handlers.outcome == L5_UNSET) {
        l5_handlers.outcome = l5_caught_failure(roots);
    }
    return came_back;
}

L5_PLAIN static _Noreturn void l5_raise(L5Value value, L5Site site) {
    if (l5_handlers.innermost != NULL) {
        l5_handlers.outcome = value;
        l5_jump_to_handler();
    }
    if (l5_is_exn(value)) {
        l5_error(l5_exn_message(value), (L5Site)(uintptr_t)l5_number(l5_object(value)[2]));
    }
    l5_begin_failure(site, "nothing handles the value that was raised: ");
    l5_print_within(value, L5_QUOTED, 100);
    l5_end_failure("");
}

#endif
