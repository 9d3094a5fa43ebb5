/* The loop of the machine. Calls and returns stay inside it, so they take no C stack. */
#ifndef L5C_INTERPRETER_EXECUTE_H
#define L5C_INTERPRETER_EXECUTE_H

#include "interpreter/recovery.h"
#include "sema/primitive.h"

static inline L5Site read_site(const L5Value *frame, const Code *site) {
    const L5Site *table = pointer_of_code(site[0]);
    return site[1] == 0 ? pointer_of_code(site[0])
                        : table[(int64_t)l5_number(read_operand(frame, site[1]))];
}

/* Returns the start of the next frame. */
static inline L5Value *end_frame(L5Value *frame, const Code *pause) {
    L5Value *next = frame + pause[PAUSE_SIZE];
    next[-3] = code_of_pointer(pause);
    next[-2] = pause[PAUSE_MAP];
    next[-1] = L5_MAPPED_FRAME;
    return next;
}

static inline L5Value *allocate(L5Value *frame, const Code *pause, size_t words) {
    return l5_heap_lacks(words) ? l5_allocate(end_frame(frame, pause), words) : l5_take(words);
}

/* Each of these returns the word after those that it reads. */
static inline const Code *copy_operands(L5Value *to, const L5Value *frame, const Code *count) {
    const Code *at = count + 1;
    for (const Code *end = at + *count; at < end; at++) {
        *to++ = read_operand(frame, *at);
    }
    return at;
}

static inline const Code *make_moves(L5Value *frame, const Code *count) {
    const Code *at = count + 1;
    for (const Code *end = at + 2 * *count; at < end; at += 2) {
        frame[at[0]] = read_operand(frame, at[1]);
    }
    return at;
}

static inline const Code *after_branch(const Code *branch, bool outcome) {
    if (outcome == branch[0]) {
        return branch + BRANCH_WORDS + branch[1];
    }
    L5_ASM(""); /* a conditional move would make the next fetch wait for the test */
    return branch + BRANCH_WORDS;
}

/* Puts what the closure captured at `to`, and returns its code. */
static inline const Code *open_closure(L5Value *to, L5Value closure) {
    const L5Value *words = l5_closure(closure);
    const Routine *routine = pointer_of_code(words[CLOSURE_ROUTINE]);
    for (uint32_t i = 0, count = routine->capture_count; i < count; i++) {
        to[i] = ((const volatile L5Value *)words)[CLOSURE_CAPTURES + i]; /* not by memcpy */
    }
    return routine->code;
}

/* Every loop is a call, so this is also where an interrupt is noticed. */
static inline void check_depth(const L5Value *frame) {
    if (L5_RARELY((uintptr_t)frame > machine.limit)) {
        if (machine.is_interrupted) {
            fail_as_interrupted(NULL);
        }
        run_out_of_stack();
    }
}

static inline void set_item(L5Value vector, double index, L5Value value, L5Site site) {
    l5_store(l5_item(vector, index, site), value);
}

#define TESTS(ID, words, test)
#define COMPUTES(ID, words, result)
#define COLLECTS(ID, words, result)
#define PREDICATE(ID, function) [PRIMITIVE_##ID] = (function),
static bool (*const predicates[PRIMITIVE_COUNT])(L5Value) = {
#include "interpreter/primitives.inc"
};
#undef TESTS
#undef COMPUTES
#undef COLLECTS
#undef PREDICATE

/* What primitives.awk writes in terms of. */
#define AS_VALUE(word) read_operand(frame, pc[word])
#define AS_DOUBLE(word) l5_number(AS_VALUE(word))
#define AS_WHOLE(word) l5_whole(AS_DOUBLE(word))
#define AS_BOOL(word) l5_boolean(AS_VALUE(word))
#define SITE(word) read_site(frame, pc + (word))
#define ROOTS end_frame(frame, pause)
#define OF_VALUE(result) (result)
#define OF_DOUBLE(result) l5_box_number(result)
#define OF_WHOLE(result) l5_box_number((double)(result))
#define OF_BOOL(result) l5_box_boolean(result)
#define OF_NOTHING(call) ((call), L5_VOID)

#define PREDICATE(ID, function)
#define TESTS(ID, words, test)                                                                     \
    case CODE_PRIMITIVE + PRIMITIVE_##ID:                                                          \
        pc = after_branch(pc + (words), test);                                                     \
        break;
#define COMPUTES(ID, words, result)                                                                \
    case CODE_PRIMITIVE + PRIMITIVE_##ID:                                                          \
        value = (result);                                                                          \
        frame[pc[words]] = value;                                                                  \
        pc += (words) + 1;                                                                         \
        break;
/* One that catches an error leaves the frames above this one behind. */
#define COLLECTS(ID, words, result)                                                                \
    case CODE_PRIMITIVE + PRIMITIVE_##ID:                                                          \
        pause = pc + (words);                                                                      \
        value = (result);                                                                          \
        machine.frame = frame;                                                                     \
        pc = resume(frame, pause, value);                                                          \
        break;

static inline const Code *resume(L5Value *frame, const Code *pause, L5Value result) {
    frame[pause[PAUSE_SLOT]] = result;
    return pause + PAUSE_WORDS;
}

static L5Value execute(L5Value *frame, const Code *pc) {
    for (machine.frame = frame;;) {
        L5Value value;
        L5Value *words;
        const Code *pause;
        switch (pc[0]) {
#include "interpreter/primitives.inc"
        case CODE_MOVE:
            frame[pc[1]] = AS_VALUE(2);
            pc += 3;
            break;
        case CODE_SET:
            *(L5Value *)pointer_of_code(pc[1]) = AS_VALUE(2);
            pc += 3;
            break;
        case CODE_LOAD:
            frame[pc[3]] = l5_object(AS_VALUE(2))[pc[1]];
            pc += 4;
            break;
        case CODE_STORE:
            l5_store(&l5_object(AS_VALUE(2))[pc[1]], AS_VALUE(3));
            pc += 4;
            break;
        case CODE_FILL:
            l5_fill(AS_VALUE(1), AS_WHOLE(2), AS_VALUE(3));
            pc += 4;
            break;
        case CODE_RETAG:
            l5_object(AS_VALUE(1))[0] = pc[2];
            pc += 3;
            break;
        case CODE_PAIR:
            words = allocate(frame, pc + 3, 2);
            words[0] = AS_VALUE(1);
            words[1] = AS_VALUE(2);
            pc = resume(frame, pc + 3, l5_tagged(words, L5_TAG_PAIR));
            break;
        case CODE_OBJECT:
            words = allocate(frame, pc + 3 + pc[2], (size_t)pc[2]);
            pause = copy_operands(words, frame, pc + 2);
            pc = resume(frame, pause, l5_tagged(words, (unsigned)pc[1]));
            break;
        case CODE_JUMP:
            pc = make_moves(frame, pc + 1);
            pc += 1 + pc[0];
            break;
        case CODE_CALL:
            pause = pc + 3 + pc[2];
            copy_operands(frame + pause[PAUSE_SIZE], frame, pc + 2);
            pc = ((const Routine *)pointer_of_code(pc[1]))->code;
            machine.frame = frame = end_frame(frame, pause);
            check_depth(frame);
            break;
        case CODE_APPLY:
            pause = pc + 3 + pc[2];
            copy_operands(frame + pause[PAUSE_SIZE], frame, pc + 2);
            pc = open_closure(frame + pause[PAUSE_SIZE] + pc[2], AS_VALUE(1));
            machine.frame = frame = end_frame(frame, pause);
            check_depth(frame);
            break;
        case CODE_TAIL_CALL:
            make_moves(frame, pc + 2);
            pc = ((const Routine *)pointer_of_code(pc[1]))->code;
            check_depth(frame);
            break;
        case CODE_TAIL_APPLY:
            value = AS_VALUE(1);
            make_moves(frame, pc + 3);
            pc = open_closure(frame + pc[2], value);
            check_depth(frame);
            break;
        case CODE_RETURN:
            value = AS_VALUE(1);
            pause = pause_below(frame);
            machine.frame = frame -= pause[PAUSE_SIZE];
            pc = resume(frame, pause, value);
            break;
        case CODE_LEAVE:
            machine.frame = pointer_of_code(frame[1]);
            return frame[0];
        case CODE_HAND_OVER:
            machine.client = pointer_of_code(pc[1]);
            pc += 2;
            break;
        case CODE_IS_SAME:
            pc = after_branch(pc + 3, AS_VALUE(1) == pc[2]);
            break;
        case CODE_HAS_HEADER:
            value = AS_VALUE(1);
            pc = after_branch(pc + 3,
                              l5_has_tag(value, L5_TAG_OBJECT) && l5_object(value)[0] == pc[2]);
            break;
        case CODE_IS_OF_TYPE:
            pc = after_branch(pc + 4, l5_is_of_type(AS_VALUE(1), (size_t)pc[2], (size_t)pc[3]));
            break;
        case CODE_IS_LIST_OF:
            pc = after_branch(pc + 3, l5_is_list_of(AS_VALUE(1), predicates[pc[2]]));
            break;
        case CODE_CHECK_READY:
            l5_ready(AS_VALUE(1), pointer_of_code(pc[2]), SITE(3));
            pc += 3 + SITE_WORDS;
            break;
        case CODE_FAIL_KIND:
            l5_fail_kind(AS_VALUE(1), pointer_of_code(pc[2]), pointer_of_code(pc[3]), SITE(4));
        case CODE_FAIL_VARIANT:
            l5_fail_variant(AS_VALUE(1), (size_t)pc[2], pointer_of_code(pc[3]), SITE(4));
        case CODE_PRINT_RESULT:
            (pc[1] ? l5_print_as_racket : l5_print_result)(AS_VALUE(2));
            pc += 3;
            break;
        default:
            abort();
        }
    }
}

#endif
