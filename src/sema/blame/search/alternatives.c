/* Notes at the suspects that came close to being blamed. Types alone often cannot tell which of two
 * expressions is wrong, and the reader can. */
#include <string.h>

#include "sema/blame/search/inquiry.h"
#include "sema/blame/type_errors.h"
#include "sema/types/print.h"

enum {
    MOST_ALTERNATIVES = 2,
    DOUBT_IN_POINTS = 36, /* a suspect that is further behind is not mentioned */
    LONGEST_TYPES = 70,
};

typedef struct Reading {
    Arena *arena;
    Probe probe;
    const char *reason;
} Reading;

static void read_types(void *context, Checker *trial) {
    Reading *reading = context;
    const Probe *probe = &reading->probe;
    if (probe->actual != NULL && !would_fit(trial, probe->actual, probe->expected.type)) {
        TypePrinter printer = type_printer(trial->arena, trial->program->language);
        const char *has = type_brief(&printer, probe->actual);
        const char *wanted = type_brief(&printer, probe->expected.type);
        if (strlen(has) + strlen(wanted) <= LONGEST_TYPES) {
            reading->reason = arena_printf(reading->arena,
                                           ": it has type '%s', where '%s' would fit", has, wanted);
        }
    }
}

static const char *reason_for(Inquiry *inquiry, const Suspect *suspect) {
    Reading reading = {
        inquiry->arena, {.node = suspect->node}, ", in the type that this gives to the rest"};
    switch (suspect->repair.kind) {
    case REPAIR_SWAP_OPERANDS:
        return ": the operands would fit in another order";
    case REPAIR_SWAP_PARAMETERS:
        return ": the parameters would fit in another order";
    case REPAIR_VARIABLE:
    case REPAIR_PROCEDURE:
        return arena_printf(inquiry->arena, ": '%s' would fit",
                            suspect->repair.replacement->variable.name->text);
    default:
        break;
    }
    if (!suspect->is_misfit && suspect->node != NULL) {
        return suspect->repair.kind == REPAIR_DROP_CALL     ? ": it may not be meant as a call"
               : suspect->repair.kind == REPAIR_ADD_OPERAND ? ": an operand may be missing"
                                                            : ": its parts may be grouped wrongly";
    }
    if (suspect->definition != NULL) {
        reading.reason = arena_printf(inquiry->arena, ", in the definition of '%s'",
                                      suspect->definition->name->text);
    }
    if (suspect->is_misfit) {
        uint32_t kept = inquiry->changed.count;
        cut_all(inquiry, suspect->accomplices);
        cut_all(inquiry, (NodeList){&(Node *){suspect->node}, 1, 1});
        run_trial(inquiry, suspect->slice, &reading.probe, read_types, &reading);
        keep_changes(inquiry, kept);
    }
    return reading.reason;
}

static bool is_worth_a_note(const Suspect *suspect, const Suspect *blamed) {
    return suspect->score + DOUBT_IN_POINTS > blamed->score &&
           !same_span(suspect->span, blamed->span) && !(suspect->clues[CLUE_NO_STAND_IN]);
}

NoteList find_alternatives(Inquiry *inquiry, SuspectList suspects) {
    NoteList notes = {0};
    for (uint32_t i = 1; i < suspects.count && notes.count < MOST_ALTERNATIVES; i++) {
        const Suspect *suspect = &suspects.items[i];
        if (is_worth_a_note(suspect, &suspects.items[0]) &&
            note_at(notes, suspect->span) == notes.count) {
            const char *message =
                arena_printf(inquiry->checker->diagnostics->arena, "or the mistake is here%s",
                             reason_for(inquiry, suspect));
            VECTOR_PUSH(inquiry->arena, &notes, ((Note){suspect->span, message}));
        }
    }
    return notes;
}

void put_first(Arena *arena, Diagnostic *error, NoteList alternatives) {
    for (uint32_t i = alternatives.count; i-- > 0;) {
        Note note = alternatives.items[i];
        if (same_span(note.span, error->span)) {
            continue;
        }
        uint32_t at = note_at(error->notes, note.span);
        if (at == error->notes.count) {
            VECTOR_PUSH(arena, &error->notes, note);
        }
        for (note = error->notes.items[at]; at > 0; at--) {
            error->notes.items[at] = error->notes.items[at - 1];
        }
        error->notes.items[0] = note;
    }
}
