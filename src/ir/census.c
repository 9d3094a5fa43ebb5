#include "ir/census.h"

typedef struct Visit {
    Function *function;
    FunctionList successors;
    uint32_t next;
} Visit;

/* Keeps its own stack, since a chain of calls can be as long as the program. */
FunctionList in_postorder(Module *module, FunctionList roots, Successors successors) {
    FunctionList order = {0};
    VECTOR(Visit) path = {0};
    uint32_t visit = ++module->visit;
    VECTOR_PUSH(module->arena, &path, ((Visit){NULL, roots, 0}));
    while (path.count > 0) {
        Visit *top = &VECTOR_LAST(&path);
        if (top->next < top->successors.count) {
            Function *next = top->successors.items[top->next++];
            if (next->visit != visit) {
                next->visit = visit;
                Visit deeper = {next, successors(module, next), 0};
                VECTOR_PUSH(module->arena, &path, deeper);
            }
        } else if (--path.count > 0) {
            VECTOR_PUSH(module->arena, &order, top->function);
        }
    }
    return order;
}

static FunctionList find_callees(Module *module, Function *function) {
    function->size = function->references = 0;
    function->callees.count = function->callers.count = 0;
    function->has_closure = false;
    function->specializations = NULL;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        function->size++;
        if (ir_names_function(walk.at)) {
            VECTOR_PUSH(module->arena, &function->callees, walk.at->function);
        }
    }
    return function->callees;
}

static void count_references(Module *module, Function *caller) {
    for (Walk walk = walk_start(module, caller); walk.at != NULL; walk_advance(&walk)) {
        if (!ir_names_function(walk.at)) {
            continue;
        }
        Function *callee = walk.at->function;
        callee->references++;
        if (callee->callers.count == 0 || VECTOR_LAST(&callee->callers) != caller) {
            VECTOR_PUSH(module->arena, &callee->callers, caller);
        }
        if (walk.at->op == OP_CLOSURE) {
            callee->has_closure = true;
            callee->capture_count = walk.at->operands.count;
        }
    }
}

void take_census(Module *module) {
    module->functions = in_postorder(module, (FunctionList){&module->main, 1, 1}, find_callees);
    for (uint32_t i = 0; i < module->functions.count; i++) {
        module->functions.items[i]->position = i;
        count_references(module, module->functions.items[i]);
    }
}
