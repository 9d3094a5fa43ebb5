/* The names in a written type. */
#include <ctype.h>
#include <string.h>

#include "sema/blame/name_errors.h"
#include "sema/types/print.h"
#include "syntax/recovery/spelling.h"

static TypeKind meaning_of(Resolver *resolver, const Name *name) {
    const Language *language = resolver->program->language;
    const NameFacts *facts = facts_of(resolver, name);
    if (facts->type_variable != NULL || facts->data_type != NULL) {
        return facts->type_variable != NULL        ? TYPE_VARIABLE
               : facts->data_type->aliased != NULL ? TYPE_ALIAS
                                                   : TYPE_DATA;
    }
    bool is_variable = language->has_library && name->text[0] == 'T' && !facts->is_lost &&
                       strstr(name->text, "->") == NULL && strchr(name->text, '*') == NULL;
    return is_variable ? TYPE_VARIABLE
                       : builtin_type_named(language,
                                            strcmp(name->text, "#false") == 0 ? "#f" : name->text);
}

void introduce_type_variable(Resolver *resolver, TypeExpr *name) {
    name->meaning = TYPE_VARIABLE;
    name->introduction = name;
    facts_of(resolver, name->head.name)->type_variable = name;
    VECTOR_PUSH(resolver->scratch, &resolver->type_variables, name);
}

void leave_type_variables(Resolver *resolver, uint32_t first) {
    while (resolver->type_variables.count > first) {
        facts_of(resolver, VECTOR_POP(&resolver->type_variables)->head.name)->type_variable = NULL;
    }
}

static uint32_t arguments_wanted(const TypeExpr *type, TypeKind meaning) {
    if (meaning >= TYPE_ALIAS) {
        return type->data_type->parameters.count;
    }
    if (meaning == TYPE_UNION || meaning == TYPE_INTER) {
        return type->arguments.count > 0 ? type->arguments.count : 2;
    }
    return meaning == TYPE_PAIR || meaning == TYPE_TABLE || meaning == TYPE_DIFF
               ? 2
               : meaning > TYPE_PROCEDURE;
}

static bool is_extension(TypeKind meaning) {
    return (meaning > TYPE_LITERAL && meaning < TYPE_PROCEDURE) ||
           (meaning >= TYPE_VECTOR && meaning < TYPE_ALIAS);
}

static void report_arguments(Resolver *resolver, const TypeExpr *type, uint32_t wanted) {
    const char *name = type->head.name->text;
    if (wanted == 0) {
        Diagnostic *error = diag_error(resolver->diagnostics, type->span,
                                       "the type '%s' takes no arguments and no brackets", name);
        diag_fix(resolver->diagnostics, type->arguments.count == 0 ? error : NULL, type->span,
                 name);
        return;
    }
    Buffer shape = {.arena = resolver->scratch};
    for (uint32_t i = 0; i < wanted && i < 4; i++) {
        buffer_puts(&shape, i < 3 ? " type" : " ...");
    }
    diag_error(resolver->diagnostics, type->span,
               "the type '%s' takes %u argument%s, not %u; write (%s%s)", name, (unsigned)wanted,
               wanted == 1 ? "" : "s", (unsigned)type->arguments.count, name, buffer_text(&shape));
}

/* (number –> number) parses as number with two arguments, and it is the dash that is wrong. */
static bool report_odd_argument(Resolver *resolver, const TypeExpr *type) {
    for (uint32_t i = 0; i < type->arguments.count; i++) {
        const TypeExpr *argument = type->arguments.items[i];
        if (argument->kind == TYPE_EXPR_NAME &&
            meaning_of(resolver, argument->head.name) == TYPE_ERROR &&
            report_odd_type_word(resolver->diagnostics, argument->head, true) != NULL) {
            return true;
        }
    }
    return false;
}

static void resolve_variable(Resolver *resolver, TypeExpr *type, NewVariables policy) {
    TypeExpr *introduction = facts_of(resolver, type->head.name)->type_variable;
    if (introduction != NULL) {
        type->meaning = TYPE_VARIABLE;
        type->introduction = introduction;
    } else if (policy == NEW_VARIABLES_ALLOWED) {
        introduce_type_variable(resolver, type);
    } else {
        report_unknown_type(resolver, type, false);
    }
}

static void report_unknown_arguments(Resolver *resolver, const TypeExpr *type) {
    for (uint32_t i = 0; i < type->arguments.count; i++) {
        const TypeExpr *argument = type->arguments.items[i];
        const Name *name = argument->head.name;
        if (name != NULL && isalpha((unsigned char)name->text[0]) &&
            meaning_of(resolver, name) == TYPE_ERROR) {
            report_unknown_type(resolver, argument, true);
        }
        report_unknown_arguments(resolver, argument);
    }
}

typedef enum Place {
    ANYWHERE,
    AMONG_PARAMETERS,
    AS_ANSWER, /* the result of a procedure of one parameter */
} Place;

/* A type that is reported keeps the meaning TYPE_ERROR, and its arguments are never converted. */
static void resolve_type(Resolver *resolver, TypeExpr *type, NewVariables policy, Place place) {
    TypeKind meaning = TYPE_PROCEDURE;
    if (type->kind != TYPE_EXPR_PROCEDURE) {
        meaning = meaning_of(resolver, type->head.name);
        type->data_type = facts_of(resolver, type->head.name)->data_type;
        uint32_t wanted = arguments_wanted(type, meaning);
        bool is_applied = type->kind == TYPE_EXPR_APPLY;
        if (meaning == TYPE_ERROR || (meaning == TYPE_VARIABLE && type->arguments.count > 0)) {
            if (meaning == TYPE_ERROR || !report_odd_argument(resolver, type)) {
                report_unknown_type(resolver, type, place == AMONG_PARAMETERS || is_applied);
                report_unknown_arguments(resolver, type);
            }
            return;
        }
        if (wanted != type->arguments.count || (is_applied && wanted == 0)) {
            if (!report_odd_argument(resolver, type)) {
                report_arguments(resolver, type, wanted);
            }
            return;
        }
    }
    if (meaning == TYPE_VARIABLE) {
        resolve_variable(resolver, type, policy);
        return;
    }
    if (meaning == TYPE_PREDICATE && place != AS_ANSWER) {
        diag_error(resolver->diagnostics, type->span,
                   "'is?' can only be the result of a procedure of one parameter, as in (any -> "
                   "is? number)");
        return;
    }
    resolver->whole->has_unions |= kind_is_rich(meaning);
    if (is_extension(meaning)) {
        diag_warning(resolver->diagnostics, WARNING_PEDANTIC, type->span,
                     "%s types are an extension to core L5", type->head.name->text);
    }
    resolver->program->mentions_characters |= meaning == TYPE_CHAR;
    resolver->whole->has_literals |= meaning == TYPE_LITERAL;
    type->meaning = (int)meaning;
    for (uint32_t i = 0; i < type->arguments.count + (meaning == TYPE_PROCEDURE); i++) {
        bool is_result = i == type->arguments.count;
        TypeExpr *part = is_result ? type->result : type->arguments.items[i];
        if (part->kind != TYPE_EXPR_ERROR) {
            resolve_type(resolver, part, policy,
                         meaning != TYPE_PROCEDURE ? ANYWHERE
                         : !is_result              ? AMONG_PARAMETERS
                         : i == 1                  ? AS_ANSWER
                                                   : ANYWHERE);
        }
    }
}

static void resolve_written(Resolver *resolver, TypeExpr *type, NewVariables policy, Place place) {
    bool is_ignored = resolver->program->language->is_untyped && !resolver->is_in_library;
    if (type != NULL && type->kind != TYPE_EXPR_ERROR && !is_ignored) {
        resolve_type(resolver, type, policy, place);
    }
}

void resolve_annotation(Resolver *resolver, TypeExpr *type, NewVariables policy) {
    resolve_written(resolver, type, policy, ANYWHERE);
}

void resolve_result(Resolver *resolver, TypeExpr *type, uint32_t parameters) {
    resolve_written(resolver, type, NEW_VARIABLES_ALLOWED, parameters == 1 ? AS_ANSWER : ANYWHERE);
}
