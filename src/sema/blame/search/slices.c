/* Which top-level forms to suspect, and which to check again when one of them is changed. */
#include <stdlib.h>

#include "sema/blame/search/inquiry.h"
#include "sema/blame/type_errors.h"
#include "sema/builtin.h"
#include "syntax/walk.h"

enum {
    MOST_LEADS = 24,
    MOST_FIXED_NAMES = 100,
    MOST_NODES_IN_SLICE = 2000,
    MOST_PARTS_SEARCHED = 200,
};

static Node *node_of(const Inquiry *inquiry, uint32_t form) {
    return inquiry->body->scope.forms.items[form];
}

static BindingList mentions_of(const Inquiry *inquiry, uint32_t form) {
    const BindingList *mentions = inquiry->body->scope.mentions;
    return mentions != NULL ? mentions[form] : (BindingList){0};
}

static bool search_for_weakness(const Type *type, int *parts_left) {
    if (type->kind == TYPE_VARIABLE) {
        return !type->is_generic &&
               ((type->pinned_by != NULL && !type->pinned_by->is_parameter) || type->link == NULL ||
                (--*parts_left > 0 && search_for_weakness(type->link, parts_left)));
    }
    bool is_found = false;
    for (uint32_t i = 0; !is_found && i < type->count && --*parts_left > 0; i++) {
        is_found = search_for_weakness(type->parts[i], parts_left);
    }
    return is_found;
}

static bool is_weak(const Inquiry *inquiry, uint32_t form) {
    const Node *node = node_of(inquiry, form);
    int parts_left = MOST_PARTS_SEARCHED;
    return node->kind == NODE_DEFINE &&
           search_for_weakness(node->define.binding->type, &parts_left);
}

/* An annotation outweighs a body and its uses, so no mistake is followed through one. */
static bool is_declared(const Inquiry *inquiry, uint32_t form) {
    const Node *node = node_of(inquiry, form);
    if (node->kind != NODE_DEFINE) {
        return false;
    }
    const Binding *binding = node->define.binding;
    return (binding->annotation != NULL || is_fully_annotated(binding->value)) &&
           !inquiry->forms[form].is_weak;
}

static bool is_fixed_global(const Inquiry *inquiry, const Binding *binding) {
    NodeList forms = inquiry->body->scope.forms;
    const Node *form = binding->index < forms.count ? forms.items[binding->index] : inquiry->body;
    return binding->type != NULL && !name_is_implied(binding->name) &&
           (binding->kind != BINDING_VARIABLE ||
            (binding->annotation != NULL && form->kind == NODE_DEFINE &&
             form->define.binding == binding));
}

/* They are made when first needed, which must not be in a trial. */
static void make_schemes(Checker *checker, Binding *binding) {
    const Builtin *builtin = as_builtin(binding);
    scheme_of(checker, binding);
    if (builtin != NULL && builtin->primary != NULL && builtin->primary->is_loaded) {
        scheme_of(checker, &builtin->primary->binding);
    }
}

typedef struct Survey {
    Inquiry *inquiry;
    Form *form;
} Survey;

static void survey_node(void *context, Node *node) {
    Survey *survey = context;
    survey->form->size++;
    Inquiry *inquiry = survey->inquiry;
    Binding *used = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    if (used != NULL && used->kind != BINDING_VARIABLE) {
        make_schemes(inquiry->checker, used);
    }
    bool is_own = used != NULL && used->kind == BINDING_VARIABLE && used->value != NULL &&
                  span_contains(used->value->span, node->span);
    if (used != NULL && !is_own && inquiry->use_counts[used->id]++ == 0 &&
        is_fixed_global(inquiry, used) && inquiry->fixed_names.count < MOST_FIXED_NAMES) {
        VECTOR_PUSH(inquiry->arena, &inquiry->fixed_names, used);
    }
    for_each_child(node, survey_node, survey);
}

void survey_forms(Inquiry *inquiry) {
    uint32_t count = inquiry->body->scope.forms.count;
    inquiry->forms = ARENA_ARRAY(inquiry->arena, Form, count);
    inquiry->use_counts =
        ARENA_ARRAY(inquiry->arena, uint32_t, inquiry->checker->program->binding_count);
    for (uint32_t form = 0; form < count; form++) {
        survey_node(&(Survey){inquiry, &inquiry->forms[form]}, node_of(inquiry, form));
        inquiry->forms[form].is_weak = is_weak(inquiry, form);
        BindingList mentions = mentions_of(inquiry, form);
        for (uint32_t i = 0; i < mentions.count; i++) {
            IndexList *users = &inquiry->forms[mentions.items[i]->index].users;
            if (users->count == 0 || VECTOR_LAST(users) != form) {
                VECTOR_PUSH(inquiry->arena, users, form);
            }
        }
    }
}

static bool is_first_visit(Inquiry *inquiry, uint32_t form) {
    bool is_first = inquiry->forms[form].mark != inquiry->mark;
    inquiry->forms[form].mark = inquiry->mark;
    inquiry->work_left--;
    return is_first;
}

static void add_lead(Inquiry *inquiry, LeadList *leads, uint32_t form, const Lead *from) {
    if (is_first_visit(inquiry, form) && leads->count < MOST_LEADS) {
        Lead *lead = ARENA_NEW(inquiry->arena, Lead);
        *lead = (Lead){form, from != NULL ? from->distance + 1 : 0, from};
        VECTOR_PUSH(inquiry->arena, leads, lead);
    }
}

LeadList find_leads(Inquiry *inquiry, uint32_t form) {
    LeadList leads = {0};
    inquiry->mark++;
    add_lead(inquiry, &leads, form, NULL);
    for (uint32_t next = 0; next < leads.count; next++) {
        const Lead *lead = leads.items[next];
        BindingList mentions = mentions_of(inquiry, lead->form);
        for (uint32_t i = 0; i < mentions.count; i++) {
            if (!is_declared(inquiry, mentions.items[i]->index)) {
                add_lead(inquiry, &leads, mentions.items[i]->index, lead);
            }
        }
        const Form *used = &inquiry->forms[lead->form];
        for (uint32_t i = 0; used->is_weak && i < used->users.count; i++) {
            add_lead(inquiry, &leads, used->users.items[i], lead);
        }
    }
    return leads;
}

static void include(Inquiry *inquiry, Slice *slice, uint32_t form, bool is_needed) {
    uint32_t size = slice->size + inquiry->forms[form].size;
    if (!is_first_visit(inquiry, form)) {
        return;
    }
    if (is_needed || size <= MOST_NODES_IN_SLICE) {
        VECTOR_PUSH(inquiry->arena, &slice->forms, form);
        slice->size = size;
    } else {
        slice->is_partial = true;
    }
}

/* A weak type is solved by all its uses together, so they are checked together. */
static void include_affected(Inquiry *inquiry, Slice *slice) {
    for (uint32_t next = 0; next < slice->forms.count; next++) {
        uint32_t form = slice->forms.items[next];
        IndexList users = inquiry->forms[form].users;
        for (uint32_t i = 0; i < users.count && (next == 0 || !is_declared(inquiry, form)); i++) {
            include(inquiry, slice, users.items[i], false);
        }
        BindingList mentions = mentions_of(inquiry, form);
        for (uint32_t i = 0; i < mentions.count; i++) {
            if (inquiry->forms[mentions.items[i]->index].is_weak) {
                include(inquiry, slice, mentions.items[i]->index, false);
            }
        }
    }
}

typedef struct Gathering {
    Inquiry *inquiry;
    Slice *slice;
} Gathering;

static void gather_declaration(void *context, Binding *binding) {
    const Gathering *gathering = context;
    VECTOR_PUSH(gathering->inquiry->arena, &gathering->slice->declared, binding);
}

static void gather(void *context, Node *node) {
    const Gathering *gathering = context;
    if (node->kind == NODE_VARIABLE && node->variable.binding != NULL) {
        VECTOR_PUSH(gathering->inquiry->arena, &gathering->slice->used, node->variable.binding);
    }
    for_each_declaration(node, gather_declaration, context);
    for_each_child(node, gather, context);
}

static int compare_indices(const void *left, const void *right) {
    return *(const uint32_t *)left < *(const uint32_t *)right ? -1 : 1;
}

Slice *slice_for(Inquiry *inquiry, const Lead *lead) {
    Slice *slice = ARENA_NEW(inquiry->arena, Slice);
    inquiry->mark++;
    for (; lead != NULL; lead = lead->from) {
        include(inquiry, slice, lead->form, true);
    }
    include_affected(inquiry, slice);
    qsort(slice->forms.items, slice->forms.count, sizeof(uint32_t), compare_indices);
    slice->body.kind = NODE_BODY;
    Scope *scope = &slice->body.scope;
    scope->mentions = ARENA_ARRAY(inquiry->arena, BindingList, slice->forms.count);
    for (uint32_t i = 0; i < slice->forms.count; i++) {
        VECTOR_PUSH(inquiry->arena, &scope->forms, node_of(inquiry, slice->forms.items[i]));
        scope->mentions[i] = mentions_of(inquiry, slice->forms.items[i]);
    }
    gather(&(Gathering){inquiry, slice}, &slice->body);
    inquiry->work_left -= slice->size;
    return slice;
}
