#include "syntax/build.h"

#include <string.h>

#include "base/limits.h"
#include "syntax/sugar.h"
#include "syntax/walk.h"

#define SIZE_WITH(member) (offsetof(Node, member) + sizeof((Node *)NULL)->member)

size_t node_size(NodeKind kind) {
    switch (kind) {
    case NODE_NUMBER:
    case NODE_BOOLEAN:
        return SIZE_WITH(number);
    case NODE_VARIABLE:
        return SIZE_WITH(variable);
    case NODE_DEFINE:
        return SIZE_WITH(define);
    case NODE_CALL:
        return SIZE_WITH(call);
    case NODE_IF:
        return SIZE_WITH(branch);
    default:
        return sizeof(Node);
    }
}

Node *new_node(Parser *parser, NodeKind kind, Span span) {
    Node *node = arena_alloc(parser->arena, node_size(kind));
    node->kind = kind;
    node->span = span;
    return node;
}

Node *new_number(Parser *parser, TokenIndex token) {
    Node *node = new_node(parser, NODE_NUMBER, token_at(parser, token)->span);
    node->number = token_number(parser, token);
    return node;
}

Node *new_boolean(Parser *parser, TokenIndex token, bool value) {
    Node *node = new_node(parser, NODE_BOOLEAN, token_at(parser, token)->span);
    node->boolean = value;
    return node;
}

Node *new_string(Parser *parser, TokenIndex token) {
    Node *node = new_node(parser, NODE_STRING, token_at(parser, token)->span);
    node->string = token_string(parser, token);
    return node;
}

Node *new_variable(Parser *parser, TokenIndex token) {
    Word word = token_word(parser, token);
    Node *node = new_node(parser, NODE_VARIABLE, word.span);
    node->variable.name = word.name;
    return node;
}

Node *new_character(Parser *parser, TokenIndex token) {
    Datum *datum = new_character_datum(parser, token);
    Node *node = new_node(parser, datum != NULL ? NODE_CHARACTER : NODE_ERROR,
                          token_at(parser, token)->span);
    node->datum = datum;
    return node;
}

Node *new_quote(Parser *parser, Span span, Datum *datum) {
    if (datum != NULL && datum->is_computed) {
        return expand_template(parser, NODE_VECTOR, span, datum);
    }
    Node *node = new_node(parser, datum != NULL ? NODE_QUOTE : NODE_ERROR, span);
    node->datum = datum != NULL ? flatten_datum(parser, datum) : NULL;
    return node;
}

Node *new_lambda(Parser *parser, Span span, BindingList parameters, Span parameters_span,
                 TypeExpr *result, Node *body) {
    Node *node = new_node(parser, NODE_LAMBDA, span);
    node->lambda.parameters = parameters;
    node->lambda.parameters_span = parameters_span;
    node->lambda.result = result;
    node->lambda.body = body;
    return node;
}

Node *new_branch(Parser *parser, NodeKind kind, Span span, Node *test, Node *consequent,
                 Node *alternative) {
    Node *node = new_node(parser, kind, span);
    node->branch.test = test;
    node->branch.consequent = consequent;
    node->branch.alternative = alternative;
    return node;
}

NodeList one_node(Parser *parser, Node *node) {
    NodeList list = {ARENA_NEW(parser->arena, Node *), 1, 1};
    list.items[0] = node;
    return list;
}

NodeList two_nodes(Parser *parser, Node *first, Node *second) {
    NodeList list = {ARENA_ARRAY(parser->arena, Node *, 2), 2, 2};
    list.items[0] = first;
    list.items[1] = second;
    return list;
}

Node *new_call(Parser *parser, Span span, Node *callee, NodeList operands) {
    Node *node = new_node(parser, NODE_CALL, span);
    node->call.callee = callee;
    node->call.operands = operands;
    return node;
}

Node *new_operation(Parser *parser, Span span, TokenIndex sign, Node *left, Node *right) {
    Node *node = new_call(parser, span, new_variable(parser, sign), two_nodes(parser, left, right));
    node->kind = NODE_OPERATION;
    return node;
}

Node *new_set(Parser *parser, Span span, TokenIndex name, Node *value) {
    Node *node = new_node(parser, NODE_SET, span);
    node->set.target = new_variable(parser, name);
    node->set.value = value;
    return node;
}

Node *new_let(Parser *parser, NodeKind kind, Span span, Binding *loop, BindingList bindings,
              Node *body) {
    Node *node = new_node(parser, kind, span);
    node->let.loop = loop;
    node->let.bindings = bindings;
    node->let.body = body;
    return node;
}

Node *new_letrec(Parser *parser, Span span, BindingList bindings, Node *body) {
    Node *node = new_node(parser, NODE_LETREC, span);
    for (uint32_t i = 0; i < bindings.count; i++) {
        Binding *binding = bindings.items[i];
        Span whole = {binding->span.start, binding->value->span.end};
        Node *form = new_define(parser, whole, binding, binding->value, false);
        VECTOR_PUSH(parser->arena, &node->letrec.scope.forms, form);
    }
    node->letrec.body = body;
    return node;
}

Node *new_define(Parser *parser, Span span, Binding *binding, Node *value, bool shorthand) {
    Node *node = new_node(parser, NODE_DEFINE, span);
    binding->value = value;
    node->define.binding = binding;
    node->define.shorthand = shorthand;
    return node;
}

Node *new_begin(Parser *parser, Span span, Node *body) {
    Node *node = new_node(parser, NODE_BEGIN, span);
    node->inner = body;
    return node;
}

Node *new_cond(Parser *parser, Span span, CondClauseList clauses) {
    Node *node = new_node(parser, NODE_COND, span);
    node->cond = clauses;
    return node;
}

Node *new_type_case(Parser *parser, Span span, TypeExpr *type, Node *subject,
                    CaseClauseList clauses) {
    Node *node = new_node(parser, NODE_TYPE_CASE, span);
    node->type_case.type = type;
    node->type_case.subject = subject;
    node->type_case.clauses = clauses;
    return node;
}

Node *new_define_type(Parser *parser, Span span, TokenIndex name, TypeExprList parameters,
                      VariantList variants) {
    Node *node = new_node(parser, NODE_DEFINE_TYPE, span);
    DataType *data_type = node->data_type = ARENA_NEW(parser->arena, DataType);
    data_type->word = token_word(parser, name);
    data_type->parameters = parameters;
    data_type->is_incomplete = diag_is_doubted(parser->diagnostics, span);
    for (uint32_t i = 0; i < variants.count; i++) {
        if (variants.items[i] == NULL) {
            data_type->is_incomplete = true;
        } else {
            variants.items[i]->owner = data_type;
            VECTOR_PUSH(parser->arena, &data_type->variants, variants.items[i]);
        }
    }
    return node;
}

Node *new_define_alias(Parser *parser, Span span, TokenIndex name, TypeExprList parameters,
                       TypeExpr *aliased) {
    Node *node = new_define_type(parser, span, name, parameters, (VariantList){0});
    node->kind = NODE_DEFINE_ALIAS;
    node->data_type->aliased = aliased;
    return node;
}

Node *new_linkage(Parser *parser, NodeKind kind, Span span, DatumList specs) {
    Node *node = new_node(parser, kind, span);
    parser->program->has_requires |= kind == NODE_REQUIRE;
    parser->program->mentions_characters = true; /* they may cross to another file */
    for (uint32_t i = 0; i < specs.count; i++) {
        if (specs.items[i] != NULL) {
            VECTOR_PUSH(parser->arena, &node->specs, specs.items[i]);
        }
    }
    return node;
}

/* Passes often go through all the definitions, which is quick if they lie side by side. */
void add_top_form(Parser *parser, Node *form) {
    parser->chained = 0;
    if (form->kind == NODE_BEGIN && form->inner->kind == NODE_BODY && parser->program->has_header) {
        for (uint32_t i = 0; i < form->inner->scope.forms.count; i++) { /* as Racket splices them */
            add_top_form(parser, form->inner->scope.forms.items[i]);
        }
        return;
    }
    if (form->kind == NODE_DEFINE) {
        Binding *binding = ARENA_NEW(parser->outline, Binding);
        *binding = *form->define.binding;
        form = memcpy(arena_alloc(parser->outline, SIZE_WITH(define)), form, SIZE_WITH(define));
        form->define.binding = binding;
    }
    VECTOR_PUSH(parser->arena, &parser->forms, form);
}

Node *extend_body(Parser *parser, Node *body, Node *form) {
    if (body->kind != NODE_BODY) {
        Node *first = body;
        body = new_node(parser, NODE_BODY, first->span);
        VECTOR_PUSH(parser->arena, &body->scope.forms, first);
    }
    VECTOR_PUSH(parser->arena, &body->scope.forms, form);
    body->span.end = form->span.end;
    return body;
}

Node *finish_body(Parser *parser, Node *body) {
    const Node *last = body->kind == NODE_BODY ? VECTOR_LAST(&body->scope.forms) : body;
    if (last->kind != NODE_DEFINE) {
        return body;
    }
    bool is_at_margin = source_position(parser->program->source, last->span.start).column == 1;
    diag_error(parser->diagnostics, last->span,
               "a body must end in an expression, not a definition%s",
               is_at_margin ? "; is a ')' missing before this one?" : "");
    return extend_body(parser, body, new_node(parser, NODE_ERROR, span_at(last->span.end)));
}

Binding *new_binding(Parser *parser, Span span, TokenIndex name, TypeExpr *annotation) {
    Word word = token_word(parser, name);
    Binding *binding = ARENA_NEW(parser->arena, Binding);
    binding->name = word.name;
    binding->name_span = word.span;
    binding->span = span;
    binding->annotation = annotation;
    return binding;
}

Variant *new_variant(Parser *parser, Span span, TokenIndex name, FieldList fields) {
    Variant *variant = ARENA_NEW(parser->arena, Variant);
    *variant = (Variant){.word = token_word(parser, name), .span = span, .fields = fields};
    return variant;
}

TypeExpr *new_type_expr(Parser *parser, TypeExprKind kind, Span span) {
    TypeExpr *type = ARENA_NEW(parser->arena, TypeExpr);
    type->kind = kind;
    type->span = span;
    return type;
}

TypeExpr *new_type_name(Parser *parser, TokenIndex name) {
    TypeExpr *type = new_type_expr(parser, TYPE_EXPR_NAME, token_at(parser, name)->span);
    type->head = token_word(parser, name);
    return type;
}

TypeExpr *new_type_application(Parser *parser, Span span, TokenIndex name, TypeExprList arguments) {
    TypeExpr *type = new_type_expr(parser, TYPE_EXPR_APPLY, span);
    type->head = token_word(parser, name);
    type->arguments = arguments;
    return type;
}

TypeExpr *new_predicate_type(Parser *parser, Span span, TokenIndex word, TypeExpr *tested) {
    TypeExprList arguments = {0};
    VECTOR_PUSH(parser->arena, &arguments, tested);
    return new_type_application(parser, span, word, arguments);
}

TypeExpr *new_procedure_type(Parser *parser, Span span, TypeExprList parameters, TypeExpr *result) {
    const TypeExpr *first = parameters.items[0];
    bool takes_none = parser->program->language->has_library && parameters.count == 1 &&
                      first->kind == TYPE_EXPR_NAME && strcmp(first->head.name->text, "Empty") == 0;
    TypeExpr *type = new_type_expr(parser, TYPE_EXPR_PROCEDURE, span);
    type->arguments = takes_none ? (TypeExprList){0} : parameters;
    type->result = result;
    return type;
}

void report_deep_nesting(Parser *parser, Span span) {
    parser->diagnostics->doubted.count = 0;
    diag_error(parser->diagnostics, span, "the nesting here is deeper than the limit of %d levels",
               LIMIT_NESTING);
}
