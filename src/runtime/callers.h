/* For -g: the calls that are under way, to be listed after a run-time error. They are a chain of
 * records on the C stack. A tail call leaves none, so it still takes no space. */
#ifndef L5C_RUNTIME_CALLERS_H
#define L5C_RUNTIME_CALLERS_H

#include "runtime/output.h"

typedef volatile struct L5Call {
    volatile struct L5Call *outer;
    const char *note;
} L5Call;

static L5Call *volatile l5_calls;

/* Whether the next `count` calls are there, and the same, from both. */
L5_OUT_OF_LINE static bool l5_are_same_calls(L5Call *a, L5Call **b, size_t count) {
    L5Call *at = *b;
    for (; count > 0; count--, a = a->outer, at = at->outer) {
        if (at == NULL || a->note != at->note) {
            return false;
        }
    }
    *b = at;
    return true;
}

L5_PLAIN static void l5_put_count(const char *before, size_t count, const char *after) {
    char digits[3 * sizeof count + 1] = {0};
    char *first = digits + sizeof digits - 1;
    do {
        *--first = (char)('0' + count % 10);
    } while ((count /= 10) > 0);
    l5_put(before);
    l5_put(first);
    l5_put(after);
}

/* Lists the first call, or the cycle that starts there. Returns the call after those. */
L5_PLAIN static L5Call *l5_list_cycle(L5Call *first, size_t *lines) {
    enum {
        LONGEST_CYCLE = 12
    };
    size_t length = 0;
    size_t times = 1;
    L5Call *rest = first;
    while (times == 1 && length < LONGEST_CYCLE && rest != NULL) {
        rest = rest->outer;
        for (length++; l5_are_same_calls(first, &rest, length);) {
            times++;
        }
    }
    length = times > 1 ? length : 1;
    L5Call *call = first;
    for (size_t i = 0; i < length; i++, call = call->outer) {
        l5_put(call->note);
        if (times > 1) {
            l5_put_count(" (", times, length > 1 ? " times, in a cycle)" : " times)");
        }
        l5_newline();
    }
    *lines += length;
    return times > 1 ? rest : call;
}

L5_PLAIN static void l5_list_callers(void) {
    enum {
        MOST_LINES = 40
    };
    L5Call *call = l5_calls;
    for (size_t lines = 0; call != NULL && lines < MOST_LINES;) {
        call = l5_list_cycle(call, &lines);
    }
    size_t left_out = 0;
    for (; call != NULL && call->outer != NULL; call = call->outer) {
        left_out++;
    }
    if (call != NULL) {
        l5_put(call->note);
        if (left_out > 0) {
            l5_put_count(", through ", left_out, left_out > 1 ? " more calls" : " more call");
        }
        l5_newline();
    }
    l5_flush();
    l5_stop_in_debugger();
}

/* The record is out of the chain by the time that its function returns, which GCC cannot see. */
#if defined(__GNUC__) && !defined(__clang__)
#pragma GCC diagnostic ignored "-Wdangling-pointer"
#endif
#define L5_CALLING(call, text) ((call).note = (text), l5_calls = &(call))

/* Gives a function a second symbol, for a debugger to find it by. */
#if defined(__GNUC__) && defined(__ELF__)
#define L5_KEPT __attribute__((used))
#define L5_ALSO_NAMED(function, symbol) __asm__(".set \"" symbol "\", " #function);
#else
#define L5_KEPT
#define L5_ALSO_NAMED(function, symbol)
#endif

#endif
