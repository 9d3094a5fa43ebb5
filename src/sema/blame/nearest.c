/* Near spellings, by the number of letters inserted, dropped, changed or swapped. */
#include <ctype.h>
#include <string.h>

#include "sema/blame/name_errors.h"

enum {
    LONGEST_WORD = 64,
    COST_OF_CASE = 1,
    COST_OF_EDIT = 2,
};

static uint32_t least(uint32_t a, uint32_t b) {
    return a < b ? a : b;
}

static uint32_t cost_of_change(char a, char b) {
    return a == b                                                   ? 0
           : tolower((unsigned char)a) == tolower((unsigned char)b) ? COST_OF_CASE
                                                                    : COST_OF_EDIT;
}

static uint32_t edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    uint32_t rows[3][LONGEST_WORD + 1];
    for (size_t i = 0; i <= a_length; i++) {
        uint32_t *row = rows[i % 3];
        const uint32_t *above = rows[(i + 2) % 3];
        for (size_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                row[j] = (uint32_t)(i + j) * COST_OF_EDIT;
                continue;
            }
            row[j] = least(least(above[j], row[j - 1]) + COST_OF_EDIT,
                           above[j - 1] + cost_of_change(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + COST_OF_EDIT);
            }
        }
    }
    return rows[a_length % 3][b_length];
}

Nearest nearest_to(Resolver *resolver, const char *word) {
    return (Nearest){word, NULL, UINT32_MAX, &resolver->effort_left};
}

/* About a third of a word may differ. Single letters are all near each other, and so none is. */
bool consider_spelling(Nearest *nearest, const char *candidate) {
    size_t length = strnlen(nearest->word, LONGEST_WORD + 1);
    size_t other = strnlen(candidate, LONGEST_WORD + 1);
    size_t longer = length > other ? length : other;
    size_t allowed = longer == 1  ? COST_OF_CASE
                     : longer < 3 ? COST_OF_EDIT
                                  : longer / 3 * COST_OF_EDIT;
    if (--*nearest->effort_left < 0 || longer > LONGEST_WORD ||
        (2 * longer - length - other) * COST_OF_EDIT > allowed) {
        return false;
    }
    *nearest->effort_left -= (int64_t)(length * other);
    uint32_t distance = edit_distance(nearest->word, length, candidate, other);
    if (distance == 0 || distance > allowed || distance >= nearest->distance) {
        return false;
    }
    nearest->best = candidate;
    nearest->distance = distance;
    return true;
}

bool is_near_spelling(const char *word, const char *candidate) {
    int64_t effort = 1;
    return consider_spelling(&(Nearest){word, NULL, UINT32_MAX, &effort}, candidate);
}

void suggest(Resolver *resolver, Diagnostic *error, Span span, const char *replacement) {
    if (replacement != NULL) {
        bool is_quotation = replacement[0] == '\'';
        error->message = arena_printf(
            resolver->arena, is_quotation ? "%s; did you mean %s?" : "%s; did you mean '%s'?",
            error->message, replacement);
        diag_fix(resolver->diagnostics, error, span, replacement);
    }
}
