/* What is known of each suspect, and which of them that makes the likeliest. */
#include <stdlib.h>

#include "sema/blame/search/inquiry.h"
#include "sema/blame/type_errors.h"
#include "sema/primitive.h"
#include "syntax/walk.h"

#ifdef L5_TRACE_BLAME
#include <stdio.h>
#endif

static uint8_t doublings(uint32_t count) {
    uint8_t result = 0;
    for (; count > 1; count /= 2) {
        result++;
    }
    return result;
}

static bool is_list_of(Checker *trial, Type *list, Type *item) {
    return type_kind(list) != TYPE_VARIABLE &&
           would_fit(trial, list, type_list(&trial->types, item));
}

static void compare_procedures(uint8_t *clues, Checker *trial, const Type *has, const Type *wants) {
    clues[CLUE_WRONG_COUNT] = has->count != wants->count;
    if (has->count == wants->count) {
        bool takes = true;
        for (uint32_t i = 0; takes && i + 1 < has->count; i++) {
            takes = unify_tentatively(&trial->types, wants->parts[i], has->parts[i], NULL);
        }
        unify_settle(&trial->types, false);
        bool gives = would_fit(trial, type_result(has), type_result(wants));
        clues[CLUE_WRONG_RESULT] = takes && !gives;
        clues[CLUE_WRONG_PARAMETER] = gives && !takes;
        clues[CLUE_WRONG_BOTH] = !gives && !takes;
    }
}

void note_type_clues(Suspect *suspect, Checker *trial, const Probe *probe) {
    uint8_t *clues = suspect->clues;
    const Expected *expected = &probe->expected;
    Type *has = type_solved(probe->actual);
    Type *wants = type_solved(expected->type);
    if (expected->form != NULL) {
        clues[CLUE_TEST] = expected->role == ROLE_TEST;
        clues[CLUE_BRANCH] = expected->role == ROLE_BRANCH;
        clues[CLUE_RESULT] = expected->role == ROLE_RESULT;
        clues[CLUE_VALUE] = expected->role == ROLE_VALUE;
        clues[CLUE_SUBJECT] = expected->role == ROLE_SUBJECT;
    }
    clues[CLUE_MISFIT] = 1;
    clues[CLUE_HIGHER_ORDER] =
        has->kind == TYPE_PROCEDURE && has->count > 1 && type_kind(has->parts[0]) == TYPE_PROCEDURE;
    clues[CLUE_HAS_ANYTHING] = type_is_open(has);
    clues[CLUE_WANTS_ANYTHING] = type_is_open(wants);
    Conflict conflict;
    if (unify(&trial->types, probe->actual, expected->type, probe->node, &conflict)) {
        clues[CLUE_LOOSE] = 1;
        clues[CLUE_LOOSE_VARIABLE] =
            probe->node->kind == NODE_VARIABLE && wants->kind != TYPE_PROCEDURE;
        return;
    }
    clues[CLUE_INFINITE] = conflict.kind == CONFLICT_INFINITE;
    clues[CLUE_OUTER_DIFFERENCE] = conflict.depth == 0;
    clues[CLUE_DEEP_DIFFERENCE] = conflict.depth > 1;
    clues[CLUE_HAS_DECLARED] = conflict.actual.origin.kind > ORIGIN_INFERRED;
    clues[CLUE_WANTS_DECLARED] = conflict.expected.origin.kind > ORIGIN_INFERRED;
    clues[CLUE_UNCALLED] = has->kind == TYPE_PROCEDURE && wants->kind != TYPE_PROCEDURE;
    clues[CLUE_NOT_PROCEDURE] = has->kind != TYPE_PROCEDURE && wants->kind == TYPE_PROCEDURE;
    clues[CLUE_ITEM_FOR_LIST] = is_list_of(trial, wants, has);
    clues[CLUE_LIST_FOR_ITEM] = is_list_of(trial, has, wants);
    clues[CLUE_BOTH_SIMPLE] = has->count == 0 && wants->count == 0;
    if (has->kind == TYPE_PROCEDURE && wants->kind == TYPE_PROCEDURE) {
        compare_procedures(clues, trial, has, wants);
    }
}

void note_repair_clue(Suspect *suspect, const Inquiry *inquiry, const Repair *repair) {
    (void)inquiry;
    suspect->clues[CLUE_SWAP_OPERANDS + repair->kind - REPAIR_SWAP_OPERANDS] = 1;
    suspect->clues[CLUE_UNUSED_VARIABLE] |=
        repair->kind == REPAIR_VARIABLE && !repair->replacement->variable.binding->is_used;
}

static const Binding *binding_of(const Node *node) {
    return node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
}

static bool has_fixed_type(const Binding *binding) {
    return binding != NULL && (binding->kind != BINDING_VARIABLE || binding->annotation != NULL);
}

static bool is_recursive(const Node *name) {
    const Binding *binding = binding_of(name);
    return binding != NULL && binding->kind == BINDING_VARIABLE && !binding->is_parameter &&
           (binding->value == NULL || span_contains(binding->value->span, name->span));
}

static void note_name_clues(uint8_t *clues, const Inquiry *inquiry, const Node *name) {
    const Binding *binding = binding_of(name);
    if (has_fixed_type(binding)) {
        clues[CLUE_FIXED_NAME] = 1;
        return;
    }
    bool is_procedure = binding->value == NULL || binding->value->kind == NODE_LAMBDA;
    clues[binding->is_parameter ? CLUE_PARAMETER
          : is_procedure        ? CLUE_PROCEDURE_NAME
                                : CLUE_LOCAL] = 1;
    clues[CLUE_RECURSIVE] = is_recursive(name);
    clues[CLUE_ONLY_USE] = inquiry->use_counts[binding->id] == 1;
    clues[CLUE_USES] = doublings(inquiry->use_counts[binding->id]);
}

static void count_node(void *count, Node *node) {
    if (++*(uint32_t *)count < 64) {
        for_each_child(node, count_node, count);
    }
}

static void note_kind_clues(uint8_t *clues, const Inquiry *inquiry, Node *node) {
    uint32_t size = 0;
    count_node(&size, node);
    clues[CLUE_SIZE] = doublings(size);
    clues[CLUE_CONSTANT] = node_is_constant(node);
    clues[CLUE_QUOTE] = node->kind == NODE_QUOTE;
    clues[CLUE_LAMBDA] = node->kind == NODE_LAMBDA;
    if (binding_of(node) != NULL) {
        note_name_clues(clues, inquiry, node);
    } else if (node->kind == NODE_CALL) {
        const Node *callee = node->call.callee;
        clues[CLUE_CALL] = 1;
        clues[CLUE_CALL_OF_PARAMETER] =
            binding_of(callee) != NULL && binding_of(callee)->is_parameter;
        clues[CLUE_CALL_OF_FIXED] = has_fixed_type(binding_of(callee));
        clues[CLUE_CALL_OF_CALL] = callee->kind == NODE_CALL;
        clues[CLUE_CALL_RECURSIVE] = is_recursive(callee);
        clues[CLUE_CONSTRUCTION] = is_constructor(callee);
    }
}

static void note_call_clues(uint8_t *clues, const Node *call, const Node *node, Span conflict) {
    bool is_callee = call->call.callee == node;
    bool is_beside = false;
    for (uint32_t i = 0; i < call->call.operands.count && i < 16; i++) {
        const Node *operand = call->call.operands.items[i];
        is_beside |= operand != node && same_span(operand->span, conflict);
    }
    clues[is_callee ? CLUE_CALLEE : CLUE_OPERAND] = 1;
    clues[is_callee ? CLUE_CALLEE_OF_CONFLICT : CLUE_BESIDE_CONFLICT] = is_beside;
    clues[CLUE_CALLEE_CONSTRUCTOR] = is_callee && is_constructor(node);
    clues[CLUE_CALLEE_CALL] = is_callee && node->kind == NODE_CALL;
    clues[CLUE_OPERAND_OF_FIXED] = !is_callee && has_fixed_type(binding_of(call->call.callee));
}

typedef struct Owner {
    const Node *value;
    const Binding *binding;
} Owner;

static void find_owner(void *context, Binding *binding) {
    Owner *owner = context;
    owner->binding = binding->value == owner->value && !name_is_implied(binding->name)
                         ? binding
                         : owner->binding;
}

static const Binding *definition_around(const Site *site, Span conflict) {
    Owner owner = {0};
    for (; site->parent != NULL && owner.binding == NULL &&
           !span_contains(site->node->span, conflict);
         site = site->parent) {
        owner.value = site->node;
        for_each_declaration(site->parent->node, find_owner, &owner);
    }
    return owner.binding;
}

static bool is_in_test(const Site *site) {
    for (; site->parent != NULL && site->parent->node->kind == NODE_CALL;) {
        site = site->parent;
    }
    const Node *form = site->parent != NULL ? site->parent->node : site->node;
    for (uint32_t i = 0; form->kind == NODE_COND && i < form->cond.count; i++) {
        if (form->cond.items[i].test == site->node) {
            return true;
        }
    }
    return form->kind == NODE_IF && form->branch.test == site->node;
}

void note_place_clues(Suspect *suspect, const Hearing *hearing, const Site *site) {
    uint8_t *clues = suspect->clues;
    const Inquiry *inquiry = hearing->inquiry;
    Span conflict = hearing->conflict;
    Node *node = site->node;
    clues[CLUE_GAIN_TWO] = suspect->gain > 1;
    clues[CLUE_CERTAIN] = suspect->is_repair_certain && suspect->repair.kind != REPAIR_ADD_OPERAND;
    clues[CLUE_GAIN] = doublings(2 * suspect->gain - 1);
    clues[CLUE_CLEARS_ALL] = suspect->gain == hearing->conflicts.count;
    clues[CLUE_AT_CONFLICT] = same_span(suspect->span, conflict);
    if (!clues[CLUE_AT_CONFLICT]) {
        clues[CLUE_AROUND_CONFLICT] = span_contains(node->span, conflict);
        clues[CLUE_INSIDE_CONFLICT] = span_contains(conflict, node->span);
        clues[CLUE_AFTER_CONFLICT] = node->span.start >= conflict.end;
    }
    clues[CLUE_ORIGIN] = node == hearing->first.origins[0];
    clues[CLUE_ORIGIN_WANTED] = node == hearing->first.origins[1];
    clues[CLUE_PINNED] = hearing->first.is_pinned && hearing->lead->distance == 0;
    for (uint32_t i = 0; i < inquiry->changed.count; i++) {
        Span earlier = inquiry->changed.items[i].node->span;
        clues[CLUE_BEFORE_VERDICT] |= node->span.start < earlier.start;
        clues[CLUE_HOLDS_VERDICT] |= span_contains(node->span, earlier);
    }
    clues[CLUE_JOINT] = suspect->accomplices.count > 0;
    clues[CLUE_ACCOMPLICES] = doublings(suspect->accomplices.count);
    clues[CLUE_OTHER_FORM] = hearing->lead->distance > 0;
    clues[CLUE_DISTANCE] = hearing->lead->distance > 1;
    suspect->definition = definition_around(site, conflict);
    if (suspect->definition != NULL) {
        uint32_t uses = inquiry->use_counts[suspect->definition->id];
        clues[CLUE_OTHER_DEFINITION] = 1;
        clues[CLUE_AGREEING_USES] = uses > suspect->gain ? doublings(uses - suspect->gain + 1) : 0;
        clues[CLUE_WHOLE_DEFINITION] =
            suspect->definition->value == node && node->kind == NODE_LAMBDA && suspect->is_misfit;
        clues[CLUE_GLOBAL_VALUE] =
            suspect->definition->value == node && site->parent->parent == NULL;
        clues[CLUE_ALIAS] = suspect->definition->value == node && node->kind == NODE_VARIABLE;
    }
    uint32_t steps = 1;
    for (const Site *up = site; up != NULL && !span_contains(up->node->span, conflict);
         up = up->parent) {
        steps++;
    }
    clues[CLUE_FAR] = doublings(steps);
    if (suspect->repair.kind == REPAIR_SWAP_OPERANDS ||
        suspect->repair.kind == REPAIR_SWAP_PARAMETERS) {
        if (node->kind == NODE_LAMBDA) {
            Binding **parameters = node->lambda.parameters.items;
            clues[CLUE_SWAP_OF_UNUSED] = !parameters[suspect->repair.first]->is_used ||
                                         !parameters[suspect->repair.second]->is_used;
        }
        return;
    }
    clues[CLUE_IN_TEST] = is_in_test(site);
    note_kind_clues(clues, inquiry, node);
    clues[CLUE_NO_STAND_IN] = clues[CLUE_FIXED_NAME] && suspect->stand_ins.count == 0;
    clues[CLUE_RESULT_ONLY] = clues[CLUE_NO_STAND_IN] && clues[CLUE_WRONG_BOTH] &&
                              suspect->gain > 1 && suspect->slice->forms.count > 1;
    if (site->parent != NULL && site->parent->node->kind == NODE_CALL) {
        note_call_clues(clues, site->parent->node, node, conflict);
    }
}

static int compare_scores(const void *left, const void *right) {
    const Suspect *a = left;
    const Suspect *b = right;
    if (a->score != b->score) {
        return a->score > b->score ? -1 : 1;
    }
    if (a->span.start != b->span.start) {
        return a->span.start > b->span.start ? -1 : 1;
    }
    return a->span.end != b->span.end ? (a->span.end < b->span.end ? -1 : 1)
                                      : (int)a->repair.kind - (int)b->repair.kind;
}

void rank_suspects(const Inquiry *inquiry, SuspectList suspects) {
    static const int points[CLUE_COUNT] = {
#define CLUE(NAME, POINTS, ...) POINTS,
#include "sema/blame/search/clues.def"
#undef CLUE
    };
    (void)inquiry;
    for (uint32_t i = 0; i < suspects.count; i++) {
        Suspect *suspect = &suspects.items[i];
        for (uint32_t j = 0; j < suspects.count; j++) {
            const Suspect *other = &suspects.items[j];
            suspect->clues[CLUE_HOLDS_SUSPECT] |=
                j != i && suspect->node != NULL && other->node != NULL &&
                other->gain >= suspect->gain && span_contains(suspect->span, other->span);
            suspect->clues[CLUE_LAST_SUSPECT] |= other->gain > suspect->gain;
            suspect->clues[CLUE_TWINS] |=
                j != i && other->name != NULL && other->name == suspect->name;
        }
        for (int clue = 0; clue < CLUE_COUNT; clue++) {
            suspect->score += points[clue] * suspect->clues[clue];
        }
#ifdef L5_TRACE_BLAME
        printf("%s %u %u", inquiry->checker->program->source->path, (unsigned)suspect->span.start,
               (unsigned)suspect->span.end);
        for (int clue = 0; clue < CLUE_COUNT; clue++) {
            printf(" %d", suspect->clues[clue]);
        }
        printf(i + 1 < suspects.count ? "," : "\n");
#endif
    }
    if (suspects.count > 1) {
        qsort(suspects.items, suspects.count, sizeof *suspects.items, compare_scores);
    }
}
