/* What the editor shows while one types: hovers, completions and inlay hints. */
#include "lsp/features.h"
#include "query/query.h"
#include "sema/primitive.h"
#include "sema/types/print.h"
#include "syntax/walk.h"

enum {
    COMPLETION_FUNCTION = 3,
    COMPLETION_VARIABLE = 6,
    COMPLETION_TYPE = 7,
    COMPLETION_KEYWORD = 14,
    HINT_TYPE = 1,
};

json_t *hover(Request *request) {
    TypedSpan found = type_at(request->arena, request->document->program, request->span.start);
    return found.type == NULL ? NULL
                              : json_pack("{s{ssso}so}", "contents", "kind", "plaintext", "value",
                                          printable_string(request, found.type), "range",
                                          range_of(request->document, found.span));
}

/* Returns NULL if the type is not known. */
static const char *text_of_type(const Request *request, Type *type) {
    TypePrinter printer = type_printer(request->arena, request->document->program->language);
    return type == NULL || type_kind(type) == TYPE_ERROR
               ? NULL
               : utf8_printable(request->arena, type_brief(&printer, type));
}

static json_t *completion_of(const Request *request, const Binding *binding) {
    const Primitive *primitive = binding->kind == BINDING_PRIMITIVE ? binding->primitive : NULL;
    bool is_procedure = binding->kind != BINDING_VARIABLE ||
                        (binding->type != NULL && type_kind(binding->type) == TYPE_PROCEDURE);
    return json_pack("{sssiss*ss*}", "label", binding->name->text, "kind",
                     is_procedure ? COMPLETION_FUNCTION : COMPLETION_VARIABLE, "detail",
                     primitive != NULL ? primitive->type : text_of_type(request, binding->type),
                     "documentation", primitive != NULL ? primitive->summary : NULL);
}

static void add_completion(json_t *items, const char *label, int kind) {
    if (label != NULL) {
        json_array_append_new(items, json_pack("{sssi}", "label", label, "kind", kind));
    }
}

static void complete_types(json_t *items, const Program *program) {
    for (int kind = TYPE_NUMBER; kind < TYPE_DATA; kind++) {
        add_completion(items, type_word(program->language, kind), COMPLETION_TYPE);
    }
    for (uint32_t i = 0; i < program->body->scope.forms.count; i++) {
        const Node *form = program->body->scope.forms.items[i];
        add_completion(items, node_declares_type(form) ? form->data_type->word.name->text : NULL,
                       COMPLETION_TYPE);
    }
}

json_t *complete(Request *request) {
    const Document *document = request->document;
    BindingList bindings = bindings_in_scope(request->arena, document->program,
                                             &document->diagnostics, request->span.start);
    json_t *items = json_array();
    for (uint32_t i = 0; i < bindings.count; i++) {
        json_array_append_new(items, completion_of(request, bindings.items[i]));
    }
    for (int kind = 0; document->program->language->has_library && kind < NODE_KIND_COUNT; kind++) {
        const char *keyword =
            kind == NODE_NAMED_LET || kind == NODE_IF_THEN || kind == NODE_COND_ARROW
                ? NULL
                : node_keyword(&(Node){.kind = kind});
        add_completion(items, keyword, COMPLETION_KEYWORD);
    }
    complete_types(items, document->program);
    return items;
}

/* The hints of one top-level form share a printer, so that T1 is one variable in all of them. */
typedef struct Hinter {
    const Request *request;
    TypePrinter printer;
    json_t *hints;
} Hinter;

static void add_hint(Hinter *hinter, uint32_t offset, Type *type) {
    const Request *request = hinter->request;
    if (type != NULL && type_kind(type) != TYPE_ERROR &&
        span_contains(request->span, span_at(offset))) {
        const char *label =
            arena_printf(request->arena, ": %s", type_brief(&hinter->printer, type));
        json_array_append_new(hinter->hints, json_pack("{sososisb}", "position",
                                                       position_at(request->document, offset),
                                                       "label", printable_string(request, label),
                                                       "kind", HINT_TYPE, "paddingLeft", true));
    }
}

static void hint_binding(void *context, Binding *binding) {
    bool has_signature =
        !binding->is_parameter && (binding->value == NULL || binding->value->kind == NODE_LAMBDA);
    if (binding->annotation == NULL && !has_signature && !name_is_implied(binding->name)) {
        add_hint(context, binding->name_span.end, binding->type);
    }
}

static void hint_node(void *context, Node *node) {
    for_each_declaration(node, hint_binding, context);
    if (node->kind == NODE_LAMBDA && node->lambda.result == NULL && !node_is_implied(node)) {
        add_hint(context, node->lambda.parameters_span.end, node->lambda.body->type);
    }
    for_each_child(node, hint_node, context);
}

json_t *list_inlay_hints(Request *request) {
    const Program *program = request->document->program;
    Hinter hinter = {.request = request, .hints = json_array()};
    for (uint32_t i = 0; i < program->body->scope.forms.count; i++) {
        hinter.printer = type_printer(request->arena, program->language);
        hint_node(&hinter, program->body->scope.forms.items[i]);
    }
    return hinter.hints;
}
