/* C for what exists before the program runs: quoted data, symbols, variants and globals.
 *
 * Quoted data is laid out as it would be in the heap, so it costs no code and no time. */
#include <string.h>

#include "backend/c_text.h"
#include "backend/emitter.h"

/* Where a datum lies: `pair` pairs into the array `name`, or at the string `name`. */
typedef struct Address {
    const char *name;
    const char *tag;
    uint32_t pair;
} Address;

static const char *declare_string(Emitter *emitter, const char *stem, Text text) {
    const char *name = c_identifier(emitter->arena, stem, "d", ++emitter->data_count);
    size_t length = ascii_length(text.bytes, text.length);
    bool is_narrow = length == text.length;
    const char *literal = is_narrow
                              ? c_bytes(emitter->arena, text.bytes, text.length)
                              : c_wide_string(emitter->arena, text.bytes, text.length, &length);
    buffer_printf(&emitter->sections[SECTION_DATA], "%s(%s, %zu, %s);\n",
                  is_narrow ? "L5_NARROW" : "L5_WIDE", name, length, literal);
    return name;
}

static const char *declare_symbol(Emitter *emitter, const Name *symbol) {
    uint32_t *number = &emitter->symbol_numbers[symbol->id];
    if (*number == 0) {
        VECTOR_PUSH(emitter->arena, &emitter->symbols,
                    declare_string(emitter, symbol->text, (Text){symbol->text, symbol->length}));
        *number = emitter->symbols.count;
    }
    return emitter->symbols.items[*number - 1];
}

/* The pairs of one quotation, in the order in which they are needed. */
typedef struct Quotation {
    const char *name;
    VECTOR(const Datum *) lists;
    uint32_t pair_count;
} Quotation;

static Address address_of(Emitter *emitter, Quotation *quotation, const Datum *datum) {
    if (datum->kind == DATUM_STRING) {
        return (Address){declare_string(emitter, "text", datum->string), "L5_TAG_OBJECT", 0};
    }
    if (datum->kind == DATUM_SYMBOL) {
        return (Address){declare_symbol(emitter, datum->symbol), "L5_TAG_SYMBOL", 0};
    }
    if (quotation->name == NULL) {
        quotation->name = c_identifier(emitter->arena, "list", "d", ++emitter->data_count);
    }
    Address address = {quotation->name, "L5_TAG_PAIR", quotation->pair_count};
    VECTOR_PUSH(emitter->arena, &quotation->lists, datum);
    quotation->pair_count += datum->list.items.count;
    return address;
}

static const char *address_word(Emitter *emitter, Address address) {
    return TEXT(emitter, "L5_AT(%s, %u, %s)", address.name, address.pair, address.tag);
}

static const char *datum_word(Emitter *emitter, Quotation *quotation, const Datum *datum) {
    if (datum == NULL || (datum->kind == DATUM_LIST && datum->list.items.count == 0)) {
        return "{L5_NIL}";
    }
    if (datum->kind == DATUM_BOOLEAN) {
        return datum->boolean ? "{L5_TRUE}" : "{L5_FALSE}";
    }
    if (datum->kind == DATUM_NUMBER) {
        uint64_t bits;
        memcpy(&bits, &datum->number, sizeof bits);
        return TEXT(emitter, "{0x%llxU + L5_NUMBER_OFFSET}", (unsigned long long)bits);
    }
    return address_word(emitter, address_of(emitter, quotation, datum));
}

static void declare_pairs(Emitter *emitter, Quotation *quotation) {
    Buffer words = {.arena = emitter->arena};
    Address next = {quotation->name, "L5_TAG_PAIR", 0};
    for (uint32_t i = 0; i < quotation->lists.count; i++) {
        const Datum *list = quotation->lists.items[i];
        for (uint32_t k = 0; k < list->list.items.count; k++) {
            next.pair++;
            const char *car = datum_word(emitter, quotation, list->list.items.items[k]);
            bool is_last = k + 1 == list->list.items.count;
            buffer_printf(&words, "    %s, %s,\n", car,
                          is_last ? datum_word(emitter, quotation, list->list.tail)
                                  : address_word(emitter, next));
        }
    }
    buffer_printf(&emitter->sections[SECTION_DATA], "static const L5Quoted %s[%u] = {\n%s};\n",
                  quotation->name, 2 * quotation->pair_count, buffer_text(&words));
}

const char *declare_quoted(Emitter *emitter, const Datum *datum) {
    Quotation quotation = {0};
    Address address = address_of(emitter, &quotation, datum);
    if (quotation.name != NULL) {
        declare_pairs(emitter, &quotation);
    }
    return TEXT(emitter, "l5_tagged(&%s, %s)", address.name, address.tag);
}

const char *variant_name(Emitter *emitter, const Variant *variant) {
    return c_identifier(emitter->arena, variant->word.name->text, "v", variant->id);
}

void declare_variants(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    Buffer table = {.arena = emitter->arena};
    NodeList forms = emitter->module->program->body->scope.forms;
    for (uint32_t i = 0; i < forms.count; i++) {
        const DataType *type =
            forms.items[i]->kind == NODE_DEFINE_TYPE ? forms.items[i]->data_type : NULL;
        for (uint32_t k = 0; type != NULL && k < type->variants.count; k++) {
            const Variant *variant = type->variants.items[k];
            const char *name = variant_name(emitter, variant);
            buffer_printf(out, "enum { %s = %u };\n", name, variant->id);
            buffer_printf(&table, "    [%s] = {%s, %u},\n", name,
                          c_string(emitter->arena, variant->word.name->text),
                          variant->fields.count);
        }
    }
    buffer_printf(out, "static const L5Variant variants[] = {\n%s};\n",
                  table.length > 0 ? buffer_text(&table) : "    {NULL, 0},\n");
}

void declare_globals(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    Buffer table = {.arena = emitter->arena};
    for (uint32_t i = 0; i < emitter->module->globals.count; i++) {
        Value *global = emitter->module->globals.items[i];
        const char *name = c_identifier(emitter->arena, global->name->text, "g", i);
        name_value(emitter, global, name);
        buffer_printf(out, "static %s %s;\n", c_type_name(c_type_of(global)), name);
        if (global->facts.kinds & KINDS_IN_HEAP) {
            buffer_printf(&table, "    &%s,\n", name);
        }
    }
    buffer_printf(out, "static L5Value *const globals[] = {\n%s    NULL,\n};\n",
                  buffer_text(&table));
}

void declare_symbol_table(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_DATA];
    buffer_puts(out, "static const void *const symbols[] = {\n");
    for (uint32_t i = 0; i < emitter->symbols.count; i++) {
        buffer_printf(out, "    &%s,\n", emitter->symbols.items[i]);
    }
    buffer_puts(out, "    NULL,\n};\n");
}
