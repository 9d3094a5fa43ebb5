/* The outermost part of a pattern: which are the same, and which a type has that a test lacks. */
#include <string.h>

#include "sema/match/decisions.h"
#include "sema/types/unions.h"

static bool same_atom(const Datum *a, const Datum *b) {
    switch (a->kind == b->kind ? a->kind : DATUM_LIST) {
    case DATUM_NUMBER:
        return a->number == b->number;
    case DATUM_BOOLEAN:
        return a->boolean == b->boolean;
    case DATUM_CHARACTER:
        return a->character == b->character;
    case DATUM_SYMBOL:
        return a->symbol == b->symbol;
    case DATUM_STRING:
        return a->string.length == b->string.length &&
               memcmp(a->string.bytes, b->string.bytes, a->string.length) == 0;
    default:
        return false;
    }
}

bool same_head(const Pattern *a, const Pattern *b) {
    return a->kind == b->kind && a->variant == b->variant &&
           (a->kind != PATTERN_CONSTANT || same_atom(a->constant->datum, b->constant->datum));
}

static bool lacks(Planner *planner, const Decision *test, Pattern head) {
    for (uint32_t i = 0; i < test->arms.count; i++, planner->steps_left--) {
        if (same_head(test->arms.items[i].head, &head)) {
            return false;
        }
    }
    return true;
}

static bool lacks_boolean(Planner *planner, const Decision *test, bool value) {
    Node constant = {.datum = &(Datum){.kind = DATUM_BOOLEAN, .boolean = value}};
    return lacks(planner, test, (Pattern){.kind = PATTERN_CONSTANT, .constant = &constant});
}

static const char *lacking_variant(Planner *planner, const Decision *test, VariantList variants) {
    for (uint32_t i = 0; i < variants.count; i++) {
        const Variant *variant = variants.items[i];
        if (lacks(planner, test, (Pattern){.kind = PATTERN_VARIANT, .variant = variant})) {
            Buffer text = {.arena = planner->arena};
            buffer_printf(&text, "(%s", variant->word.name->text);
            for (uint32_t k = 0; k < variant->fields.count; k++) {
                buffer_puts(&text, " _");
            }
            buffer_putc(&text, ')');
            return buffer_text(&text);
        }
    }
    return NULL;
}

/* Returns NULL if the arms cover the type. */
static const char *lacking_head(Planner *planner, const Decision *test, const Type *type) {
    bool is_list = type->kind == TYPE_LIST || type->kind == TYPE_LAZY_LIST;
    if ((is_list || type->kind == TYPE_NULL) &&
        lacks(planner, test, (Pattern){.kind = PATTERN_EMPTY})) {
        return "'()";
    }
    if (is_list || type->kind == TYPE_PAIR) {
        return lacks(planner, test, (Pattern){.kind = PATTERN_PAIR}) ? "(cons _ _)" : NULL;
    }
    if (type->kind == TYPE_BOOLEAN && lacks_boolean(planner, test, true)) {
        return "#t";
    }
    if (type->kind == TYPE_BOOLEAN || type->kind == TYPE_FALSE) {
        return lacks_boolean(planner, test, false) ? "#f" : NULL;
    }
    if (type->kind == TYPE_DATA) {
        return lacking_variant(planner, test, type->data_type->variants);
    }
    return type->kind == TYPE_NULL ? NULL : "_";
}

bool may_fit_no_arm(Planner *planner, Decision *test) {
    if (test->place->type == NULL) {
        return true;
    }
    TypeList members = members_of(planner->types, test->place->type);
    bool may_be_empty = false;
    for (uint32_t i = 0; i < members.count && test->uncovered == NULL; i++) {
        const Type *member = type_unfolded(planner->types, members.items[i]);
        test->uncovered = lacking_head(planner, test, member);
        may_be_empty |= member->kind == TYPE_PAIR;
    }
    return test->uncovered != NULL ||
           (may_be_empty && lacks(planner, test, (Pattern){.kind = PATTERN_EMPTY}));
}
