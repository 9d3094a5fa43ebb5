/* The names that a define-type declares, and the clauses of a type-case. */
#include <string.h>

#include "sema/blame/name_errors.h"
#include "sema/rules/rule.h"
#include "sema/types/type.h"

enum {
    MOST_VARIANTS_NAMED = 5
};

static void declare_procedure(Resolver *resolver, BindingKind kind, const Variant *variant,
                              uint32_t field, const char *name, uint32_t first) {
    Span span =
        kind == BINDING_ACCESSOR ? variant->fields.items[field].word.span : variant->word.span;
    Binding procedure = {.kind = kind,
                         .name = name_of(resolver->program->names, name),
                         .name_span = span,
                         .span = span,
                         .variant = variant,
                         .index = field};
    Binding *kept = declare_builtin(resolver, procedure, first);
    VECTOR_PUSH(resolver->arena, &variant->owner->procedures, kept);
}

static void report_repeat(Resolver *resolver, const char *what, Word word, Span earlier) {
    Diagnostic *error = diag_error(resolver->diagnostics, word.span,
                                   "the %s '%s' is declared twice", what, word.name->text);
    diag_note(resolver->diagnostics, error, earlier, "it is first declared here");
}

static void declare_variant(Resolver *resolver, Variant *variant, uint32_t first) {
    Arena *arena = resolver->scratch;
    const char *name = variant->word.name->text;
    const Variant *earlier = facts_of(resolver, variant->word.name)->variant;
    variant->id = resolver->whole->variant_count++;
    VECTOR_PUSH(arena, &resolver->covering, NULL);
    if (earlier != NULL) {
        report_repeat(resolver, "variant", variant->word, earlier->word.span);
        variant->owner->is_incomplete = true;
        facts_of(resolver, variant->word.name)->is_lost = true;
        const Declaration *constructor = look_up(resolver, variant->word.name);
        if (constructor != NULL) {
            constructor->binding->is_doubtful = true;
        }
        return;
    }
    facts_of(resolver, variant->word.name)->variant = variant;
    declare_procedure(resolver, BINDING_CONSTRUCTOR, variant, 0, name, first);
    declare_procedure(resolver, BINDING_CONSTRUCTOR, variant, 0,
                      arena_printf(arena, "make-%s", name), first);
    declare_procedure(resolver, BINDING_VARIANT_TEST, variant, 0, arena_printf(arena, "%s?", name),
                      first);
    for (uint32_t i = 0; i < variant->fields.count; i++) {
        declare_procedure(
            resolver, BINDING_ACCESSOR, variant, i,
            arena_printf(arena, "%s-%s", name, variant->fields.items[i].word.name->text), first);
    }
}

void declare_data_type(Resolver *resolver, DataType *type, uint32_t first) {
    NameFacts *facts = facts_of(resolver, type->word.name);
    if (facts->data_type != NULL) {
        report_repeat(resolver, "type", type->word, facts->data_type->word.span);
        facts->data_type->is_incomplete = true;
    } else if (strcmp(type->word.name->text, "Empty") == 0) {
        diag_error(resolver->diagnostics, type->word.span,
                   "a type cannot be called 'Empty', which means no parameters in (Empty -> type)");
    }
    facts->data_type = facts->data_type == NULL ? type : facts->data_type;
    VECTOR_PUSH(resolver->scratch, &resolver->data_types, type);
    for (uint32_t i = 0; i < type->variants.count; i++) {
        declare_variant(resolver, type->variants.items[i], first);
    }
}

void resolve_data_type(Resolver *resolver, DataType *type) {
    for (uint32_t i = 0; i < type->parameters.count; i++) {
        TypeExpr *parameter = type->parameters.items[i];
        const NameFacts *facts = facts_of(resolver, parameter->head.name);
        if (facts->type_variable != NULL) {
            report_repeat(resolver, "type variable", parameter->head, facts->type_variable->span);
        } else if (parameter->head.name->text[0] != 'T' || facts->data_type != NULL) {
            diag_error(
                resolver->diagnostics, parameter->span,
                "'%s' is not a type variable: its name must start with T, and not be a type's",
                parameter->head.name->text);
        }
        introduce_type_variable(resolver, parameter);
    }
    for (uint32_t i = 0; i < type->variants.count; i++) {
        FieldList fields = type->variants.items[i]->fields;
        for (uint32_t j = 0; j < fields.count; j++) {
            resolve_annotation(resolver, fields.items[j].annotation, NEW_VARIABLES_REFUSED);
        }
    }
    resolve_annotation(resolver, type->aliased, NEW_VARIABLES_REFUSED);
    leave_type_variables(resolver, 0);
}

static Diagnostic *in_rule(Diagnostic *error) {
    error->rule = rule_of(NODE_TYPE_CASE)->name;
    return error;
}

static const DataType *resolve_case_type(Resolver *resolver, TypeExpr *type) {
    bool is_untyped = resolver->program->language->is_untyped;
    bool is_name = type->kind == TYPE_EXPR_NAME || (is_untyped && type->kind == TYPE_EXPR_APPLY);
    DataType *named = is_name ? facts_of(resolver, type->head.name)->data_type : NULL;
    uint32_t first_type = resolver->type_variables.count;
    if (named != NULL && named->aliased == NULL) {
        type->meaning = TYPE_DATA;
        type->data_type = named;
        return named;
    }
    resolve_annotation(resolver, type,
                       type->kind == TYPE_EXPR_NAME ? NEW_VARIABLES_REFUSED
                                                    : NEW_VARIABLES_ALLOWED);
    leave_type_variables(resolver, first_type);
    if (type->meaning != TYPE_DATA && (type->meaning != TYPE_ERROR || is_untyped)) {
        in_rule(diag_error(resolver->diagnostics, type->span,
                           "a 'type-case' needs a type that a 'define-type' declares"));
        type->meaning = TYPE_ERROR;
    }
    return type->meaning == TYPE_DATA ? type->data_type : NULL;
}

static void report_foreign_variant(Resolver *resolver, const DataType *type, Word word) {
    const Variant *variant = facts_of(resolver, word.name)->variant;
    Diagnostic *error =
        in_rule(diag_error(resolver->diagnostics, word.span, "'%s' is not a variant of '%s'",
                           word.name->text, type->word.name->text));
    if (variant != NULL) {
        diag_note(resolver->diagnostics, error, variant->word.span, "it is a variant of '%s'",
                  variant->owner->word.name->text);
        return;
    }
    Nearest nearest = nearest_to(resolver, word.name->text);
    for (uint32_t i = 0; i < type->variants.count && resolver->effort_left > 0; i++) {
        consider_spelling(&nearest, type->variants.items[i]->word.name->text);
    }
    suggest(resolver, error, word.span, nearest.best);
    diag_note(resolver->diagnostics, error, type->word.span, "'%s' is declared here",
              type->word.name->text);
}

static const CaseClause *covering_clause(const Resolver *resolver, const Node *node,
                                         const Variant *variant) {
    const CaseClause *clause = resolver->covering.items[variant->id];
    return clause != NULL && span_contains(node->span, clause->span) ? clause : NULL;
}

/* Returns false if the clause is for no variant of the type. */
static bool match_clause(Resolver *resolver, const Node *node, const DataType *type,
                         CaseClause *clause) {
    Diagnostics *diagnostics = resolver->diagnostics;
    const Variant *variant = facts_of(resolver, clause->word.name)->variant;
    const char *name = clause->word.name->text;
    if (variant == NULL || variant->owner != type) {
        if (!type->is_incomplete) {
            report_foreign_variant(resolver, type, clause->word);
        }
        return false;
    }
    const CaseClause *earlier = covering_clause(resolver, node, variant);
    resolver->covering.items[variant->id] = clause;
    if (clause->fields.count == variant->fields.count) {
        clause->variant = variant;
    } else {
        Diagnostic *error = in_rule(
            diag_error(diagnostics, clause->word.span,
                       "the variant '%s' has %u field%s, but this clause names %u", name,
                       (unsigned)variant->fields.count, variant->fields.count == 1 ? "" : "s",
                       (unsigned)clause->fields.count));
        diag_note(diagnostics, error, variant->span, "'%s' is declared here", name);
    }
    if (earlier != NULL) {
        Diagnostic *error = in_rule(diag_error(
            diagnostics, clause->word.span, "this 'type-case' has a second clause for '%s'", name));
        diag_note(diagnostics, error, earlier->word.span, "the first is here");
    }
    return earlier == NULL;
}

static void check_coverage(Resolver *resolver, const Node *node, const DataType *type) {
    Buffer names = {.arena = resolver->scratch};
    const Variant *first = NULL;
    uint32_t missing = 0;
    for (uint32_t i = 0; i < type->variants.count && missing <= MOST_VARIANTS_NAMED; i++) {
        const Variant *variant = type->variants.items[i];
        if (covering_clause(resolver, node, variant) == NULL) {
            first = first == NULL ? variant : first;
            buffer_puts(&names, missing++ > 0 ? ", " : "");
            buffer_printf(&names, missing > MOST_VARIANTS_NAMED ? "..." : "'%s'",
                          variant->word.name->text);
        }
    }
    if (first != NULL) {
        Diagnostic *error = in_rule(diag_error(
            resolver->diagnostics, node->span,
            "this 'type-case' has no clause for %s, and no 'else'", buffer_text(&names)));
        diag_note(resolver->diagnostics, error, first->span, "'%s' is a variant of '%s'",
                  first->word.name->text, type->word.name->text);
    }
}

/* The clauses are matched before any is entered, so that an inner type-case cannot confuse them. */
void resolve_type_case(Resolver *resolver, Node *node) {
    const DataType *type = reject_missing_type(resolver, node)
                               ? NULL
                               : resolve_case_type(resolver, node->type_case.type);
    CaseClauseList clauses = node->type_case.clauses;
    bool needs_coverage = type != NULL && !type->is_incomplete;
    for (uint32_t i = 0; type != NULL && i < clauses.count; i++) {
        CaseClause *clause = &clauses.items[i];
        needs_coverage &= clause->word.name != NULL && match_clause(resolver, node, type, clause);
    }
    if (needs_coverage) {
        check_coverage(resolver, node, type);
    }
    resolve(resolver, node->type_case.subject);
    for (uint32_t i = 0; i < clauses.count; i++) {
        uint32_t first = resolver->declarations.count;
        BindingList fields = clauses.items[i].fields;
        for (uint32_t j = 0; j < fields.count; j++) {
            bool is_wildcard = strcmp(fields.items[j]->name->text, "_") == 0;
            fields.items[j]->is_parameter = true;
            declare(resolver, fields.items[j], NULL,
                    is_wildcard ? resolver->declarations.count : first);
        }
        resolve(resolver, clauses.items[i].body);
        leave_declarations(resolver, first);
    }
}
