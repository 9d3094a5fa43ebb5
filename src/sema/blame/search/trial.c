/* Checking a slice again, with the real rules.
 *
 * A trial makes its types in memory that is soon freed, so nothing older may be left pointing at
 * them. It undoes its unifications, and puts back the types of the names that it shares with the
 * rest of the program. Only the types of nodes are left stale, until the last check of all. */
#include <string.h>

#include "sema/blame/search/inquiry.h"
#include "syntax/walk.h"

enum {
    PARTS_MADE_PER_NODE = 50,
    PARTS_VISITED_PER_NODE = 400,
    SPARE_NODES = 200,
    PARTS_PER_UNIT_OF_WORK = 4,
    WORK_PER_CONFLICT = 4,
    WORK_PER_TRIAL = 20,
    MOST_SCRATCH_KEPT = 64 << 10,
};

typedef struct SavedType {
    Type *type;
    unsigned char header[sizeof(Type)];
} SavedType;

typedef struct Snapshot {
    Binding *declared;
    VECTOR(SavedType) variables;
} Snapshot;

/* A node may be too small to hold its replacement, so it becomes a `begin` around it. A hole may
 * stand for a polymorphic value, but what is cut has one type unless it is a lambda. */
Original change_node(Node *node, Excuse excuse, Node *replacement) {
    Original original = {.node = node};
    memcpy(original.bytes, node, sizeof original.bytes);
    node->excuse = (uint8_t)excuse;
    if (excuse == EXCUSE_REPAIRED) {
        node->kind = NODE_BEGIN;
        node->inner = replacement;
        node->is_value = replacement->is_value;
    } else {
        node->is_value = excuse == EXCUSE_HOLE || node->kind == NODE_LAMBDA;
    }
    return original;
}

void change_back(const Original *original) {
    Type *type = original->node->type;
    memcpy(original->node, original->bytes, sizeof original->bytes);
    original->node->type = type;
}

void cut_all(Inquiry *inquiry, NodeList nodes) {
    for (uint32_t i = 0; i < nodes.count; i++) {
        VECTOR_PUSH(inquiry->arena, &inquiry->changed,
                    change_node(nodes.items[i], EXCUSE_CUT, NULL));
    }
}

void keep_changes(Inquiry *inquiry, uint32_t count) {
    while (inquiry->changed.count > count) {
        change_back(&VECTOR_POP(&inquiry->changed));
    }
}

static const Node *inferred_from(const ConflictSide *side) {
    return side->origin.kind == ORIGIN_INFERRED ? side->origin.place.node : side->brought_by;
}

static bool is_rigid(const ConflictSide *side) {
    return side->type != NULL && side->type->kind == TYPE_VARIABLE &&
           side->type->rigidity != FLEXIBLE;
}

static bool is_procedure(const ConflictSide *side) {
    return side->type != NULL && side->type->kind == TYPE_PROCEDURE;
}

/* Thunks are rare enough to be meant, so it is the plain list that is wrong. */
static bool is_lazy(const ConflictSide *side) {
    return side->type != NULL &&
           type_kind(is_procedure(side) ? type_result(side->type) : side->type) == TYPE_LAZY_LIST;
}

static bool is_pinned(const ConflictSide *side) {
    return side->pinned_by != NULL && !side->pinned_by->is_parameter;
}

bool is_only_counted(Checker *checker, Span span, const Conflict *conflict) {
    if (!checker->is_trial) {
        return false;
    }
    diag_error(checker->diagnostics, span, "conflict");
    Probe *probe = checker->probe;
    if (probe != NULL && conflict != NULL && same_span(span, probe->conflict)) {
        probe->is_about_count =
            is_procedure(&conflict->actual) && is_procedure(&conflict->expected);
        probe->origins[0] = inferred_from(&conflict->actual);
        probe->origins[1] = inferred_from(&conflict->expected);
        probe->is_pinned = is_pinned(&conflict->actual) || is_pinned(&conflict->expected);
        probe->is_open_to_doubt = conflict->kind != CONFLICT_ESCAPE &&
                                  !is_lazy(&conflict->expected) && !is_rigid(&conflict->actual) &&
                                  !is_rigid(&conflict->expected);
    }
    return true;
}

Type *check_excused(Checker *checker, Node *node, const Expected *expected) {
    const Rule *rule = rule_of(node->kind);
    if (node->excuse == EXCUSE_REPAIRED) {
        /* The order of definitions was settled before the repair brought in this name. */
        if (node->kind == NODE_VARIABLE && node->variable.binding != NULL &&
            node->variable.binding->type == NULL &&
            node->variable.binding->kind == BINDING_VARIABLE) {
            is_only_counted(checker, node->span, NULL);
            return node->type = simple_type(checker, TYPE_ERROR);
        }
        node->type = rule->check(checker, node, expected);
        return fit(checker, node, node->span, node->type, expected);
    }
    Type *wanted = expected->type != NULL ? expected->type : type_variable(&checker->types);
    node->type = node->excuse == EXCUSE_CUT ? rule->check(checker, node, &any_type) : wanted;
    Probe *probe = checker->probe;
    if (probe != NULL && probe->node == node) {
        probe->actual = node->type;
        probe->expected = *expected;
        probe->expected.type = wanted;
    }
    return wanted;
}

static void forget_binding(void *unused, Binding *binding) {
    (void)unused;
    binding->type = NULL;
}

void forget_types(void *unused, Node *node) {
    node->type = NULL;
    for_each_declaration(node, forget_binding, unused);
    for_each_child(node, forget_types, unused);
}

/* A definition finds its form by its index, which in a slice is not what it is in the program. */
static void number_definitions(Slice *slice, bool is_apart) {
    for (uint32_t i = 0; i < slice->forms.count; i++) {
        const Node *form = slice->body.scope.forms.items[i];
        if (form->kind == NODE_DEFINE) {
            form->define.binding->index = is_apart ? i : slice->forms.items[i];
        }
    }
}

static void open_slice(Slice *slice) {
    for (uint32_t i = 0; i < slice->declared.count; i++) {
        slice->declared.items[i]->type = NULL;
    }
    number_definitions(slice, true);
}

/* Follows links without shortening them, and walks a chain of pairs in a loop. */
static void save_variables(Inquiry *inquiry, Snapshot *snapshot, Type *type) {
    uint32_t visit = inquiry->checker->types.visit;
    while (type != NULL && type->level > 0 && type->visit != visit) {
        type->visit = visit;
        inquiry->work_left--;
        if (type->kind == TYPE_VARIABLE && !type->is_generic) {
            SavedType saved = {.type = type};
            memcpy(saved.header, type, sizeof saved.header);
            VECTOR_PUSH(inquiry->arena, &snapshot->variables, saved);
        }
        for (uint32_t i = 0; i + 1 < type->count; i++) {
            save_variables(inquiry, snapshot, type->parts[i]);
        }
        type = type->kind == TYPE_VARIABLE ? type->link
               : type->count > 0           ? type->parts[type->count - 1]
                                           : NULL;
    }
}

static Snapshot *take_snapshot(Inquiry *inquiry, Slice *slice) {
    Snapshot *snapshot = ARENA_NEW(inquiry->arena, Snapshot);
    snapshot->declared = ARENA_ARRAY(inquiry->arena, Binding, slice->declared.count);
    for (uint32_t i = 0; i < slice->declared.count; i++) {
        snapshot->declared[i] = *slice->declared.items[i];
        slice->declared.items[i]->type = NULL;
    }
    inquiry->checker->types.visit++;
    for (uint32_t i = 0; i < slice->used.count; i++) {
        save_variables(inquiry, snapshot, slice->used.items[i]->type);
    }
    return snapshot;
}

static void restore(const Slice *slice, Types *types) {
    unify_settle(types, false);
    types->trail = *types->history;
    unify_settle(types, false);
    const Snapshot *snapshot = slice->snapshot;
    for (uint32_t i = 0; i < snapshot->variables.count; i++) {
        const SavedType *saved = &snapshot->variables.items[i];
        memcpy(saved->type, saved->header, sizeof saved->header);
    }
    for (uint32_t i = 0; i < slice->declared.count; i++) {
        *slice->declared.items[i] = snapshot->declared[i];
    }
}

static void check_within_limits(Checker *trial, Slice *slice, TrialReader *read, void *context) {
    jmp_buf on_excess;
    trial->types.on_excess = &on_excess;
    if (setjmp(on_excess) == 0) {
        infer(trial, &slice->body);
        read(context, trial);
    }
    trial->types.on_excess = NULL;
}

void run_trial(Inquiry *inquiry, Slice *slice, Probe *probe, TrialReader *read, void *context) {
    if (slice->snapshot == NULL) {
        slice->snapshot = take_snapshot(inquiry, slice);
    }
    Diagnostics conflicts = {.arena = inquiry->scratch};
    ChangeList history = {0};
    int64_t may_make = (int64_t)(slice->size + SPARE_NODES) * PARTS_MADE_PER_NODE;
    int64_t may_visit = (int64_t)(slice->size + SPARE_NODES) * PARTS_VISITED_PER_NODE;
    Checker trial = *inquiry->checker;
    trial.arena = trial.types.arena = inquiry->scratch;
    trial.diagnostics = &conflicts;
    trial.probe = probe;
    trial.is_trial = true;
    trial.types.trail = (ChangeList){0};
    trial.types.history = &history;
    trial.types.parts_to_make = may_make;
    trial.types.parts_to_visit = may_visit;
    open_slice(slice);
    check_within_limits(&trial, slice, read, context);
    restore(slice, &trial.types);
    inquiry->checker->types.visit = trial.types.visit;
    int64_t parts = may_make - trial.types.parts_to_make + may_visit - trial.types.parts_to_visit;
    inquiry->work_left -= WORK_PER_TRIAL + slice->size + slice->snapshot->variables.count +
                          parts / PARTS_PER_UNIT_OF_WORK +
                          (int64_t)conflicts.all.count * WORK_PER_CONFLICT;
    if (inquiry->scratch->size > MOST_SCRATCH_KEPT) {
        arena_free(inquiry->scratch);
    }
}

Diagnostics check_in_earnest(Inquiry *inquiry, Slice *slice, Probe *probe) {
    Checker *checker = inquiry->checker;
    Diagnostics *outer = checker->diagnostics;
    Diagnostics errors = {.arena = outer->arena};
    checker->diagnostics = &errors;
    checker->probe = probe;
    forget_types(NULL, &slice->body);
    number_definitions(slice, true);
    infer(checker, &slice->body);
    number_definitions(slice, false);
    checker->diagnostics = outer;
    checker->probe = NULL;
    slice->snapshot = NULL;
    inquiry->work_left -= slice->size;
    return errors;
}
