/* The run-time checks on variables and variants, and the primitives that end the program. */
#ifndef L5C_RUNTIME_CHECKS_H
#define L5C_RUNTIME_CHECKS_H

#include "runtime/number_format.h"
#include "runtime/strings.h"

L5_PLAIN static _Noreturn void l5_fail_unset(const char *name, L5Site site) {
    l5_begin_failure(site, "'");
    l5_put(name);
    l5_end_failure("' is used before its definition has been evaluated");
}

static inline L5Value l5_ready(L5Value value, const char *name, L5Site site) {
    if (L5_RARELY(value == L5_UNSET)) {
        l5_fail_unset(name, site);
    }
    return value;
}

/* For a value of a declared type, which may be laid out as a pair. */
static inline bool l5_has_fields(L5Value value) {
    L5_PROMISED(l5_has_layout(value, L5_VARIANT) || l5_is_pair(value) ||
                (l5_has_tag(value, L5_TAG_CONSTANT) && value >= L5_FIELDLESS(0)));
    return (value & L5_TAG_OBJECT & ~L5_TAG_CONSTANT) != 0;
}

static inline const L5Variant *l5_variant_of(L5Value value) {
    return &l5_program.variants[l5_has_fields(value) ? l5_size(l5_object(value)[0])
                                                     : (size_t)(value - L5_FIELDLESS(0)) >> 3];
}

L5_PLAIN static _Noreturn void l5_fail_variant(L5Value found, size_t wanted, const char *field,
                                               L5Site site) {
    const char *name = l5_program.variants[wanted].name;
    const char *parts[] = {name, "-", field, "' needs the variant '", name, "', but was given '"};
    l5_begin_failure(site, "'");
    for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
        l5_put(parts[i]);
    }
    l5_put(l5_variant_of(found)->name);
    l5_end_failure("'");
}

L5_PLAIN static _Noreturn void l5_error(L5Value message, L5Site site) {
    l5_begin_failure(site, "");
    l5_put_string(message);
    l5_end_failure("");
}

L5_PLAIN static _Noreturn void l5_exit(double status, L5Site site) {
    if (!(status >= 0 && status <= 255 && status == (int)status)) {
        l5_fail_with_number(site, "'exit' needs a whole number from 0 to 255, but was given ",
                            status, "");
    }
    l5_finish((int)status);
}

#endif
