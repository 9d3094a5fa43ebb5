/* Reports a value that no clause of a match takes, and a clause that takes none. */
#include <string.h>

#include "base/limits.h"
#include "sema/match/decisions.h"
#include "sema/rules/rule.h"
#include "syntax/language.h"
#include "syntax/print.h"

/* What the path to a failure says of one place: it has this head, or else is this text. */
typedef struct Finding {
    const Pattern *head;
    const char *text;
} Finding;

typedef struct Search {
    Planner *planner;
    const Source *source;
    bool *is_seen;     /* by decision */
    Finding *findings; /* by place */
    bool is_past_guard;
} Search;

static bool find_failure(Search *search, const Decision *decision) {
    if (decision == NULL || search->is_seen[decision->id]) {
        return false;
    }
    search->is_seen[decision->id] = true;
    if (decision->kind == DECISION_CLAUSE) {
        bool fails = find_failure(search, decision->otherwise);
        search->is_past_guard |= fails;
        return fails;
    }
    if (decision->uncovered != NULL && find_failure(search, decision->otherwise)) {
        search->findings[decision->place->id].text = decision->uncovered;
        return true;
    }
    for (uint32_t i = 0; i < decision->arms.count; i++) {
        if (find_failure(search, decision->arms.items[i].next)) {
            search->findings[decision->place->id].head = decision->arms.items[i].head;
            return true;
        }
    }
    return decision->kind == DECISION_FAILURE;
}

static void print_value(const Search *search, Buffer *out, const MatchPlace *place);

static void print_part(const void *search, Buffer *out, const Pattern *part) {
    print_value(search, out, part->place);
}

static void print_value(const Search *search, Buffer *out, const MatchPlace *place) {
    Finding finding = search->findings[place->id];
    const Pattern *head = finding.head;
    if (head == NULL) {
        buffer_puts(out, finding.text != NULL ? finding.text : "_");
    } else if (head->kind == PATTERN_CONSTANT) {
        const Datum *datum = head->constant->datum;
        buffer_printf(out, "%s%s", datum->kind == DATUM_SYMBOL ? "'" : "",
                      source_text(search->source, datum->span));
    } else {
        print_constructed(out, head, print_part, search);
    }
}

static void report_missing_case(Planner *planner, const Source *source, Diagnostics *diagnostics) {
    Search search = {planner, source, ARENA_ARRAY(planner->scratch, bool, planner->count),
                     ARENA_ARRAY(planner->scratch, Finding, planner->places.count), false};
    if (find_failure(&search, planner->match->match.decision)) {
        Buffer value = {.arena = planner->scratch};
        print_value(&search, &value, planner->places.items[0]);
        bool is_vague = strcmp(buffer_text(&value), "_") == 0;
        diag_error(diagnostics, planner->match->span, "this 'match' has no clause for %s%s",
                   is_vague ? "the other values; add (_ ...)" : buffer_text(&value),
                   search.is_past_guard ? ", as a '#:when' test may be false" : "")
            ->rule = rule_MATCH.name;
    }
}

void plan_matches(Arena *arena, Types *types, const Program *module, Diagnostics *diagnostics) {
    for (uint32_t i = 0; i < module->matches.count; i++) {
        Node *match = module->matches.items[i];
        Planner planner = start_planner(arena, types, match);
        match->match.decision = decide_all(&planner);
        if (planner.steps_left <= 0) {
            diag_error(diagnostics, match->span,
                       "compiling this 'match' takes more steps than the limit of %d; split it",
                       LIMIT_MATCH_STEPS);
        } else if (!module->language->is_untyped) {
            report_missing_case(&planner, module->source, diagnostics);
        }
        for (uint32_t k = 0; planner.steps_left > 0 && k < match->match.clauses.count; k++) {
            if (!planner.is_reached[k]) {
                diag_warning(
                    diagnostics, WARNING_UNREACHABLE_CLAUSE,
                    match->match.clauses.items[k].pattern->span,
                    "this clause is never reached, as earlier ones take all that it would");
            }
        }
        arena_free(planner.scratch);
    }
}
