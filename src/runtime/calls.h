/* Closures, and a trampoline for tail calls in constant space with no help from the C compiler.
 *
 * A tail call that might go on for ever is an ordinary C call, which first looks at the depth of
 * the stack. Past a mark, it is left pending and they all return; whoever made the last call that
 * was not a tail call then makes it, with the mark at least a little below itself. It puts the mark
 * back afterwards, or a loop whose callees always bounced first would push it down for ever. Where
 * the C compiler turns the calls into jumps, as it mostly does, only deep recursion gets there. */
#ifndef L5C_RUNTIME_CALLS_H
#define L5C_RUNTIME_CALLS_H

#include "runtime/heap.h"

/* Stands for any function. The code of a closure that the runtime calls takes the roots, itself and
 * its operands. */
typedef void (*L5Code)(void);

/* A closure that captures nothing. Any other has its captured values after these. */
typedef struct {
    _Alignas(8) L5Value header;
    L5Code code;
} L5Closure;

static inline L5Value *l5_closure(L5Value value) {
    return l5_words(value, L5_TAG_CLOSURE);
}

static inline L5Code l5_code(L5Value closure) {
    L5Code code;
    memcpy(&code, &l5_closure(closure)[1], sizeof code);
    return code;
}

static inline const L5Signature *l5_signature(L5Value closure) {
    return &l5_dialect.signatures[l5_closure(closure)[0] >> 30];
}

static inline L5Value l5_new_closure(L5Code code, L5Value size) {
    L5Value closure = l5_new(L5_HEADER(L5_CLOSURE, size), l5_closure_words(size), L5_TAG_CLOSURE);
    memcpy(&l5_closure(closure)[1], &code, sizeof code);
    return closure;
}

static L5Value (*l5_pending)(L5Value *roots);

static uintptr_t l5_tail_mark = UINTPTR_MAX;

/* It falls as the stack grows. Asking for the frame would cost a register. */
static L5_INLINE uintptr_t l5_stack_place(void) {
    uintptr_t place = 0;
#if defined(__GNUC__) && defined(__x86_64__) && defined(__LP64__)
    __asm__("{mov %%rsp, %0|mov %0, rsp}" : "=r"(place));
#elif defined(__GNUC__)
    place = (uintptr_t)__builtin_frame_address(0);
#else
    place = (uintptr_t)&place;
#endif
    return place;
}

static L5_INLINE bool l5_must_bounce(void) {
    return L5_RARELY(l5_stack_place() < l5_tail_mark);
}

L5_OUT_OF_LINE static L5Value l5_make_pending_calls(L5Value *roots) {
    enum {
        FIRST_BYTES = 256 * 1024,
        LEAST_BYTES = 4096
    };
    uintptr_t first = (uintptr_t)l5_stacks.calls + l5_stacks.calls_size - FIRST_BYTES;
    uintptr_t outer = l5_tail_mark < first ? l5_tail_mark : first;
    uintptr_t inner = l5_stack_place() - LEAST_BYTES;
    l5_tail_mark = inner < outer ? inner : outer;
    L5Value result;
    do {
        L5Value (*call)(L5Value *) = l5_pending;
        l5_pending = NULL;
        result = call(roots);
    } while (l5_pending != NULL);
    l5_tail_mark = outer;
    return result;
}

static inline bool l5_is_pending(void) {
    return L5_RARELY(l5_pending != NULL);
}

/* The result of a call that may have left another pending. */
static inline L5Value l5_settle(L5Value *roots, L5Value result) {
    return l5_is_pending() ? l5_make_pending_calls(roots) : result;
}

#endif
