/* Self tail calls become jumps to a loop at the head of the function.
 *
 * A parameter that every such call passes on unchanged stays outside the loop. A local procedure
 * that only loops is then no longer recursive, and is inlined where it is started. */
#include "ir/passes/passes.h"

static bool is_self_tail_call(const Instruction *instruction, const Function *function) {
    return ir_calls(instruction, function) && ir_is_tail_call(instruction);
}

/* Marks the parameters that some call changes, and returns whether there is any call. */
static bool mark_changing(Module *module, const Function *function) {
    bool has_call = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (is_self_tail_call(walk.at, function)) {
            has_call = true;
            for (uint32_t i = 0; i < function->parameters.count; i++) {
                function->parameters.items[i]->is_marked |=
                    ir_operand(walk.at, i) != function->parameters.items[i];
            }
        }
    }
    return has_call;
}

static void jump_instead(Function *function, Instruction *call, Label *label) {
    ValueList arguments = call->operands;
    *call = (Instruction){
        .op = OP_JUMP, .offset = call->offset, .operands = {arguments.items, 0, 0}, .label = label};
    for (uint32_t i = 0; i < arguments.count; i++) {
        if (function->parameters.items[i]->is_marked) {
            arguments.items[call->operands.count++] = arguments.items[i];
        }
    }
    function->references--;
}

bool make_loop(Module *module, Function *function) {
    if (!mark_changing(module, function)) {
        return false;
    }
    Builder builder = build_at_start(module, function);
    Label *label = build_label(&builder);
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (is_self_tail_call(walk.at, function)) {
            jump_instead(function, walk.at, label);
        }
    }
    ValueList first_values = {0};
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        Value *parameter = function->parameters.items[i];
        if (parameter->is_marked) {
            parameter->is_marked = false;
            function->parameters.items[i] =
                build_variable(&builder, parameter->declared, parameter->name);
            VECTOR_PUSH(module->arena, &label->parameters, parameter);
            VECTOR_PUSH(module->arena, &first_values, function->parameters.items[i]);
        }
    }
    build(&builder, OP_LOOP, first_values)->label = label;
    return true;
}
