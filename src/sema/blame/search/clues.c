/* Finds which of the clues in clues.def hold of a suspect. */
#include "sema/blame/search/inquiry.h"
#include "sema/blame/type_errors.h"
#include "sema/primitive.h"
#include "syntax/walk.h"

enum {
    MOST_NODES_COUNTED = 64,
    MOST_OPERANDS_SEEN = 16,
};

_Static_assert(CLUE_PROCEDURE - CLUE_SWAP_OPERANDS == REPAIR_PROCEDURE - REPAIR_SWAP_OPERANDS,
               "each kind of repair has a clue");

static uint8_t doublings(uint32_t count) {
    uint8_t result = 0;
    for (; count > 1; count /= 2) {
        result++;
    }
    return result;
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

static const Binding *binding_of(const Node *node) {
    return node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
}

static bool has_fixed_type(const Binding *binding) {
    return binding != NULL && (binding->kind != BINDING_VARIABLE || binding->annotation != NULL);
}

void note_type_clues(Suspect *suspect, Checker *trial, const Probe *probe) {
    uint8_t *clues = suspect->clues;
    const Expected *expected = &probe->expected;
    Type *has = type_solved(probe->actual);
    Type *wants = type_solved(expected->type);
    clues[CLUE_MISFIT] = true;
    clues[CLUE_LATER_BRANCH] = expected->role == ROLE_BRANCH;
    clues[CLUE_RESULT] = expected->role == ROLE_RESULT;
    clues[CLUE_SUBJECT] = expected->role == ROLE_SUBJECT;
    clues[CLUE_HIGHER_ORDER] =
        has->kind == TYPE_PROCEDURE && has->count > 1 && type_kind(has->parts[0]) == TYPE_PROCEDURE;
    clues[CLUE_HAS_ANYTHING] = type_is_open(has);
    clues[CLUE_WANTS_ANYTHING] = type_is_open(wants);
    Conflict conflict;
    if (unify(&trial->types, probe->actual, expected->type, probe->node, &conflict)) {
        clues[CLUE_TYING_VARIABLE] =
            probe->node->kind == NODE_VARIABLE && wants->kind != TYPE_PROCEDURE;
        return;
    }
    suspect->is_only_circular = conflict.kind == CONFLICT_INFINITE && has->kind == TYPE_PROCEDURE &&
                                has_fixed_type(binding_of(probe->node));
    clues[CLUE_OUTER_DIFFERENCE] = conflict.depth == 0;
    clues[CLUE_DEEP_DIFFERENCE] = conflict.depth > 1;
    clues[CLUE_WANTS_DECLARED] = conflict.expected.origin.kind > ORIGIN_INFERRED;
    clues[CLUE_UNCALLED] = has->kind == TYPE_PROCEDURE && wants->kind != TYPE_PROCEDURE;
    clues[CLUE_BOTH_SIMPLE] = has->count == 0 && wants->count == 0;
    if (has->kind == TYPE_PROCEDURE && wants->kind == TYPE_PROCEDURE) {
        compare_procedures(clues, trial, has, wants);
    }
}

void note_repair_clue(Suspect *suspect, const Repair *repair) {
    suspect->clues[CLUE_SWAP_OPERANDS + repair->kind - REPAIR_SWAP_OPERANDS] = true;
    suspect->clues[CLUE_UNUSED_VARIABLE] |= takes_unused_variable(repair);
}

static void note_name_clues(Suspect *suspect, const Inquiry *inquiry, const Binding *binding) {
    uint8_t *clues = suspect->clues;
    if (has_fixed_type(binding)) {
        clues[CLUE_FIXED_NAME] = true;
        clues[CLUE_NO_STAND_IN] = suspect->stand_ins.count == 0;
        clues[CLUE_FAR_FETCHED] = clues[CLUE_NO_STAND_IN] && clues[CLUE_WRONG_BOTH] &&
                                  suspect->gain > 1 && suspect->slice->forms.count > 1;
        return;
    }
    if (!binding->is_parameter) {
        bool is_procedure = binding->value == NULL || binding->value->kind == NODE_LAMBDA;
        clues[is_procedure ? CLUE_PROCEDURE_NAME : CLUE_VALUE_NAME] = true;
    }
    clues[CLUE_ONLY_USE] = inquiry->use_counts[binding->id] == 1;
}

static void count_node(void *count, Node *node) {
    if (*(uint32_t *)count < MOST_NODES_COUNTED) {
        ++*(uint32_t *)count;
        for_each_child(node, count_node, count);
    }
}

static void note_kind_clues(Suspect *suspect, const Inquiry *inquiry) {
    uint8_t *clues = suspect->clues;
    Node *node = suspect->node;
    uint32_t size = 0;
    count_node(&size, node);
    clues[CLUE_SIZE] = doublings(size);
    clues[CLUE_CONSTANT] = node_is_constant(node);
    clues[CLUE_LAMBDA] = node->kind == NODE_LAMBDA;
    if (binding_of(node) != NULL) {
        note_name_clues(suspect, inquiry, binding_of(node));
    } else if (node->kind == NODE_CALL) {
        const Binding *callee = binding_of(node->call.callee);
        clues[CLUE_CALL] = true;
        clues[CLUE_CALL_OF_PARAMETER] = callee != NULL && callee->is_parameter;
        clues[CLUE_CONSTRUCTION] = is_constructor(node->call.callee);
    }
}

static void note_call_clues(uint8_t *clues, const Node *call, const Node *node, Span conflict) {
    bool is_callee = call->call.callee == node;
    bool is_beside = false;
    for (uint32_t i = 0; i < call->call.operands.count && i < MOST_OPERANDS_SEEN; i++) {
        const Node *operand = call->call.operands.items[i];
        is_beside |= operand != node && same_span(operand->span, conflict);
    }
    clues[CLUE_CALLEE] = is_callee;
    clues[is_callee ? CLUE_CALLEE_OF_CONFLICT : CLUE_BESIDE_CONFLICT] = is_beside;
    clues[CLUE_CALLEE_CONSTRUCTOR] = is_callee && is_constructor(node);
    clues[CLUE_OPERAND_OF_FIXED] = !is_callee && has_fixed_type(binding_of(call->call.callee));
}

typedef struct Owner {
    const Node *value;
    const Binding *binding;
} Owner;

static void find_owner(void *context, Binding *binding) {
    Owner *owner = context;
    if (binding->value == owner->value && !name_is_implied(binding->name)) {
        owner->binding = binding;
    }
}

static void note_definition_clues(Suspect *suspect, const Hearing *hearing, const Site *site) {
    Owner owner = {0};
    for (; site->parent != NULL && owner.binding == NULL &&
           !span_contains(site->node->span, hearing->conflict);
         site = site->parent) {
        owner.value = site->node;
        for_each_declaration(site->parent->node, find_owner, &owner);
    }
    suspect->definition = owner.binding;
    if (owner.binding != NULL) {
        uint8_t *clues = suspect->clues;
        uint32_t uses = hearing->inquiry->use_counts[owner.binding->id];
        clues[CLUE_OTHER_DEFINITION] = true;
        clues[CLUE_AGREEING_USES] = uses > suspect->gain ? doublings(uses - suspect->gain + 1) : 0;
        clues[CLUE_GLOBAL_VALUE] = owner.value == suspect->node && site->parent == NULL;
    }
}

void note_place_clues(Suspect *suspect, const Hearing *hearing, const Site *site) {
    uint8_t *clues = suspect->clues;
    const Inquiry *inquiry = hearing->inquiry;
    const Node *node = site->node;
    clues[CLUE_GAIN] = doublings(2 * suspect->gain - 1);
    clues[CLUE_CLEARS_ALL] = suspect->gain == hearing->conflicts.count;
    clues[CLUE_JOINT] = suspect->accomplices.count > 0;
    clues[CLUE_ACCOMPLICES] = doublings(suspect->accomplices.count);
    clues[CLUE_CERTAIN] = suspect->is_repair_certain && suspect->repair.kind != REPAIR_ADD_OPERAND;
    for (uint32_t i = 0; i < inquiry->changed.count; i++) {
        clues[CLUE_HOLDS_CHANGE] |= span_contains(node->span, inquiry->changed.items[i].node->span);
    }
    clues[CLUE_AT_CONFLICT] = same_span(suspect->span, hearing->conflict);
    clues[CLUE_AROUND_CONFLICT] =
        !clues[CLUE_AT_CONFLICT] && span_contains(node->span, hearing->conflict);
    clues[CLUE_ORIGIN] = node == hearing->first.origins[0];
    clues[CLUE_OTHER_FORM] = hearing->lead->distance > 0;
    clues[CLUE_DISTANT_FORM] = hearing->lead->distance > 1;
    clues[CLUE_VALUE_RESTRICTION] = hearing->first.is_pinned && hearing->lead->distance == 0;
    note_definition_clues(suspect, hearing, site);
    if (!is_swap(&suspect->repair)) {
        note_kind_clues(suspect, inquiry);
        if (site->parent != NULL && site->parent->node->kind == NODE_CALL) {
            note_call_clues(clues, site->parent->node, node, hearing->conflict);
        }
    }
}
