/* The local variables in scope at an expression, from the tree alone.
 *
 * It knows no form's rule of scope. A declaration is taken to reach the first part of its form that
 * follows it and is not the value of a variable, and a definition to reach the forms after it. */
#include "sema/blame/search/inquiry.h"
#include "syntax/walk.h"

enum {
    MOST_DECLARATIONS = 48
};

typedef struct Looking {
    Inquiry *inquiry;
    const Node *form;
    const Node *part; /* of the form, that holds the site */
    uint32_t start;   /* of the stretch whose declarations reach that part */
    BindingList seen;
    BindingList visible;
} Looking;

static void consider(Looking *looking, Binding *binding, bool reaches) {
    looking->inquiry->work_left--;
    if (looking->seen.count >= MOST_DECLARATIONS) {
        return;
    }
    for (uint32_t i = 0; i < looking->seen.count; i++) {
        reaches &= looking->seen.items[i]->name != binding->name;
    }
    VECTOR_PUSH(looking->inquiry->arena, &looking->seen, binding);
    if (reaches && !name_is_implied(binding->name)) {
        VECTOR_PUSH(looking->inquiry->arena, &looking->visible, binding);
    }
}

static void consider_declaration(void *context, Binding *binding) {
    Looking *looking = context;
    Span part = looking->part->span;
    if (binding->name_span.start >= looking->start) {
        consider(looking, binding,
                 looking->form->kind != NODE_DEFINE && binding->name_span.end <= part.start);
    }
}

static void find_start(void *context, Node *child) {
    Looking *looking = context;
    looking->inquiry->work_left--;
    if (child->span.end <= looking->part->span.start) {
        looking->start = child->span.end;
    }
}

static void consider_definition(void *context, Node *child) {
    Looking *looking = context;
    if (child->kind == NODE_DEFINE && child != looking->part) {
        consider(looking, child->define.binding, child->span.end <= looking->part->span.start);
    }
}

/* The last of a name in a let* hides the others, so they are taken from the end. */
static void consider_let(Looking *looking) {
    const Node *let = looking->form;
    bool is_in_body = looking->part == let->let.body;
    for (uint32_t i = let->let.bindings.count; i > 0; i--) {
        Binding *binding = let->let.bindings.items[i - 1];
        if (is_in_body ||
            (let->kind == NODE_LET_STAR && binding->value->span.end <= looking->part->span.start)) {
            consider(looking, binding, true);
        }
    }
    if (is_in_body && let->let.loop != NULL) {
        consider(looking, let->let.loop, false);
    }
}

Surroundings surroundings_of(Inquiry *inquiry, const Site *site) {
    Looking looking = {.inquiry = inquiry};
    for (; site->parent != NULL && looking.seen.count < MOST_DECLARATIONS; site = site->parent) {
        looking.form = site->parent->node;
        looking.part = site->node;
        looking.start = 0;
        NodeKind kind = looking.form->kind;
        if (kind == NODE_LET || kind == NODE_LET_STAR || kind == NODE_NAMED_LET) {
            consider_let(&looking);
        } else {
            for_each_child(looking.form, find_start, &looking);
            for_each_declaration(looking.form, consider_declaration, &looking);
            for_each_child(looking.form, consider_definition, &looking);
        }
    }
    return (Surroundings){looking.visible, looking.seen, looking.seen.count < MOST_DECLARATIONS};
}
