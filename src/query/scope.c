/* The variables in scope at a place, found on the way down to it. */
#include <ctype.h>

#include "query/query.h"
#include "syntax/walk.h"

typedef struct Descent {
    Arena *arena;
    uint32_t offset;
    bool is_unfinished; /* the form at the place lacks its closing brackets */
    BindingList found;
} Descent;

static bool is_inside(const Descent *descent, Span span) {
    return span.start < descent->offset && descent->offset < span.end + descent->is_unfinished;
}

static void add(Descent *descent, Binding *binding) {
    VECTOR_PUSH(descent->arena, &descent->found, binding);
}

static void add_all(Descent *descent, BindingList bindings) {
    for (uint32_t i = 0; i < bindings.count; i++) {
        add(descent, bindings.items[i]);
    }
}

static void add_definitions(Descent *descent, const Scope *scope) {
    for (uint32_t i = 0; i < scope->forms.count; i++) {
        if (scope->forms.items[i]->kind == NODE_DEFINE) {
            add(descent, scope->forms.items[i]->define.binding);
        }
    }
}

static void add_let(Descent *descent, const Node *node) {
    BindingList bindings = node->let.bindings;
    bool is_in_body =
        bindings.count == 0 || VECTOR_LAST(&bindings)->value->span.end < descent->offset;
    if (is_in_body && node->let.loop != NULL) {
        add(descent, node->let.loop);
    }
    for (uint32_t i = 0; i < bindings.count; i++) {
        if (is_in_body ||
            (node->kind == NODE_LET_STAR && bindings.items[i]->value->span.end < descent->offset)) {
            add(descent, bindings.items[i]);
        }
    }
}

/* A body reaches to the bracket that closes its form, though its span ends with its last form. */
static void descend(void *context, Node *node) {
    Descent *descent = context;
    bool is_shorthand = node->kind == NODE_DEFINE && node->define.shorthand;
    if (node->kind == NODE_BODY ? descent->offset < node->span.start
                                : !is_inside(descent, node->span)) {
        return;
    }
    if (is_shorthand || node->kind == NODE_LAMBDA) {
        node = is_shorthand ? node->define.binding->value : node;
        add_all(descent, node->lambda.parameters);
    } else if (node->kind == NODE_BODY || node->kind == NODE_LETREC) {
        add_definitions(descent, node->kind == NODE_BODY ? &node->scope : &node->letrec.scope);
    } else if (node->kind == NODE_LET || node->kind == NODE_LET_STAR ||
               node->kind == NODE_NAMED_LET) {
        add_let(descent, node);
    }
    for (uint32_t i = 0; node->kind == NODE_TYPE_CASE && i < node->type_case.clauses.count; i++) {
        if (is_inside(descent, node->type_case.clauses.items[i].span)) {
            add_all(descent, node->type_case.clauses.items[i].fields);
        }
    }
    for (uint32_t i = 0; node->kind == NODE_MATCH && i < node->match.clauses.count; i++) {
        const MatchClause *clause = &node->match.clauses.items[i];
        for (uint32_t k = 0; is_inside(descent, clause->span) && k < clause->all.count; k++) {
            Binding **binding = &clause->all.items[k]->binding;
            add_all(descent, (BindingList){binding, *binding != NULL, 0});
        }
    }
    for_each_child(node, descend, descent);
}

BindingList bindings_in_scope(Arena *arena, const Program *program, const Diagnostics *diagnostics,
                              uint32_t offset) {
    uint32_t end_of_text = offset;
    while (end_of_text > 0 && isspace((unsigned char)program->source->text[end_of_text - 1])) {
        end_of_text--;
    }
    bool is_unfinished = end_of_text > 0 && diag_is_doubted(diagnostics, span_at(end_of_text - 1));
    Descent descent = {arena, is_unfinished ? end_of_text : offset, is_unfinished, {0}};
    add_all(&descent, program->builtins);
    descend(&descent, program->body);
    BindingList visible = {0};
    NameTable seen = {.arena = arena};
    while (descent.found.count > 0) {
        Binding *binding = VECTOR_POP(&descent.found);
        if (!name_is_implied(binding->name) && name_is_new(&seen, binding->name->text)) {
            VECTOR_PUSH(arena, &visible, binding);
        }
    }
    return visible;
}
