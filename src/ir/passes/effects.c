/* Effect analysis: what calling each function may do, which decides how it is called.
 *
 * Only around a call that may collect are roots saved. Only a function that may bounce, by leaving
 * a tail call pending for the trampoline, must be settled by its callers; that is one that can
 * reach, by tail calls, an unknown procedure or a cycle. */
#include "ir/census.h"
#include "ir/passes/passes.h"

bool may_collect(const Instruction *instruction) {
    switch (instruction->op) {
    case OP_PRIMITIVE:
        return instruction->primitive->traits & TRAIT_COLLECTS && !makes_short_vector(instruction);
    case OP_CALL:
        return instruction->function->collects;
    case OP_APPLY:
        return instruction->callees == NULL || instruction->callees->collects;
    default:
        return instruction->op == OP_RESERVE;
    }
}

bool may_bounce(const Instruction *call) {
    return call->op == OP_CALL ? call->function->bounces
                               : call->callees == NULL || call->callees->bounces;
}

bool closes_tail_cycle(const Function *caller, const Instruction *call) {
    if (call->op == OP_CALL) {
        return call->function->tail_rank >= caller->tail_rank;
    }
    return call->callees == NULL || call->callees->highest_tail_rank >= caller->tail_rank;
}

bool may_recur(const Function *caller, const Instruction *call) {
    return caller->may_repeat && (call->op == OP_APPLY || call->function->applies ||
                                  call->function->component == caller->component);
}

/* Any ranking is safe, so this may leave out the many callees that would make it quadratic. */
static FunctionList tail_callees(Module *module, Function *function) {
    enum {
        MOST_RANKED = 16
    };
    FunctionList callees = {0};
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (!ir_is_tail_call(walk.at)) {
            continue;
        }
        if (walk.at->op == OP_CALL) {
            VECTOR_PUSH(module->arena, &callees, walk.at->function);
        } else if (walk.at->callees != NULL) {
            FunctionList known = walk.at->callees->functions;
            for (uint32_t i = 0; i < known.count && i < MOST_RANKED; i++) {
                VECTOR_PUSH(module->arena, &callees, known.items[i]);
            }
        }
    }
    return callees;
}

/* Returns whether it found more than was known. */
static bool update_effects(Module *module, Function *function) {
    bool collects = false;
    bool bounces = false;
    bool applies = false;
    bool ends_unknown = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        collects |= may_collect(walk.at) || words_allocated(walk.at) > 0;
        applies |=
            walk.at->op == OP_APPLY || (walk.at->op == OP_CALL && walk.at->function->applies);
        module->kinds_in_heap |=
            ir_is_primitive(walk.at, PRIMITIVE_STRING_TO_SYMBOL) ? KIND_SYMBOL : 0;
        if (ir_is_tail_call(walk.at)) {
            bounces |= closes_tail_cycle(function, walk.at) || may_bounce(walk.at);
            ends_unknown |=
                walk.at->op == OP_CALL ? walk.at->function->ends_unknown : walk.at->callees == NULL;
        }
    }
    bool changed = collects != function->collects || bounces != function->bounces ||
                   applies != function->applies || ends_unknown != function->ends_unknown;
    function->collects = collects;
    function->bounces = bounces;
    function->applies = applies;
    function->ends_unknown = ends_unknown;
    return changed;
}

/* Returns whether it found more than was known. */
static bool update_kin(const Function *function) {
    Callees *kin = function->kin;
    if (kin == NULL || (kin->collects >= function->collects && kin->bounces >= function->bounces)) {
        return false;
    }
    kin->collects |= function->collects;
    kin->bounces |= function->bounces;
    return true;
}

static void enqueue_all(Module *module, FunctionList *queue, bool *is_queued,
                        FunctionList functions) {
    for (uint32_t i = 0; i < functions.count; i++) {
        if (!is_queued[functions.items[i]->position]) {
            is_queued[functions.items[i]->position] = true;
            VECTOR_PUSH(module->arena, queue, functions.items[i]);
        }
    }
}

static void spread_effects(Module *module) {
    FunctionList queue = {0};
    bool *is_queued = ARENA_ARRAY(module->arena, bool, module->functions.count);
    enqueue_all(module, &queue, is_queued, module->functions);
    for (uint32_t next = 0; next < queue.count; next++) {
        Function *function = queue.items[next];
        is_queued[function->position] = false;
        if (update_effects(module, function)) {
            enqueue_all(module, &queue, is_queued, function->callers);
        }
        if (update_kin(function)) {
            enqueue_all(module, &queue, is_queued, function->kin->callers);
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
        if (ranked.items[i]->kin != NULL) {
            ranked.items[i]->kin->highest_tail_rank = i;
        }
    }
    module->kinds_in_heap = KINDS_IN_HEAP;
    spread_effects(module);
    find_repeating(module);
    find_components(module);
}
