/* Builds the decisions. Each tests the first thing that the first remaining clause asks for. */
#include "sema/match/decisions.h"

#include "base/limits.h"

enum {
    STEPS_PER_ITEM_KEPT = 100 /* so the limit bounds memory too */
};

/* A clause that may still match, and what it has yet to test. */
typedef struct Row {
    uint32_t clause;
    PatternList pending;
} Row;

typedef VECTOR(Row) RowList;

static MatchPlace *place_of(Planner *planner, MatchPlace place) {
    const uintptr_t key[] = {(uintptr_t)place.parent, place.index,
                             place.holder != NULL ? (uintptr_t)place.holder->variant : 0};
    place.id = name_intern(&planner->place_keys, (const char *)key, sizeof key)->id;
    if (place.id == planner->places.count) {
        VECTOR_PUSH(planner->scratch, &planner->places,
                    (MatchPlace *)arena_copy(planner->arena, &place, sizeof place));
    }
    return planner->places.items[place.id];
}

static void assign_places(Planner *planner, Pattern *pattern, MatchPlace place) {
    place.type = pattern->type;
    pattern->place = place_of(planner, place);
    for (uint32_t i = 0; i < pattern->parts.count; i++) {
        assign_places(planner, pattern->parts.items[i],
                      (MatchPlace){.parent = pattern->place, .holder = pattern, .index = i});
    }
}

Planner start_planner(Arena *arena, Types *types, Node *match) {
    Arena *scratch = arena_child(arena);
    Planner planner = {.arena = arena,
                       .scratch = scratch,
                       .types = types,
                       .match = match,
                       .place_keys = {.arena = scratch},
                       .row_keys = {.arena = scratch},
                       .is_reached = ARENA_ARRAY(scratch, bool, match->match.clauses.count),
                       .steps_left = LIMIT_MATCH_STEPS};
    for (uint32_t i = 0; i < match->match.clauses.count; i++) {
        assign_places(&planner, match->match.clauses.items[i].pattern, (MatchPlace){0});
    }
    return planner;
}

static void add_pending(Planner *planner, Row *row, Pattern *const *patterns, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        if (patterns[i]->kind != PATTERN_ANY) {
            VECTOR_PUSH(planner->scratch, &row->pending, patterns[i]);
        }
    }
}

static uint32_t find_pending(Planner *planner, const Row *row, const MatchPlace *place) {
    uint32_t at = 0;
    while (at < row->pending.count && row->pending.items[at]->place != place) {
        at++;
    }
    planner->steps_left -= at + 1;
    return at;
}

static bool is_certain(const Planner *planner, const Row *row) {
    return row->pending.count == 0 &&
           planner->match->match.clauses.items[row->clause].guard == NULL;
}

/* The rows that remain if the value at `place` has that head; if that is NULL, none of theirs. */
static RowList rows_given(Planner *planner, RowList rows, const MatchPlace *place,
                          const Pattern *head) {
    RowList kept = {0};
    for (uint32_t i = 0;
         i < rows.count && (kept.count == 0 || !is_certain(planner, &VECTOR_LAST(&kept))); i++) {
        PatternList pending = rows.items[i].pending;
        uint32_t at = find_pending(planner, &rows.items[i], place);
        if (at == pending.count) {
            VECTOR_PUSH(planner->scratch, &kept, rows.items[i]);
        } else if (head != NULL && same_head(pending.items[at], head)) {
            Row row = {rows.items[i].clause, {0}};
            add_pending(planner, &row, pending.items, at);
            add_pending(planner, &row, pending.items[at]->parts.items,
                        pending.items[at]->parts.count);
            add_pending(planner, &row, pending.items + at + 1, pending.count - at - 1);
            VECTOR_PUSH(planner->scratch, &kept, row);
        }
    }
    return kept;
}

static void add_arms(Planner *planner, RowList rows, Decision *test) {
    for (uint32_t i = 0; i < rows.count && planner->steps_left > 0; i++) {
        uint32_t at = find_pending(planner, &rows.items[i], test->place);
        const Pattern *head =
            at < rows.items[i].pending.count ? rows.items[i].pending.items[at] : NULL;
        for (uint32_t k = 0; head != NULL && k < test->arms.count; k++, planner->steps_left--) {
            head = same_head(head, test->arms.items[k].head) ? NULL : head;
        }
        if (head != NULL) {
            VECTOR_PUSH(planner->arena, &test->arms, ((Arm){head, NULL}));
        }
    }
}

static uint32_t id_of_rows(Planner *planner, RowList rows) {
    Buffer key = {.arena = planner->scratch};
    for (const Row *row = rows.items; rows.count-- > 0; row++) {
        const uint32_t header[] = {row->clause, row->pending.count};
        buffer_append(&key, (const char *)header, sizeof header);
        for (uint32_t i = 0; i < row->pending.count; i++) {
            buffer_append(&key, (const char *)&row->pending.items[i]->place->id, sizeof(uint32_t));
        }
        planner->steps_left -= (int64_t)STEPS_PER_ITEM_KEPT * (row->pending.count + 1);
    }
    return name_intern(&planner->row_keys, buffer_text(&key), key.length)->id;
}

static Decision *decide(Planner *planner, RowList rows) {
    uint32_t known = id_of_rows(planner, rows);
    if (known < planner->by_rows.count) {
        return planner->by_rows.items[known];
    }
    Decision *decision = ARENA_NEW(planner->arena, Decision);
    VECTOR_PUSH(planner->scratch, &planner->by_rows, decision);
    if (rows.count == 0 || planner->steps_left <= 0) {
        decision->kind = DECISION_FAILURE;
    } else if (rows.items[0].pending.count == 0) {
        decision->kind = DECISION_CLAUSE;
        decision->clause = rows.items[0].clause;
        planner->is_reached[decision->clause] = true;
        if (!is_certain(planner, &rows.items[0])) {
            decision->otherwise = decide(planner, (RowList){rows.items + 1, rows.count - 1, 0});
        }
    } else {
        decision->kind = DECISION_TEST;
        decision->place = rows.items[0].pending.items[0]->place;
        add_arms(planner, rows, decision);
        for (uint32_t i = 0; i < decision->arms.count && planner->steps_left > 0; i++) {
            Arm *arm = &decision->arms.items[i];
            arm->next = decide(planner, rows_given(planner, rows, decision->place, arm->head));
        }
        if (may_fit_no_arm(planner, decision)) {
            decision->otherwise = decide(planner, rows_given(planner, rows, decision->place, NULL));
        }
    }
    decision->id = planner->count++;
    return decision;
}

Decision *decide_all(Planner *planner) {
    MatchClauseList clauses = planner->match->match.clauses;
    RowList rows = {0};
    for (uint32_t i = 0; i < clauses.count; i++) {
        Row row = {i, {0}};
        add_pending(planner, &row, &clauses.items[i].pattern, 1);
        VECTOR_PUSH(planner->scratch, &rows, row);
    }
    return decide(planner, rows);
}
