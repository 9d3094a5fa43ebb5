/* Specialisation of higher-order functions.
 *
 * Where f calls its parameter p, and is given a closure of g, a copy of f takes what the closure
 * captured in place of p and makes the closure itself. Simplifying the copy then calls g directly,
 * and mostly leaves the closure unused. */
#include "ir/passes/passes.h"

enum {
    LARGEST_COPIED = 400,
    MOST_CAPTURES = 8,
    DEEPEST_SPECIALIZATION = 6
};

typedef struct Specialization {
    uint32_t parameter;
    const Function *procedure;
    Function *copy;
    struct Specialization *next;
} Specialization;

static void mark_called(const Instruction *instruction) {
    if (instruction->op == OP_APPLY) {
        ir_unchecked(ir_operand(instruction, 0))->is_called = true;
    } else if (ir_names_function(instruction)) {
        for (uint32_t i = 0; i < instruction->operands.count; i++) {
            ir_unchecked(ir_operand(instruction, i))->is_called |=
                instruction->function->parameters.items[i]->is_called;
        }
    }
}

/* Each recursive call must pass the parameter on, or the copies might never end. */
static bool is_passed_on(Module *module, const Function *function, uint32_t index) {
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (ir_calls(walk.at, function) &&
            ir_resolve(ir_operand(walk.at, index)) != function->parameters.items[index]) {
            return false;
        }
    }
    return true;
}

void find_called_parameters(Module *module, Function *function) {
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        mark_called(walk.at);
    }
}

/* `list` with the item at `index` replaced by the items of `middle`. */
static ValueList spliced(Builder *builder, ValueList list, uint32_t index, ValueList middle) {
    ValueList front = {list.items, index, 0};
    ValueList back = {list.items + index + 1, list.count - index - 1, 0};
    return build_list(builder, build_list(builder, front, middle), back);
}

static void redirect(Builder *builder, Instruction *call, Function *copy, uint32_t index,
                     ValueList captures) {
    call->function->references--;
    call->function = copy;
    copy->references++;
    call->operands = spliced(builder, call->operands, index, captures);
}

static Function *copy_for(Module *module, const Function *original, uint32_t index,
                          const Instruction *closure) {
    Function *copy = build_copy(module, original);
    Builder builder = build_at_start(module, copy);
    ValueList captures = build_list(&builder, closure->operands, NO_OPERANDS);
    for (uint32_t i = 0; i < captures.count; i++) {
        const Value *captured = closure->function->parameters.items[i];
        captures.items[i] = build_variable(&builder, captured->declared, captured->name);
    }
    for (Walk walk = walk_start(module, copy); walk.at != NULL; walk_advance(&walk)) {
        if (ir_calls(walk.at, original)) {
            redirect(&builder, walk.at, copy, index, captures);
        }
    }
    ir_replace(copy->parameters.items[index],
               build_use(&builder, OP_CLOSURE, closure->function, captures, KIND_PROCEDURE));
    copy->parameters = spliced(&builder, copy->parameters, index, captures);
    return copy;
}

static Function *find_copy(const Specialization *made, uint32_t index, const Function *procedure) {
    for (; made != NULL; made = made->next) {
        if (made->parameter == index && made->procedure == procedure && made->copy->body != NULL) {
            return made->copy;
        }
    }
    return NULL;
}

typedef struct Site {
    Builder builder;
    Specializer *specializer;
    FunctionList *fresh;
} Site;

static Function *new_copy(Site *site, Function *original, uint32_t index,
                          const Instruction *closure) {
    Module *module = site->builder.module;
    uint8_t depth = site->builder.function->specialization_depth;
    depth = depth > original->specialization_depth ? depth : original->specialization_depth;
    if (depth >= DEEPEST_SPECIALIZATION || original->size > LARGEST_COPIED ||
        original->size > site->specializer->budget || !is_passed_on(module, original, index)) {
        return NULL;
    }
    site->specializer->budget -= original->size;
    Function *copy = copy_for(module, original, index, closure);
    copy->specialization_depth = depth + 1;
    if (original->offset == IN_LIBRARY && closure->function->offset != IN_LIBRARY) {
        copy->client = closure->function;
    }
    VECTOR_PUSH(module->arena, site->fresh, copy);
    /* A procedure that is used nowhere else will not be asked for again. */
    if (closure->function->references > 2) {
        Table *copies = site->specializer->copies;
        Specialization *made = ARENA_NEW(module->arena, Specialization);
        *made =
            (Specialization){index, closure->function, copy, table_pointer(copies, original->id)};
        table_set_pointer(copies, original->id, made);
    }
    return copy;
}

static bool specialize_call(Site *site, Instruction *call) {
    Function *callee = call->function;
    if (table_get(site->specializer->unfinished, callee->id)) {
        return false;
    }
    for (uint32_t i = 0; i < call->operands.count; i++) {
        const Instruction *closure = ir_definition(ir_operand(call, i));
        if (closure == NULL || closure->op != OP_CLOSURE ||
            !callee->parameters.items[i]->is_called || closure->operands.count > MOST_CAPTURES) {
            continue;
        }
        Function *copy =
            find_copy(table_pointer(site->specializer->copies, callee->id), i, closure->function);
        copy = copy != NULL ? copy : new_copy(site, callee, i, closure);
        if (copy != NULL) {
            redirect(&site->builder, call, copy, i, closure->operands);
            return true;
        }
    }
    return false;
}

bool specialize_calls(Module *module, Specializer *specializer, Function *function,
                      FunctionList *fresh) {
    Site site = {build_at_start(module, function), specializer, fresh};
    bool changed = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        changed |= walk.at->op == OP_CALL && specialize_call(&site, walk.at);
    }
    return changed;
}
