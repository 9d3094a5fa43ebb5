/* Dead code: pure instructions and block results that nothing uses, and globals that nothing reads.
 *
 * Every use comes after its definition, so one walk backwards, marking what is used, finds all. */
#include "ir/passes/passes.h"

/* Clears the mark, since the walk has now passed every use. */
static bool was_used(Value *variable) {
    bool is_used = variable->is_marked;
    variable->is_marked = false;
    return is_used;
}

static void clear_marks(ValueList variables) {
    for (uint32_t i = 0; i < variables.count; i++) {
        variables.items[i]->is_marked = false;
    }
}

static Instruction *reversed(Instruction *list) {
    Instruction *result = NULL;
    while (list != NULL) {
        Instruction *next = list->next;
        list->next = result;
        result = list;
        list = next;
    }
    return result;
}

static Instruction *prune_list(Function *function, Instruction *list);

/* Returns whether to keep it. */
static bool prune_instruction(Function *function, Instruction *instruction) {
    if (instruction->result != NULL && !was_used(instruction->result)) {
        instruction->result = NULL;
    }
    if (instruction->result == NULL && ir_traits(instruction) & OP_IS_PURE) {
        if (instruction->op == OP_CLOSURE) {
            instruction->function->references--;
        }
        return false;
    }
    Label *label = instruction->label;
    if (instruction->op == OP_BLOCK && label->parameters.count > 0 &&
        !was_used(label->parameters.items[0])) {
        label->parameters.count = 0;
    } else if (instruction->op == OP_LOOP) {
        clear_marks(label->parameters);
    } else if (instruction->op == OP_JUMP) {
        instruction->operands.count = label->parameters.count;
    }
    instruction->body = prune_list(function, instruction->body);
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        Value *operand = ir_operand(instruction, i);
        operand->is_marked = operand->kind == VALUE_VARIABLE;
    }
    return true;
}

static Instruction *prune_list(Function *function, Instruction *list) {
    Instruction *kept = NULL;
    for (Instruction *instruction = reversed(list), *before; instruction != NULL;
         instruction = before) {
        before = instruction->next;
        if (prune_instruction(function, instruction)) {
            instruction->next = kept;
            kept = instruction;
            function->size++;
        }
    }
    return kept;
}

void prune(Function *function) {
    function->size = 0;
    function->body = prune_list(function, function->body);
    clear_marks(function->parameters);
}

static void drop_unread_stores(Instruction **link) {
    while (*link != NULL) {
        const Value *target = (*link)->op == OP_SET ? ir_operand(*link, 0) : NULL;
        if (target != NULL && target->kind == VALUE_GLOBAL && !target->is_marked) {
            *link = (*link)->next;
        } else {
            drop_unread_stores(&(*link)->body);
            link = &(*link)->next;
        }
    }
}

bool prune_globals(Module *module) {
    for (uint32_t i = 0; i < module->functions.count; i++) {
        ValueList read = module->functions.items[i]->globals_read;
        for (uint32_t k = 0; k < read.count; k++) {
            read.items[k]->is_marked = true;
        }
    }
    ValueList all = module->globals;
    module->globals.count = 0;
    for (uint32_t i = 0; i < all.count; i++) {
        if (all.items[i]->is_marked) {
            all.items[module->globals.count++] = all.items[i];
        }
    }
    bool is_any_unread = module->globals.count < all.count;
    for (uint32_t i = 0; is_any_unread && i < module->functions.count; i++) {
        drop_unread_stores(&module->functions.items[i]->body);
    }
    clear_marks(module->globals);
    return is_any_unread;
}
