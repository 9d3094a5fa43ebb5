/* Adds up the clues of each suspect. With -DL5_TRACE_BLAME they are also printed, a line for each
 * conflict, for tests/fit_clues.py. */
#include <stdio.h>
#include <stdlib.h>

#include "sema/blame/search/inquiry.h"

/* Not fitted: whatever the odds, to blame such a procedure hides that the type is infinite. */
enum {
    POINTS_IF_ONLY_CIRCULAR = -30
};

static const int points[CLUE_COUNT] = {
#define CLUE(NAME, POINTS) POINTS,
#include "sema/blame/search/clues.def"
#undef CLUE
};

static void compare_with_rivals(Suspect *suspect, SuspectList suspects) {
    for (uint32_t i = 0; i < suspects.count; i++) {
        const Suspect *rival = &suspects.items[i];
        suspect->clues[CLUE_OUTDONE] |= rival->gain > suspect->gain;
        suspect->clues[CLUE_HOLDS_SUSPECT] |= rival != suspect && suspect->node != NULL &&
                                              rival->node != NULL && rival->gain >= suspect->gain &&
                                              span_contains(suspect->span, rival->span);
    }
}

/* A tie goes to the later, then to the smaller. */
static int compare_scores(const void *left, const void *right) {
    const Suspect *a = left;
    const Suspect *b = right;
    if (a->score != b->score) {
        return a->score > b->score ? -1 : 1;
    }
    if (a->span.start != b->span.start) {
        return a->span.start > b->span.start ? -1 : 1;
    }
    if (a->span.end != b->span.end) {
        return a->span.end < b->span.end ? -1 : 1;
    }
    return (int)a->repair.kind - (int)b->repair.kind;
}

void rank_suspects(Inquiry *inquiry, SuspectList suspects) {
    inquiry->work_left -= (int64_t)suspects.count * suspects.count / 16;
    for (uint32_t i = 0; i < suspects.count; i++) {
        Suspect *suspect = &suspects.items[i];
        compare_with_rivals(suspect, suspects);
        suspect->score = suspect->is_only_circular ? POINTS_IF_ONLY_CIRCULAR : 0;
        for (int clue = 0; clue < CLUE_COUNT; clue++) {
            suspect->score += points[clue] * suspect->clues[clue];
        }
#ifdef L5_TRACE_BLAME
        printf("%s %u %u", inquiry->checker->program->source->path, (unsigned)suspect->span.start,
               (unsigned)suspect->span.end);
        for (int clue = 0; clue < CLUE_COUNT; clue++) {
            printf(" %d", suspect->clues[clue]);
        }
        putchar(i + 1 < suspects.count ? ',' : '\n');
#endif
    }
    if (suspects.count > 1) {
        qsort(suspects.items, suspects.count, sizeof *suspects.items, compare_scores);
    }
}
