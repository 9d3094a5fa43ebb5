/* Constant propagation. A variable whose bounds meet is a constant, however far its value came. */
#include "ir/passes/passes.h"

static bool is_known_number(const Value *value) {
    const Instruction *definition = ir_definition(value);
    return value->kind == VALUE_VARIABLE && facts_are_whole(value->facts) &&
           value->facts.least == value->facts.most &&
           (definition == NULL || (definition->op != OP_LOCAL && !ir_is_tail_call(definition)));
}

bool replace_known_numbers(Module *module) {
    bool changed = false;
    for (uint32_t i = 0; i < module->functions.count; i++) {
        for (Walk walk = walk_start(module, module->functions.items[i]); walk.at != NULL;
             walk_advance(&walk)) {
            for (uint32_t k = 0; k < walk.at->operands.count; k++) {
                Value **operand = &walk.at->operands.items[k];
                if (is_known_number(*operand)) {
                    *operand = ir_number(module, (*operand)->facts.least);
                    changed = true;
                }
            }
        }
    }
    return changed;
}
