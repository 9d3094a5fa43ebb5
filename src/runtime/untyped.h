/* The checks of untyped code: the kinds of operands, and their count. */
#ifndef L5C_RUNTIME_UNTYPED_H
#define L5C_RUNTIME_UNTYPED_H

#include "runtime/printing.h"

L5_PLAIN static _Noreturn void l5_fail_kind(L5Value given, const char *who, const char *wanted,
                                            L5Site site) {
    l5_begin_failure(site, "'");
    l5_put(who);
    l5_put("' needs ");
    l5_put(wanted);
    l5_end_refusal(given);
}

static inline bool l5_starts_list(L5Value value) {
    return l5_is_pair(value) || value == L5_NIL;
}

static inline bool l5_is_list_of(L5Value value, bool (*is_item)(L5Value)) {
    while (l5_is_pair(value) && is_item(l5_pair(value)[0])) {
        value = l5_pair(value)[1];
    }
    return value == L5_NIL;
}

/* The variants of a type have consecutive numbers. */
static inline bool l5_is_of_type(L5Value value, size_t first, size_t count) {
    if (l5_has_tag(value, L5_TAG_CONSTANT)) {
        return value - L5_FIELDLESS(first) < (L5Value)count << 3;
    }
    return l5_has_layout(value, L5_VARIANT) && l5_size(l5_object(value)[0]) - first < count;
}

static inline int64_t l5_operand_count(L5Value closure) {
    return (int64_t)(l5_closure(closure)[0] >> 26 & L5_TAKES_LIST);
}

static inline bool l5_takes_list(L5Value value) {
    return l5_is_procedure(value) && l5_operand_count(value) == L5_TAKES_LIST;
}

L5_PLAIN static _Noreturn void l5_fail_call(L5Value callee, int64_t count, L5Site site) {
    if (!l5_is_procedure(callee)) {
        l5_begin_failure(site, "a call needs a procedure");
        l5_end_refusal(callee);
    }
    const L5Signature *signature = l5_signature(callee);
    l5_begin_failure(site, signature->name != NULL ? "'" : "this procedure");
    l5_put(signature->name != NULL ? signature->name : "");
    l5_put(signature->name != NULL ? "' takes " : " takes ");
    l5_put(signature->most == UINT32_MAX ? "at least " : "");
    l5_put_number(signature->least);
    bool is_range = signature->most != signature->least && signature->most != UINT32_MAX;
    if (is_range) {
        l5_put(" to ");
        l5_put_number(signature->most);
    }
    l5_put(signature->least == 1 && !is_range ? " operand, but was given "
                                              : " operands, but was given ");
    l5_put_number((double)count);
    l5_end_failure("");
}

/* The gatherer takes it at once, before anything can collect. */
static L5Value l5_gathered;

static inline L5Value l5_take_gathered(void) {
    return l5_gathered;
}

L5_OUT_OF_LINE static L5Value l5_gather(L5Value callee, int64_t count, L5Value gatherer,
                                        L5Site site) {
    if (!l5_takes_list(callee) || count < l5_signature(callee)->least ||
        count > l5_signature(callee)->most) {
        l5_fail_call(callee, count, site);
    }
    l5_gathered = callee;
    return gatherer;
}

/* The closure to call with that many operands. */
static inline L5Value l5_callable(L5Value callee, int64_t count, L5Value gatherer, L5Site site) {
    bool is_plain =
        l5_is_procedure(callee) && l5_operand_count(callee) == count && count != L5_TAKES_LIST;
    return L5_RARELY(!is_plain) ? l5_gather(callee, count, gatherer, site) : callee;
}

#endif
