#include "ir/census.h"

#include "ir/table.h"

typedef struct Visit {
    Function *function;
    FunctionList successors;
    uint32_t next;
} Visit;

/* Keeps its own stack, since a chain of calls can be as long as the program. */
FunctionList in_postorder(Module *module, FunctionList roots, Successors successors) {
    FunctionList order = {0};
    VECTOR(Visit) path = {0};
    Table *visited = table_new(module);
    VECTOR_PUSH(module->arena, &path, ((Visit){NULL, roots, 0}));
    while (path.count > 0) {
        Visit *top = &VECTOR_LAST(&path);
        if (top->next < top->successors.count) {
            Function *next = top->successors.items[top->next++];
            if (!table_get(visited, next->id)) {
                table_set(visited, next->id, true);
                Visit deeper = {next, successors(module, next), 0};
                VECTOR_PUSH(module->arena, &path, deeper);
            }
        } else if (--path.count > 0) {
            VECTOR_PUSH(module->arena, &order, top->function);
        }
    }
    table_free(visited);
    return order;
}

/* The one walk of each body, since those of a large program are out of the processor's cache. */
static FunctionList find_callees(Module *module, Function *function) {
    function->size = function->references = function->closure_references = 0;
    function->callees.count = function->callers.count = 0;
    function->closures.count = function->globals_read.count = 0;
    function->has_loop = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        function->size++;
        function->has_loop |= walk.at->op == OP_LOOP;
        if (ir_names_function(walk.at)) {
            VECTOR_PUSH(module->arena, &function->callees, walk.at->function);
        }
        if (walk.at->op == OP_CLOSURE) {
            VECTOR_PUSH(module->arena, &function->closures, walk.at);
        } else if (walk.at->op == OP_GET && ir_operand(walk.at, 0)->kind == VALUE_GLOBAL) {
            VECTOR_PUSH(module->arena, &function->globals_read, ir_operand(walk.at, 0));
        }
    }
    return function->callees;
}

static void count_references(Module *module, Function *caller) {
    for (uint32_t i = 0; i < caller->callees.count; i++) {
        Function *callee = caller->callees.items[i];
        callee->references++;
        if (callee->callers.count == 0 || VECTOR_LAST(&callee->callers) != caller) {
            VECTOR_PUSH(module->arena, &callee->callers, caller);
        }
    }
    for (uint32_t i = 0; i < caller->closures.count; i++) {
        const Instruction *closure = caller->closures.items[i];
        closure->function->closure_references++;
        closure->function->capture_count = closure->operands.count;
    }
}

void take_census(Module *module) {
    module->functions = in_postorder(module, (FunctionList){&module->main, 1, 1}, find_callees);
    for (uint32_t i = 0; i < module->functions.count; i++) {
        module->functions.items[i]->position = i;
        count_references(module, module->functions.items[i]);
    }
}
