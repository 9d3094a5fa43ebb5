/* Inlining of functions that are small or called only once.
 *
 * The C compiler inlines too. The point of doing it here is what it shows to the other passes: the
 * closure that a call returns, the loop that a named let is, the bounds of an argument. */
#include "ir/passes/passes.h"

enum {
    SMALL_FUNCTION = 24,
    LARGEST_MOVED = 250,
    LARGEST_CALLER = 1500,
    /* Stops the unrolling of small functions that call each other. */
    DEEPEST_INLINING = 6,
};

static bool calls_itself(Module *module, const Function *function) {
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (ir_calls(walk.at, function)) {
            return true;
        }
    }
    return false;
}

static bool should_inline(Module *module, const Function *caller, const Instruction *call,
                          const Table *unfinished) {
    const Function *callee = call->function;
    if (table_get(unfinished, callee->id) || callee->is_piece || caller->size > LARGEST_CALLER) {
        return false;
    }
    if (module->keeps_calls && (caller->offset != IN_LIBRARY || callee->offset != IN_LIBRARY)) {
        return false;
    }
    if (callee->references == 1) {
        return callee->size <= LARGEST_MOVED;
    }
    return callee->size <= SMALL_FUNCTION && call->inlining_depth < DEEPEST_INLINING &&
           !calls_itself(module, callee);
}

/* Turns `call` into a block that holds the body of `callee`, which is left with none. */
static void absorb(Builder *builder, Instruction *call, Function *callee) {
    Label *exit = build_label(builder);
    if (call->result != NULL) {
        exit->parameters = build_list(builder, OPERANDS(call->result), NO_OPERANDS);
        call->result->definition = NULL;
        call->result->declared &= callee->result->declared;
    }
    for (uint32_t i = 0; i < callee->parameters.count; i++) {
        ir_replace(callee->parameters.items[i], ir_operand(call, i));
    }
    for (Walk walk = walk_start(builder->module, callee); walk.at != NULL; walk_advance(&walk)) {
        if (walk.at->op == OP_RETURN) {
            walk.at->op = OP_JUMP;
            walk.at->label = exit;
            walk.at->operands.count = exit->parameters.count;
        } else if (walk.at->inlining_depth <= call->inlining_depth && callee != call->function) {
            walk.at->inlining_depth = call->inlining_depth + 1;
        }
    }
    *call = (Instruction){.op = OP_BLOCK,
                          .offset = call->offset,
                          .next = call->next,
                          .body = callee->body,
                          .label = exit};
    callee->body = NULL;
    builder->function->size += callee->size;
}

static bool inline_in_list(Builder *builder, Instruction *instruction, const Table *unfinished) {
    bool changed = false;
    for (; instruction != NULL; instruction = instruction->next) {
        if (instruction->op == OP_CALL &&
            should_inline(builder->module, builder->function, instruction, unfinished)) {
            Function *callee = instruction->function;
            absorb(builder, instruction,
                   --callee->references == 0 ? callee : build_copy(builder->module, callee));
            changed = true;
        } else {
            changed |= inline_in_list(builder, instruction->body, unfinished);
        }
    }
    return changed;
}

bool inline_calls(Module *module, Function *function, const Table *unfinished) {
    Builder builder = build_at_start(module, function);
    return inline_in_list(&builder, function->body, unfinished);
}

void inline_copy(Module *module, Function *function, Instruction *call, const Function *callee) {
    Builder builder = build_at_start(module, function);
    absorb(&builder, call, build_copy(module, callee));
}
