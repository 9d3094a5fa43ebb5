/* (case e ((a b) body) ...) is (let ((key e)) (cond ((or (equal? key 'a) (equal? key 'b)) body)
 * ...)). */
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
