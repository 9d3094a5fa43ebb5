/* Escape analysis for cells. An assigned variable lives in a cell so that closures can share it.
 * Once inlining has left no closure or call that takes the cell, it becomes a C variable. */
#include "ir/passes/passes.h"

static bool is_access(const Instruction *instruction) {
    return instruction->op == OP_LOAD || instruction->op == OP_STORE;
}

static void find_private_cells(Module *module, const Function *function, Table *is_private) {
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        for (uint32_t i = is_access(walk.at) ? 1 : 0; i < walk.at->operands.count; i++) {
            table_set(is_private, ir_operand(walk.at, i)->id, false);
        }
        if (walk.at->op == OP_CELL) {
            table_set(is_private, walk.at->result->id, true);
        }
    }
}

bool unbox_cells(Module *module, Function *function) {
    Table *is_private = table_new(module);
    find_private_cells(module, function, is_private);
    bool changed = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (is_access(walk.at) && table_get(is_private, ir_operand(walk.at, 0)->id)) {
            walk.at->op = walk.at->op == OP_LOAD ? OP_GET : OP_SET;
        } else if (walk.at->op == OP_CELL && table_get(is_private, walk.at->result->id)) {
            walk.at->op = OP_LOCAL;
            walk.at->result->declared = KINDS_ANY | KIND_UNSET;
            changed = true;
        }
    }
    table_free(is_private);
    return changed;
}
