/* The order in which the forms of a scope are checked: Tarjan's strongly connected components,
 * with a stack of its own, since a chain of definitions is as long as the program. */
#include <stdlib.h>

#include "sema/rules/checker.h"
#include "syntax/walk.h"

#define FINISHED UINT32_MAX

typedef struct Vertex {
    uint32_t order; /* 0 until it is reached */
    uint32_t lowest;
    uint32_t next_mention;
    uint32_t parent;
} Vertex;

typedef struct Search {
    Checker *checker;
    const Scope *scope;
    GroupVisitor *visit;
    void *context;
    Vertex *vertices;
    uint32_t *unfinished;
    uint32_t unfinished_count;
    uint32_t reached;
} Search;

static int compare_indices(const void *left, const void *right) {
    return *(const uint32_t *)left < *(const uint32_t *)right ? -1 : 1;
}

static void reach(Search *search, uint32_t form, uint32_t parent) {
    search->reached++;
    search->vertices[form] = (Vertex){search->reached, search->reached, 0, parent};
    search->unfinished[search->unfinished_count++] = form;
}

static void finish_group(Search *search, uint32_t root) {
    uint32_t end = search->unfinished_count;
    uint32_t *members = NULL;
    do {
        members = &search->unfinished[--search->unfinished_count];
        search->vertices[*members].order = search->vertices[*members].lowest = FINISHED;
    } while (*members != root);
    uint32_t count = end - search->unfinished_count;
    if (count > 1) {
        qsort(members, count, sizeof *members, compare_indices);
    }
    search->visit(search->checker, search->scope, members, count, search->context);
}

static void lower_to(Vertex *vertex, uint32_t order) {
    vertex->lowest = order < vertex->lowest ? order : vertex->lowest;
}

static void search_from(Search *search, uint32_t form) {
    reach(search, form, FINISHED);
    while (form != FINISHED) {
        Vertex *vertex = &search->vertices[form];
        BindingList mentions = search->scope->mentions[form];
        if (vertex->next_mention < mentions.count) {
            const Binding *used = mentions.items[vertex->next_mention++];
            if (used->type == NULL && search->vertices[used->index].order == 0) {
                reach(search, used->index, form);
                form = used->index;
            } else if (used->type == NULL) {
                lower_to(vertex, search->vertices[used->index].order);
            }
            continue;
        }
        if (vertex->lowest == vertex->order) {
            finish_group(search, form);
        }
        form = vertex->parent;
        if (form != FINISHED) {
            lower_to(&search->vertices[form], vertex->lowest);
        }
    }
}

void for_each_group(Checker *checker, const Scope *scope, GroupVisitor *visit, void *context) {
    uint32_t count = scope->forms.count;
    if (scope->mentions == NULL || count == 1) {
        for (uint32_t form = 0; form < count; form++) {
            visit(checker, scope, &form, 1, context);
        }
        return;
    }
    Search search = {checker,
                     scope,
                     visit,
                     context,
                     ARENA_ARRAY(checker->arena, Vertex, count),
                     ARENA_ARRAY(checker->arena, uint32_t, count),
                     0,
                     0};
    for (uint32_t form = 0; form < count; form++) {
        prefetch_ahead(scope->forms, form);
        if (search.vertices[form].order == 0) {
            search_from(&search, form);
        }
    }
}
