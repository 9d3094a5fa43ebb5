/* From a written type to a Type. The resolver has reported whatever is wrong with it. */
#include "base/limits.h"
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

static Type *convert(const Conversion *conversion, TypeExpr *written);

/* Nested unions are gathered first, so that each member is compared just once. */
static void gather_members(const Conversion *conversion, TypeExpr *written, TypeList *members) {
    for (uint32_t i = 0; i < written->arguments.count; i++) {
        if (written->arguments.items[i]->meaning == TYPE_UNION) {
            gather_members(conversion, written->arguments.items[i], members);
        } else {
            Type *member = convert(conversion, written->arguments.items[i]);
            VECTOR_PUSH(conversion->checker->arena, members, member);
        }
    }
}

static Type *work_out(const Conversion *conversion, TypeExpr *written) {
    Checker *checker = conversion->checker;
    checker->place = conversion->origin.kind != ORIGIN_NONE ? written->span : checker->place;
    if (written->meaning == TYPE_UNION) {
        TypeList members = {0};
        gather_members(conversion, written, &members);
        Type *type = type_union(&checker->types, members);
        if (type->kind == TYPE_UNION) {
            type_set_origin(type, conversion->origin);
        }
        return type;
    }
    Type *type = convert(conversion, written->arguments.items[0]);
    for (uint32_t i = 1; i < written->arguments.count; i++) {
        Type *next = convert(conversion, written->arguments.items[i]);
        type = type == NULL ? NULL
                            : (written->meaning == TYPE_INTER ? type_inter : type_diff)(
                                  &checker->types, type, next);
    }
    if (type == NULL) {
        diag_error(
            checker->diagnostics, written->span,
            "this '%s' cannot be worked out, because of a type variable or a recursive alias in it",
            written->head.name->text);
    }
    return type != NULL ? type : simple_type(checker, TYPE_ERROR);
}

void read_alias(Checker *checker, DataType *alias) {
    if (alias->type != NULL || alias->is_being_read) {
        return;
    }
    Conversion conversion = {checker, {ORIGIN_NONE, {NULL}}, true};
    alias->is_being_read = true;
    checker->types.parts_to_visit -= checker->types.depth > LIMIT_ALIAS_DEPTH ? INT32_MAX : 0;
    types_enter(&checker->types, simple_type(checker, TYPE_ANY));
    for (uint32_t i = 0; i < alias->parameters.count; i++) {
        introduce(&conversion, alias->parameters.items[i]);
    }
    Type *type = convert(&conversion, alias->aliased);
    types_leave(&checker->types);
    alias->shapes = shapes_of(type);
    alias->type = type;
}

static Type *convert(const Conversion *conversion, TypeExpr *written) {
    TypeKind kind = written->meaning;
    if (kind >= TYPE_UNION && kind <= TYPE_DIFF) {
        return work_out(conversion, written);
    }
    if (kind == TYPE_ALIAS) {
        read_alias(conversion->checker, written->data_type);
    }
    if (kind == TYPE_VARIABLE) {
        return written->introduction == written ? introduce(conversion, written)
                                                : written->introduction->variable;
    }
    if (kind == TYPE_ERROR || (kind < TYPE_PROCEDURE && conversion->origin.kind == ORIGIN_NONE)) {
        return simple_type(conversion->checker, kind);
    }
    uint32_t count = written->arguments.count;
    Type *type = type_new(&conversion->checker->types, kind, count + (kind == TYPE_PROCEDURE));
    type->data_type = kind >= TYPE_ALIAS ? written->data_type : NULL;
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
