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
    VECTOR(FreeVariable) free;
    Table *places;       /* of each variable in `free`, plus one */
    Table *owners;       /* the function that defines each variable */
    ValueList *captures; /* by position */
} Lifting;

static bool is_free_in(const Lifting *lifting, const Value *value, const Function *function) {
    return value->kind == VALUE_VARIABLE && table_pointer(lifting->owners, value->id) != function;
}

static void own(Lifting *lifting, const Function *function, ValueList variables) {
    for (uint32_t i = 0; i < variables.count; i++) {
        table_set_pointer(lifting->owners, variables.items[i]->id, function);
    }
}

static void find_uses(Lifting *lifting, Function *function) {
    Arena *arena = lifting->module->arena;
    own(lifting, function, function->parameters);
    for (Walk walk = walk_start(lifting->module, function); walk.at != NULL; walk_advance(&walk)) {
        own(lifting, function, ir_defined_by(walk.at));
        for (uint32_t i = 0; i < walk.at->operands.count; i++) {
            Value *operand = ir_operand(walk.at, i);
            if (!is_free_in(lifting, operand, function)) {
                continue;
            }
            if (table_get(lifting->places, operand->id) == 0) {
                VECTOR_PUSH(arena, &lifting->free, (FreeVariable){.variable = operand});
                table_set(lifting->places, operand->id, lifting->free.count);
            }
            VECTOR_PUSH(arena,
                        &lifting->free.items[table_get(lifting->places, operand->id) - 1].users,
                        function);
        }
    }
}

static void carry_to_owner(Lifting *lifting, FreeVariable *free) {
    Arena *arena = lifting->module->arena;
    while (free->users.count > 0) {
        Function *user = VECTOR_POP(&free->users);
        ValueList *captures = &lifting->captures[user->position];
        bool has_it = captures->count > 0 && VECTOR_LAST(captures) == free->variable;
        if (has_it || !is_free_in(lifting, free->variable, user)) {
            continue;
        }
        VECTOR_PUSH(arena, captures, free->variable);
        for (uint32_t i = 0; i < user->callers.count; i++) {
            VECTOR_PUSH(arena, &free->users, user->callers.items[i]);
        }
    }
}

static void close_function(Lifting *lifting, Function *function) {
    Builder builder = build_at_start(lifting->module, function);
    ValueList captures = lifting->captures[function->position];
    function->parameters = build_list(&builder, captures, function->parameters);
    function->capture_count += captures.count;
    Table *inner = table_new(lifting->module);
    for (uint32_t i = 0; i < captures.count; i++) {
        Value *outer = captures.items[i];
        function->parameters.items[i] = build_variable(&builder, outer->declared, outer->name);
        table_set_pointer(inner, outer->id, function->parameters.items[i]);
    }
    for (Walk walk = walk_start(lifting->module, function); walk.at != NULL; walk_advance(&walk)) {
        ValueList *operands = &walk.at->operands;
        if (ir_names_function(walk.at)) {
            *operands =
                build_list(&builder, lifting->captures[walk.at->function->position], *operands);
        }
        for (uint32_t i = 0; i < operands->count; i++) {
            if (is_free_in(lifting, operands->items[i], function)) {
                operands->items[i] = table_pointer(inner, operands->items[i]->id);
            }
        }
    }
    table_free(inner);
}

void lift_free_variables(Module *module) {
    FunctionList functions = module->functions;
    Lifting lifting = {.module = module,
                       .places = table_new(module),
                       .owners = table_new(module),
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
    table_free(lifting.places);
    table_free(lifting.owners);
}
