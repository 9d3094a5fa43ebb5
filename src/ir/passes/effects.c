/* Effect analysis: what calling each function may do, which decides how it is called.
 *
 * Only around a call that may collect are roots saved. Only a function that may bounce, by leaving
 * a tail call pending for the trampoline, counts its tail calls; that is one that can reach, by
 * tail calls, an unknown procedure or a cycle. */
#include "ir/census.h"
#include "ir/passes/passes.h"

bool may_collect(const Instruction *instruction) {
    switch (instruction->op) {
    case OP_PRIMITIVE:
        return instruction->primitive->traits & TRAIT_COLLECTS;
    case OP_CALL:
        return instruction->function->collects;
    default:
        return instruction->op == OP_APPLY || instruction->op == OP_RESERVE;
    }
}

bool closes_tail_cycle(const Function *caller, const Instruction *call) {
    return call->op == OP_APPLY || call->function->tail_rank >= caller->tail_rank;
}

bool may_recur(const Function *caller, const Instruction *call) {
    return caller->may_repeat && (call->op == OP_APPLY || call->function->applies ||
                                  call->function->component == caller->component);
}

static FunctionList tail_callees(Module *module, Function *function) {
    FunctionList callees = {0};
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (walk.at->op == OP_CALL && ir_is_tail_call(walk.at)) {
            VECTOR_PUSH(module->arena, &callees, walk.at->function);
        }
    }
    return callees;
}

/* Returns whether it found more than was known. */
static bool update_effects(Module *module, Function *function) {
    bool collects = false;
    bool bounces = false;
    bool applies = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        collects |= may_collect(walk.at) || words_allocated(walk.at) > 0;
        applies |=
            walk.at->op == OP_APPLY || (walk.at->op == OP_CALL && walk.at->function->applies);
        module->kinds_in_heap |=
            ir_is_primitive(walk.at, PRIMITIVE_STRING_TO_SYMBOL) ? KIND_SYMBOL : 0;
        bounces |= ir_is_tail_call(walk.at) &&
                   (closes_tail_cycle(function, walk.at) || walk.at->function->bounces);
    }
    bool changed = collects != function->collects || bounces != function->bounces ||
                   applies != function->applies;
    function->collects = collects;
    function->bounces = bounces;
    function->applies = applies;
    return changed;
}

static void spread_effects(Module *module) {
    FunctionList queue = {0};
    bool *is_queued = ARENA_ARRAY(module->arena, bool, module->functions.count);
    for (uint32_t i = 0; i < module->functions.count; i++) {
        VECTOR_PUSH(module->arena, &queue, module->functions.items[i]);
        is_queued[i] = true;
    }
    for (uint32_t next = 0; next < queue.count; next++) {
        Function *function = queue.items[next];
        is_queued[function->position] = false;
        uint32_t affected = update_effects(module, function) ? function->callers.count : 0;
        for (uint32_t i = 0; i < affected; i++) {
            Function *caller = function->callers.items[i];
            if (!is_queued[caller->position]) {
                is_queued[caller->position] = true;
                VECTOR_PUSH(module->arena, &queue, caller);
            }
        }
    }
}

static bool repeats_by_itself(const Function *function) {
    for (uint32_t i = 0; i < function->callees.count; i++) {
        if (function->callees.items[i]->position >= function->position) {
            return true;
        }
    }
    return function->has_loop || function->closure_references > 0;
}

static FunctionList all_callees(Module *module, Function *function) {
    (void)module;
    return function->callees;
}

static void find_repeating(Module *module) {
    FunctionList roots = {0};
    for (uint32_t i = 0; i < module->functions.count; i++) {
        if (repeats_by_itself(module->functions.items[i])) {
            VECTOR_PUSH(module->arena, &roots, module->functions.items[i]);
        }
    }
    FunctionList repeating = in_postorder(module, roots, all_callees);
    for (uint32_t i = 0; i < repeating.count; i++) {
        repeating.items[i]->may_repeat = true;
    }
}

/* Strongly connected components, by Kosaraju's algorithm. The census made its first pass. */
static void find_components(Module *module) {
    FunctionList stack = {0};
    for (uint32_t i = module->functions.count; i-- > 0;) {
        VECTOR_PUSH(module->arena, &stack, module->functions.items[i]);
        while (stack.count > 0) {
            Function *function = VECTOR_POP(&stack);
            if (function->component == NULL) {
                function->component = module->functions.items[i];
                for (uint32_t k = 0; k < function->callers.count; k++) {
                    VECTOR_PUSH(module->arena, &stack, function->callers.items[k]);
                }
            }
        }
    }
}

void find_effects(Module *module) {
    FunctionList ranked = in_postorder(module, module->functions, tail_callees);
    for (uint32_t i = 0; i < ranked.count; i++) {
        ranked.items[i]->tail_rank = i;
    }
    module->kinds_in_heap = KINDS_IN_HEAP;
    spread_effects(module);
    find_repeating(module);
    find_components(module);
}
