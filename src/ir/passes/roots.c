/* Liveness analysis of pointers, for the collector.
 *
 * At each instruction that may collect, the pointers that are needed afterwards are saved on the
 * shadow stack (the stack of roots) and reloaded. Where that would take quadratic code, as with
 * hundreds of pointers live across hundreds of calls, they live on that stack throughout, and a
 * stack map tells the collector which are still needed. */
#include <string.h>

#include "ir/passes/passes.h"

enum {
    SAVES_FOR_AN_INSTRUCTION = 6,
    SAVES_FOR_ANY_FUNCTION = 200,
    SET_BITS = 64,
    MAP_BITS = 6
};

typedef uint64_t *Set;

typedef struct Liveness {
    Module *module;
    ValueList pointers;
    Table *places; /* of each variable in `pointers`, plus one */
    uint32_t set_words;
    Table *at_labels; /* the set that is live at each */
    VECTOR(Instruction *) stack;
    Set ever_saved;
    uint32_t saves_left;
    bool is_over_budget;
    bool changed;
    ValueList resident; /* once it is known */
} Liveness;

static Set new_set(Liveness *liveness) {
    return ARENA_ARRAY(liveness->module->arena, uint64_t, liveness->set_words);
}

static Set at_label(Liveness *liveness, const Label *label) {
    if (table_pointer(liveness->at_labels, label->id) == NULL) {
        table_set_pointer(liveness->at_labels, label->id, new_set(liveness));
    }
    return table_pointer(liveness->at_labels, label->id);
}

static void put(const Liveness *liveness, Set set, const Value *value, bool is_live) {
    uintptr_t place = table_get(liveness->places, value->id);
    if (place > 0) {
        uint64_t bit = (uint64_t)1 << (place - 1) % SET_BITS;
        uint64_t *word = &set[(place - 1) / SET_BITS];
        *word = is_live ? *word | bit : *word & ~bit;
    }
}

static void put_all(const Liveness *liveness, Set set, ValueList values, bool is_live) {
    for (uint32_t i = 0; i < values.count; i++) {
        put(liveness, set, values.items[i], is_live);
    }
}

/* Returns whether `set` grew. */
static bool add_set(const Liveness *liveness, Set set, const uint64_t *more) {
    bool grew = false;
    for (uint32_t i = 0; i < liveness->set_words; i++) {
        grew |= (more[i] & ~set[i]) != 0;
        set[i] |= more[i];
    }
    return grew;
}

static void list_members(Liveness *liveness, const uint64_t *set, ValueList *members) {
    members->count = 0;
    for (uint32_t word = 0; word < liveness->set_words; word++) {
        uint64_t bits = set[word];
        for (uint32_t i = word * SET_BITS; bits != 0; i++, bits >>= 1) {
            if (bits & 1) {
                VECTOR_PUSH(liveness->module->arena, members, liveness->pointers.items[i]);
            }
        }
    }
}

static const char *stack_map(const Liveness *liveness, const uint64_t *live) {
    ValueList resident = liveness->resident;
    size_t length = (resident.count + MAP_BITS - 1) / MAP_BITS;
    /* NOLINTNEXTLINE(bugprone-suspicious-memset-usage): the map is text */
    char *map = memset(arena_alloc(liveness->module->arena, length + 1), '0', length);
    for (uint32_t i = 0; i < resident.count; i++) {
        uintptr_t place =
            table_get(liveness->places, resident.items[resident.count - 1 - i]->id) - 1;
        bool is_dead = !(live[place / SET_BITS] >> place % SET_BITS & 1);
        map[i / MAP_BITS] = (char)(map[i / MAP_BITS] + (is_dead << i % MAP_BITS));
    }
    return map;
}

static void save(Liveness *liveness, Instruction *instruction, const uint64_t *live) {
    if (liveness->resident.count > 0) {
        instruction->saved.count = 0;
        instruction->stack_map = stack_map(liveness, live);
        return;
    }
    add_set(liveness, liveness->ever_saved, live);
    if (!liveness->is_over_budget) {
        list_members(liveness, live, &instruction->saved);
        liveness->is_over_budget = instruction->saved.count > liveness->saves_left;
        liveness->saves_left -= instruction->saved.count;
    }
}

static Set live_before_list(Liveness *liveness, Instruction *list);

/* Turns what is live after the instruction into what is live before it. */
static Set step_back(Liveness *liveness, Instruction *instruction, Set live) {
    ValueList operands = instruction->operands;
    if (instruction->result != NULL) {
        put(liveness, live, instruction->result, false);
    }
    if (instruction->op == OP_BLOCK || instruction->op == OP_LOOP) {
        put_all(liveness, live, instruction->label->parameters, false);
        bool grew = add_set(liveness, at_label(liveness, instruction->label), live);
        liveness->changed |= grew && instruction->op == OP_LOOP;
        live = instruction->op == OP_BLOCK ? live_before_list(liveness, instruction->body) : live;
    } else if (instruction->op == OP_JUMP) {
        add_set(liveness, live, at_label(liveness, instruction->label));
    } else if (instruction->op == OP_IF) {
        add_set(liveness, live, live_before_list(liveness, instruction->body));
    } else if (instruction->op == OP_SET) {
        put(liveness, live, operands.items[0], false);
        operands = (ValueList){operands.items + 1, 1, 0};
    } else if (may_collect(instruction)) {
        save(liveness, instruction, live);
    }
    put_all(liveness, live, operands, true);
    return live;
}

static Set live_before_list(Liveness *liveness, Instruction *list) {
    uint32_t base = liveness->stack.count;
    for (; list != NULL; list = list->next) {
        VECTOR_PUSH(liveness->module->arena, &liveness->stack, list);
    }
    Set live = new_set(liveness);
    while (liveness->stack.count > base) {
        live = step_back(liveness, VECTOR_POP(&liveness->stack), live);
    }
    return live;
}

static void number_pointers(Liveness *liveness, ValueList values) {
    for (uint32_t i = 0; i < values.count; i++) {
        Value *value = values.items[i];
        if (value->kind == VALUE_VARIABLE && table_get(liveness->places, value->id) == 0 &&
            value->facts.kinds & liveness->module->kinds_in_heap) {
            VECTOR_PUSH(liveness->module->arena, &liveness->pointers, value);
            table_set(liveness->places, value->id, liveness->pointers.count);
        }
    }
}

/* Pointers are saved in the order of their numbers, which start from the last to be used. So one
 * that outlives several calls tends to keep its slot, and the C compiler drops the second store. */
static void prepare(Liveness *liveness, const Function *function) {
    for (Walk walk = walk_start(liveness->module, function); walk.at != NULL; walk_advance(&walk)) {
        VECTOR_PUSH(liveness->module->arena, &liveness->stack, walk.at);
    }
    while (liveness->stack.count > 0) {
        number_pointers(liveness, VECTOR_POP(&liveness->stack)->operands);
    }
    liveness->set_words = liveness->pointers.count / SET_BITS + 1;
    liveness->ever_saved = new_set(liveness);
}

void find_roots(Module *module, Function *function) {
    if (!function->collects) {
        return;
    }
    Liveness liveness = {
        .module = module, .places = table_new(module), .at_labels = table_new(module)};
    prepare(&liveness, function);
    do {
        liveness.changed = false;
        liveness.saves_left = SAVES_FOR_ANY_FUNCTION + SAVES_FOR_AN_INSTRUCTION * function->size;
        live_before_list(&liveness, function->body);
    } while (liveness.changed);
    if (liveness.is_over_budget) {
        list_members(&liveness, liveness.ever_saved, &function->resident);
        liveness.resident = function->resident;
        live_before_list(&liveness, function->body);
    }
    table_free(liveness.places);
    table_free(liveness.at_labels);
}
