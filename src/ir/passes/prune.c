/* Dead code elimination: pure instructions and block results that nothing uses, and globals that
 * nothing reads.
 *
 * Every use comes after its definition, so one walk backwards, marking what is used, finds all. */
#include "ir/passes/passes.h"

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

static Instruction *prune_list(Function *function, Table *is_used, Instruction *list);

/* Returns whether to keep it. */
static bool prune_instruction(Function *function, Table *is_used, Instruction *instruction) {
    if (instruction->result != NULL && !table_get(is_used, instruction->result->id)) {
        instruction->result = NULL;
    }
    if (instruction->result == NULL && ir_traits(instruction) & OP_IS_PURE) {
        if (instruction->op == OP_CLOSURE) {
            instruction->function->references--;
        }
        return false;
    }
    Label *label = instruction->label;
    if (instruction->op == OP_BLOCK) {
        while (label->parameters.count > 0 &&
               !table_get(is_used, VECTOR_LAST(&label->parameters)->id)) {
            label->parameters.count--;
        }
    } else if (instruction->op == OP_JUMP) {
        instruction->operands.count = label->parameters.count;
    }
    instruction->body = prune_list(function, is_used, instruction->body);
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        table_set(is_used, ir_operand(instruction, i)->id, true);
    }
    return true;
}

static Instruction *prune_list(Function *function, Table *is_used, Instruction *list) {
    Instruction *kept = NULL;
    for (Instruction *instruction = reversed(list), *before; instruction != NULL;
         instruction = before) {
        before = instruction->next;
        if (prune_instruction(function, is_used, instruction)) {
            instruction->next = kept;
            kept = instruction;
            function->size++;
        }
    }
    return kept;
}

void prune(Module *module, Function *function) {
    Table *is_used = table_new(module);
    function->size = 0;
    function->body = prune_list(function, is_used, function->body);
    table_free(is_used);
}

static void drop_unread_stores(Instruction **link, const Table *is_read) {
    while (*link != NULL) {
        const Value *target = (*link)->op == OP_SET ? ir_operand(*link, 0) : NULL;
        if (target != NULL && target->kind == VALUE_GLOBAL && !table_get(is_read, target->id)) {
            *link = (*link)->next;
        } else {
            drop_unread_stores(&(*link)->body, is_read);
            link = &(*link)->next;
        }
    }
}

bool prune_globals(Module *module) {
    Table *is_read = table_new(module);
    for (uint32_t i = 0; i < module->functions.count; i++) {
        ValueList read = module->functions.items[i]->globals_read;
        for (uint32_t k = 0; k < read.count; k++) {
            table_set(is_read, read.items[k]->id, true);
        }
    }
    ValueList all = module->globals;
    module->globals.count = 0;
    for (uint32_t i = 0; i < all.count; i++) {
        if (table_get(is_read, all.items[i]->id)) {
            all.items[module->globals.count++] = all.items[i];
        }
    }
    bool is_any_unread = module->globals.count < all.count;
    for (uint32_t i = 0; is_any_unread && i < module->functions.count; i++) {
        drop_unread_stores(&module->functions.items[i]->body, is_read);
    }
    table_free(is_read);
    return is_any_unread;
}
