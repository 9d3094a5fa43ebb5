/* Lambda lifting and closure conversion in one: the free variables of a function become its first
 * parameters. A call passes them, and a closure holds them.
 *
 * A function also needs the free variables of all that it calls or makes a closure of. So each
 * variable is carried up the call graph, from the functions that use it to the one that owns it. */
#include "ir/passes/passes.h"

typedef struct FreeVariable {
    Value *variable;
    FunctionList users;
} FreeVariable;

typedef struct Lifting {
    Module *module;
    VECTOR(FreeVariable) free; /* a variable's index is its place here, plus one */
    ValueList *captures;       /* by position */
} Lifting;

static bool is_free_in(const Value *value, const Function *function) {
    return value->kind == VALUE_VARIABLE && value->owner != function;
}

static void find_uses(Lifting *lifting, Function *function) {
    Arena *arena = lifting->module->arena;
    for (Walk walk = walk_start(lifting->module, function); walk.at != NULL; walk_advance(&walk)) {
        for (uint32_t i = 0; i < walk.at->operands.count; i++) {
            Value *operand = ir_operand(walk.at, i);
            if (!is_free_in(operand, function)) {
                continue;
            }
            if (operand->index == 0) {
                VECTOR_PUSH(arena, &lifting->free, (FreeVariable){.variable = operand});
                operand->index = lifting->free.count;
            }
            VECTOR_PUSH(arena, &lifting->free.items[operand->index - 1].users, function);
        }
    }
}

static void carry_to_owner(Lifting *lifting, FreeVariable *free) {
    Arena *arena = lifting->module->arena;
    while (free->users.count > 0) {
        Function *user = VECTOR_POP(&free->users);
        ValueList *captures = &lifting->captures[user->position];
        bool has_it = captures->count > 0 && VECTOR_LAST(captures) == free->variable;
        if (has_it || user == free->variable->owner) {
            continue;
        }
        VECTOR_PUSH(arena, captures, free->variable);
        for (uint32_t i = 0; i < user->callers.count; i++) {
            VECTOR_PUSH(arena, &free->users, user->callers.items[i]);
        }
    }
    free->variable->index = 0;
}

static void close_function(Lifting *lifting, Function *function) {
    Builder builder = build_at_start(lifting->module, function);
    ValueList captures = lifting->captures[function->position];
    function->parameters = build_list(&builder, captures, function->parameters);
    function->capture_count = captures.count;
    for (uint32_t i = 0; i < captures.count; i++) {
        Value *outer = captures.items[i];
        outer->copy = build_variable(&builder, outer->declared, outer->name);
        function->parameters.items[i] = outer->copy;
    }
    for (Walk walk = walk_start(lifting->module, function); walk.at != NULL; walk_advance(&walk)) {
        ValueList *operands = &walk.at->operands;
        if (ir_names_function(walk.at)) {
            *operands =
                build_list(&builder, lifting->captures[walk.at->function->position], *operands);
        }
        for (uint32_t i = 0; i < operands->count; i++) {
            if (is_free_in(operands->items[i], function)) {
                operands->items[i] = operands->items[i]->copy;
            }
        }
    }
}

void lift_free_variables(Module *module) {
    FunctionList functions = module->functions;
    Lifting lifting = {.module = module,
                       .captures = ARENA_ARRAY(module->arena, ValueList, functions.count)};
    for (uint32_t i = 0; i < functions.count; i++) {
        find_uses(&lifting, functions.items[i]);
    }
    for (uint32_t i = 0; i < lifting.free.count; i++) {
        carry_to_owner(&lifting, &lifting.free.items[i]);
    }
    for (uint32_t i = 0; i < functions.count; i++) {
        close_function(&lifting, functions.items[i]);
    }
}
