/* Check elimination. The flow analysis marks each check that only the right kinds can reach. */
#include "ir/passes/passes.h"

bool meets(const Demand *demand, Kinds kinds) {
    return demand->type == NULL && !(kinds & ~(demand->is_list ? KIND_NIL : demand->kinds));
}

bool drop_proved_checks(Module *module) {
    bool changed = false;
    for (uint32_t i = 0; i < module->functions.count; i++) {
        for (Walk walk = walk_start(module, module->functions.items[i]); walk.at != NULL;
             walk_advance(&walk)) {
            Instruction *check = walk.at;
            if (check->op != OP_CHECK || !check->is_proved) {
                continue;
            }
            Value *operand = ir_operand(check, 0);
            if (operand->kind == VALUE_VARIABLE && meets(check->demand, operand->facts.kinds)) {
                operand->declared &= check->demand->kinds; /* so the two become one variable */
            }
            check->op = OP_NARROW;
            check->operands.count = 1;
            check->has_site = false;
            changed = true;
        }
    }
    return changed;
}
