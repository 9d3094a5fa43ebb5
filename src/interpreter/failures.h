/* What the frames say after a run-time error: the callers, and the procedure that recurs. */
#ifndef L5C_INTERPRETER_FAILURES_H
#define L5C_INTERPRETER_FAILURES_H

#include "interpreter/state.h"

static const Caller *caller_of(const L5Value *frame) {
    return pointer_of_code(pause_below(frame)[PAUSE_CALLER]);
}

/* There may be millions, and no memory to spare, so the end of each frame becomes its record. */
static void list_callers(void) {
    L5Call *first = NULL;
    L5Call *volatile *link = &first;
    for (L5Value *frame = machine.frame, *below; frame != NULL; frame = below) {
        const Caller *caller = caller_of(frame);
        below = frame_below(frame);
        if (caller != NULL && caller->note != NULL) {
            struct L5Call call = {NULL, caller->note};
            *link = memcpy(frame - FRAME_END_WORDS, &call, sizeof call);
            link = &(*link)->outer;
        }
    }
    machine.frame = NULL;
    l5_calls = first;
    l5_list_callers();
}

/* Like runtime/recursion.h, this blames the last of the procedures that have a fair share of the
 * deepest frames, and the library's only if it must. */
static const Routine *recurring_routine(void) {
    enum {
        SAMPLE = 1 << 14,
        FAIR_SHARE = SAMPLE / 64
    };
    const Routine *blamed = NULL;
    for (int step = 1; step >= 0; step--) {
        L5Value *frame = machine.frame;
        for (int i = 0; i < SAMPLE && frame != NULL; i++, frame = frame_below(frame)) {
            Routine *at = caller_of(frame) != NULL ? caller_of(frame)->routine : NULL;
            if (at == NULL) {
                continue;
            }
            at->votes = step == 0 ? 0 : at->votes + 1;
            if (at->votes > FAIR_SHARE && (blamed == NULL || blamed->site == NULL ||
                                           (at->site != NULL && at->position > blamed->position))) {
                blamed = at;
            }
        }
    }
    return blamed != NULL && blamed->site == NULL && machine.client != NULL ? machine.client
                                                                            : blamed;
}

L5_PLAIN static _Noreturn void run_out_of_stack(void) {
    const Routine *blamed = recurring_routine();
    l5_out_of_stack(blamed == NULL ? NULL : &(L5Procedure){blamed->name, blamed->site, 0});
}

#endif
