/* How hard the C compiler should work on each function: more where that pays, and less where it
 * would stall. */
#include "backend/emitter.h"

enum {
    /* With more instructions than this that never repeat, optimising takes seconds to save
     * microseconds. */
    MOST_OPTIMIZED_ONCE_ONLY = 2000,
    /* GCC compares every two functions of one shape, in the hope of merging them. */
    MOST_OF_ONE_SIZE = 250,
    SIZES_COUNTED = 1024,
    /* GCC inlines a recursive function into itself a few times, if it is declared inline. */
    LARGEST_UNROLLED = 60,
};

typedef struct Tally {
    size_t once_only;
    uint32_t of_size[SIZES_COUNTED];
    uint32_t *closures_of; /* by position */
} Tally;

static bool is_recursive(const Function *function) {
    for (uint32_t i = 0; i < function->callees.count; i++) {
        if (function->callees.items[i] == function) {
            return true;
        }
    }
    return false;
}

/* Such a function merges into its closure's entry. Keeping it apart would leave two to compile. */
static bool is_only_a_closure(const Function *function, const Tally *tally) {
    return function->references == tally->closures_of[function->position];
}

static const char *specifiers_of(const Function *function, const Tally *tally) {
    if (!function->may_repeat && tally->once_only > MOST_OPTIMIZED_ONCE_ONLY) {
        return "L5_PLAIN static";
    }
    if (tally->of_size[function->size % SIZES_COUNTED] > MOST_OF_ONE_SIZE &&
        !is_only_a_closure(function, tally)) {
        return "L5_APART static";
    }
    if (function->is_piece) {
        return "L5_OUT_OF_LINE static";
    }
    return function->size <= LARGEST_UNROLLED && is_recursive(function) ? "static inline"
                                                                        : "static";
}

const char **choose_specifiers(const Module *module) {
    FunctionList functions = module->functions;
    Tally tally = {.closures_of = ARENA_ARRAY(module->arena, uint32_t, functions.count)};
    for (uint32_t i = 0; i < functions.count; i++) {
        const Function *function = functions.items[i];
        tally.once_only += function->may_repeat ? 0 : function->size;
        tally.of_size[function->size % SIZES_COUNTED]++;
        for (uint32_t k = 0; k < function->closures.count; k++) {
            tally.closures_of[function->closures.items[k]->function->position]++;
        }
    }
    const char **specifiers = ARENA_ARRAY(module->arena, const char *, functions.count);
    for (uint32_t i = 0; i < functions.count; i++) {
        specifiers[i] = specifiers_of(functions.items[i], &tally);
    }
    return specifiers;
}
