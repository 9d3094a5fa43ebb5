/* Partial inlining of recursion: a function's base cases are tried where it calls itself.
 *
 * Half the calls of a walk over a tree end at a leaf, and those then need neither a call nor saved
 * roots. Any other case repeats the tests, so only what can be done twice may come before them. */
#include "ir/passes/passes.h"

enum {
    LARGEST_PEELED = 250,
    LARGEST_PEEL = 32,
    MOST_TESTS = 3,
};

typedef struct Peel {
    Builder builder; /* in a copy of the function, which is cut down to the base cases */
    Function *whole;
    const Label *head; /* the loop of its self tail calls, or NULL */
} Peel;

/* The census puts callees first, but for those on a cycle. */
static bool may_lead_back(const Peel *peel, const Instruction *at) {
    return at->op == OP_APPLY ||
           (at->op == OP_CALL && at->function->position >= peel->whole->position);
}

static bool is_base_case(const Peel *peel, const Instruction *at, uint32_t *size) {
    for (; at != NULL; at = at->next) {
        if (++*size > LARGEST_PEEL / 2 || may_lead_back(peel, at) ||
            (at->op == OP_JUMP && at->label == peel->head) || !is_base_case(peel, at->body, size)) {
            return false;
        }
    }
    return true;
}

/* A primitive that takes values of any kind may go through all that they hold. */
static bool can_run_twice(const Instruction *at) {
    if (at->op != OP_PRIMITIVE) {
        return ir_traits(at) == OP_IS_PURE;
    }
    PrimitiveId id = at->primitive->id;
    return id == PRIMITIVE_CAR || id == PRIMITIVE_CDR || id == PRIMITIVE_EQ ||
           id == PRIMITIVE_IS_TRUE || kinds_tested_by(id) != 0 || ir_is_arithmetic(at);
}

/* Keeps the paths of a list that reach a base case within so many tests, and ends the others in a
 * call of the whole. Returns whether it kept any. */
static bool trim(Peel *peel, Instruction **link, int tests) {
    uint32_t size = 0;
    if (is_base_case(peel, *link, &size)) {
        return true;
    }
    Instruction *at = *link;
    while (can_run_twice(at)) {
        at = at->next;
    }
    if (at->op == OP_IF && tests > 0) {
        bool keeps_body = trim(peel, &at->body, tests - 1);
        if (trim(peel, &at->next, tests - 1) || keeps_body) {
            return true;
        }
    }
    Builder *builder = &peel->builder;
    *link = NULL;
    builder->link = link;
    build_exit(builder, NULL,
               build_use(builder, OP_CALL, peel->whole, builder->function->parameters,
                         peel->whole->result->declared));
    return false;
}

/* Returns NULL if there is none, or too much. */
static Function *base_cases_of(Module *module, Function *function) {
    Function *copy = build_copy(module, function);
    Peel peel = {build_at_start(module, copy), function, NULL};
    Instruction *first = copy->body;
    if (first->op == OP_LOOP) {
        peel.head = first->label;
        for (uint32_t i = 0; i < first->operands.count; i++) {
            ir_replace(first->label->parameters.items[i], ir_operand(first, i));
        }
        copy->body = first->next;
    }
    if (!trim(&peel, &copy->body, MOST_TESTS)) {
        return NULL;
    }
    simplify(module, copy);
    prune(module, copy);
    return copy->size <= LARGEST_PEEL ? copy : NULL;
}

/* The most recursions on one path, roughly: two stands for any more. */
static uint32_t fan_out(const Function *function, const Instruction *at) {
    uint32_t count = 0;
    for (; at != NULL && count < 2; at = at->next) {
        if (at->op == OP_IF) {
            uint32_t taken = fan_out(function, at->body);
            uint32_t other = fan_out(function, at->next);
            return count + (taken > other ? taken : other);
        }
        if (at->op == OP_LOOP) {
            return count + 2 * (fan_out(function, at->next) > 0);
        }
        count += ir_calls(at, function) + fan_out(function, at->body);
    }
    return count;
}

bool peel_base_cases(Module *module, Function *function, uint32_t *budget) {
    if (module->keeps_calls || function->size > LARGEST_PEELED || *budget < function->size) {
        return false;
    }
    VECTOR(Instruction *) calls = {0};
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (ir_calls(walk.at, function) && !ir_is_tail_call(walk.at)) {
            VECTOR_PUSH(module->arena, &calls, walk.at);
        }
    }
    /* A recursion that does not branch reaches its base case only once. */
    if (calls.count == 0 || fan_out(function, function->body) < 2) {
        return false;
    }
    *budget -= function->size;
    const Function *base_cases = base_cases_of(module, function);
    for (uint32_t i = 0; base_cases != NULL && i < calls.count && *budget >= base_cases->size;
         i++) {
        *budget -= base_cases->size;
        inline_copy(module, function, calls.items[i], base_cases);
    }
    return base_cases != NULL;
}
