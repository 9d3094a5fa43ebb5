/* Going on after a run-time error, which a compiled program never does. */
#ifndef L5C_INTERPRETER_RECOVERY_H
#define L5C_INTERPRETER_RECOVERY_H

#include "interpreter/failures.h"

static L5Move move_of_all(L5Value *to) {
    return (L5Move){l5_tagged(l5_old.start, 0), l5_bytes_between(l5_old.start, l5_old.end), to,
                    NULL};
}

/* The collector wants room for all that the heap holds, dead or alive, and a run that exhausted
 * memory has left it none. But with the stack gone, what survives needs no room to grow. */
static void relieve_heap(void) {
    size_t used = l5_bytes_between(l5_old.start, l5_old.next) + (l5_next - l5_nursery);
    size_t size = l5_whole_megabytes(used);
    char *start = l5_old.start != NULL && used > l5_memory_limit() / 16 ? l5_map(size, 0) : NULL;
    if (start != NULL) {
        L5Move move = move_of_all((L5Value *)(void *)start);
        l5_old.next = l5_move_all(move, l5_stacks.roots);
        l5_unmap(l5_old.start, (size_t)move.old_size);
        l5_old.start = move.next;
        size_t kept = l5_whole_megabytes(l5_bytes_between(start, l5_old.next));
        if (kept < size) {
            l5_unmap(start + kept, size - kept);
        }
        l5_old.end = l5_old.start + (kept < size ? kept : size) / sizeof(L5Value);
        l5_next = l5_nursery;
    }
}

static _Noreturn void abandon_run(void) {
    longjmp(machine.recovery, 1);
}

static void list_callers_and_abandon_run(void) {
    list_callers();
    abandon_run();
}

/* Takes the place of any handler, so that the program cannot catch it. */
static void fail_as_interrupted(L5Site site) {
    l5_output.begin_caught = NULL;
    if (machine.frame == NULL) {
        abandon_run();
    }
    l5_fail(site, "interrupted");
}

/* Calls `work`, and returns false if that fails. */
static bool survive(void (*work)(void)) {
    if (setjmp(machine.recovery) == 0) {
        work();
        return true;
    }
    l5_output.is_failing = false;
    l5_output.divert = NULL;
    l5_output.begin_caught = NULL;
    l5_handlers.innermost = NULL;
    l5_walk.count = 0;
    machine.client = NULL;
    relieve_heap();
    return false;
}

#endif
