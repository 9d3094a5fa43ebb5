#include "query/query.h"
#include "sema/types/print.h"
#include "syntax/walk.h"

typedef struct Search {
    uint32_t offset;
    Span span;
    Type *type;
    bool is_on_name;
} Search;

static bool covers(const Search *search, Span span) {
    return span.start <= search->offset && search->offset < span.end;
}

static void search_binding(void *context, Binding *binding) {
    Search *search = context;
    if (covers(search, binding->span)) {
        *search = (Search){search->offset, binding->name_span, binding->type, true};
    }
}

static void search_node(void *context, Node *node) {
    Search *search = context;
    if (covers(search, node->span) && !search->is_on_name) {
        if (node->type != NULL && node->kind != NODE_BODY && !node_is_implied(node)) {
            *search = (Search){search->offset, node->span, node->type, false};
        }
        for_each_declaration(node, search_binding, search);
        for_each_child(node, search_node, search);
    }
}

TypedSpan type_at(Arena *arena, const Program *program, uint32_t offset) {
    Search search = {.offset = offset};
    search_node(&search, program->body);
    TypePrinter printer = type_printer(arena, program->language);
    bool is_known = search.type != NULL && type_kind(search.type) != TYPE_ERROR;
    return (TypedSpan){search.span, is_known ? type_brief(&printer, search.type) : NULL};
}
