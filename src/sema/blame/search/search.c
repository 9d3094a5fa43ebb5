/* Blames the mistake, and not the code that meets it.
 *
 * The rules fix a type at its first use and report the later ones. So for each conflict in turn,
 * the search finds the changes that would remove it, makes the likeliest, and reports that. A last
 * check with all those changes made gives the errors that are left, and the types. */
#include "sema/blame/search/inquiry.h"

enum {
    WORK_IN_ALL = 1100000,
    WORK_PER_CONFLICT = 800000,
};

typedef struct Findings {
    VECTOR(Diagnostic *) errors;
    SpanList tried;
} Findings;

/* Returns false if the form has no conflict that is still to be tried. */
static bool next_conflict(Inquiry *inquiry, uint32_t form, SpanList tried, Span *next) {
    Span whole = inquiry->body->scope.forms.items[form]->span;
    SpanList conflicts = conflicts_in(inquiry, slice_for(inquiry, &(Lead){.form = form}), NULL);
    for (uint32_t i = 0; i < conflicts.count; i++) {
        *next = conflicts.items[i];
        inquiry->work_left -= tried.count;
        if (span_contains(whole, *next) && !has_span(tried, *next)) {
            return true;
        }
    }
    return false;
}

/* If a part of it has been blamed, to blame the whole would say less than the rule does. */
static bool deserves_blame(const Suspect *suspect) {
    return suspect->node != NULL &&
           (!suspect->clues[CLUE_HOLDS_CHANGE] || suspect->clues[CLUE_AT_CONFLICT]);
}

static void settle_form(Inquiry *inquiry, uint32_t form, Findings *findings) {
    Span conflict;
    findings->tried.count = 0;
    while (inquiry->work_left > 0 && next_conflict(inquiry, form, findings->tried, &conflict)) {
        VECTOR_PUSH(inquiry->arena, &findings->tried, conflict);
        int64_t reserve =
            inquiry->work_left > WORK_PER_CONFLICT ? inquiry->work_left - WORK_PER_CONFLICT : 0;
        inquiry->work_left -= reserve;
        SuspectList suspects = find_suspects(inquiry, form, conflict);
        inquiry->work_left += reserve;
        if (suspects.count > 0 && deserves_blame(&suspects.items[0])) {
            Diagnostic *error = convict(inquiry, suspects);
            VECTOR_PUSH(inquiry->arena, &findings->errors, error);
        }
    }
}

/* The last form that starts no later. */
static uint32_t form_at(NodeList forms, uint32_t offset) {
    uint32_t low = 0;
    for (uint32_t high = forms.count; high - low > 1;) {
        uint32_t middle = low + (high - low) / 2;
        *(forms.items[middle]->span.start <= offset ? &low : &high) = middle;
    }
    return low;
}

/* The errors come in the order of checking, so a definition is settled before its uses. */
static void search(Inquiry *inquiry, uint32_t first_error, Findings *findings) {
    const Diagnostics *diagnostics = inquiry->checker->diagnostics;
    survey_forms(inquiry);
    bool *is_settled = ARENA_ARRAY(inquiry->arena, bool, inquiry->body->scope.forms.count);
    for (uint32_t i = first_error; i < diagnostics->all.count && inquiry->work_left > 0; i++) {
        uint32_t form = form_at(inquiry->body->scope.forms, diagnostics->all.items[i]->span.start);
        if (!is_settled[form]) {
            is_settled[form] = true;
            settle_form(inquiry, form, findings);
        }
    }
}

static void renew_allowance(Types *types, const Types *start) {
    types->parts_to_make = start->parts_to_make;
    types->parts_to_visit = start->parts_to_visit;
}

/* Returns an Excess if the types grew too large, or else 0. */
static int search_and_check(Inquiry *inquiry, uint32_t first_error, const Types *start,
                            Findings *findings) {
    Checker *checker = inquiry->checker;
    jmp_buf on_excess;
    checker->types.on_excess = &on_excess;
    switch (setjmp(on_excess)) {
    case 0:
        break;
    case EXCESS_SIZE:
        return EXCESS_SIZE;
    default:
        return EXCESS_WORK;
    }
    renew_allowance(&checker->types, start);
    search(inquiry, first_error, findings);
    diag_take_back(checker->diagnostics, first_error);
    for (uint32_t i = 0; i < findings->errors.count; i++) {
        diag_add(checker->diagnostics, findings->errors.items[i]);
    }
    renew_allowance(&checker->types, start);
    forget_types(NULL, inquiry->body);
    infer(checker, inquiry->body);
    return 0;
}

void check_and_blame(Checker *checker, Node *body) {
    Diagnostics *diagnostics = checker->diagnostics;
    uint32_t first_error = diagnostics->all.count;
    uint32_t error_count = diagnostics->error_count;
    Types start = checker->types;
    infer(checker, body);
    /* Where brackets were guessed at, so were the types. */
    if (diagnostics->error_count == error_count || checker->step != NULL ||
        diagnostics->doubted.count > 0) {
        return;
    }
    Inquiry inquiry = {.checker = checker,
                       .arena = checker->arena,
                       .scratch = arena_child(checker->arena),
                       .body = body,
                       .work_left = WORK_IN_ALL};
    Findings findings = {0};
    int excess = search_and_check(&inquiry, first_error, &start, &findings);
    keep_changes(&inquiry, 0);
    arena_free(inquiry.scratch);
    checker->diagnostics = diagnostics;
    checker->types.on_excess = start.on_excess;
    if (excess != 0) {
        forget_types(NULL, body);
        longjmp(*start.on_excess, excess);
    }
}
