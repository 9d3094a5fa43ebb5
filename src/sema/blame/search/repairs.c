/* The small repairs that are tried on an expression. Each is a node to put in its place. */
#include <string.h>

#include "sema/blame/search/inquiry.h"
#include "sema/blame/type_errors.h"
#include "sema/builtin.h"
#include "syntax/language.h"
#include "syntax/walk.h"

enum {
    MOST_PARTS_REARRANGED = 8,
    MOST_VARIABLES_TRIED = 16,
    MOST_STAND_INS = 3,
};

typedef struct Listing {
    Arena *arena;
    const Node *node;
    RepairList repairs;
} Listing;

static Node copy_of(const Node *node) {
    Node copy = {0};
    memcpy(&copy, node, node_size(node->kind));
    return copy;
}

/* The user did not write it, so it is marked never to be suspected. */
static Node *kept(const Listing *listing, Node node) {
    node.excuse = node.excuse == EXCUSE_NONE ? EXCUSE_REPAIRED : node.excuse;
    return arena_copy(listing->arena, &node, sizeof node);
}

static void add_part(Listing *listing, RepairKind kind, Node *part) {
    VECTOR_PUSH(listing->arena, &listing->repairs, ((Repair){.kind = kind, .replacement = part}));
}

static void add(Listing *listing, RepairKind kind, Node replacement, uint32_t first,
                uint32_t second) {
    replacement.span = listing->node->span;
    Repair repair = {kind, kept(listing, replacement), first, second};
    VECTOR_PUSH(listing->arena, &listing->repairs, repair);
}

static bool takes(const Builtin *builtin, uint32_t count) {
    return builtin->is_loaded && builtin->least <= count && count <= builtin->most;
}

/* The resolver chose the version of a built-in for the count of operands that was written. */
static void choose_callee(const Listing *listing, Node *call) {
    const Builtin *version = builtin_named_by(call->call.callee);
    if (version != NULL && version->primary != NULL &&
        takes(version->primary, call->call.operands.count)) {
        call->call.callee = kept(listing, copy_of(call->call.callee));
        call->call.callee->variable.binding = &version->primary->binding;
    }
}

/* The call with `count` of its operands from `first` on replaced by `others`. */
static Node spliced(const Listing *listing, const Node *call, uint32_t first, uint32_t count,
                    NodeList others) {
    Node copy = copy_of(call);
    copy.call.operands = (NodeList){0};
    for (uint32_t i = 0; i <= call->call.operands.count; i++) {
        for (uint32_t j = 0; i == first && j < others.count; j++) {
            VECTOR_PUSH(listing->arena, &copy.call.operands, others.items[j]);
        }
        if (i < call->call.operands.count && (i < first || i >= first + count)) {
            VECTOR_PUSH(listing->arena, &copy.call.operands, call->call.operands.items[i]);
        }
    }
    choose_callee(listing, &copy);
    return copy;
}

static NodeList one(Node **node) {
    return (NodeList){node, 1, 1};
}

static void swap_operands(Listing *listing) {
    NodeList operands = listing->node->call.operands;
    for (uint32_t j = 1; j < operands.count; j++) {
        for (uint32_t i = j; i-- > 0;) {
            Node call = spliced(listing, listing->node, i, 1, one(&operands.items[j]));
            call.call.operands.items[j] = operands.items[i];
            add(listing, REPAIR_SWAP_OPERANDS, call, i, j);
        }
    }
}

static void swap_parameters(Listing *listing) {
    BindingList parameters = listing->node->lambda.parameters;
    for (uint32_t j = 1; j < parameters.count; j++) {
        for (uint32_t i = j; i-- > 0;) {
            Node lambda = copy_of(listing->node);
            lambda.lambda.parameters.items =
                arena_copy(listing->arena, (const void *)parameters.items,
                           parameters.count * sizeof(Binding *));
            lambda.lambda.parameters.items[i] = parameters.items[j];
            lambda.lambda.parameters.items[j] = parameters.items[i];
            /* A type variable is introduced by its first mention, which has to stay the first. */
            bool keeps_order = true;
            for (uint32_t k = i; k < j; k++) {
                keeps_order &= !introduces_variables(parameters.items[k]->annotation);
            }
            if (keeps_order) {
                add(listing, REPAIR_SWAP_PARAMETERS, lambda, i, j);
            }
        }
    }
}

/* f(x) among the operands is two of them. It means (f x), and f(- x 1) means (f (- x 1)). */
static void join_glued_call(Listing *listing, uint32_t index) {
    Node **operands = listing->node->call.operands.items;
    Node *brackets = operands[index + 1];
    Node call = {.kind = NODE_CALL, .span = {operands[index]->span.start, brackets->span.end}};
    call.call.callee = operands[index];
    call.call.operands = one(&operands[index + 1]);
    Node *around = kept(listing, call);
    add(listing, REPAIR_GLUED_CALL, spliced(listing, listing->node, index, 2, one(&around)), index,
        1);
    call.call.operands =
        spliced(listing, brackets, 0, 0, one(&brackets->call.callee)).call.operands;
    Node *inside = kept(listing, call);
    add(listing, REPAIR_GLUED_CALL, spliced(listing, listing->node, index, 2, one(&inside)), index,
        0);
}

/* The bracket that closes an operand comes one operand too early, or too late. */
static void move_bracket(Listing *listing, uint32_t index) {
    NodeList operands = listing->node->call.operands;
    const Node *inner = operands.items[index];
    uint32_t count = inner->call.operands.count;
    if (index + 1 < operands.count) {
        Node *longer =
            kept(listing, spliced(listing, inner, count, 0, one(&operands.items[index + 1])));
        add(listing, REPAIR_MOVE_BRACKET, spliced(listing, listing->node, index, 2, one(&longer)),
            index, 1);
    }
    if (count > 0) {
        Node *both[] = {kept(listing, spliced(listing, inner, count - 1, 1, (NodeList){0})),
                        inner->call.operands.items[count - 1]};
        add(listing, REPAIR_MOVE_BRACKET,
            spliced(listing, listing->node, index, 1, (NodeList){both, 2, 2}), index, 0);
    }
}

static void regroup_operands(Listing *listing) {
    const Node *call = listing->node;
    NodeList operands = call->call.operands;
    if (operands.count == 2 && builtin_named_by(operands.items[0]) != NULL &&
        builtin_named_by(call->call.callee) == NULL) {
        Node prefix = spliced(listing, call, 0, 1, one(&(Node *){call->call.callee}));
        prefix.call.callee = operands.items[0];
        add(listing, REPAIR_INFIX, prefix, 0, 0);
    }
    for (uint32_t i = 0; i < operands.count; i++) {
        const Node *operand = operands.items[i];
        if (operand->kind == NODE_CALL && operand->excuse == EXCUSE_NONE &&
            operand->call.operands.count <= MOST_PARTS_REARRANGED) {
            if (i > 0 && operands.items[i - 1]->kind == NODE_VARIABLE &&
                operands.items[i - 1]->span.end == operand->span.start) {
                join_glued_call(listing, i - 1);
            }
            move_bracket(listing, i);
        }
    }
}

static void change_operand_count(Listing *listing) {
    const Node *call = listing->node;
    uint32_t count = call->call.operands.count;
    Node *hole =
        kept(listing, (Node){.kind = NODE_ERROR, .span = call->span, .excuse = EXCUSE_HOLE});
    for (uint32_t i = 0; i <= count; i++) {
        add(listing, REPAIR_ADD_OPERAND, spliced(listing, call, i, 0, one(&hole)), i, 0);
        if (i < count) {
            add(listing, REPAIR_DROP_OPERAND, spliced(listing, call, i, 1, (NodeList){0}), i, 0);
        }
    }
}

static bool is_parameter(const Node *node) {
    return node->kind == NODE_VARIABLE && node->variable.binding != NULL &&
           node->variable.binding->is_parameter;
}

/* Dropping a call removes any conflict among its parts, so that alone is no reason to try it. */
static void drop_call(Listing *listing, bool is_misfit, Span conflict) {
    const Node *call = listing->node;
    if (call->call.operands.count == 0 ||
        (same_span(call->call.callee->span, conflict) && !node_is_constant(call->call.callee))) {
        add_part(listing, REPAIR_DROP_CALL, call->call.callee);
    } else if (call->call.operands.count == 1 && is_misfit && !is_parameter(call->call.callee) &&
               !node_is_constant(call->call.operands.items[0])) {
        add_part(listing, REPAIR_DROP_CALL, call->call.operands.items[0]);
    }
}

static void change_laziness(Listing *listing) {
    const Node *node = listing->node;
    if (node->kind == NODE_VARIABLE || node->kind == NODE_CALL) {
        add(listing, REPAIR_ADD_CALL,
            (Node){.kind = NODE_CALL, .call.callee = kept(listing, copy_of(node))}, 0, 0);
    }
    if (node->kind == NODE_LAMBDA && node->lambda.parameters.count == 0 &&
        node->lambda.result == NULL && node->lambda.body->kind != NODE_BODY) {
        add_part(listing, REPAIR_DROP_LAMBDA, node->lambda.body);
    }
    add(listing, REPAIR_ADD_LAMBDA,
        (Node){.kind = NODE_LAMBDA, .is_value = true, .lambda.body = kept(listing, copy_of(node))},
        0, 0);
}

static void add_variable(Listing *listing, RepairKind kind, Binding *binding) {
    Node variable = copy_of(listing->node);
    variable.variable.binding = binding;
    variable.variable.name = binding->name;
    add(listing, kind, variable, 0, 0);
}

/* One local variable is mistaken for another. For any other name, it takes one that is unused. */
static void change_variable(Listing *listing, BindingList visible) {
    const Binding *written = listing->node->variable.binding;
    bool is_local = false;
    for (uint32_t i = 0; i < visible.count; i++) {
        is_local |= visible.items[i] == written;
    }
    for (uint32_t i = 0; i < visible.count && i < MOST_VARIABLES_TRIED; i++) {
        if (visible.items[i] != written && (is_local || !visible.items[i]->is_used)) {
            add_variable(listing, REPAIR_VARIABLE, visible.items[i]);
        }
    }
}

static bool takes_anything(const Type *procedure) {
    bool takes = true;
    for (uint32_t i = 0; i + 1 < procedure->count; i++) {
        takes &= type_kind(procedure->parts[i]) == TYPE_VARIABLE;
    }
    return takes;
}

/* One such as `cons` fits any call whose result is not used, which says nothing for it. */
BindingList find_stand_ins(Inquiry *inquiry, Checker *trial, const Probe *probe) {
    BindingList found = {0};
    const Type *wanted = type_solved(probe->expected.type);
    for (uint32_t i = 0; i < inquiry->fixed_names.count && found.count < MOST_STAND_INS; i++) {
        Binding *other = inquiry->fixed_names.items[i];
        if (wanted->kind == TYPE_PROCEDURE && other->name != probe->node->variable.name &&
            !name_is_internal(other->name->text) &&
            type_solved(other->type)->count == wanted->count &&
            !(type_is_open(type_result(wanted)) && takes_anything(type_solved(other->type))) &&
            would_fit(trial, instantiate(&trial->types, other->type), probe->expected.type)) {
            VECTOR_PUSH(inquiry->arena, &found, other);
        }
    }
    return found;
}

static void change_procedure(Listing *listing, BindingList stand_ins, Surroundings around) {
    for (uint32_t i = 0; around.is_whole && i < stand_ins.count; i++) {
        bool is_hidden = false;
        for (uint32_t j = 0; j < around.seen.count; j++) {
            is_hidden |= around.seen.items[j]->name == stand_ins.items[i]->name;
        }
        if (!is_hidden) {
            add_variable(listing, REPAIR_PROCEDURE, stand_ins.items[i]);
        }
    }
}

RepairList list_repairs(const Hearing *hearing, const Site *site, const Suspect *suspect) {
    Inquiry *inquiry = hearing->inquiry;
    const Node *node = site->node;
    const Node *parent = site->parent != NULL ? site->parent->node : inquiry->body;
    Listing listing = {inquiry->arena, node, {0}};
    bool is_scheme = inquiry->checker->program->language->has_library;
    if (parent->kind == NODE_SET && parent->set.target == node) {
        return listing.repairs;
    }
    if (node->kind == NODE_CALL && node->call.operands.count <= MOST_PARTS_REARRANGED &&
        is_scheme) {
        swap_operands(&listing);
        regroup_operands(&listing);
        drop_call(&listing, suspect->is_misfit, hearing->conflict);
        if (hearing->first.is_about_count) {
            change_operand_count(&listing);
        }
    }
    if (node->kind == NODE_LAMBDA && node->lambda.parameters.count <= MOST_PARTS_REARRANGED) {
        swap_parameters(&listing);
    }
    if (suspect->is_misfit && is_scheme &&
        !(parent->kind == NODE_DEFINE && parent->define.shorthand)) {
        change_laziness(&listing);
    }
    if (suspect->is_misfit && node->kind == NODE_VARIABLE) {
        Surroundings around = surroundings_of(inquiry, site);
        change_variable(&listing, around.visible);
        change_procedure(&listing, suspect->stand_ins, around);
    }
    return listing.repairs;
}
