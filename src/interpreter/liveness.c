/* Liveness analysis of all variables, for choosing slots and for stack maps.
 *
 * Before the passes a function has no loops, so one walk backwards is enough. */
#include "interpreter/translator.h"

typedef struct Liveness {
    Arena *arena;
    Table *at_labels; /* the block of each */
    Table *stamps;    /* of each variable, the last list that it was put in or kept from */
    uintptr_t stamp;
    VECTOR(Instruction *) stack;
} Liveness;

static void add_new(Liveness *liveness, ValueList *list, ValueList values) {
    for (uint32_t i = 0; i < values.count; i++) {
        Value *value = values.items[i];
        if (value->kind == VALUE_VARIABLE &&
            table_get(liveness->stamps, value->id) != liveness->stamp) {
            table_set(liveness->stamps, value->id, liveness->stamp);
            list->items[list->count++] = value;
        }
    }
}

static ValueList union_without(Liveness *liveness, ValueList a, ValueList b, ValueList excluded) {
    liveness->stamp++;
    for (uint32_t i = 0; i < excluded.count; i++) {
        table_set(liveness->stamps, excluded.items[i]->id, liveness->stamp);
    }
    ValueList list = {ARENA_ARRAY(liveness->arena, Value *, a.count + b.count), 0, 0};
    add_new(liveness, &list, a);
    add_new(liveness, &list, b);
    return list;
}

static ValueList live_before_list(Liveness *liveness, Instruction *list);

/* Turns what is live after the instruction into what is live before it. */
static ValueList step_back(Liveness *liveness, Instruction *instruction, ValueList live) {
    ValueList none = {0};
    ValueList other_branch = none;
    if (instruction->op == OP_IF) {
        other_branch = live_before_list(liveness, instruction->body);
    } else if (instruction->op == OP_JUMP) {
        const Instruction *block = table_pointer(liveness->at_labels, instruction->label->id);
        live = block->saved;
    }
    instruction->saved = union_without(liveness, live, other_branch, ir_defined_by(instruction));
    if (instruction->op == OP_BLOCK) {
        table_set_pointer(liveness->at_labels, instruction->label->id, instruction);
        return live_before_list(liveness, instruction->body);
    }
    return union_without(liveness, instruction->saved, instruction->operands, none);
}

static ValueList live_before_list(Liveness *liveness, Instruction *list) {
    uint32_t base = liveness->stack.count;
    for (; list != NULL; list = list->next) {
        VECTOR_PUSH(liveness->arena, &liveness->stack, list);
    }
    ValueList live = {0};
    while (liveness->stack.count > base) {
        live = step_back(liveness, VECTOR_POP(&liveness->stack), live);
    }
    return live;
}

void find_live_variables(Module *module, const Function *function, Arena *arena) {
    Liveness liveness = {
        .arena = arena, .at_labels = table_new(module), .stamps = table_new(module)};
    live_before_list(&liveness, function->body);
    table_free(liveness.at_labels);
    table_free(liveness.stamps);
}
