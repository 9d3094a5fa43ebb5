/* The entries of a REPL. They share one resolver, so each is a scope inside those before it.
 *
 * A definition therefore hides an earlier one and does not change it, and whatever was checked
 * against the old type goes on using the old value. */
#include "sema/resolve/resolver.h"
#include "syntax/parse.h"
#include "syntax/walk.h"

bool is_inherited(const Resolver *resolver, const Binding *binding) {
    return resolver->facts.items[binding->name->id].declaration <= resolver->inherited;
}

static void make_way_for(Resolver *resolver, const DataType *type) {
    facts_of(resolver, type->word.name)->data_type = NULL;
    for (uint32_t i = 0; i < type->variants.count; i++) {
        facts_of(resolver, type->variants.items[i]->word.name)->variant = NULL;
    }
}

void begin_entry(Resolver *resolver, Program *entry) {
    if (resolver->program != NULL) {
        entry->builtins = resolver->program->builtins;
        resolver->program->builtins = (BindingList){0};
    }
    resolver->inherited = resolver->declarations.count;
    resolver->top_level = NULL;
    entry->mentions_characters |= !entry->input->entry->is_file; /* as a later one may */
    NodeList forms = entry->body->scope.forms;
    for (uint32_t i = 0; i < forms.count; i++) {
        if (node_declares_type(forms.items[i])) {
            make_way_for(resolver, forms.items[i]->data_type);
        }
    }
    for (uint32_t i = 0; i < entry->imports.count; i++) {
        const Program *module = entry->imports.items[i].module;
        for (uint32_t k = 0; module != NULL && k < module->provided_types.count; k++) {
            make_way_for(resolver, module->provided_types.items[k]);
        }
    }
}

/* The body has taken its declarations with it. */
void end_entry(Resolver *resolver) {
    const Program *entry = resolver->program;
    const bool *is_lost = entry->input->entry->is_lost;
    NodeList forms = entry->body->scope.forms;
    for (uint32_t i = 0; entry != resolver->whole && i < forms.count; i++) {
        const Node *form = forms.items[i];
        if (form->kind == NODE_DEFINE && (is_lost == NULL || !is_lost[i])) {
            declare_known(resolver, form->define.binding);
        }
        for (uint32_t k = 0;
             form->kind == NODE_DEFINE_TYPE && k < form->data_type->procedures.count; k++) {
            declare_known(resolver, form->data_type->procedures.items[k]);
        }
    }
}
