/* How hard the C compiler should work on each function: more where that pays, and less where it
 * would stall. */
#include "backend/emitter.h"

enum {
    /* With more instructions than this that never repeat, optimising takes seconds to save
     * microseconds. */
    MOST_OPTIMIZED_ONCE_ONLY = 2000,
    /* GCC's identical code folding compares every two functions of one shape. */
    MOST_OF_ONE_SIZE = 250,
    SIZES_COUNTED = 1024,
    /* GCC inlines a recursive function into itself a few times, if it is declared inline. */
    LARGEST_UNROLLED = 60,
};

typedef struct Tally {
    size_t once_only;
    uint32_t of_size[SIZES_COUNTED];
} Tally;

static bool is_recursive(const Function *function) {
    for (uint32_t i = 0; i < function->callees.count; i++) {
        if (function->callees.items[i] == function) {
            return true;
        }
    }
    return false;
}

/* Such a function merges into its closure's entry. Keeping it apart would leave two to compile, and
 * might pass its captured values on the stack, so that a tail call could not be a jump. */
static bool is_only_a_closure(const Function *function) {
    return function->references > 0 && function->references == function->closure_references;
}

static bool is_plain(const Function *function, const Tally *tally) {
    return !function->may_repeat && tally->once_only > MOST_OPTIMIZED_ONCE_ONLY;
}

static bool has_many_alike(const Function *function, const Tally *tally) {
    return tally->of_size[function->size % SIZES_COUNTED] > MOST_OF_ONE_SIZE;
}

static const char *specifiers_in_a_crowd(const Function *function) {
    bool is_slight = !function->has_loop && !function->collects && !function->applies &&
                     function->callees.count == 0;
    return is_slight ? "L5_SLIGHT static" : "L5_APART static";
}

static const char *specifiers_of(const Function *function, const Tally *tally) {
    if (is_plain(function, tally)) {
        return "L5_PLAIN static";
    }
    if (is_only_a_closure(function)) {
        return "static L5_INLINE";
    }
    if (has_many_alike(function, tally)) {
        return specifiers_in_a_crowd(function);
    }
    if (function->is_piece) {
        return "L5_OUT_OF_LINE static";
    }
    return function->size <= LARGEST_UNROLLED && is_recursive(function) ? "static inline"
                                                                        : "static";
}

Specifiers *choose_specifiers(const Module *module) {
    FunctionList functions = module->functions;
    Tally tally = {0};
    for (uint32_t i = 0; i < functions.count; i++) {
        const Function *function = functions.items[i];
        tally.once_only += function->may_repeat ? 0 : function->size;
        tally.of_size[function->size % SIZES_COUNTED]++;
    }
    Specifiers *specifiers = ARENA_ARRAY(module->arena, Specifiers, functions.count);
    for (uint32_t i = 0; i < functions.count; i++) {
        const Function *function = functions.items[i];
        specifiers[i].entry =
            has_many_alike(function, &tally) ? specifiers_in_a_crowd(function) : "static";
        if (module->keeps_calls && function->offset != IN_LIBRARY) {
            specifiers[i].function =
                is_plain(function, &tally) ? "L5_KEPT L5_PLAIN static" : "L5_KEPT L5_APART static";
        } else {
            specifiers[i].function = specifiers_of(function, &tally);
        }
    }
    return specifiers;
}
