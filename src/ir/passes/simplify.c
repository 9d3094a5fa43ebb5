/* One walk that substitutes replaced variables, folds constants, calls known closures directly,
 * drops branches that cannot run, and flattens blocks. Other passes leave their litter to it. */
#include "ir/passes/passes.h"

static Instruction **simplify_list(Builder *builder, Instruction **link);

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

/* A label's index counts the jumps to it. */
static void simplify_jump(Instruction *jump) {
    while (jump->op == OP_JUMP && jump->label->shortcut != NULL) {
        const Instruction *shortcut = jump->label->shortcut;
        jump->op = shortcut->op;
        jump->label = shortcut->label;
    }
    if (jump->op == OP_JUMP) {
        jump->label->index++;
    }
}

/* Whether `next` does nothing but hand on what `label` receives. */
static bool only_forwards(const Instruction *next, const Label *label) {
    return (next->op == OP_JUMP || next->op == OP_RETURN) && label->parameters.count <= 1 &&
           next->operands.count == label->parameters.count &&
           (next->operands.count == 0 ||
            ir_resolve(ir_operand(next, 0)) == label->parameters.items[0]);
}

/* Returns the link from which to go on. */
static Instruction **simplify_block(Builder *builder, Instruction **link) {
    Instruction *block = *link;
    Label *label = block->label;
    label->index = 0;
    label->shortcut = only_forwards(block->next, label) ? block->next : NULL;
    Instruction **last = simplify_list(builder, &block->body);
    bool falls_through = label->index == 1 && (*last)->op == OP_JUMP && (*last)->label == label;
    if (label->index > 0 && !falls_through) {
        return &block->next;
    }
    if (falls_through) {
        if (label->parameters.count > 0) {
            ir_replace(label->parameters.items[0], ir_operand(*last, 0));
        }
        *last = block->next;
    } else if ((*last)->op == OP_JUMP) {
        (*last)->label->index--; /* it is about to be counted again */
    }
    *link = block->body;
    return last == &block->body ? link : last;
}

static Instruction **simplify_if(Builder *builder, Instruction **link) {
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
    simplify_list(builder, &branch->body);
    return &branch->next;
}

static Instruction **simplify_computation(Builder *builder, Instruction **link) {
    Instruction *instruction = *link;
    if (instruction->op == OP_APPLY) {
        call_directly(builder, instruction);
    }
    Value *folded = fold(builder->module, instruction);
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
static Instruction **simplify_list(Builder *builder, Instruction **link) {
    for (;;) {
        resolve_operands(*link);
        switch ((*link)->op) {
        case OP_JUMP:
        case OP_RETURN:
            simplify_jump(*link);
            return link;
        case OP_BLOCK:
            link = simplify_block(builder, link);
            break;
        case OP_IF:
            link = simplify_if(builder, link);
            break;
        default:
            link = simplify_computation(builder, link);
        }
    }
}

void simplify(Module *module, Function *function) {
    Builder builder = build_at_start(module, function);
    simplify_list(&builder, &function->body);
}
