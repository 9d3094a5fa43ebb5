/* Operands, and the constants that they name. Those are laid out as they would be in the heap, but
 * in the image, where the collector passes them by. */
#include <string.h>

#include "interpreter/translator.h"

static L5Value make_string(Image *image, Text text) {
    bool is_wide = ascii_length(text.bytes, text.length) < text.length;
    size_t length = 0;
    for (uint32_t i = 0; i < text.length; i++) {
        length += !utf8_is_continuation(text.bytes[i]);
    }
    L5Value header = L5_HEADER(is_wide ? L5_WIDE_STRING : L5_NARROW_STRING, length);
    L5Value *words = ARENA_ARRAY(image->arena, L5Value, l5_string_words(header));
    words[0] = header;
    char *next = (char *)(words + 1);
    for (size_t at = 0; at < text.length;) {
        Character character = utf8_read(text.bytes + at, text.length - at);
        size_t width = is_wide ? sizeof character.code : 1;
        memcpy(next, is_wide ? (const char *)&character.code : text.bytes + at, width);
        next += width;
        at += character.size;
    }
    return l5_tagged(words, L5_TAG_OBJECT);
}

static void put_datum(Image *image, L5Value *word, const Datum *datum) {
    switch (datum->kind) {
    case DATUM_NUMBER:
        *word = l5_box_number(datum->number);
        break;
    case DATUM_BOOLEAN:
        *word = l5_box_boolean(datum->boolean);
        break;
    case DATUM_CHARACTER:
        *word = L5_CHAR(datum->character);
        break;
    case DATUM_STRING:
        *word = make_string(image, datum->string);
        break;
    case DATUM_SYMBOL:
        *word = make_string(image, (Text){datum->symbol->text, datum->symbol->length});
        VECTOR_PUSH(image->arena, &image->symbols, word);
        break;
    default:
        for (uint32_t i = 0; i < datum->list.items.count; i++) {
            L5Value *pair = ARENA_ARRAY(image->arena, L5Value, 2);
            *word = l5_tagged(pair, L5_TAG_PAIR);
            put_datum(image, &pair[0], datum->list.items.items[i]);
            word = &pair[1];
        }
        *word = L5_NIL;
        if (datum->list.tail != NULL) {
            put_datum(image, word, datum->list.tail);
        }
    }
}

static L5Value immediate(const Value *value) {
    switch (value->kind) {
    case VALUE_NUMBER:
        return l5_box_number(value->number);
    case VALUE_BOOLEAN:
        return l5_box_boolean(value->boolean);
    case VALUE_NIL:
        return L5_NIL;
    case VALUE_VOID:
        return L5_VOID;
    case VALUE_FIELDLESS:
        return L5_FIELDLESS(value->variant->id);
    default:
        return L5_UNSET;
    }
}

Code constant_operand(Translator *translator, L5Value constant) {
    return code_of_pointer(arena_copy(translator->image->arena, &constant, sizeof constant));
}

L5Value *new_global(Image *image) {
    L5Value *global = ARENA_NEW(image->arena, L5Value);
    VECTOR_PUSH(image->arena, &image->globals, global);
    return global;
}

Code operand_of(Translator *translator, Value *value) {
    Image *image = translator->image;
    if (value->kind == VALUE_VARIABLE) {
        return operand_in_slot(slot_of(translator, value));
    }
    if (table_pointer(translator->homes, value->id) == NULL) {
        L5Value *word =
            value->kind == VALUE_GLOBAL ? new_global(image) : ARENA_NEW(image->arena, L5Value);
        *word = immediate(value);
        if (value->kind == VALUE_QUOTED) {
            put_datum(image, word, value->datum);
        }
        table_set_pointer(translator->homes, value->id, word);
    }
    return code_of_pointer(table_pointer(translator->homes, value->id));
}

void emit_operand(Translator *translator, const Instruction *instruction, uint32_t index) {
    Code operand = operand_of(translator, ir_operand(instruction, index));
    emit(translator, operand);
}

const char *kept_text(Translator *translator, const char *text) {
    return arena_copy(translator->image->arena, text, strlen(text));
}

const char *site_text(Translator *translator, uint32_t offset) {
    const Image *image = translator->image;
    return ir_site_text(image->arena, translator->module, offset, image->options.counts_bytes);
}

static const char **table_of_sites(Translator *translator) {
    const Module *module = translator->module;
    if (translator->sites == NULL) {
        translator->sites =
            ARENA_ARRAY(translator->image->arena, const char *, module->sites.count);
        for (uint32_t i = 0; i < module->sites.count; i++) {
            translator->sites[i] = site_text(translator, module->sites.items[i]);
        }
    }
    return translator->sites;
}

void emit_site(Translator *translator, const Instruction *instruction) {
    if (instruction->has_site) {
        emit_pointer(translator, table_of_sites(translator));
        emit_operand(translator, instruction, ir_arity(instruction));
    } else {
        emit_pointer(translator, site_text(translator, instruction->offset));
        emit(translator, 0);
    }
}
