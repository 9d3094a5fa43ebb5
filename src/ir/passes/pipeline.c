/* The order of the passes.
 *
 * Functions are improved callees first, each until it settles, so what is inlined or copied is
 * already at its best. */
#include "ir/census.h"
#include "ir/passes/passes.h"

enum {
    ROUNDS = 3,
    TURNS_FOR_A_FUNCTION = 8,
    LEAST_COPYING_BUDGET = 4000
};

static void tidy(Module *module, Function *function) {
    simplify(module, function);
    prune(module, function);
}

static bool improve(Module *module, Specializer *specializer, Function *function);

static bool take_turn(Module *module, Specializer *specializer, Function *function) {
    if (inline_calls(module, function, specializer->unfinished) || make_loop(module, function) ||
        unbox_cells(module, function) || forward_variables(function)) {
        return true;
    }
    Function *filler = make_filling_loop(module, function);
    if (filler != NULL) {
        improve(module, specializer, filler);
        return true;
    }
    FunctionList fresh = {0};
    bool changed = specialize_calls(module, specializer, function, &fresh);
    for (uint32_t i = 0; i < fresh.count; i++) {
        improve(module, specializer, fresh.items[i]);
    }
    return changed;
}

static bool improve(Module *module, Specializer *specializer, Function *function) {
    int turns = 0;
    table_set(specializer->unfinished, function->id, true);
    do {
        tidy(module, function);
    } while (turns < TURNS_FOR_A_FUNCTION && take_turn(module, specializer, function) && ++turns);
    find_called_parameters(module, function);
    table_set(specializer->unfinished, function->id, false);
    return turns > 0;
}

static void improve_all(Module *module) {
    Specializer specializer = {.budget = LEAST_COPYING_BUDGET, .unfinished = table_new(module)};
    for (uint32_t i = 0; i < module->functions.count; i++) {
        specializer.budget += module->functions.items[i]->size;
    }
    bool changed = true;
    for (int round = 0; round < ROUNDS && changed; round++) {
        changed = false;
        specializer.copies = table_new(module);
        for (uint32_t i = 0; i < module->functions.count; i++) {
            Function *function = module->functions.items[i];
            changed |= function->body != NULL && improve(module, &specializer, function);
        }
        table_free(specializer.copies);
        take_census(module);
    }
    table_free(specializer.unfinished);
}

static void tidy_all(Module *module) {
    for (uint32_t i = 0; i < module->functions.count; i++) {
        tidy(module, module->functions.items[i]);
    }
    take_census(module);
}

static void use_facts(Module *module) {
    infer_facts(module);
    if (replace_known_numbers(module)) {
        tidy_all(module);
        infer_facts(module);
    }
    if (prune_globals(module)) {
        tidy_all(module);
    }
}

void run_passes(Module *module, bool optimize) {
    take_census(module);
    lift_free_variables(module);
    if (optimize) {
        improve_all(module);
        use_facts(module);
    } else {
        assume_declared_facts(module);
    }
    find_effects(module);
    for (uint32_t i = 0; i < module->functions.count; i++) {
        reserve_heap(module, module->functions.items[i], optimize);
        find_roots(module, module->functions.items[i]);
    }
}
