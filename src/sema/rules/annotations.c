/* From a written type to a Type. The resolver has reported whatever is wrong with it. */
#include "sema/rules/checker.h"

typedef struct Conversion {
    Checker *checker;
    Origin origin;
    bool is_scheme;
} Conversion;

static Type *introduce(const Conversion *conversion, TypeExpr *name) {
    Checker *checker = conversion->checker;
    name->variable = type_variable(&checker->types);
    /* The variables of a primitive were not written by the user, so they have no name to keep. */
    name->variable->name = conversion->origin.kind != ORIGIN_NONE ? name->head.name : NULL;
    name->variable->is_generic = conversion->is_scheme;
    type_set_origin(name->variable, conversion->origin);
    if (!conversion->is_scheme) {
        VECTOR_PUSH(checker->arena, &checker->written, name->variable);
    }
    return name->variable;
}

static Type *convert(const Conversion *conversion, TypeExpr *written) {
    TypeKind kind = written->meaning;
    if (kind == TYPE_VARIABLE) {
        return written->introduction == written ? introduce(conversion, written)
                                                : written->introduction->variable;
    }
    if (kind == TYPE_ERROR || (kind < TYPE_PROCEDURE && conversion->origin.kind == ORIGIN_NONE)) {
        return simple_type(conversion->checker, kind);
    }
    uint32_t count = written->arguments.count;
    Type *type = type_new(&conversion->checker->types, kind, count + (kind == TYPE_PROCEDURE));
    type->data_type = kind == TYPE_DATA ? written->data_type : NULL;
    type_set_origin(type, conversion->origin);
    for (uint32_t i = 0; i < type->count; i++) {
        type_set_part(
            type, i,
            convert(conversion, i < count ? written->arguments.items[i] : written->result));
    }
    /* A lone parameter that is wrong may have been meant for Empty. */
    bool has_no_known_arity =
        kind == TYPE_PROCEDURE && count == 1 && type->parts[0]->kind == TYPE_ERROR;
    return has_no_known_arity ? type->parts[0] : type;
}

Type *written_type(Checker *checker, TypeExpr *annotation, Origin origin) {
    return convert(&(Conversion){checker, origin, false}, annotation);
}

Type *written_scheme(Checker *checker, TypeExpr *annotation, Origin origin) {
    return convert(&(Conversion){checker, origin, true}, annotation);
}

bool introduces_variables(const TypeExpr *annotation) {
    if (annotation == NULL || annotation->meaning == TYPE_ERROR) {
        return false;
    }
    bool introduces =
        annotation->meaning == TYPE_VARIABLE
            ? annotation->introduction == annotation
            : annotation->meaning == TYPE_PROCEDURE && introduces_variables(annotation->result);
    for (uint32_t i = 0; !introduces && i < annotation->arguments.count; i++) {
        introduces = introduces_variables(annotation->arguments.items[i]);
    }
    return introduces;
}

void set_rigidity(Checker *checker, uint32_t first, Rigidity rigidity) {
    for (uint32_t i = first; i < checker->written.count; i++) {
        checker->written.items[i]->rigidity = (uint8_t)rigidity;
    }
}

void release_written(Checker *checker, uint32_t first) {
    set_rigidity(checker, first, FLEXIBLE);
    checker->written.count = first;
}
