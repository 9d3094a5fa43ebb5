/* The constructors of quoted data. A datum that did not parse is NULL, and so is any that holds it.
 */
#include <string.h>

#include "syntax/build.h"

Datum *new_datum(Parser *parser, DatumKind kind, Span span) {
    Datum *datum = ARENA_NEW(parser->arena, Datum);
    datum->kind = kind;
    datum->span = span;
    return datum;
}

Datum *new_symbol(Parser *parser, TokenIndex token) {
    Datum *datum = new_datum(parser, DATUM_SYMBOL, token_at(parser, token)->span);
    datum->symbol = token_word(parser, token).name;
    return datum;
}

Datum *new_character_datum(Parser *parser, TokenIndex token) {
    Datum *datum = new_datum(parser, DATUM_CHARACTER, token_at(parser, token)->span);
    parser->program->mentions_characters = true;
    if (token_character(parser, token, &datum->character)) {
        return datum;
    }
    diag_error(parser->diagnostics, datum->span,
               "there is no character '%s'; write #\\a, #\\space, #\\newline, #\\tab or #\\x41",
               source_excerpt(parser->program->source, datum->span, 30));
    return NULL;
}

Datum *new_quoted_character(Parser *parser, TokenIndex token) {
    Datum *datum = new_datum(parser, DATUM_CHARACTER, token_at(parser, token)->span);
    if (!token_character(parser, token, &datum->character)) {
        return new_symbol(parser, token);
    }
    VECTOR_PUSH(parser->arena, &parser->program->quoted_characters, datum);
    return datum;
}

/* It waits for the whole chain, so each item moves just once. */
Datum *flatten_datum(Parser *parser, Datum *datum) {
    while (datum->kind == DATUM_LIST && datum->list.tail != NULL &&
           datum->list.tail->kind == DATUM_LIST) {
        const Datum *tail = datum->list.tail;
        for (uint32_t i = 0; i < tail->list.items.count; i++) {
            VECTOR_PUSH(parser->arena, &datum->list.items, tail->list.items.items[i]);
        }
        datum->list.tail = tail->list.tail;
    }
    return datum;
}

Datum *new_datum_list(Parser *parser, Span span, DatumList items, Datum *tail) {
    Datum *datum = new_datum(parser, DATUM_LIST, span);
    datum->is_computed = tail != NULL && tail->is_computed;
    for (uint32_t i = 0; i < items.count; i++) {
        if (items.items[i] == NULL) {
            return NULL;
        }
        datum->is_computed |= flatten_datum(parser, items.items[i])->is_computed;
    }
    datum->list.items = items;
    datum->list.tail = tail;
    return datum;
}

Datum *new_vector_datum(Parser *parser, Span span, DatumList items) {
    Datum *datum = new_datum_list(parser, span, items, NULL);
    if (datum != NULL) {
        datum->kind = DATUM_VECTOR;
        datum->is_computed = true;
    }
    return datum;
}

Datum *new_unquote(Parser *parser, DatumKind kind, Span span, Node *expression) {
    Datum *datum = new_datum(parser, kind, span);
    datum->is_computed = true;
    datum->expression = expression;
    return datum;
}

Datum *new_quoted_datum(Parser *parser, Span span, TokenIndex mark, Datum *datum) {
    const char *text = token_text(parser, mark);
    Datum *head = new_datum(parser, DATUM_SYMBOL, token_at(parser, mark)->span);
    head->symbol = name_of(parser->program->names, strcmp(text, "`") == 0    ? "quasiquote"
                                                   : strcmp(text, ",") == 0  ? "unquote"
                                                   : strcmp(text, ",@") == 0 ? "unquote-splicing"
                                                                             : "quote");
    DatumList items = {0};
    VECTOR_PUSH(parser->arena, &items, head);
    VECTOR_PUSH(parser->arena, &items, datum);
    return new_datum_list(parser, span, items, NULL);
}
