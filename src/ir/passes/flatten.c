/* Scalar replacement: a label takes the fields of a variant, in place of the variant.
 *
 * That needs a parameter which is only taken apart, or passed on to another such. A record that is
 * built for the next turn of a loop, or as the result of an inlined call, is then never made. */
#include "ir/passes/passes.h"

enum {
    MOST_FIELDS = 8,
    MOST_ROUNDS = 12,
};

typedef struct Candidate {
    const Variant *variant; /* as which it is taken apart; NULL until that is known */
    bool is_needed_whole;
    bool saves_making; /* a variant is made for it, or for one that is passed to it */
    ValueList fields;  /* the parameters that take its place */
} Candidate;

typedef struct Flattener {
    Builder builder;
    Table *candidates; /* one for each parameter of a label */
    Table *checks;     /* for a block's label, the check that has moved to its jumps */
    bool changed;
} Flattener;

static Candidate *candidate_of(const Flattener *flattener, const Value *value) {
    return table_pointer(flattener->candidates, value->id);
}

static bool passes_to_label(const Instruction *at) {
    return at->op == OP_JUMP || at->op == OP_LOOP;
}

static bool is_made_here(const Value *value) {
    return ir_definition(value) != NULL && ir_definition(value)->op == OP_VARIANT;
}

/* A check of a block's result is made before each jump instead, where it may fold away. */
static void move_checks(Flattener *flattener, Instruction **link) {
    for (Instruction *at = *link; at != NULL; link = &at->next, at = at->next) {
        const Instruction *check =
            at->op == OP_JUMP ? table_pointer(flattener->checks, at->label->id) : NULL;
        if (check != NULL) {
            flattener->builder.link = link;
            Instruction *copy = build(&flattener->builder, OP_CHECK_VARIANT, check->operands);
            ValueList operands = copy->operands;
            *copy = *check;
            copy->operands = operands;
            copy->operands.items[0] = ir_operand(at, 0);
            copy->next = at;
        } else if (at->op == OP_BLOCK && at->label->parameters.count == 1 &&
                   at->next->op == OP_CHECK_VARIANT &&
                   ir_operand(at->next, 0) == at->label->parameters.items[0]) {
            table_set_pointer(flattener->checks, at->label->id, at->next);
            at->next = at->next->next;
        }
        move_checks(flattener, &at->body);
    }
}

static void note(Flattener *flattener, bool *fact, bool holds) {
    flattener->changed |= holds && !*fact;
    *fact |= holds;
}

static void take_apart_as(Flattener *flattener, Candidate *candidate, const Variant *variant) {
    if (candidate->variant == NULL && variant != NULL) {
        candidate->variant = variant;
        flattener->changed = true;
    }
    note(flattener, &candidate->is_needed_whole,
         variant != NULL && (variant != candidate->variant || variant->fields.count > MOST_FIELDS));
}

/* Once variants have spread, a target that has none is never read, and so stays as it is. */
static void visit_use(Flattener *flattener, const Instruction *at, uint32_t operand,
                      bool have_spread) {
    Candidate *used = candidate_of(flattener, ir_operand(at, operand));
    if (!passes_to_label(at)) {
        if (used != NULL) {
            take_apart_as(flattener, used, at->op == OP_FIELD ? at->variant : NULL);
            note(flattener, &used->is_needed_whole, at->op != OP_FIELD);
        }
        return;
    }
    Candidate *target = candidate_of(flattener, at->label->parameters.items[operand]);
    note(flattener, &target->saves_making,
         used != NULL ? used->saves_making : is_made_here(ir_operand(at, operand)));
    if (used != NULL) {
        take_apart_as(flattener, used, target->variant);
        note(flattener, &used->is_needed_whole,
             target->is_needed_whole || (have_spread && target->variant == NULL));
    }
}

/* Returns false if that takes too long. */
static bool settle(Flattener *flattener, bool have_spread) {
    const Builder *builder = &flattener->builder;
    flattener->changed = true;
    for (int round = 0; flattener->changed && round < MOST_ROUNDS; round++) {
        flattener->changed = false;
        for (Walk walk = walk_start(builder->module, builder->function); walk.at != NULL;
             walk_advance(&walk)) {
            for (uint32_t i = 0; i < walk.at->operands.count; i++) {
                visit_use(flattener, walk.at, i, have_spread);
            }
        }
    }
    return !flattener->changed;
}

static void choose_fields(Flattener *flattener, Candidate *candidate) {
    Builder *builder = &flattener->builder;
    bool is_flat =
        candidate->variant != NULL && candidate->saves_making && !candidate->is_needed_whole;
    for (uint32_t i = 0; is_flat && i < candidate->variant->fields.count; i++) {
        VECTOR_PUSH(builder->module->arena, &candidate->fields,
                    build_variable(builder, KINDS_ANY, NULL));
    }
}

/* The parameters of a label, or else the operands for them, whose fields this reads. */
static ValueList flattened(Flattener *flattener, ValueList parameters, ValueList values) {
    Builder *builder = &flattener->builder;
    ValueList flat = {0};
    for (uint32_t i = 0; i < parameters.count; i++) {
        const Candidate *target = candidate_of(flattener, parameters.items[i]);
        const Candidate *source = candidate_of(flattener, values.items[i]);
        if (target->fields.count == 0) {
            VECTOR_PUSH(builder->module->arena, &flat, values.items[i]);
        }
        for (uint32_t k = 0; k < target->fields.count; k++) {
            Value *field =
                source != NULL && source->fields.count > 0 ? source->fields.items[k] : NULL;
            if (field == NULL) {
                field = build_value(builder, OP_FIELD, OPERANDS(values.items[i]), KINDS_ANY);
                field->definition->variant = target->variant;
                field->definition->index = k;
            }
            VECTOR_PUSH(builder->module->arena, &flat, field);
        }
    }
    return flat;
}

static void rewrite(Flattener *flattener, Instruction **link) {
    for (Instruction *at = *link; at != NULL; at = at->next) {
        const Candidate *read =
            at->op == OP_FIELD ? candidate_of(flattener, ir_operand(at, 0)) : NULL;
        if (read != NULL && read->fields.count > 0) {
            ir_replace(at->result, read->fields.items[at->index]);
            *link = at->next;
            continue;
        }
        if (passes_to_label(at)) {
            flattener->builder.link = link;
            flattener->builder.offset = at->offset;
            at->operands = flattened(flattener, at->label->parameters, at->operands);
        }
        rewrite(flattener, &at->body);
        link = &at->next;
    }
}

static void flatten_labels(Flattener *flattener, Label **labels, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        for (uint32_t k = 0; k < labels[i]->parameters.count; k++) {
            choose_fields(flattener, candidate_of(flattener, labels[i]->parameters.items[k]));
        }
    }
    rewrite(flattener, &flattener->builder.function->body);
    for (uint32_t i = 0; i < count; i++) {
        labels[i]->parameters = flattened(flattener, labels[i]->parameters, labels[i]->parameters);
    }
}

bool flatten_variants(Module *module, Function *function) {
    VECTOR(Label *) labels = {0};
    bool passes_a_new_one = false;
    for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
        if (walk.at->op == OP_BLOCK || walk.at->op == OP_LOOP) {
            VECTOR_PUSH(module->arena, &labels, walk.at->label);
        }
        for (uint32_t i = 0; passes_to_label(walk.at) && i < walk.at->operands.count; i++) {
            passes_a_new_one |= is_made_here(ir_operand(walk.at, i));
        }
    }
    if (!passes_a_new_one || module->keeps_calls) {
        return false;
    }
    Flattener flattener = {build_at_start(module, function), table_new(module), table_new(module),
                           false};
    for (uint32_t i = 0; i < labels.count; i++) {
        for (uint32_t k = 0; k < labels.items[i]->parameters.count; k++) {
            table_set_pointer(flattener.candidates, labels.items[i]->parameters.items[k]->id,
                              ARENA_NEW(module->arena, Candidate));
        }
    }
    move_checks(&flattener, &function->body);
    if (settle(&flattener, false) && settle(&flattener, true)) {
        flatten_labels(&flattener, labels.items, labels.count);
    }
    table_free(flattener.candidates);
    table_free(flattener.checks);
    return true;
}
