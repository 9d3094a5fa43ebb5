/* C for the tables of a program: its variants and its globals. */
#include "backend/c_text.h"
#include "backend/emitter.h"

const char *variant_name(Emitter *emitter, const Variant *variant) {
    return c_identifier(emitter->arena, variant->word.name->text, "v", variant->id);
}

static void declare_variants_in(Emitter *emitter, NodeList forms, Buffer *table) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    for (uint32_t i = 0; i < forms.count; i++) {
        const DataType *type =
            forms.items[i]->kind == NODE_DEFINE_TYPE ? forms.items[i]->data_type : NULL;
        for (uint32_t k = 0; type != NULL && k < type->variants.count; k++) {
            const Variant *variant = type->variants.items[k];
            const char *name = variant_name(emitter, variant);
            buffer_printf(out, "enum { %s = %u };\n", name, variant->id);
            buffer_printf(table, "    [%s] = {%s, %u, %u},\n", name,
                          c_string(emitter->arena, variant->word.name->text), variant->fields.count,
                          raw_fields(emitter, variant));
        }
    }
}

void declare_variants(Emitter *emitter) {
    Buffer table = {.arena = emitter->arena};
    ProgramList modules = emitter->module->program->modules;
    for (uint32_t i = 0; i < modules.count; i++) {
        declare_variants_in(emitter, modules.items[i]->body->scope.forms, &table);
    }
    buffer_printf(&emitter->sections[SECTION_DATA], "static const L5Variant variants[] = {\n%s};\n",
                  table.length > 0 ? buffer_text(&table) : "    {NULL, 0, 0},\n");
}

void declare_globals(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    Buffer table = {.arena = emitter->arena};
    for (uint32_t i = 0; i < emitter->module->globals.count; i++) {
        Value *global = emitter->module->globals.items[i];
        const char *name = c_identifier(emitter->arena, global->name->text, "g", i);
        name_value(emitter, global, name);
        buffer_printf(out, "static %s %s;\n", c_type_name(c_type_of(global)), name);
        if (global->facts.kinds & emitter->module->kinds_in_heap) {
            buffer_printf(&table, "    &%s,\n", name);
        }
    }
    buffer_printf(out, "static L5Value *const globals[] = {\n%s    NULL,\n};\n",
                  buffer_text(&table));
}

void declare_sites(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    if (emitter->needs_sites) {
        buffer_puts(out, "static const L5Site sites[] = {\n");
        for (uint32_t i = 0; i < emitter->module->sites.count; i++) {
            buffer_printf(out, "    %s,\n", site_at(emitter, emitter->module->sites.items[i]));
        }
        buffer_puts(out, "};\n");
    }
}
