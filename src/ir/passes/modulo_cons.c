/* Tail recursion modulo cons, and modulo any constructor.
 *
 * In (cons a (f b)) the pair can be made first, with a hole for its cdr. A copy of f, the filler,
 * takes a hole as well as f's arguments and stores its result there; its own recursion is then a
 * tail call. f itself stays to make the first pair, so its other tail calls remain tail calls. */
#include "ir/passes/passes.h"

/* Where the result of a recursive call goes. */
typedef struct Hole {
    Instruction *maker;
    uint32_t operand;
    Instruction *last; /* before the return */
} Hole;

/* Whether it neither acts, fails, nor looks into what may have a hole. */
static bool can_run_early(const Instruction *instruction) {
    if (instruction->op == OP_PRIMITIVE) {
        return ir_is_arithmetic(instruction);
    }
    if (instruction->op == OP_FIELD) {
        const Instruction *made = ir_definition(ir_operand(instruction, 0));
        return made == NULL || made->op != OP_VARIANT;
    }
    return ir_traits(instruction) == OP_ALLOCATES;
}

static bool find_hole(Instruction *call, Hole *hole) {
    uint32_t uses = 0;
    for (Instruction *at = call;; at = at->next) {
        Instruction *next = at->next;
        for (uint32_t i = 0; i < next->operands.count; i++) {
            if (ir_operand(next, i) == call->result) {
                *hole = (Hole){next, i, NULL};
                uses++;
            }
        }
        if (!can_run_early(next)) {
            hole->last = at;
            return next->op == OP_RETURN && uses == 1 &&
                   (hole->maker->op == OP_PAIR || hole->maker->op == OP_VARIANT);
        }
    }
}

static bool recurs_only_under_constructors(Module *module, const Function *function) {
    bool recurs = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        Hole hole;
        if (ir_calls(walk.at, function)) {
            if (!find_hole(walk.at, &hole)) {
                return false;
            }
            recurs = true;
        }
    }
    return recurs;
}

typedef struct Rewrite {
    Builder builder;
    Function *original;
    Function *filler;
    Value *object; /* these three are the filler's last parameters; NULL in the original */
    Value *word;
    Value *depth;
} Rewrite;

static void fill_with_result(Rewrite *rewrite, Instruction *leave) {
    build(&rewrite->builder, OP_FILL,
          OPERANDS(rewrite->object, rewrite->word, ir_operand(leave, 0)));
    leave->operands.items[0] = rewrite->builder.module->void_value;
}

static void move_call_last(Rewrite *rewrite, Instruction **link) {
    Builder *builder = &rewrite->builder;
    Module *module = builder->module;
    Instruction *call = *link;
    Hole hole;
    find_hole(call, &hole);
    *link = call->next;
    rewrite->original->references--;
    hole.maker->operands.items[hole.operand] = module->unset;
    Instruction *leave = hole.last->next;
    builder->link = &hole.last->next;
    Value *depth = ir_number(module, 0);
    if (rewrite->object != NULL) {
        fill_with_result(rewrite, leave);
        depth = build_value(builder, OP_DEEPER, OPERANDS(rewrite->depth), KIND_NUMBER);
        depth->definition->function = rewrite->original;
    }
    Value *word = ir_number(module, hole.operand + (hole.maker->op == OP_VARIANT));
    ValueList arguments =
        build_list(builder, call->operands, OPERANDS(hole.maker->result, word, depth));
    Value *result = build_use(builder, OP_CALL, rewrite->filler, arguments, KIND_VOID);
    if (rewrite->object != NULL) {
        leave->operands.items[0] = result;
    }
}

static void rewrite_list(Rewrite *rewrite, Instruction **link) {
    for (; *link != NULL; link = &(*link)->next) {
        rewrite->builder.offset = (*link)->offset;
        if (ir_calls(*link, rewrite->original)) {
            move_call_last(rewrite, link);
            return;
        }
        if ((*link)->op == OP_RETURN && rewrite->object != NULL) {
            rewrite->builder.link = link;
            fill_with_result(rewrite, *link);
            return;
        }
        rewrite_list(rewrite, &(*link)->body);
    }
}

Function *make_filling_loop(Module *module, Function *function) {
    if (!recurs_only_under_constructors(module, function)) {
        return NULL;
    }
    Function *filler = build_copy(module, function);
    filler->result->declared = KIND_VOID;
    Rewrite rewrite = {
        .builder = build_at_start(module, function), .original = function, .filler = filler};
    rewrite_list(&rewrite, &function->body);
    rewrite.builder = build_at_start(module, filler);
    rewrite.object = build_parameter(&rewrite.builder, KIND_PAIR | KIND_OBJECT, NULL);
    rewrite.word = build_parameter(&rewrite.builder, KIND_NUMBER, NULL);
    rewrite.depth = build_parameter(&rewrite.builder, KIND_NUMBER, NULL);
    rewrite_list(&rewrite, &filler->body);
    return filler;
}
