/* One walk that substitutes replaced variables, folds constants, calls known closures directly,
 * drops branches that cannot run, and flattens blocks. Other passes leave their litter to it. */
#include "ir/passes/passes.h"

typedef struct Simplifier {
    Builder builder;
    Table *jumps;     /* how many go to each label */
    Table *shortcuts; /* the jump or return that a jump to each label may become */
} Simplifier;

static Instruction **simplify_list(Simplifier *simplifier, Instruction **link);

static void resolve_operands(Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        instruction->operands.items[i] = ir_resolve(ir_operand(instruction, i));
    }
}

static void call_directly(Builder *builder, Instruction *apply) {
    const Instruction *closure = ir_definition(ir_operand(apply, 0));
    if (closure != NULL && closure->op == OP_CLOSURE) {
        ValueList arguments = {apply->operands.items + 1, apply->operands.count - 1, 0};
        apply->op = OP_CALL;
        apply->function = closure->function;
        apply->function->references++;
        apply->operands = build_list(builder, closure->operands, arguments);
    }
}

static void count_jumps(Simplifier *simplifier, const Instruction *last, int more) {
    if (last->op == OP_JUMP) {
        uint32_t id = last->label->id;
        table_set(simplifier->jumps, id, table_get(simplifier->jumps, id) + (uintptr_t)more);
    }
}

static void simplify_jump(Simplifier *simplifier, Instruction *jump) {
    const Instruction *shortcut;
    while (jump->op == OP_JUMP &&
           (shortcut = table_pointer(simplifier->shortcuts, jump->label->id)) != NULL) {
        jump->op = shortcut->op;
        jump->label = shortcut->label;
    }
    count_jumps(simplifier, jump, 1);
}

/* Whether `next` does nothing but hand on what `label` receives. */
static bool only_forwards(const Instruction *next, const Label *label) {
    return (next->op == OP_JUMP || next->op == OP_RETURN) && label->parameters.count <= 1 &&
           next->operands.count == label->parameters.count &&
           (next->operands.count == 0 ||
            ir_resolve(ir_operand(next, 0)) == label->parameters.items[0]);
}

/* Returns the link from which to go on. */
static Instruction **simplify_block(Simplifier *simplifier, Instruction **link) {
    Instruction *block = *link;
    Label *label = block->label;
    if (only_forwards(block->next, label)) {
        table_set_pointer(simplifier->shortcuts, label->id, block->next);
    }
    Instruction **last = simplify_list(simplifier, &block->body);
    uintptr_t jumps = table_get(simplifier->jumps, label->id);
    bool falls_through = jumps == 1 && (*last)->op == OP_JUMP && (*last)->label == label;
    if (jumps > 0 && !falls_through) {
        return &block->next;
    }
    if (falls_through) {
        for (uint32_t i = 0; i < label->parameters.count; i++) {
            ir_replace(label->parameters.items[i], ir_operand(*last, i));
        }
        *last = block->next;
    } else {
        count_jumps(simplifier, *last, -1); /* it is about to be counted again */
    }
    *link = block->body;
    return last == &block->body ? link : last;
}

static Instruction **simplify_if(Simplifier *simplifier, Instruction **link) {
    Instruction *branch = *link;
    Value **test = &branch->operands.items[0];
    while (ir_is_primitive(ir_definition(*test), PRIMITIVE_NOT)) {
        *test = ir_operand(ir_definition(*test), 0);
        branch->is_negated = !branch->is_negated;
    }
    if ((*test)->kind == VALUE_BOOLEAN) {
        *link = (*test)->boolean != branch->is_negated ? branch->body : branch->next;
        return link;
    }
    simplify_list(simplifier, &branch->body);
    return &branch->next;
}

static Instruction **simplify_computation(Simplifier *simplifier, Instruction **link) {
    Instruction *instruction = *link;
    if (instruction->op == OP_APPLY) {
        call_directly(&simplifier->builder, instruction);
    }
    Value *folded = fold(simplifier->builder.module, instruction);
    if (folded == NULL) {
        return &instruction->next;
    }
    if (instruction->result != NULL) {
        ir_replace(instruction->result, folded);
    }
    *link = instruction->next;
    return link;
}

/* Returns the link to the jump or return that ends the list. */
static Instruction **simplify_list(Simplifier *simplifier, Instruction **link) {
    for (;;) {
        resolve_operands(*link);
        switch ((*link)->op) {
        case OP_JUMP:
        case OP_RETURN:
            simplify_jump(simplifier, *link);
            return link;
        case OP_BLOCK:
            link = simplify_block(simplifier, link);
            break;
        case OP_IF:
            link = simplify_if(simplifier, link);
            break;
        default:
            link = simplify_computation(simplifier, link);
        }
    }
}

void simplify(Module *module, Function *function) {
    Simplifier simplifier = {build_at_start(module, function), table_new(module),
                             table_new(module)};
    simplify_list(&simplifier, &function->body);
    table_free(simplifier.jumps);
    table_free(simplifier.shortcuts);
}
