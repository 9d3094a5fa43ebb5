/* The primitives that call a procedure: map, filter, for-each and the folds.
 *
 * They are built here, and not written in the runtime, so that the passes can specialise them for
 * the procedure. Each is one loop over a list, with one more variable that it carries along. */
#include "ir/lower/lowering.h"

typedef struct ListLoop {
    Builder out;
    Value *procedure;
    Label *label;
    Value *rest;
    Value *carried;
} ListLoop;

static void begin_loop(ListLoop *loop, Value *list, Value *first_carried) {
    Builder *out = &loop->out;
    loop->rest = build_variable(out, KINDS_LIST, NULL);
    loop->carried = build_variable(out, KINDS_ANY, NULL);
    loop->label = build_label(out);
    loop->label->parameters = build_list(out, OPERANDS(loop->rest, loop->carried), NO_OPERANDS);
    build(out, OP_LOOP, OPERANDS(list, first_carried))->label = loop->label;
}

/* Moves into the branch that ends the loop, and returns the other. */
static Instruction **enter_end(ListLoop *loop) {
    return build_if(
        &loop->out,
        build_primitive(&loop->out, PRIMITIVE_IS_NULL, OPERANDS(loop->rest), KIND_BOOLEAN), false);
}

/* Returns `result` at the end, and otherwise takes the next item off loop->rest. */
static Value *next_item(ListLoop *loop, Instruction **after_end, Value *result) {
    Builder *out = &loop->out;
    build_exit(out, NULL, result);
    out->link = after_end;
    Value *item = build_primitive(out, PRIMITIVE_CAR, OPERANDS(loop->rest), KINDS_ANY);
    loop->rest = build_primitive(out, PRIMITIVE_CDR, OPERANDS(loop->rest), KINDS_LIST);
    return item;
}

static void go_round(ListLoop *loop, Value *carried) {
    build_jump(&loop->out, loop->label, OPERANDS(loop->rest, carried));
}

static void build_for_each(ListLoop *loop) {
    Value *nothing = loop->out.module->void_value;
    begin_loop(loop, build_parameter(&loop->out, KINDS_LIST, NULL), nothing);
    Value *item = next_item(loop, enter_end(loop), nothing);
    build_value(&loop->out, OP_APPLY, OPERANDS(loop->procedure, item), KINDS_ANY);
    go_round(loop, nothing);
}

static void build_fold(ListLoop *loop, bool is_from_last) {
    Builder *out = &loop->out;
    Value *total = build_parameter(out, KINDS_ANY, NULL);
    Value *list = build_parameter(out, KINDS_LIST, NULL);
    if (is_from_last) {
        list = build_primitive(out, PRIMITIVE_REVERSE, OPERANDS(list), KINDS_LIST);
    }
    begin_loop(loop, list, total);
    Value *item = next_item(loop, enter_end(loop), loop->carried);
    go_round(loop,
             build_value(out, OP_APPLY, OPERANDS(loop->procedure, item, loop->carried), KINDS_ANY));
}

/* The result grows at its end, behind a first pair that is only there to start it. */
static void build_map_or_filter(ListLoop *loop, bool is_filter) {
    Builder *out = &loop->out;
    Module *module = out->module;
    Value *cdr_word = ir_number(module, 1);
    Value *list = build_parameter(out, KINDS_LIST, NULL);
    Value *first =
        build_value(out, OP_PAIR, OPERANDS(module->void_value, module->unset), KIND_PAIR);
    begin_loop(loop, list, first);
    Instruction **after_end = enter_end(loop);
    build(out, OP_FILL, OPERANDS(loop->carried, cdr_word, module->nil));
    Value *item = next_item(loop, after_end,
                            build_primitive(out, PRIMITIVE_CDR, OPERANDS(first), KINDS_LIST));
    Value *answer = build_value(out, OP_APPLY, OPERANDS(loop->procedure, item),
                                is_filter ? KIND_BOOLEAN : KINDS_ANY);
    if (is_filter) {
        Instruction **kept = build_if(out, answer, true);
        go_round(loop, loop->carried);
        out->link = kept;
    }
    Value *last =
        build_value(out, OP_PAIR, OPERANDS(is_filter ? item : answer, module->unset), KIND_PAIR);
    build(out, OP_FILL, OPERANDS(loop->carried, cdr_word, last));
    go_round(loop, last);
}

Function *library_function(Module *module, const Primitive *primitive, uint32_t offset) {
    if (primitive->c_types != NULL) {
        return NULL;
    }
    ListLoop loop = {
        .out = build_at_start(module, ir_new_function(module, primitive->name, offset, KINDS_ANY))};
    loop.procedure = build_parameter(&loop.out, KIND_PROCEDURE, NULL);
    if (primitive->id == PRIMITIVE_FOR_EACH) {
        build_for_each(&loop);
    } else if (primitive->id == PRIMITIVE_FOLDL || primitive->id == PRIMITIVE_FOLDR) {
        build_fold(&loop, primitive->id == PRIMITIVE_FOLDR);
    } else {
        build_map_or_filter(&loop, primitive->id == PRIMITIVE_FILTER);
    }
    return loop.out.function;
}
