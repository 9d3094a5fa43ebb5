/* The verifier passes a sound function, and names each way in which the tests break it. */
#include "unit.h"

#include "ir/build.h"
#include "ir/verify.h"

/* f(x): block done(y) { pair = (x . x); jump done(pair) } return y */
typedef struct Sample {
    Builder builder;
    Instruction *block;
    Instruction *pair;
    Instruction *jump;
    Instruction *leave;
} Sample;

static Sample new_sample(void) {
    Module *module = ir_new_module(&unit_arena, NULL);
    Builder out = build_at_start(module, ir_new_function(module, "f", 0, KINDS_ANY));
    Value *x = build_parameter(&out, KINDS_ANY, NULL);
    Value *y = build_variable(&out, KINDS_ANY, NULL);
    Label *done = build_label(&out);
    done->parameters = build_list(&out, OPERANDS(y), NO_OPERANDS);
    Instruction **after = build_block(&out, done);
    build_exit(&out, done, build_value(&out, OP_PAIR, OPERANDS(x, x), KIND_PAIR));
    out.link = after;
    build_exit(&out, NULL, y);
    Instruction *block = out.function->body;
    return (Sample){out, block, block->body, block->body->next, block->next};
}

static const char *flaw_of(Sample sample, bool is_lifted) {
    const char *flaw = find_flaw(sample.builder.module, sample.builder.function, is_lifted);
    return flaw != NULL ? flaw : "none";
}

#define ASSERT_FLAW(change, flaw)                                                                  \
    do {                                                                                           \
        Sample s = new_sample();                                                                   \
        (change);                                                                                  \
        ASSERT_TEXT(flaw_of(s, true), flaw);                                                       \
    } while (false)

static void allows_free_variables_only_until_they_are_lifted(void) {
    Sample s = new_sample();
    ASSERT_TEXT(flaw_of(s, true), "none");
    s.pair->operands.items[0] = build_variable(&s.builder, KINDS_ANY, NULL);
    ASSERT_TEXT(flaw_of(s, false), "none");
    ASSERT_TEXT(flaw_of(s, true), "a variable is used out of its scope");
}

static void checks_scopes(void) {
    ASSERT_FLAW(s.leave->operands.items[0] = s.pair->result, "a variable is used out of its scope");
    ASSERT_FLAW(s.jump->operands = s.leave->operands, "a variable is used out of its scope");
    ASSERT_FLAW((s.leave->op = OP_JUMP, s.leave->label = s.block->label),
                "a label is used out of its scope");
    ASSERT_FLAW(s.block->label->parameters = s.builder.function->parameters,
                "a variable or label is defined twice");
    ASSERT_FLAW(s.pair->result->definition = s.jump, "a variable does not know its definition");
}

static void checks_shapes(void) {
    ASSERT_FLAW(s.pair->next = NULL, "a list does not end at its jump or return");
    ASSERT_FLAW(s.jump->next = s.leave, "a list does not end at its jump or return");
    ASSERT_FLAW(s.block->body = NULL, "a body is missing or misplaced");
    ASSERT_FLAW(s.jump->operands.count = 0, "wrong number of operands");
    ASSERT_FLAW((s.pair->op = OP_CALL, s.pair->function = s.builder.function),
                "wrong number of operands");
    ASSERT_FLAW(s.pair->op = OP_SET, "a place and a value are confused");
}

UNIT_SUITE(verifier, UNIT_TEST(allows_free_variables_only_until_they_are_lifted),
           UNIT_TEST(checks_scopes), UNIT_TEST(checks_shapes));
