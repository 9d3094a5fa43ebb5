/* Endless recursion: keeping it from the C compiler, and naming the procedure that recurs.
 *
 * No call pays for that name. Each one that may recur is followed by a mark, which is no code, but
 * has the assembler list its address. When the stack runs out, the return addresses on it vote. */
#ifndef L5C_RUNTIME_RECURSION_H
#define L5C_RUNTIME_RECURSION_H

#include "runtime/output.h"

typedef struct {
    uintptr_t address;
    uintptr_t procedure; /* its place in l5_program.procedures */
} L5Mark;
#if defined(__GNUC__) && defined(__ELF__)
#define L5_MARK_IN "1:\n.pushsection l5_marks,\"aw\"\n"
extern const L5Mark l5_first_mark[] __asm__("__start_l5_marks") __attribute__((weak));
extern const L5Mark l5_last_mark[] __asm__("__stop_l5_marks") __attribute__((weak));
#elif defined(__GNUC__) && defined(__MACH__)
#define L5_MARK_IN "1:\n.pushsection __DATA,__l5_marks,regular,no_dead_strip\n.p2align 3\n"
extern const L5Mark l5_first_mark[] __asm__("section$start$__DATA$__l5_marks");
extern const L5Mark l5_last_mark[] __asm__("section$end$__DATA$__l5_marks");
#else
static const L5Mark *const l5_first_mark = NULL, *const l5_last_mark = NULL;
#endif
#ifdef L5_MARK_IN
#define L5_MARK(procedure) L5_MARK_IN ".dc.a 1b, " #procedure "\n.popsection"
#else
#define L5_MARK(procedure) ""
#endif

/* A mark also keeps the C compiler from making the call a loop, in which endless recursion would
 * hang, or from dropping that loop. One that is tied to a result leaves a pure function pure, so
 * that equal calls are still shared, but lasts only as long as that result is needed. */
#if !defined(__GNUC__)
#define L5_ASM(...) ((void)0)
#elif __GNUC__ >= 9
#define L5_ASM __asm__ __inline__
#else
#define L5_ASM __asm__
#endif
#define L5_CAME_BACK(procedure) L5_ASM(L5_MARK(procedure) :)
#define L5_RETURNED_WHOLE(procedure, result) L5_ASM(L5_MARK(procedure) : "+r"(result))
#if defined(__x86_64__)
#define L5_RETURNED_DOUBLE(procedure, result) L5_ASM(L5_MARK(procedure) : "+x"(result))
#elif defined(__aarch64__)
#define L5_RETURNED_DOUBLE(procedure, result) L5_ASM(L5_MARK(procedure) : "+w"(result))
#else
#define L5_RETURNED_DOUBLE(procedure, result) L5_CAME_BACK(procedure)
#endif

/* The procedure of the nearest mark that is at most so far before or after `word`, or NULL. */
L5_PLAIN static L5Procedure *l5_procedure_near(uintptr_t word, uintptr_t before, uintptr_t after) {
    L5Procedure *found = NULL;
    for (const L5Mark *mark = l5_first_mark; mark != l5_last_mark; mark++) {
        uintptr_t distance = mark->address < word ? word - mark->address : mark->address - word;
        if (distance <= (mark->address < word ? before : after)) {
            found = &l5_program.procedures[mark->procedure];
            before = before < distance ? before : distance;
            after = after < distance ? after : distance;
        }
    }
    return found;
}

/* Reads a word of any frame, though a sanitizer may have fenced it off. */
#ifdef __GNUC__
__attribute__((no_sanitize_address))
#endif
L5_PLAIN static uintptr_t
l5_peek(const uintptr_t *word) {
    return *word;
}

/* Samples the C stack well short of its far end, where some helper may have been at work. Returns
 * the most votes that any procedure got. */
L5_PLAIN static size_t l5_count_votes(uintptr_t before, uintptr_t after) {
    enum {
        SAMPLE = 4096
    };
    size_t size = l5_stacks.calls_size / sizeof(uintptr_t);
    const uintptr_t *base = (const uintptr_t *)(void *)l5_stacks.calls + size;
    size_t most = 0;
    /* If it was the roots that ran out, the deeper samples are blank. */
    for (size_t depth = size / 4 * 3; most == 0 && depth >= SAMPLE; depth /= 2) {
        for (size_t i = 0; i < SAMPLE; i++) {
            uintptr_t word = l5_peek(base - depth + i);
            L5Procedure *procedure = word == 0 ? NULL : l5_procedure_near(word, before, after);
            if (procedure != NULL && ++procedure->votes > most) {
                most = procedure->votes;
            }
        }
    }
    return most;
}

/* The last procedure to hand over to the library in a tail call, which left it no frame. */
static const L5Procedure *l5_client;

/* Helpers that have returned leave addresses in the gaps of later frames. So of the procedures with
 * a fair share of the votes, this blames the last, since callers come after their callees, and the
 * library's only if it must. */
L5_PLAIN static _Noreturn void l5_on_overflow(void) {
    size_t most = l5_count_votes(0, 32);
    most = most > 0 ? most : l5_count_votes(1024, 1024);
    const L5Procedure *blamed = NULL;
    for (const L5Procedure *at = l5_program.procedures; at->name != NULL; at++) {
        if (at->votes > most / 16 && (blamed == NULL || blamed->site == NULL || at->site != NULL)) {
            blamed = at;
        }
    }
    l5_out_of_stack(blamed != NULL && blamed->site == NULL && l5_client != NULL ? l5_client
                                                                                : blamed);
}

L5_OUT_OF_LINE static void l5_note_depth(int64_t depth, size_t procedure) {
    if (depth >= 1 << 26) {
        l5_out_of_stack(&l5_program.procedures[procedure]);
    }
    if (depth >= 1 << 16) {
        l5_program.deep_procedure = &l5_program.procedures[procedure];
    }
}

/* Recursion that the compiler made a loop still stops, about where the stack would have run out. */
static inline int64_t l5_deeper(int64_t depth, size_t procedure) {
    if (L5_RARELY((++depth & 1023) == 0)) {
        l5_note_depth(depth, procedure);
    }
    return depth;
}

#endif
