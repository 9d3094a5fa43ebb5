/* C for strings, symbols and quoted lists. They are laid out as they would be in the heap, so they
 * cost no code and no time.
 *
 * A C compiler is slow over many declarations, so strings of about one size share an array. */
#include <string.h>

#include "backend/c_text.h"
#include "backend/emitter.h"

enum {
    SMALLEST_ROOM = 8,
    PAIR_BYTES = 16,
};

static const char *texts_name(Emitter *emitter, bool is_wide, uint32_t size_class) {
    return TEXT(emitter, "%s%lu", is_wide ? "wide" : "text",
                (unsigned long)SMALLEST_ROOM << size_class);
}

/* Returns its address. */
static const char *declare_string(Emitter *emitter, Text text) {
    size_t length = ascii_length(text.bytes, text.length);
    bool is_wide = length < text.length;
    const char *literal = is_wide ? c_wide_string(emitter->arena, text.bytes, text.length, &length)
                                  : c_bytes(emitter->arena, text.bytes, text.length);
    uint32_t size_class = 0;
    while ((size_t)SMALLEST_ROOM << size_class <= length) {
        size_class++;
    }
    TextList *texts = &emitter->strings[is_wide][size_class];
    VECTOR_PUSH(emitter->arena, texts,
                TEXT(emitter, "{%s(%zu), %s}", is_wide ? "L5_WIDE" : "L5_NARROW", length, literal));
    return TEXT(emitter, "&%s[%u]", texts_name(emitter, is_wide, size_class), texts->count - 1);
}

static const char *declare_symbol(Emitter *emitter, const Name *symbol) {
    uint32_t id = name_intern(&emitter->symbol_names, symbol->text, symbol->length)->id;
    if (id == emitter->symbols.count) {
        VECTOR_PUSH(emitter->arena, &emitter->symbols,
                    declare_string(emitter, (Text){symbol->text, symbol->length}));
    }
    return emitter->symbols.items[id];
}

/* The pairs of one quotation, in the order in which they are needed. */
typedef struct Quotation {
    const char *name;
    VECTOR(const Datum *) lists;
    uint32_t pair_count;
} Quotation;

/* A datum lies `offset` bytes from `base`. */
typedef struct Address {
    const char *base;
    const char *tag;
    size_t offset;
} Address;

static Address address_of_pair(const Quotation *quotation, uint32_t pair) {
    return (Address){quotation->name, "L5_TAG_PAIR", (size_t)PAIR_BYTES * pair};
}

static Address address_of(Emitter *emitter, Quotation *quotation, const Datum *datum) {
    if (datum->kind == DATUM_STRING) {
        return (Address){declare_string(emitter, datum->string), "L5_TAG_OBJECT", 0};
    }
    if (datum->kind == DATUM_SYMBOL) {
        return (Address){declare_symbol(emitter, datum->symbol), "L5_TAG_SYMBOL", 0};
    }
    if (quotation->name == NULL) {
        quotation->name = c_identifier(emitter->arena, "list", "d", ++emitter->data_count);
    }
    Address address = address_of_pair(quotation, quotation->pair_count);
    VECTOR_PUSH(emitter->arena, &quotation->lists, datum);
    quotation->pair_count += datum->list.items.count;
    return address;
}

static const char *address_word(Emitter *emitter, Address address) {
    return TEXT(emitter, "{.address = (const char *)%s + (%zu + %s)}", address.base, address.offset,
                address.tag);
}

static const char *datum_word(Emitter *emitter, Quotation *quotation, const Datum *datum) {
    if (datum == NULL || (datum->kind == DATUM_LIST && datum->list.items.count == 0)) {
        return "{L5_NIL}";
    }
    if (datum->kind == DATUM_BOOLEAN) {
        return datum->boolean ? "{L5_TRUE}" : "{L5_FALSE}";
    }
    if (datum->kind == DATUM_CHARACTER) {
        return TEXT(emitter, "{L5_CHAR(%u)}", datum->character);
    }
    if (datum->kind == DATUM_NUMBER) {
        uint64_t bits;
        memcpy(&bits, &datum->number, sizeof bits);
        return TEXT(emitter, "L5_QUOTED_NUMBER(0x%xU, 0x%xU)", (unsigned)(bits >> 32),
                    (unsigned)bits);
    }
    return address_word(emitter, address_of(emitter, quotation, datum));
}

static void declare_pairs(Emitter *emitter, Quotation *quotation) {
    Buffer words = {.arena = emitter->arena};
    uint32_t pair = 0;
    for (uint32_t i = 0; i < quotation->lists.count; i++) {
        const Datum *list = quotation->lists.items[i];
        for (uint32_t k = 0; k < list->list.items.count; k++) {
            pair++;
            const char *car = datum_word(emitter, quotation, list->list.items.items[k]);
            bool is_last = k + 1 == list->list.items.count;
            buffer_printf(&words, "    %s, %s,\n", car,
                          is_last ? datum_word(emitter, quotation, list->list.tail)
                                  : address_word(emitter, address_of_pair(quotation, pair)));
        }
    }
    buffer_printf(&emitter->sections[SECTION_DATA], "static const L5Quoted %s[%u] = {\n%s};\n",
                  quotation->name, 2 * quotation->pair_count, buffer_text(&words));
}

const char *declare_quoted(Emitter *emitter, const Datum *datum) {
    if (datum->kind == DATUM_CHARACTER) {
        return TEXT(emitter, "L5_CHAR(%u)", datum->character);
    }
    Quotation quotation = {0};
    Address address = address_of(emitter, &quotation, datum);
    if (quotation.name != NULL) {
        declare_pairs(emitter, &quotation);
    }
    return TEXT(emitter, "l5_tagged(%s, %s)", address.base, address.tag);
}

static void write_items(Buffer *out, TextList items) {
    for (uint32_t i = 0; i < items.count; i++) {
        buffer_printf(out, "    %s,\n", items.items[i]);
    }
}

void declare_strings(Emitter *emitter) {
    Buffer *out = &emitter->sections[SECTION_STRINGS];
    for (uint32_t i = 0; i < 2 * STRING_SIZE_CLASSES; i++) {
        bool is_wide = i >= STRING_SIZE_CLASSES;
        uint32_t size_class = i % STRING_SIZE_CLASSES;
        if (emitter->strings[is_wide][size_class].count > 0) {
            buffer_printf(out, "static const L5_STRING(%s, %lu) %s[] = {\n",
                          is_wide ? "uint32_t" : "char", (unsigned long)SMALLEST_ROOM << size_class,
                          texts_name(emitter, is_wide, size_class));
            write_items(out, emitter->strings[is_wide][size_class]);
            buffer_puts(out, "};\n");
        }
    }
    buffer_puts(out, "static const void *const symbols[] = {\n");
    write_items(out, emitter->symbols);
    buffer_puts(out, "    NULL,\n};\n");
}
