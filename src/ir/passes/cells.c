/* An assigned variable lives in a cell so that closures can share it. Once inlining has left no
 * closure or call that takes the cell, it becomes a C variable. */
#include "ir/passes/passes.h"

static bool is_access(const Instruction *instruction) {
    return instruction->op == OP_LOAD || instruction->op == OP_STORE;
}

/* Marks each cell that is only loaded from and stored to. */
static void mark_private_cells(Module *module, const Function *function, ValueList *cells) {
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        for (uint32_t i = is_access(walk.at) ? 1 : 0; i < walk.at->operands.count; i++) {
            ir_operand(walk.at, i)->is_marked = false;
        }
        if (walk.at->op == OP_CELL) {
            walk.at->result->is_marked = true;
            VECTOR_PUSH(module->arena, cells, walk.at->result);
        }
    }
}

bool unbox_cells(Module *module, Function *function) {
    ValueList cells = {0};
    mark_private_cells(module, function, &cells);
    if (cells.count == 0) {
        return false;
    }
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (is_access(walk.at) && ir_operand(walk.at, 0)->is_marked) {
            walk.at->op = walk.at->op == OP_LOAD ? OP_GET : OP_SET;
        }
    }
    bool changed = false;
    for (uint32_t i = 0; i < cells.count; i++) {
        Value *cell = cells.items[i];
        if (cell->is_marked) {
            cell->is_marked = false;
            cell->definition->op = OP_LOCAL;
            cell->declared = KINDS_ANY | KIND_UNSET;
            changed = true;
        }
    }
    return changed;
}
