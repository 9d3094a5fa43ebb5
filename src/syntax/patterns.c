#include "syntax/patterns.h"

#include <string.h>

#include "base/limits.h"

static Pattern *new_pattern(Parser *parser, PatternKind kind, Span span) {
    Pattern *pattern = ARENA_NEW(parser->arena, Pattern);
    pattern->kind = kind;
    pattern->span = span;
    return pattern;
}

Pattern *name_pattern(Parser *parser, TokenIndex name) {
    Span span = token_at(parser, name)->span;
    const char *text = token_text(parser, name);
    if (strncmp(text, "..", 2) == 0 || strcmp(text, "___") == 0) {
        diag_error(parser->diagnostics, span,
                   "a pattern cannot repeat with '%s'; (cons first rest) names the rest of a list",
                   text);
        return NULL;
    }
    Pattern *pattern = new_pattern(parser, PATTERN_ANY, span);
    if (strcmp(text, "_") != 0 && strcmp(text, "else") != 0) {
        pattern->binding = new_binding(parser, span, name, NULL);
    }
    return pattern;
}

static Pattern *chain(Parser *parser, Span span, PatternList items, Pattern *rest) {
    for (uint32_t i = items.count; rest != NULL && i-- > 0;) {
        Pattern *pair = new_pattern(parser, PATTERN_PAIR, span);
        VECTOR_PUSH(parser->arena, &pair->parts, items.items[i]);
        VECTOR_PUSH(parser->arena, &pair->parts, rest);
        rest = items.items[i] != NULL ? pair : NULL;
    }
    return rest;
}

Pattern *datum_pattern(Parser *parser, Span span, Datum *datum) {
    if (datum == NULL) {
        return NULL;
    }
    if (datum->is_computed) {
        diag_error(parser->diagnostics, span, "a pattern cannot hold a vector");
        return NULL;
    }
    if (datum->kind != DATUM_LIST) {
        Pattern *pattern = new_pattern(parser, PATTERN_CONSTANT, span);
        pattern->constant = new_quote(parser, span, datum);
        return pattern;
    }
    PatternList items = {0};
    for (uint32_t i = 0; i < datum->list.items.count; i++) {
        Datum *item = datum->list.items.items[i];
        Pattern *part = item != NULL ? datum_pattern(parser, item->span, item) : NULL;
        VECTOR_PUSH(parser->scratch, &items, part);
    }
    return chain(parser, span, items,
                 datum->list.tail != NULL ? datum_pattern(parser, span, datum->list.tail)
                                          : new_pattern(parser, PATTERN_EMPTY, span));
}

Pattern *compound_pattern(Parser *parser, Span span, TokenIndex head, PatternList parts) {
    Word word = token_word(parser, head);
    if (strcmp(word.name->text, "list") == 0) {
        return chain(parser, span, parts, new_pattern(parser, PATTERN_EMPTY, span));
    }
    bool is_pair = strcmp(word.name->text, "cons") == 0;
    if (is_pair && parts.count != 2) {
        diag_error(parser->diagnostics, span, "a 'cons' pattern has 2 parts, but this has %u",
                   (unsigned)parts.count);
        return NULL;
    }
    Pattern *pattern = new_pattern(parser, is_pair ? PATTERN_PAIR : PATTERN_VARIANT, span);
    pattern->word = word;
    for (uint32_t i = 0; i < parts.count; i++) {
        if (parts.items[i] == NULL) {
            return NULL;
        }
        VECTOR_PUSH(parser->arena, &pattern->parts, parts.items[i]);
    }
    return pattern;
}

static void list_parts(Parser *parser, Pattern *pattern, PatternList *all) {
    VECTOR_PUSH(parser->arena, all, pattern);
    for (uint32_t i = 0; i < pattern->parts.count && all->count <= LIMIT_PATTERN_PARTS; i++) {
        list_parts(parser, pattern->parts.items[i], all);
    }
}

Node *new_match(Parser *parser, Span span, Node *subject, MatchClauseList clauses) {
    Node *node = new_node(parser, NODE_MATCH, span);
    node->match.subject = subject;
    if (clauses.count == 0) {
        diag_error(parser->diagnostics, span, "this 'match' has no clause");
        return new_node(parser, NODE_ERROR, span);
    }
    for (uint32_t i = 0; i < clauses.count; i++) {
        MatchClause clause = clauses.items[i];
        if (clause.pattern != NULL) {
            list_parts(parser, clause.pattern, &clause.all);
        }
        if (clause.all.count > LIMIT_PATTERN_PARTS) {
            diag_error(parser->diagnostics, clause.all.items[0]->span,
                       "this pattern has more parts than the limit of %d", LIMIT_PATTERN_PARTS);
        }
        if (clause.pattern == NULL || clause.all.count > LIMIT_PATTERN_PARTS) {
            return new_node(parser, NODE_ERROR, span);
        }
        VECTOR_PUSH(parser->arena, &node->match.clauses, clause);
    }
    return node;
}
