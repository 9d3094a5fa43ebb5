/* (case e ((a b) body) ...) is (let ((key e)) (cond ((or (equal? key 'a) (equal? key 'b)) body)
 * ...)). */
#include "syntax/recovery/l5_shapes.h"
#include "syntax/sugar.h"

/* The tree of tests is balanced, so that a long list of data does not nest deeply. */
static Node *is_among(Sugar sugar, const Name *key, Datum **data, uint32_t count) {
    Parser *parser = sugar.parser;
    if (count == 0) {
        return implied(sugar, new_node(parser, NODE_BOOLEAN, sugar.span));
    }
    if (count == 1) {
        return implied_call(
            sugar, " %same-datum",
            two_nodes(parser, implied_use(sugar, key), new_quote(parser, data[0]->span, data[0])));
    }
    return implied_call(sugar, " or",
                        two_nodes(parser, is_among(sugar, key, data, count / 2),
                                  is_among(sugar, key, data + count / 2, count - count / 2)));
}

Node *expand_case(Parser *parser, Span span, Node *key, CondClauseList clauses) {
    Sugar sugar = {parser, NODE_CASE, span};
    Binding *binding = implied_binding(sugar, " key", key);
    for (uint32_t i = 0; i < clauses.count; i++) {
        Node **test = &clauses.items[i].test;
        if (*test != NULL && (*test)->kind == NODE_QUOTE) {
            DatumList data = (*test)->datum->list.items;
            *test = is_among((Sugar){parser, NODE_CASE, (*test)->span}, binding->name, data.items,
                             data.count);
        }
    }
    return finish_sugar(
        sugar, implied_let(sugar, binding, implied(sugar, new_cond(parser, span, clauses))));
}

CondClause passing_clause(Parser *parser, Span span, Node *test, Node *receiver) {
    Sugar sugar = {parser, NODE_COND_ARROW, span};
    Binding *passed = implied_binding(sugar, " tested", test);
    Node *body = implied_use(sugar, passed->name);
    if (receiver != NULL) {
        body = implied(sugar, new_call(parser, span, receiver, one_node(parser, body)));
    }
    return (CondClause){span, implied_use(sugar, passed->name), body, passed};
}

CondClause bare_clause(Parser *parser, TokenIndex open, TokenIndex close, Node *test) {
    Span span = {token_at(parser, open)->span.start, token_at(parser, close)->span.end};
    if (parser->program->language->is_untyped || parser->program->has_header) {
        return passing_clause(parser, span, test, NULL);
    }
    parser->offender = close;
    report_fault(parser, locate_fault(parser, open, &shape_cond_clause));
    return (CondClause){span, new_node(parser, NODE_ERROR, span),
                        new_node(parser, NODE_ERROR, span), NULL};
}

/* (cond a ... (test => f) b ...) is (cond a ... (else (let ((x test)) (cond (x (f x)) b ...)))). */
Node *expand_cond(Parser *parser, Span span, CondClauseList clauses) {
    Sugar sugar = {parser, NODE_COND_ARROW, span};
    uint32_t count = clauses.count;
    bool is_plain = true;
    for (uint32_t i = count; i-- > 0;) {
        CondClause clause = clauses.items[i];
        if (clause.passed != NULL && may_chain(sugar, 1)) {
            CondClauseList rest = {
                arena_copy(parser->arena, &clauses.items[i], (count - i) * sizeof clause),
                count - i, count - i};
            Sugar later = {parser, NODE_COND_ARROW, {clause.span.start, span.end}};
            Node *body = implied_let(later, clause.passed,
                                     implied(later, new_cond(parser, later.span, rest)));
            clauses.items[i] = (CondClause){later.span, NULL, body, NULL};
            clauses.count = count = i + 1;
            is_plain = false;
        } else if (clause.passed != NULL) {
            return new_node(parser, NODE_ERROR, span);
        }
    }
    Node *cond = new_cond(parser, span, clauses);
    return is_plain ? cond : finish_sugar(sugar, implied(sugar, cond));
}
