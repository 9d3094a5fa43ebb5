/* The code of the machine. An instruction is an opcode and the words that its row lists.
 *
 * Frames lie on the runtime's stack of roots. One that is waiting ends in three words: the place to
 * resume at, a stack map and the collector's mark. So the collector reads them as it does those of
 * compiled code, and keeps nothing that is dead. */
#ifndef L5C_INTERPRETER_CODE_H
#define L5C_INTERPRETER_CODE_H

#include "interpreter/interpreter.h"
#include "ir/reports.h"
#include "runtime/value.h"
#include "syntax/language.h"

/* In these rows:
 *   operand   the address of a value, or the complement of its offset in bytes in the frame
 *   slot      an index in the frame
 *   moves     a count, then that many of a slot and an operand
 *   site      a text and 0, or a table of texts and the operand that chooses one
 *   pause     the words of `enum Pause`, for when it calls or collects
 *   branch    an outcome, and how far past the next instruction to go on it */
#define INSTRUCTIONS(X)                                                                            \
    X(MOVE)         /* slot, operand */                                                            \
    X(SET)          /* address, operand */                                                         \
    X(LOAD)         /* word, object, slot */                                                       \
    X(STORE)        /* word, object, operand */                                                    \
    X(FILL)         /* object, operand that is the word, operand */                                \
    X(RETAG)        /* object, header */                                                           \
    X(PAIR)         /* car, cdr, pause */                                                          \
    X(OBJECT)       /* tag, count, that many operands, pause */                                    \
    X(JUMP)         /* moves, distance */                                                          \
    X(CALL)         /* routine, count, operands, pause */                                          \
    X(APPLY)        /* closure, count, operands, pause */                                          \
    X(TAIL_CALL)    /* routine, moves */                                                           \
    X(TAIL_APPLY)   /* closure, count of operands, moves */                                        \
    X(RETURN)       /* operand */                                                                  \
    X(LEAVE)        /* nothing: it returns to C */                                                 \
    X(HAND_OVER)    /* the routine that is about to tail-call the library */                       \
    X(IS_SAME)      /* operand, value, branch */                                                   \
    X(HAS_HEADER)   /* operand, header, branch */                                                  \
    X(IS_OF_TYPE)   /* operand, first variant, count, branch */                                    \
    X(IS_LIST_OF)   /* operand, the primitive that tests an item, branch */                        \
    X(CHECK_READY)  /* operand, name, site */                                                      \
    X(FAIL_KIND)    /* operand, who, what was wanted, site */                                      \
    X(FAIL_VARIANT) /* operand, variant, field, site */                                            \
    X(PRINT_RESULT) /* whether as Racket would, operand */

/* A primitive has an opcode of its own, which is followed by its operands, a site if it may fail,
 * and then a pause if it may collect, a branch if it is a test, and otherwise a slot. */
#define OPCODE_ENUMERATOR(NAME) CODE_##NAME,
typedef enum Opcode {
    INSTRUCTIONS(OPCODE_ENUMERATOR) CODE_PRIMITIVE
} Opcode;
#undef OPCODE_ENUMERATOR

enum Pause {
    PAUSE_SIZE, /* of the frame, with its last three words */
    PAUSE_MAP,
    PAUSE_CALLER,
    PAUSE_SLOT, /* for the result */
    PAUSE_WORDS
};

enum {
    FRAME_END_WORDS = 3,
    SITE_WORDS = 2,
    BRANCH_WORDS = 2,
    /* The collector takes the word after the header to be C, so the routine comes next. */
    CLOSURE_ROUTINE = 2,
    CLOSURE_CAPTURES = 3,
};

typedef uint64_t Code;

static inline Code code_of_pointer(const void *pointer) {
    return l5_tagged(pointer, 0);
}

static inline void *pointer_of_code(Code code) {
    return (void *)(uintptr_t)code;
}

static inline Code operand_in_slot(uint32_t slot) {
    return ~((Code)slot * sizeof(L5Value));
}

/* With no branch, so that one instruction serves for variables and constants alike. */
static inline L5Value read_operand(const L5Value *frame, Code operand) {
    Code mask = 0 - (operand >> 63);
    return *(const L5Value *)pointer_of_code((code_of_pointer(frame) & mask) + (operand ^ mask));
}

/* A function of the IR. Its frame starts with its operands, and then what a closure captures. */
typedef struct Routine {
    const Code *code;
    uint32_t capture_count;
    uint32_t position; /* callers come after their callees */
    const char *name;
    const char *site; /* NULL in the library */
    size_t votes;     /* failures.h */
} Routine;

typedef struct Caller {
    Routine *routine;
    const char *note; /* or NULL, if the call is not to be listed */
} Caller;

/* This and a Signature become the runtime's own, whose header only the machine may include. */
typedef struct VariantRow {
    const char *name;
    uint32_t field_count;
} VariantRow;

struct Image {
    Arena *arena;
    CompileOptions options;
    const Language *language;
    const char *path;
    const Routine *main;
    uint32_t widest_frame;
    VECTOR(L5Value *) globals; /* until the machine takes them */
    VECTOR(L5Value *) symbols; /* words that hold a string, until the machine makes it a symbol */
    VECTOR(VariantRow) variants;
    VECTOR(Signature) signatures;

    /* Only in a REPL; see entries.c. */
    L5Value *result; /* takes the value of the entry, in place of printing it */
    uint32_t files_run;
    VECTOR(L5Value *) defined; /* the globals of the program, and perhaps some to spare */
    uint32_t defined_count;
    NameTable library_names;
    VECTOR(L5Value *) library_globals; /* by the ids of those */
};

/* The C code of every closure, by which a primitive can call one that has no parameters. */
L5Value enter_closure(L5Value *roots, L5Value closure);

#endif
