/* Lowering of C functions. A direct call is made in place, so that its errors point at it. */
#include "sema/foreign.h"

#include "ir/lower/lowering.h"

static const Primitive *row_of(Arena *arena, const Node *node) {
    static const char letters[FOREIGN_TYPE_COUNT + 1] = "dddbvv-";
    const Foreign *foreign = node->foreign;
    char *c_types = ARENA_ARRAY(arena, char, foreign->count + 2);
    for (uint32_t i = 0; i <= foreign->count; i++) {
        c_types[i] = letters[foreign->parts[i]];
    }
    ForeignRow *made = ARENA_NEW(arena, ForeignRow);
    *made = (ForeignRow){*primitive_get(PRIMITIVE_FOREIGN), foreign};
    made->row.name = arena_printf(arena, "foreign:%s", foreign->c_name);
    made->row.function = arena_printf(arena, "l5_foreign_%u", (unsigned)node->span.start);
    made->row.c_types = c_types;
    made->row.traits =
        TRAIT_ACTS | TRAIT_FAILS | (c_types[foreign->count] == 'v' ? TRAIT_COLLECTS : 0);
    return &made->row;
}

static Value *call_c(Lowering *lowering, const Node *node, ValueList operands) {
    const Foreign *foreign = node->foreign;
    for (uint32_t i = 0; i < operands.count; i++) {
        TypeKind kind = kind_of_foreign(foreign->parts[i]);
        Demand demand = {.who = foreign->name->text,
                         .wanted = kind_noun(kind),
                         .kinds = kinds_of_type_kind(kind)};
        operands.items[i] = kind == TYPE_BOOLEAN && lowering->is_untyped
                                ? truth_of(lowering, operands.items[i])
                                : check_kinds(lowering, operands.items[i], demand);
    }
    return build_row(&lowering->out, row_of(lowering->out.module->arena, node), operands,
                     kinds_of_type_kind(kind_of_foreign(foreign->parts[foreign->count])));
}

Value *lower_foreign(Lowering *lowering, const Node *node) {
    Builder *out = &lowering->out;
    Function *wrapper =
        ir_new_function(out->module, node->foreign->name->text, node->span.start, KINDS_ANY);
    Builder caller = enter_function(lowering, wrapper);
    out->offset = node->span.start;
    ValueList operands = {0};
    for (uint32_t i = 0; i < node->foreign->count; i++) {
        VECTOR_PUSH(out->module->arena, &operands, build_parameter(out, KINDS_ANY, NULL));
    }
    build_exit(out, NULL, call_c(lowering, node, operands));
    *out = caller;
    return build_use(out, OP_CLOSURE, wrapper, NO_OPERANDS, KIND_PROCEDURE);
}

Value *lower_foreign_call(Lowering *lowering, const Node *call) {
    const Node *callee = call->call.callee;
    const Binding *binding = callee->kind == NODE_VARIABLE ? callee->variable.binding : NULL;
    const Foreign *foreign = foreign_of(binding);
    if (foreign == NULL || binding->assigned || foreign->count != call->call.operands.count) {
        return NULL;
    }
    return call_c(lowering, binding->value, lower_operands(lowering, call->call.operands));
}
