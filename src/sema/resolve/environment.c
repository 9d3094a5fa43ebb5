/* The variables in scope. */
#include "sema/primitive.h"
#include "sema/resolve/resolver.h"
#include "syntax/parse.h"
#include "syntax/walk.h"

void add_facts_up_to(Resolver *resolver, const Name *name) {
    while (resolver->facts.count <= name->id) {
        VECTOR_PUSH(resolver->scratch, &resolver->facts, (NameFacts){0});
    }
}

static void note_declaration(Resolver *resolver, Diagnostic *diagnostic, const Binding *binding) {
    diag_note(resolver->diagnostics, diagnostic, binding->name_span,
              binding->kind == BINDING_VARIABLE ? "'%s' is also declared here"
                                                : "'%s' is also declared by this variant",
              binding->name->text);
}

/* The error goes on whichever comes later in the text. */
static void report_clash(Resolver *resolver, Binding *binding, Binding *other) {
    const Binding *later = binding->name_span.start > other->name_span.start ? binding : other;
    binding->is_doubtful = other->is_doubtful = true;
    Diagnostic *error = diag_error(resolver->diagnostics, later->name_span,
                                   "'%s' is declared twice in one scope", binding->name->text);
    note_declaration(resolver, error, later == binding ? other : binding);
}

bool is_imported(const Resolver *resolver, const Binding *binding) {
    return binding->kind != BINDING_PRIMITIVE && !is_inherited(resolver, binding) &&
           !source_holds(resolver->program->source, binding->name_span.start);
}

static void report_import_clash(Resolver *resolver, Binding *binding, const Binding *imported) {
    binding->is_doubtful = true;
    if (binding->kind == BINDING_VARIABLE || binding->name == binding->variant->word.name) {
        Diagnostic *error =
            diag_error(resolver->diagnostics, binding->name_span,
                       "'%s' is defined here, but also comes from %s; leave that out with "
                       "(except-in \"file\" %s)",
                       binding->name->text,
                       source_at(resolver->program->source, imported->name_span.start)->path,
                       binding->name->text);
        note_declaration(resolver, error, imported);
    }
}

static void push_declaration(Resolver *resolver, Binding *binding, OpenScope *owner) {
    NameFacts *facts = facts_of(resolver, binding->name);
    Declaration declaration = {binding, owner, resolver->lambda_depth, facts->declaration};
    VECTOR_PUSH(resolver->scratch, &resolver->declarations, declaration);
    facts->declaration = resolver->declarations.count;
}

static bool names(const Node *node, const Binding *binding) {
    return node->kind == NODE_VARIABLE && node->variable.binding == binding;
}

/* Either it takes over from the other, as in (let loop ((i i)) ...) or (let ((s (trim s))) ...), or
 * the other is not defined until further down. */
static bool is_harmless_shadow(const Binding *binding, const Binding *hidden) {
    const Node *value = binding->kind == BINDING_VARIABLE ? binding->value : NULL;
    bool takes_over = value != NULL && names(value, hidden);
    for (uint32_t i = 0;
         value != NULL && value->kind == NODE_CALL && i < value->call.operands.count; i++) {
        takes_over |= names(value->call.operands.items[i], hidden);
    }
    return takes_over || hidden->name_span.start > binding->name_span.start;
}

void declare(Resolver *resolver, Binding *binding, OpenScope *owner, uint32_t first) {
    NameFacts *facts = facts_of(resolver, binding->name);
    Binding *hidden = facts->declaration > 0
                          ? resolver->declarations.items[facts->declaration - 1].binding
                          : NULL;
    binding->id = resolver->whole->binding_count++;
    bool is_users_global = binding->kind == BINDING_VARIABLE ? owner == resolver->top_level
                                                             : binding->kind != BINDING_PRIMITIVE;
    binding->is_doubtful |=
        is_users_global && diag_is_doubted(resolver->diagnostics, binding->name_span);
    if (hidden != NULL && facts->declaration > first) {
        report_clash(resolver, binding, hidden);
    } else if (hidden != NULL && is_users_global && is_imported(resolver, hidden)) {
        if (!resolver->program->language->is_untyped) { /* in Racket, the definition wins */
            report_import_clash(resolver, binding, hidden);
        }
    } else if (hidden != NULL && hidden->kind != BINDING_PRIMITIVE &&
               binding->name->text[0] != '_' && !name_is_implied(binding->name) &&
               !is_harmless_shadow(binding, hidden)) {
        note_declaration(resolver,
                         diag_warning(resolver->diagnostics, WARNING_SHADOW, binding->name_span,
                                      "'%s' shadows an outer declaration", binding->name->text),
                         hidden);
    }
    push_declaration(resolver, binding, owner);
}

static Binding *list_as_builtin(Resolver *resolver, Binding *binding) {
    if (resolver->program->language->has_library) {
        VECTOR_PUSH(resolver->arena, &resolver->program->builtins, binding);
    }
    return binding;
}

Binding *declare_builtin(Resolver *resolver, Binding binding, uint32_t first) {
    Binding *kept = ARENA_NEW(resolver->arena, Binding);
    *kept = binding;
    declare(resolver, kept, NULL, first);
    return list_as_builtin(resolver, kept);
}

void declare_known(Resolver *resolver, Binding *binding) {
    push_declaration(resolver, list_as_builtin(resolver, binding), NULL);
}

void leave_declarations(Resolver *resolver, uint32_t first) {
    while (resolver->declarations.count > first) {
        Declaration declaration = VECTOR_POP(&resolver->declarations);
        resolver->facts.items[declaration.binding->name->id].declaration = declaration.hidden;
    }
}
