/* The state of the machine, beside the runtime's. All of that is static, so this header and the
 * others that include it are parts of machine.c alone. */
#ifndef L5C_INTERPRETER_STATE_H
#define L5C_INTERPRETER_STATE_H

#include "interpreter/code.h"
#include "runtime/system.h"

/* A REPL keeps some memory back from the heap, to recover with; see recovery.h. */
static size_t memory_held_back;
#define l5_memory_limit() (l5_memory_limit() - memory_held_back)

#include "interpreter/runtime.inc"

static struct {
    Image *image;
    Arena *arena;             /* to free at exit */
    L5Value *frame;           /* of the routine that is running, or NULL */
    volatile uintptr_t limit; /* no frame may start above it */
    L5Stack roots;            /* the addresses of those outside the stack */
    const Routine *client;    /* as l5_client */

    /* Only in a REPL. */
    void (*serve)(void *context);
    void *context;
    jmp_buf recovery;
    volatile bool is_interrupted;
} machine;

/* Where a routine that C called resumes. Its caller's frame is the word before the end. */
static const Code leaving[PAUSE_WORDS + 1] = {
    [PAUSE_SIZE] = 2 + FRAME_END_WORDS, [PAUSE_WORDS] = CODE_LEAVE};

static inline const Code *pause_below(const L5Value *frame) {
    return pointer_of_code(frame[-FRAME_END_WORDS]);
}

/* Returns NULL for the first. */
static inline L5Value *frame_below(L5Value *frame) {
    const Code *pause = pause_below(frame);
    return pause == leaving ? pointer_of_code(frame[-FRAME_END_WORDS - 1])
                            : frame - pause[PAUSE_SIZE];
}

#endif
