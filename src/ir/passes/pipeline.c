/* The order of the passes.
 *
 * Functions are improved callees first, each until it settles, so what is inlined or copied is
 * already at its best. */
#include <stdio.h>
#include <stdlib.h>

#include "ir/census.h"
#include "ir/passes/passes.h"
#include "ir/verify.h"

enum {
    ROUNDS = 3,
    TURNS_FOR_A_FUNCTION = 8,
    LEAST_COPYING_BUDGET = 4000,
    PEELING_BUDGET = 3000
};

static void verify_as(Module *module, const Function *function, const char *pass, bool is_lifted) {
    const char *flaw = module->is_verified ? find_flaw(module, function, is_lifted) : NULL;
    if (flaw != NULL) {
        (void)fprintf(stderr, "l5c: internal error: in %s#%u after %s: %s\n", function->name,
                      function->id, pass, flaw);
        abort();
    }
}

static void verify(Module *module, const Function *function, const char *pass) {
    verify_as(module, function, pass, true);
}

static void verify_all(Module *module, const char *pass, bool is_lifted) {
    for (uint32_t i = 0; i < module->functions.count; i++) {
        verify_as(module, module->functions.items[i], pass, is_lifted);
    }
}

static void tidy(Module *module, Function *function) {
    simplify(module, function);
    verify(module, function, "simplify");
    prune(module, function);
    verify(module, function, "prune");
}

static bool improve(Module *module, Specializer *specializer, Function *function);

/* Returns the name of the first pass that changed anything, or NULL. */
static const char *take_turn(Module *module, Specializer *specializer, Function *function) {
    if (inline_calls(module, function, specializer->unfinished)) {
        return "inline";
    }
    if (make_loop(module, function)) {
        return "loops";
    }
    if (unbox_cells(module, function)) {
        return "cells";
    }
    if (forward_variables(module, function)) {
        return "forward";
    }
    Function *filler = make_filling_loop(module, function);
    if (filler != NULL) {
        verify(module, filler, "modulo_cons");
        improve(module, specializer, filler);
        return "modulo_cons";
    }
    FunctionList fresh = {0};
    bool changed = specialize_calls(module, specializer, function, &fresh);
    for (uint32_t i = 0; i < fresh.count; i++) {
        verify(module, fresh.items[i], "specialize");
        improve(module, specializer, fresh.items[i]);
    }
    return changed ? "specialize" : NULL;
}

static bool improve(Module *module, Specializer *specializer, Function *function) {
    int turns = 0;
    table_set(specializer->unfinished, function->id, true);
    tidy(module, function);
    for (const char *pass;
         turns < TURNS_FOR_A_FUNCTION && (pass = take_turn(module, specializer, function)) != NULL;
         turns++) {
        verify(module, function, pass);
        tidy(module, function);
    }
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

static void finish_all(Module *module) {
    uint32_t budget = PEELING_BUDGET;
    bool changed = false;
    for (uint32_t i = 0; i < module->functions.count; i++) {
        Function *function = module->functions.items[i];
        if (peel_base_cases(module, function, &budget)) {
            verify(module, function, "peel");
            tidy(module, function);
            changed = true;
        }
        if (flatten_variants(module, function)) {
            verify(module, function, "flatten");
            tidy(module, function);
            changed = true;
        }
    }
    if (changed) {
        take_census(module);
    }
}

static void tidy_all(Module *module) {
    for (uint32_t i = 0; i < module->functions.count; i++) {
        tidy(module, module->functions.items[i]);
    }
    take_census(module);
}

/* Ends on an analysis of the code as it stands, since that lists the callees of each call. */
static void use_facts(Module *module) {
    infer_facts(module);
    if (drop_proved_checks(module)) {
        tidy_all(module);
        infer_facts(module);
    }
    bool changed = replace_known_numbers(module);
    if (changed) {
        verify_all(module, "constants", true);
        tidy_all(module);
    }
    if (prune_globals(module)) {
        verify_all(module, "prune", true);
        tidy_all(module);
        changed = true;
    }
    if (changed) {
        infer_facts(module);
    }
    if (!module->keeps_calls) {
        pack_whole_numbers(module);
        choose_layouts(module);
    }
}

void run_passes(Module *module, bool optimize) {
    take_census(module);
    verify_all(module, "lowering", false);
    lift_free_variables(module);
    verify_all(module, "lift", true);
    if (optimize) {
        improve_all(module);
        finish_all(module);
        use_facts(module);
    } else {
        assume_declared_facts(module);
    }
    find_effects(module);
    for (uint32_t i = 0; i < module->functions.count; i++) {
        reserve_heap(module, module->functions.items[i], optimize);
        find_roots(module, module->functions.items[i]);
    }
    verify_all(module, "reserve and roots", true);
}
