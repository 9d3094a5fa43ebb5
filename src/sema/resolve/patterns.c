/* The names in a match: the variants that its patterns use, and the variables that they bind. */
#include "sema/resolve/resolver.h"
#include "sema/rules/rule.h"

static void resolve_variant(Resolver *resolver, Pattern *pattern) {
    const char *name = pattern->word.name->text;
    const Variant *variant = facts_of(resolver, pattern->word.name)->variant;
    Diagnostic *error = NULL;
    if (variant != NULL && variant->fields.count == pattern->parts.count) {
        pattern->variant = variant;
    } else if (variant != NULL) {
        error = diag_error(resolver->diagnostics, pattern->span,
                           "the variant '%s' has %u field%s, but this pattern has %u", name,
                           (unsigned)variant->fields.count, variant->fields.count == 1 ? "" : "s",
                           (unsigned)pattern->parts.count);
        diag_note(resolver->diagnostics, error, variant->span, "'%s' is declared here", name);
    } else if (!facts_of(resolver, pattern->word.name)->is_lost &&
               !resolver->program->has_lost_import) {
        error = diag_error(resolver->diagnostics, pattern->word.span,
                           "'%s' is no variant; a pattern in brackets starts with 'cons', 'list' "
                           "or a variant",
                           name);
    }
    if (error != NULL) {
        error->rule = rule_MATCH.name;
    }
}

void resolve_match(Resolver *resolver, Node *node) {
    VECTOR_PUSH(resolver->arena, &resolver->program->matches, node);
    resolve(resolver, node->match.subject);
    for (uint32_t i = 0; i < node->match.clauses.count; i++) {
        const MatchClause *clause = &node->match.clauses.items[i];
        uint32_t first = resolver->declarations.count;
        for (uint32_t k = 0; k < clause->all.count; k++) {
            Pattern *pattern = clause->all.items[k];
            if (pattern->kind == PATTERN_VARIANT) {
                resolve_variant(resolver, pattern);
            } else if (pattern->binding != NULL) {
                pattern->binding->is_parameter = true;
                declare(resolver, pattern->binding, NULL, first);
            }
        }
        if (clause->guard != NULL) {
            resolve(resolver, clause->guard);
        }
        resolve(resolver, clause->body);
        leave_declarations(resolver, first);
    }
}
