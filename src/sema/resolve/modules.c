/* The names that cross between files. A module is resolved after those that it requires, so an
 * import declares bindings that already exist. */
#include "syntax/modules.h"

#include "sema/blame/name_errors.h"
#include "sema/rules/rule.h"
#include "syntax/walk.h"

static void link_word(Resolver *resolver, Span word, Span declaration) {
    VECTOR_PUSH(resolver->arena, &resolver->program->links, ((Link){word, declaration}));
}

static bool is_taken(const Import *import, const Name *name, const Name *type) {
    bool is_listed = false;
    for (uint32_t i = 0; i < import->listed.count; i++) {
        is_listed |=
            import->listed.items[i]->symbol == name || import->listed.items[i]->symbol == type;
    }
    return is_listed == import->takes_only_listed;
}

static void report_clash(Resolver *resolver, const Import *import, Word word, Span other) {
    Diagnostic *error = diag_error(
        resolver->diagnostics, import->span,
        "'%s' comes both from %s and from %s; leave one out with (except-in \"file\" %s)",
        word.name->text, source_at(resolver->program->source, other.start)->path,
        import->module->source->path, word.name->text);
    error->rule = rule_of(NODE_REQUIRE)->name;
    diag_note(resolver->diagnostics, error, other, "one is defined here");
    diag_note(resolver->diagnostics, error, word.span, "the other is defined here");
}

static void import_type(Resolver *resolver, const Import *import, DataType *type) {
    const DataType *other = facts_of(resolver, type->word.name)->data_type;
    if (other != NULL && other != type) {
        report_clash(resolver, import, type->word, other->word.span);
    }
    facts_of(resolver, type->word.name)->data_type = type;
    VECTOR_PUSH(resolver->scratch, &resolver->data_types, type);
    for (uint32_t i = 0; i < type->variants.count; i++) {
        facts_of(resolver, type->variants.items[i]->word.name)->variant = type->variants.items[i];
    }
}

/* One error for a variant is enough for all that it defines. */
static void import_binding(Resolver *resolver, const Import *import, Binding *binding) {
    const Declaration *other = look_up(resolver, binding->name);
    bool clashes =
        other != NULL && other->binding != binding && is_imported(resolver, other->binding);
    if (clashes &&
        (binding->kind == BINDING_VARIABLE || binding->name == binding->variant->word.name)) {
        report_clash(resolver, import, (Word){binding->name, binding->name_span},
                     other->binding->name_span);
    }
    declare_known(resolver, binding);
}

static void link_listed(Resolver *resolver, const Program *module, const Datum *word) {
    uint32_t links = resolver->program->links.count;
    for (uint32_t i = 0; i < module->provided.count; i++) {
        if (module->provided.items[i]->name == word->symbol) {
            link_word(resolver, word->span, module->provided.items[i]->name_span);
        }
    }
    for (uint32_t i = 0; i < module->provided_types.count; i++) {
        if (module->provided_types.items[i]->word.name == word->symbol) {
            link_word(resolver, word->span, module->provided_types.items[i]->word.span);
        }
    }
    if (links == resolver->program->links.count) {
        diag_error(resolver->diagnostics, word->span, "%s does not provide '%s'",
                   module->source->path, word->symbol->text);
        facts_of(resolver, word->symbol)->is_lost = true;
    }
}

static void import_module(Resolver *resolver, const Import *import) {
    const Program *module = import->module;
    for (uint32_t i = 0; i < module->lost_names.count; i++) {
        facts_of(resolver, module->lost_names.items[i])->is_lost = true;
    }
    for (uint32_t i = 0; i < import->listed.count; i++) {
        link_listed(resolver, module, import->listed.items[i]);
    }
    for (uint32_t i = 0; i < module->provided_types.count; i++) {
        if (is_taken(import, module->provided_types.items[i]->word.name, NULL)) {
            import_type(resolver, import, module->provided_types.items[i]);
        }
    }
    for (uint32_t i = 0; i < module->provided.count; i++) {
        Binding *binding = module->provided.items[i];
        if (is_taken(import, binding->name,
                     binding->kind == BINDING_VARIABLE ? NULL
                                                       : binding->variant->owner->word.name)) {
            import_binding(resolver, import, binding);
        }
    }
}

void declare_imports(Resolver *resolver) {
    Program *program = resolver->program;
    for (uint32_t i = 0; i < program->imports.count; i++) {
        const Program *module = program->imports.items[i].module;
        if (module != NULL) {
            program->has_lost_import |=
                module->has_lost_import || module->body->scope.forms.count == 0;
            import_module(resolver, &program->imports.items[i]);
        }
    }
}

static void provide_binding(Resolver *resolver, Binding *binding) {
    binding->is_used = true;
    VECTOR_PUSH(resolver->arena, &resolver->program->provided, binding);
}

static void provide_type(Resolver *resolver, DataType *type) {
    VECTOR_PUSH(resolver->arena, &resolver->program->provided_types, type);
    for (uint32_t i = 0; i < type->procedures.count; i++) {
        provide_binding(resolver, type->procedures.items[i]);
    }
}

static void provide_name(Resolver *resolver, const Datum *word) {
    const Declaration *declaration = look_up(resolver, word->symbol);
    DataType *type = facts_of(resolver, word->symbol)->data_type;
    if (declaration != NULL && declaration->binding->kind != BINDING_PRIMITIVE) {
        provide_binding(resolver, declaration->binding);
        link_word(resolver, word->span, declaration->binding->name_span);
    } else if (type != NULL) {
        link_word(resolver, word->span, type->word.span);
    } else if (declaration == NULL) {
        report_unbound(resolver, &(Node){.span = word->span, .variable.name = word->symbol});
    }
    if (type != NULL) {
        provide_type(resolver, type);
    }
}

static void provide_definitions(Resolver *resolver) {
    NodeList forms = resolver->program->body->scope.forms;
    for (uint32_t i = 0; i < forms.count; i++) {
        if (forms.items[i]->kind == NODE_DEFINE) {
            provide_binding(resolver, forms.items[i]->define.binding);
        } else if (node_declares_type(forms.items[i])) {
            provide_type(resolver, forms.items[i]->data_type);
        }
    }
}

void resolve_provide(Resolver *resolver, const Node *node) {
    for (uint32_t i = 0; i < node->specs.count; i++) {
        const Datum *spec = node->specs.items[i];
        if (spec->kind == DATUM_SYMBOL) {
            provide_name(resolver, spec);
        } else if (spec_starts_with(spec, "all-defined-out") && spec->list.items.count == 1) {
            provide_definitions(resolver);
        } else {
            diag_error(resolver->diagnostics, spec->span,
                       "a 'provide' takes names, or (all-defined-out)");
            provide_definitions(resolver);
        }
    }
}
