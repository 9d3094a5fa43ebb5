/* Self tail calls become jumps to a loop at the head of the function.
 *
 * A parameter that every such call passes on unchanged stays outside the loop. A local procedure
 * that only loops is then no longer recursive, and is inlined where it is started. */
#include "ir/passes/passes.h"

static bool is_self_tail_call(const Instruction *instruction, const Function *function) {
    return ir_calls(instruction, function) && ir_is_tail_call(instruction);
}

/* Says of each parameter whether some call changes it. Returns NULL if there is no call. */
static bool *find_changing(Module *module, const Function *function) {
    ValueList parameters = function->parameters;
    bool *changes = NULL;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (is_self_tail_call(walk.at, function)) {
            changes =
                changes != NULL ? changes : ARENA_ARRAY(module->arena, bool, parameters.count);
            for (uint32_t i = 0; i < parameters.count; i++) {
                changes[i] |= ir_operand(walk.at, i) != parameters.items[i];
            }
        }
    }
    return changes;
}

static void jump_instead(Function *function, Instruction *call, Label *label, const bool *changes) {
    ValueList arguments = call->operands;
    *call = (Instruction){
        .op = OP_JUMP, .offset = call->offset, .operands = {arguments.items, 0, 0}, .label = label};
    for (uint32_t i = 0; i < arguments.count; i++) {
        if (changes[i]) {
            arguments.items[call->operands.count++] = arguments.items[i];
        }
    }
    function->references--;
}

bool make_loop(Module *module, Function *function) {
    const bool *changes = find_changing(module, function);
    if (changes == NULL) {
        return false;
    }
    Builder builder = build_at_start(module, function);
    Label *label = build_label(&builder);
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (is_self_tail_call(walk.at, function)) {
            jump_instead(function, walk.at, label, changes);
        }
    }
    ValueList first_values = {0};
    for (uint32_t i = 0; i < function->parameters.count; i++) {
        Value *parameter = function->parameters.items[i];
        if (changes[i]) {
            function->parameters.items[i] =
                build_variable(&builder, parameter->declared, parameter->name);
            VECTOR_PUSH(module->arena, &label->parameters, parameter);
            VECTOR_PUSH(module->arena, &first_values, function->parameters.items[i]);
        }
    }
    build(&builder, OP_LOOP, first_values)->label = label;
    return true;
}
