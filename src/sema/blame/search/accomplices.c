/* Mistakes that are in several places at once.
 *
 * A wrong idea of a type may be written twice, as in both the start and the step of a fold. Then no
 * one change helps. So the expression from which one side of the conflict was inferred is cut, then
 * the one from which it is inferred after that, and so on until the conflict goes. */
#include "sema/blame/search/inquiry.h"
#include "syntax/walk.h"

enum {
    MOST_ACCOMPLICES = 8
};

typedef struct Way {
    Inquiry *inquiry;
    const Node *goal;
    const Site *parent;
    const Site **found;
} Way;

static void descend(void *context, Node *node) {
    const Way *way = context;
    way->inquiry->work_left--;
    if (*way->found == NULL && span_contains(node->span, way->goal->span)) {
        Site *site = ARENA_NEW(way->inquiry->arena, Site);
        *site = (Site){node, way->parent};
        *way->found = node == way->goal ? site : NULL;
        for_each_child(node, descend, &(Way){way->inquiry, way->goal, site, way->found});
    }
}

/* Returns NULL unless it is in the form that is being heard, and may be suspected. */
static const Site *site_of(const Hearing *hearing, const Node *node) {
    const Site *found = NULL;
    if (node != NULL && may_be_suspected(node)) {
        descend(&(Way){hearing->inquiry, node, NULL, &found},
                hearing->inquiry->body->scope.forms.items[hearing->lead->form]);
    }
    return found;
}

static NodeList all_but(Arena *arena, NodeList nodes, uint32_t index) {
    NodeList others = {0};
    for (uint32_t i = 0; i < nodes.count; i++) {
        if (i != index) {
            VECTOR_PUSH(arena, &others, nodes.items[i]);
        }
    }
    return others;
}

static Outcome try_cuts(const Hearing *hearing, NodeList others, Node *node, Suspect *suspect) {
    uint32_t kept = hearing->inquiry->changed.count;
    cut_all(hearing->inquiry, others);
    Outcome outcome = try_change(hearing, node, EXCUSE_CUT, NULL, suspect);
    keep_changes(hearing->inquiry, kept);
    return outcome;
}

/* Returns none if cutting them does not help. */
static NodeList follow_origins(const Hearing *hearing, int side) {
    NodeList cuts = {0};
    const Site *site = site_of(hearing, hearing->first.origins[side]);
    while (site != NULL && cuts.count < MOST_ACCOMPLICES) {
        Outcome outcome = try_cuts(hearing, cuts, site->node, NULL);
        VECTOR_PUSH(hearing->inquiry->arena, &cuts, site->node);
        if (outcome.gain > 0) {
            return cuts;
        }
        site = site_of(hearing, outcome.probe.origins[side]);
        for (uint32_t i = 0; site != NULL && i < cuts.count; i++) {
            site = cuts.items[i] == site->node ? NULL : site;
        }
    }
    return (NodeList){0};
}

/* The last was needed, or the search would have stopped before it. */
static NodeList without_innocents(const Hearing *hearing, NodeList cuts) {
    for (uint32_t i = 0; i + 1 < cuts.count;) {
        NodeList fewer = all_but(hearing->inquiry->arena, cuts, i);
        NodeList before_last = {fewer.items, fewer.count - 1, fewer.count};
        if (try_cuts(hearing, before_last, VECTOR_LAST(&fewer), NULL).gain > 0) {
            cuts = fewer;
        } else {
            i++;
        }
    }
    return cuts;
}

void find_accomplices(const Hearing *hearing) {
    for (int side = 0; side < 2; side++) {
        NodeList cuts = without_innocents(hearing, follow_origins(hearing, side));
        for (uint32_t i = 0; cuts.count > 1 && i < cuts.count; i++) {
            Node *node = cuts.items[i];
            Suspect suspect = {.node = node,
                               .span = node->span,
                               .slice = hearing->slice,
                               .is_misfit = true,
                               .accomplices = all_but(hearing->inquiry->arena, cuts, i)};
            suspect.gain = try_cuts(hearing, suspect.accomplices, node, &suspect).gain;
            enter_suspect(hearing, &suspect, site_of(hearing, node));
        }
    }
}
