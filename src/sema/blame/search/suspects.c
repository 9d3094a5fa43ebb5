/* The walk that finds the expressions at which one change would remove a conflict.
 *
 * A hole asks less than anything that could stand in its place. So if making an expression a hole
 * leaves the conflict, nothing inside it needs a trial, and the walk follows only a few paths. */
#include "sema/blame/search/inquiry.h"
#include "syntax/walk.h"

/* One trial of one change. */
typedef struct Attempt {
    const Hearing *hearing;
    Suspect *suspect;
    Outcome outcome;
} Attempt;

static void read_attempt(void *context, Checker *trial) {
    Attempt *attempt = context;
    const Hearing *hearing = attempt->hearing;
    Outcome *outcome = &attempt->outcome;
    uint32_t count = trial->diagnostics->all.count;
    if (count >= hearing->conflicts.count) {
        return;
    }
    outcome->is_clean = true;
    for (uint32_t i = 0; i < count; i++) {
        Span span = trial->diagnostics->all.items[i]->span;
        if (same_span(span, hearing->conflict)) {
            return;
        }
        outcome->is_clean = outcome->is_clean && has_span(hearing->conflicts, span);
        hearing->inquiry->work_left -= outcome->is_clean ? hearing->conflicts.count / 16 : 0;
    }
    outcome->gain = hearing->conflicts.count - count;
    if (attempt->suspect != NULL && outcome->probe.actual != NULL) {
        if (outcome->probe.node->kind == NODE_VARIABLE) {
            attempt->suspect->stand_ins = find_stand_ins(hearing->inquiry, trial, &outcome->probe);
        }
        note_type_clues(attempt->suspect, trial, &outcome->probe);
    }
}

Outcome try_change(const Hearing *hearing, Node *node, Excuse excuse, Node *replacement,
                   Suspect *suspect) {
    Attempt attempt = {hearing, suspect, {.probe = {.node = node, .conflict = hearing->conflict}}};
    if (hearing->inquiry->work_left > 0) {
        Original original = change_node(node, excuse, replacement);
        run_trial(hearing->inquiry, hearing->slice, &attempt.outcome.probe, read_attempt, &attempt);
        change_back(&original);
    }
    return attempt.outcome;
}

void enter_suspect(const Hearing *hearing, Suspect *suspect, const Site *site) {
    if (suspect->gain > 0) {
        suspect->name = site->node->kind == NODE_VARIABLE ? site->node->variable.name : NULL;
        note_place_clues(suspect, hearing, site);
        VECTOR_PUSH(hearing->inquiry->arena, hearing->suspects, *suspect);
    }
}

/* Of the two operands, the one with the conflict; or else the first. */
static Span swapped_span(const Hearing *hearing, const Node *node, const Repair *repair) {
    if (repair->kind == REPAIR_SWAP_PARAMETERS) {
        return (Span){node->lambda.parameters.items[repair->first]->span.start,
                      node->lambda.parameters.items[repair->second]->span.end};
    }
    Span first = node->call.operands.items[repair->first]->span;
    Span second = node->call.operands.items[repair->second]->span;
    return same_span(second, hearing->conflict) ? second : first;
}

static int unlikelihood(const Repair *repair) {
    return 2 * (int)repair->kind - takes_unused_variable(repair);
}

static void credit(const Hearing *hearing, Suspect *suspect, const Repair *repair,
                   Outcome outcome) {
    if (outcome.gain == 0 || outcome.gain < suspect->gain) {
        return;
    }
    if (outcome.gain > suspect->gain) {
        *suspect = (Suspect){.node = suspect->node,
                             .span = suspect->span,
                             .slice = suspect->slice,
                             .gain = outcome.gain};
    }
    note_repair_clue(suspect, repair);
    if (suspect->repair.kind == REPAIR_NONE ||
        unlikelihood(repair) < unlikelihood(&suspect->repair)) {
        suspect->repair = *repair;
        suspect->is_repair_certain = outcome.is_clean && !hearing->slice->is_partial;
    } else if (unlikelihood(repair) == unlikelihood(&suspect->repair)) {
        suspect->is_repair_certain = false;
    }
}

/* Such a form only hands on the type of its last part, which is the better one to blame. */
static bool is_transparent(const Node *node) {
    return node->kind == NODE_LET || node->kind == NODE_LET_STAR || node->kind == NODE_LETREC ||
           node->kind == NODE_BODY || node->kind == NODE_BEGIN || node->kind == NODE_DEFINE;
}

bool may_be_suspected(const Node *node) {
    return node->excuse == EXCUSE_NONE && !node_is_implied(node) && !is_transparent(node);
}

static void try_repairs(const Hearing *hearing, Suspect *suspect, const Site *site) {
    Node *node = site->node;
    Suspect swapped = {.node = node, .slice = hearing->slice};
    RepairList repairs = list_repairs(hearing, site, suspect);
    for (uint32_t i = 0; i < repairs.count; i++) {
        const Repair *repair = &repairs.items[i];
        credit(hearing, is_swap(repair) ? &swapped : suspect, repair,
               try_change(hearing, node, EXCUSE_REPAIRED, repair->replacement, NULL));
    }
    if (swapped.gain > 0) {
        swapped.span = swapped_span(hearing, node, &swapped.repair);
        enter_suspect(hearing, &swapped, site);
    }
}

/* An annotation outweighs the uses, so the type of such a lambda is not doubted as a whole. */
static bool has_written_parameters(const Node *node) {
    return node->kind == NODE_LAMBDA && node->lambda.parameters.count > 0 &&
           node->lambda.parameters.items[0]->annotation != NULL;
}

/* It is apart so that the walk's own frame stays small. */
static OUT_OF_LINE void question(const Hearing *hearing, const Site *site) {
    Node *node = site->node;
    Suspect suspect = {.node = node, .span = node->span, .slice = hearing->slice};
    if (!has_written_parameters(node)) {
        suspect.gain = try_change(hearing, node, EXCUSE_CUT, NULL, &suspect).gain;
    }
    suspect.is_misfit = suspect.gain > 0;
    if (suspect.is_misfit || node->kind != NODE_VARIABLE) {
        try_repairs(hearing, &suspect, site);
        enter_suspect(hearing, &suspect, site);
    }
}

typedef struct Walk {
    const Hearing *hearing;
    const Site *parent;
} Walk;

static bool may_hold_mistake(const Hearing *hearing, Node *node) {
    bool is_leaf = node->kind == NODE_VARIABLE || node_is_constant(node);
    return is_leaf || node->kind == NODE_DEFINE || span_contains(node->span, hearing->conflict) ||
           try_change(hearing, node, EXCUSE_HOLE, NULL, NULL).gain > 0;
}

static void search_node(void *context, Node *node) {
    const Walk *walk = context;
    const Hearing *hearing = walk->hearing;
    Site site = {node, walk->parent};
    if (hearing->inquiry->work_left <= 0 || node->kind == NODE_ERROR || node_is_declaration(node) ||
        !may_hold_mistake(hearing, node)) {
        return;
    }
    for_each_child(node, search_node, &(Walk){hearing, &site});
    if (may_be_suspected(node) && hearing->inquiry->work_left > 0) {
        question(hearing, &site);
    }
}

typedef struct Census {
    Arena *arena;
    SpanList conflicts;
} Census;

static void read_conflicts(void *context, Checker *trial) {
    Census *census = context;
    for (uint32_t i = 0; i < trial->diagnostics->all.count; i++) {
        VECTOR_PUSH(census->arena, &census->conflicts, trial->diagnostics->all.items[i]->span);
    }
}

SpanList conflicts_in(Inquiry *inquiry, Slice *slice, Probe *probe) {
    Census census = {.arena = inquiry->arena};
    run_trial(inquiry, slice, probe, read_conflicts, &census);
    return census.conflicts;
}

/* The rule may be right even where no change is known that helps. Its suspect has no node. */
static void enter_rule(const Hearing *hearing) {
    for (uint32_t i = 0; i < hearing->suspects->count; i++) {
        if (hearing->suspects->items[i].clues[CLUE_AT_CONFLICT]) {
            return;
        }
    }
    Suspect rule = {.span = hearing->conflict, .gain = 1};
    rule.clues[CLUE_AT_CONFLICT] = rule.clues[CLUE_UNEXPLAINED] = 1;
    rule.clues[CLUE_CLEARS_ALL] = hearing->conflicts.count == 1;
    VECTOR_PUSH(hearing->inquiry->arena, hearing->suspects, rule);
}

SuspectList find_suspects(Inquiry *inquiry, uint32_t form, Span conflict) {
    SuspectList suspects = {0};
    LeadList leads = find_leads(inquiry, form);
    for (uint32_t i = 0; i < leads.count && inquiry->work_left > 0; i++) {
        const Lead *lead = leads.items[i];
        Hearing hearing = {inquiry,
                           conflict,
                           lead,
                           slice_for(inquiry, lead),
                           {0},
                           &suspects,
                           {.conflict = conflict}};
        hearing.conflicts = conflicts_in(inquiry, hearing.slice, &hearing.first);
        if (i == 0 && !hearing.first.is_open_to_doubt) {
            break;
        }
        if (has_span(hearing.conflicts, conflict)) {
            search_node(&(Walk){&hearing, NULL}, inquiry->body->scope.forms.items[lead->form]);
            find_accomplices(&hearing);
        }
        if (i == 0 && inquiry->work_left <= 0) {
            return (SuspectList){0}; /* the likeliest of all may not have been heard */
        }
        if (i == 0) {
            enter_rule(&hearing);
        }
    }
    rank_suspects(inquiry, suspects);
    return suspects;
}
