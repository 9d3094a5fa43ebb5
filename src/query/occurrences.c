/* Every place that spells a declared name. */
#include <stdlib.h>

#include "query/query.h"
#include "sema/types/type.h"
#include "syntax/walk.h"

typedef struct Finder {
    Arena *arena;
    OccurrenceList found;
} Finder;

static void add(Finder *finder, Span span, Span declaration) {
    VECTOR_PUSH(finder->arena, &finder->found, ((Occurrence){span, declaration, span}));
}

static void find_in_type(Finder *finder, const TypeExpr *type) {
    if (type == NULL || type->meaning == TYPE_ERROR) {
        return;
    }
    if (type->meaning >= TYPE_ALIAS || type->meaning == TYPE_VARIABLE) {
        add(finder, type->head.span,
            type->meaning >= TYPE_ALIAS ? type->data_type->word.span : type->introduction->span);
    }
    for (uint32_t i = 0; i < type->arguments.count; i++) {
        find_in_type(finder, type->arguments.items[i]);
    }
    find_in_type(finder, type->meaning == TYPE_PROCEDURE ? type->result : NULL);
}

static void find_in_binding(void *finder, Binding *binding) {
    if (!name_is_implied(binding->name)) {
        add(finder, binding->name_span, binding->name_span);
    }
    find_in_type(finder, binding->annotation);
}

static void find_in_use(Finder *finder, Span use, const Binding *binding) {
    if (binding->kind == BINDING_VARIABLE) {
        add(finder, use, binding->name_span);
        return;
    }
    Word variant = binding->variant->word;
    uint32_t length = variant.name->length;
    uint32_t start = binding->kind == BINDING_CONSTRUCTOR ? use.end - length : use.start;
    add(finder, (Span){start, start + length}, variant.span);
    VECTOR_LAST(&finder->found).word = use;
    if (binding->kind == BINDING_ACCESSOR) {
        add(finder, (Span){start + length + 1, use.end}, binding->name_span);
        VECTOR_LAST(&finder->found).word = use;
    }
}

static void find_in_data_type(Finder *finder, const DataType *type) {
    add(finder, type->word.span, type->word.span);
    for (uint32_t i = 0; i < type->parameters.count; i++) {
        find_in_type(finder, type->parameters.items[i]);
    }
    find_in_type(finder, type->aliased);
    for (uint32_t i = 0; i < type->variants.count; i++) {
        const Variant *variant = type->variants.items[i];
        add(finder, variant->word.span, variant->word.span);
        for (uint32_t j = 0; j < variant->fields.count; j++) {
            add(finder, variant->fields.items[j].word.span, variant->fields.items[j].word.span);
            find_in_type(finder, variant->fields.items[j].annotation);
        }
    }
}

static void find_in_patterns(Finder *finder, PatternList patterns) {
    for (uint32_t i = 0; i < patterns.count; i++) {
        if (patterns.items[i]->variant != NULL) {
            add(finder, patterns.items[i]->word.span, patterns.items[i]->variant->word.span);
        }
    }
}

static void find_in_node(void *finder, Node *node) {
    const Binding *used = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    if (used != NULL && used->kind != BINDING_PRIMITIVE && !node_is_implied(node)) {
        find_in_use(finder, node->span, used);
    } else if (node->kind == NODE_LAMBDA) {
        find_in_type(finder, node->lambda.result);
    } else if (node_declares_type(node)) {
        find_in_data_type(finder, node->data_type);
    } else if (node->kind == NODE_MATCH) {
        for (uint32_t i = 0; i < node->match.clauses.count; i++) {
            find_in_patterns(finder, node->match.clauses.items[i].all);
        }
    } else if (node->kind == NODE_TYPE_CASE) {
        find_in_type(finder, node->type_case.type);
        for (uint32_t i = 0; i < node->type_case.clauses.count; i++) {
            const CaseClause *clause = &node->type_case.clauses.items[i];
            if (clause->variant != NULL) {
                add(finder, clause->word.span, clause->variant->word.span);
            }
        }
    }
    for_each_declaration(node, find_in_binding, finder);
    for_each_child(node, find_in_node, finder);
}

static int compare_occurrences(const void *left, const void *right) {
    Span a = ((const Occurrence *)left)->span;
    Span b = ((const Occurrence *)right)->span;
    return a.start < b.start ? -1 : a.start >= b.end && a.start > b.start;
}

OccurrenceList find_occurrences(Arena *arena, const Program *program) {
    Finder finder = {.arena = arena};
    for (uint32_t i = 0; i < program->modules.count; i++) {
        const Program *module = program->modules.items[i];
        find_in_node(&finder, module->body);
        for (uint32_t k = 0; k < module->links.count; k++) {
            add(&finder, module->links.items[k].word, module->links.items[k].declaration);
        }
    }
    if (finder.found.count > 1) {
        qsort(finder.found.items, finder.found.count, sizeof(Occurrence), compare_occurrences);
    }
    return finder.found;
}

const Occurrence *occurrence_over(OccurrenceList occurrences, uint32_t offset) {
    Occurrence key = {.span = span_at(offset)};
    return occurrences.count == 0 ? NULL
                                  : bsearch(&key, occurrences.items, occurrences.count, sizeof key,
                                            compare_occurrences);
}

const Occurrence *occurrence_at(OccurrenceList occurrences, uint32_t offset) {
    const Occurrence *found = occurrence_over(occurrences, offset);
    for (uint32_t i = 0; found == NULL && i < occurrences.count; i++) {
        found = span_contains(occurrences.items[i].word, span_at(offset)) ? &occurrences.items[i]
                                                                          : NULL;
    }
    return found;
}
