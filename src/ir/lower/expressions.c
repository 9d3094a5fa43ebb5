/* Lowering of one expression, either for its value or as the end of a list. */
#include "ir/lower/lowering.h"

/* An expression of fewer bytes than this is not worth a piece of its own. */
enum {
    SMALL_EXPRESSION = 200
};

static Value *lower_datum(Module *module, const Datum *datum) {
    static const Kinds kinds[] = {[DATUM_STRING] = KIND_STRING,
                                  [DATUM_SYMBOL] = KIND_SYMBOL,
                                  [DATUM_CHARACTER] = KIND_CHAR,
                                  [DATUM_LIST] = KIND_PAIR};
    if (datum->kind == DATUM_NUMBER) {
        return ir_number(module, datum->number);
    }
    if (datum->kind == DATUM_BOOLEAN) {
        return module->booleans[datum->boolean];
    }
    if (datum->kind == DATUM_LIST && datum->list.items.count == 0) {
        return module->nil;
    }
    Value *value = ir_new_value(module, VALUE_QUOTED, kinds[datum->kind]);
    value->datum = datum;
    return value;
}

static Datum *datum_of(Module *module, const Node *constant) {
    if (constant->kind == NODE_QUOTE || constant->kind == NODE_CHARACTER) {
        return constant->datum;
    }
    Datum *datum = ARENA_NEW(module->arena, Datum);
    if (constant->kind == NODE_NUMBER) {
        *datum = (Datum){.kind = DATUM_NUMBER, .number = constant->number};
    } else if (constant->kind == NODE_BOOLEAN) {
        *datum = (Datum){.kind = DATUM_BOOLEAN, .boolean = constant->boolean};
    } else {
        *datum = (Datum){.kind = DATUM_STRING, .string = constant->string};
    }
    return datum;
}

Value *lower_constant(Module *module, const Node *constant) {
    return lower_datum(module, datum_of(module, constant));
}

Value *lower_as_quoted(Module *module, NodeList items) {
    Datum *list = ARENA_NEW(module->arena, Datum);
    list->kind = DATUM_LIST;
    for (uint32_t i = 0; i < items.count; i++) {
        if (!node_is_constant(items.items[i])) {
            return NULL;
        }
        VECTOR_PUSH(module->arena, &list->list.items, datum_of(module, items.items[i]));
    }
    return lower_datum(module, list);
}

static bool needs_piece(const Lowering *lowering, const Node *node) {
    return is_over_budget(lowering) && node->span.end - node->span.start > SMALL_EXPRESSION &&
           !node_is_constant(node) && node->kind != NODE_LAMBDA && node->kind != NODE_VARIABLE;
}

/* Lowers the forms that only bind variables around an expression, and returns that expression. */
static const Node *enter_scopes(Lowering *lowering, const Node *node) {
    while (!needs_piece(lowering, node)) {
        lowering->out.offset = node->span.start;
        switch (node->kind) {
        case NODE_LET:
        case NODE_LET_STAR:
            node = lower_let(lowering, node);
            break;
        case NODE_LETREC:
            node = lower_letrec(lowering, node);
            break;
        case NODE_BODY:
            node = lower_body(lowering, node);
            break;
        case NODE_BEGIN:
            node = node->inner;
            break;
        default:
            if (!node_is_sugar(node)) {
                return node;
            }
            node = node->sugar.expansion;
        }
        lowering->out.function->size++;
    }
    return node;
}

static Value *lower_set(Lowering *lowering, const Node *node) {
    Value *value = lower_value(lowering, node->set.value);
    lowering->out.offset = node->set.target->span.start;
    lower_assignment(lowering, node->set.target->variable.binding, value);
    return lowering->out.module->void_value;
}

static Value *lower_in_block(Lowering *lowering, const Node *node) {
    Builder *out = &lowering->out;
    Label *exit = build_label(out);
    Value *result = build_variable(out, declared_kinds(lowering, node->type), NULL);
    exit->parameters = build_list(out, OPERANDS(result), NO_OPERANDS);
    Instruction **after = build_block(out, exit);
    lower_branches(lowering, node, exit);
    out->link = after;
    return result;
}

static Value *lower_entered(Lowering *lowering, const Node *node) {
    Module *module = lowering->out.module;
    if (needs_piece(lowering, node)) {
        return lower_in_piece(lowering, node);
    }
    lowering->out.function->size++;
    if (is_branching(node)) {
        return lower_in_block(lowering, node);
    }
    switch (node->kind) {
    case NODE_NUMBER:
        return ir_number(module, node->number);
    case NODE_BOOLEAN:
        return module->booleans[node->boolean];
    case NODE_STRING:
    case NODE_CHARACTER:
    case NODE_QUOTE:
        return lower_constant(module, node);
    case NODE_VARIABLE:
        return lower_variable(lowering, node->variable.binding,
                              declared_kinds(lowering, node->type));
    case NODE_LAMBDA:
        return lower_closure(lowering, node, function_of_lambda(lowering, node, NULL), NULL);
    case NODE_FOREIGN:
        return lower_foreign(lowering, node);
    case NODE_SET:
        return lower_set(lowering, node);
    case NODE_NAMED_LET:
        return lower_named_let(lowering, node);
    default:
        return lower_call(lowering, node);
    }
}

Value *lower_value(Lowering *lowering, const Node *node) {
    uint32_t offset = lowering->out.offset;
    Value *value = lower_entered(lowering, enter_scopes(lowering, node));
    lowering->out.offset = offset;
    return value;
}

void lower_into(Lowering *lowering, const Node *node, Label *exit) {
    node = enter_scopes(lowering, node);
    if (is_branching(node) && !needs_piece(lowering, node)) {
        lowering->out.function->size++;
        lower_branches(lowering, node, exit);
    } else {
        build_exit(&lowering->out, exit, lower_entered(lowering, node));
    }
}
