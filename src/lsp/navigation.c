/* Definitions, references, renaming, and the outline of a file. */
#include "lsp/features.h"
#include "lsp/workspace.h"
#include "query/query.h"
#include "sema/types/print.h"
#include "syntax/walk.h"

typedef enum SymbolKind {
    SYMBOL_ENUM = 10,
    SYMBOL_FUNCTION = 12,
    SYMBOL_VARIABLE = 13,
    SYMBOL_ENUM_MEMBER = 22,
} SymbolKind;

static OccurrenceList occurrences_in(const Request *request) {
    return find_occurrences(request->arena, request->document->program);
}

json_t *find_definition(Request *request) {
    const Occurrence *found = occurrence_at(occurrences_in(request), request->span.start);
    return found != NULL ? location_of(request->document, found->declaration) : NULL;
}

json_t *find_references(Request *request) {
    request->document = widest_program(request->document, &request->span.start);
    OccurrenceList all = occurrences_in(request);
    const Occurrence *found = occurrence_at(all, request->span.start);
    bool omits_declaration = json_is_false(
        json_object_get(json_object_get(request->params, "context"), "includeDeclaration"));
    json_t *locations = json_array();
    for (uint32_t i = 0; found != NULL && i < all.count; i++) {
        uint32_t declaration = found->declaration.start;
        if (all.items[i].declaration.start == declaration &&
            !(omits_declaration && all.items[i].span.start == declaration)) {
            json_array_append_new(locations, location_of(request->document, all.items[i].span));
        }
    }
    return locations;
}

json_t *prepare_rename(Request *request) {
    const Occurrence *found = occurrence_at(occurrences_in(request), request->span.start);
    return found != NULL ? range_of(request->document, found->word) : NULL;
}

json_t *rename_symbol(Request *request) {
    const Document *document = widest_program(request->document, &request->span.start);
    const char *name = json_string_value(json_object_get(request->params, "newName"));
    EditList edits = {0};
    request->refusal = plan_rename(request->arena, document->program, &document->diagnostics,
                                   request->span.start, name != NULL ? name : "", &edits);
    return request->refusal == NULL ? workspace_edit(document, edits) : NULL;
}

static json_t *new_symbol(const Request *request, Word word, SymbolKind kind, Span span,
                          json_t *children) {
    return json_pack("{sosisososo}", "name", printable_string(request, word.name->text), "kind",
                     kind, "range", range_of(request->document, span), "selectionRange",
                     range_of(request->document, word.span), "children", children);
}

typedef struct Outline {
    const Request *request;
    json_t *symbols;
    int depth;
} Outline;

enum {
    DEEPEST_OUTLINE = 16
};

static void outline_node(void *context, Node *node);

static json_t *outline_definition(const Outline *outline, const Node *node) {
    const Request *request = outline->request;
    const Binding *binding = node->define.binding;
    Outline inner = {request, json_array(), outline->depth + 1};
    if (inner.depth < DEEPEST_OUTLINE) {
        outline_node(&inner, binding->value);
    }
    json_t *symbol =
        new_symbol(request, (Word){binding->name, binding->name_span},
                   binding->value->kind == NODE_LAMBDA ? SYMBOL_FUNCTION : SYMBOL_VARIABLE,
                   node->span, inner.symbols);
    if (binding->type != NULL) {
        TypePrinter printer = type_printer(request->arena, request->document->program->language);
        json_object_set_new(symbol, "detail",
                            printable_string(request, type_brief(&printer, binding->type)));
    }
    return symbol;
}

static void outline_node(void *context, Node *node) {
    Outline *outline = context;
    if (node->kind == NODE_DEFINE) {
        json_array_append_new(outline->symbols, outline_definition(outline, node));
    } else if (node_declares_type(node)) {
        json_t *variants = json_array();
        for (uint32_t i = 0; i < node->data_type->variants.count; i++) {
            const Variant *variant = node->data_type->variants.items[i];
            json_array_append_new(variants,
                                  new_symbol(outline->request, variant->word, SYMBOL_ENUM_MEMBER,
                                             variant->span, json_array()));
        }
        json_array_append_new(outline->symbols, new_symbol(outline->request, node->data_type->word,
                                                           SYMBOL_ENUM, node->span, variants));
    } else {
        for_each_child(node, outline_node, outline);
    }
}

/* Adds a SymbolInformation to `list` for each DocumentSymbol in `tree`. */
static void flatten(const Request *request, json_t *tree, json_t *container, json_t *list) {
    for (size_t i = 0; i < json_array_size(tree); i++) {
        json_t *symbol = json_array_get(tree, i);
        json_t *name = json_object_get(symbol, "name");
        json_array_append_new(list, json_pack("{sOsOs{sssO}sO*}", "name", name, "kind",
                                              json_object_get(symbol, "kind"), "location", "uri",
                                              request->document->uri, "range",
                                              json_object_get(symbol, "range"), "containerName",
                                              container));
        flatten(request, json_object_get(symbol, "children"), name, list);
    }
}

json_t *list_symbols(Request *request) {
    Outline outline = {request, json_array(), 0};
    outline_node(&outline, request->document->program->body);
    if (request->client.shows_symbol_trees) {
        return outline.symbols;
    }
    json_t *list = json_array();
    flatten(request, outline.symbols, NULL, list);
    json_decref(outline.symbols);
    return list;
}
