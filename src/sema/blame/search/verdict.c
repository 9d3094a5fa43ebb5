/* The one error that stands for all the conflicts that a change removes.
 *
 * An expression that is cut from its context is compared with it last of all. By then every other
 * use has had its say, so the usual message for a mismatch tells both types and where they are
 * from. */
#include <string.h>

#include "sema/blame/search/inquiry.h"
#include "sema/blame/type_errors.h"
#include "sema/types/print.h"

enum {
    MOST_CONFLICTS_SHOWN = 3,
    FEW_NOTES = 3,
};

typedef struct Verdict {
    Inquiry *inquiry;
    const Suspect *suspect;
    Diagnostics words; /* where its error is made */
    VECTOR(Diagnostic *) explained;
    Type *definition_type; /* before the change */
} Verdict;

static const char *subject_phrase(const Verdict *verdict) {
    const Suspect *suspect = verdict->suspect;
    switch (suspect->repair.kind) {
    case REPAIR_SWAP_OPERANDS:
        return "the order of these operands";
    case REPAIR_SWAP_PARAMETERS:
        return "the order of these parameters";
    default:
        return suspect->name != NULL
                   ? arena_printf(verdict->words.arena, "this use of '%s'", suspect->name->text)
                   : "this expression";
    }
}

static bool is_misspoken_call(const Repair *repair) {
    return repair->kind == REPAIR_GLUED_CALL || repair->kind == REPAIR_INFIX;
}

/* For an expression with which nothing is wrong but what follows from it. */
static Diagnostic *report_consequence(Verdict *verdict) {
    const Suspect *suspect = verdict->suspect;
    if (is_misspoken_call(&suspect->repair)) {
        return diag_error(&verdict->words, suspect->span,
                          "a procedure comes first in the brackets of its call");
    }
    unsigned count = verdict->explained.count > 1 ? verdict->explained.count : 1;
    const char *others = count == 1
                             ? "another expression"
                             : arena_printf(verdict->words.arena, "%u other expressions", count);
    if (suspect->definition == NULL) {
        return diag_error(&verdict->words, suspect->span, "%s conflicts with %s",
                          subject_phrase(verdict), others);
    }
    return diag_error(&verdict->words, suspect->span,
                      "%s gives '%s' the type '%s', which conflicts with %s",
                      subject_phrase(verdict), suspect->definition->name->text,
                      brief_type(verdict->inquiry->checker, verdict->definition_type), others);
}

/* Returns NULL if the two types can be one. */
static Diagnostic *report_misfit(Verdict *verdict, const Probe *probe) {
    Checker *checker = verdict->inquiry->checker;
    const Suspect *suspect = verdict->suspect;
    if (probe->actual == NULL || would_fit(checker, probe->actual, probe->expected.type)) {
        return NULL;
    }
    if (probe->expected.form == NULL) {
        TypePrinter printer = type_printer(checker->arena, checker->program->language);
        const char *has = type_brief(&printer, probe->actual);
        Diagnostic *error = diag_error(
            &verdict->words, suspect->span, "%s has type '%s', but here it is used as '%s'",
            suspect->name != NULL ? arena_printf(checker->arena, "'%s'", suspect->name->text)
                                  : "this",
            has, type_brief(&printer, probe->expected.type));
        error->rule = rule_of(NODE_CALL)->name;
        return error;
    }
    Diagnostics *outer = checker->diagnostics;
    checker->diagnostics = &verdict->words;
    fit(checker, suspect->node, suspect->span, probe->actual, &probe->expected);
    checker->diagnostics = outer;
    return verdict->words.all.count > 0 ? verdict->words.all.items[0] : NULL;
}

static bool has_error_at(const Diagnostics *errors, Span span) {
    uint32_t i = 0;
    while (i < errors->all.count && !same_span(errors->all.items[i]->span, span)) {
        i++;
    }
    return i < errors->all.count;
}

static void find_explained(Verdict *verdict, const Diagnostics *before, const Diagnostics *after) {
    for (uint32_t i = 0; i < before->all.count; i++) {
        Diagnostic *error = before->all.items[i];
        verdict->inquiry->work_left -= after->all.count / 16;
        if (error->severity == SEVERITY_ERROR && !has_error_at(after, error->span)) {
            VECTOR_PUSH(verdict->inquiry->arena, &verdict->explained, error);
        }
    }
}

/* A rule's own message is best if it is about the suspect. It is also kept if it is the only one,
 * and has a fix or counts the operands of the suspect. */
static Diagnostic *rules_own_error(const Verdict *verdict) {
    const Suspect *suspect = verdict->suspect;
    for (uint32_t i = 0; i < verdict->explained.count; i++) {
        Diagnostic *error = verdict->explained.items[i];
        bool is_about_call = suspect->clues[CLUE_WRONG_COUNT] && suspect->clues[CLUE_CALLEE] &&
                             span_contains(error->span, suspect->span);
        if (same_span(error->span, suspect->span) ||
            (verdict->explained.count == 1 && (error->fix.count > 0 || is_about_call))) {
            return error;
        }
        if (verdict->explained.count == 1 && !suspect->is_misfit &&
            suspect->repair.kind == REPAIR_DROP_CALL) {
            error->span = suspect->span;
            return error;
        }
    }
    return NULL;
}

static bool is_mended_by(const Diagnostic *error, Span span) {
    return error->fix.count > 0 && span_contains(error->fix.items[0].span, span);
}

/* That a type is infinite is the conflict itself, and no advice. */
static const char *advice_in(const char *message) {
    const char *reason = strstr(message, "an infinite type");
    return strstr(reason != NULL ? reason : message, "; ");
}

/* Each is cut before its advice, and takes the place of any note that is there. */
static void note_conflicts(Verdict *verdict, Diagnostic *error) {
    uint32_t shown = 0;
    for (uint32_t i = 0; i < verdict->explained.count && shown < MOST_CONFLICTS_SHOWN; i++) {
        const Diagnostic *conflict = verdict->explained.items[i];
        if (conflict != error && !is_mended_by(error, conflict->span)) {
            const char *advice = advice_in(conflict->message);
            size_t length =
                advice != NULL ? (size_t)(advice - conflict->message) : strlen(conflict->message);
            uint32_t at = note_at(error->notes, conflict->span);
            diag_note(&verdict->words, error, conflict->span, "%.*s", (int)length,
                      conflict->message);
            if (at + 1 < error->notes.count) {
                error->notes.items[at] = VECTOR_POP(&error->notes);
            }
            shown++;
        }
        error->rule = error->rule != NULL ? error->rule : conflict->rule;
    }
}

/* Where the conflict's types came from, for an error that says little else. */
static void inherit_notes(Verdict *verdict, Diagnostic *error) {
    NoteList notes = verdict->explained.count > 0 && verdict->explained.items[0] != error
                         ? verdict->explained.items[0]->notes
                         : (NoteList){0};
    for (uint32_t i = 0; i < notes.count && error->notes.count < FEW_NOTES; i++) {
        Note note = notes.items[i];
        if (!span_contains(error->span, note.span) &&
            note_at(error->notes, note.span) == error->notes.count) {
            VECTOR_PUSH(verdict->words.arena, &error->notes, note);
        }
    }
}

static Diagnostics make_change(Inquiry *inquiry, const Suspect *suspect, Probe *probe) {
    Original original = change_node(suspect->node, probe != NULL ? EXCUSE_CUT : EXCUSE_REPAIRED,
                                    suspect->repair.replacement);
    VECTOR_PUSH(inquiry->arena, &inquiry->changed, original);
    return check_in_earnest(inquiry, suspect->slice, probe);
}

static bool has_new_error_at(Span span, const Diagnostics *before, const Diagnostics *after) {
    return has_error_at(after, span) && !has_error_at(before, span);
}

Diagnostic *convict(Inquiry *inquiry, SuspectList suspects) {
    const Suspect *suspect = &suspects.items[0];
    Verdict verdict = {
        inquiry, suspect, {.arena = inquiry->checker->diagnostics->arena}, {0}, NULL};
    NoteList alternatives = find_alternatives(inquiry, suspects);
    Diagnostics before = check_in_earnest(inquiry, suspect->slice, NULL);
    verdict.definition_type = suspect->definition != NULL ? suspect->definition->type : NULL;
    Probe probe = {.node = suspect->node};
    cut_all(inquiry, suspect->accomplices);
    Diagnostics after = make_change(inquiry, suspect, suspect->is_misfit ? &probe : NULL);
    find_explained(&verdict, &before, &after);
    Diagnostic *error = rules_own_error(&verdict);
    error = error != NULL ? error : report_misfit(&verdict, &probe);
    error = error != NULL ? error : report_consequence(&verdict);
    bool has_own_fix = error->fix.count > 0;
    if (suspect->is_repair_certain) {
        keep_changes(inquiry, inquiry->changed.count - 1);
        if (!has_own_fix) {
            offer_repair(inquiry->checker, error, suspect->node, &suspect->repair);
        }
        make_change(inquiry, suspect, NULL);
    } else if (!suspect->is_misfit && has_new_error_at(suspect->node->span, &before, &after)) {
        /* The repair is itself wrong, and the last check would report code that nobody wrote. */
        keep_changes(inquiry, inquiry->changed.count - 1);
        Node *broken = ARENA_NEW(inquiry->arena, Node);
        *broken =
            (Node){.kind = NODE_ERROR, .span = suspect->node->span, .excuse = EXCUSE_REPAIRED};
        VECTOR_PUSH(inquiry->arena, &inquiry->changed,
                    change_node(suspect->node, EXCUSE_REPAIRED, broken));
    }
    for (uint32_t i = 0; i < suspect->accomplices.count; i++) {
        diag_note(&verdict.words, error, suspect->accomplices.items[i]->span,
                  "this would have to change with it");
    }
    note_conflicts(&verdict, error);
    if (!has_own_fix && !is_misspoken_call(&suspect->repair)) {
        put_first(verdict.words.arena, error, alternatives);
        inherit_notes(&verdict, error);
    }
    return error;
}
