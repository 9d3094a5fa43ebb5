/* `(a ,b ,@c d) is (cons 'a (cons b (append c '(d)))), and #(a b) is (list->vector '(a b)). So a
 * vector is new each time, and can be changed. */
#include "syntax/sugar.h"

static Node *expand(Sugar sugar, Datum *datum);

static Node *expand_items(Sugar sugar, const Datum *list) {
    Parser *parser = sugar.parser;
    DatumList items = list->list.items;
    Datum *tail = list->list.tail;
    uint32_t count = items.count;
    while (count > 0 && !items.items[count - 1]->is_computed &&
           (tail == NULL || !tail->is_computed)) {
        count--;
    }
    if (!may_chain(sugar, count)) {
        return new_node(parser, NODE_ERROR, list->span);
    }
    Node *rest = NULL;
    if (count == items.count && tail != NULL) {
        rest = expand(sugar, tail);
    } else {
        DatumList constants = {count < items.count ? items.items + count : NULL,
                               items.count - count, 0};
        Span span = {constants.count > 0 ? constants.items[0]->span.start : list->span.end - 1,
                     list->span.end};
        rest =
            implied(sugar, new_quote(parser, span, new_datum_list(parser, span, constants, tail)));
    }
    while (count-- > 0) {
        Datum *item = items.items[count];
        bool is_splice = item->kind == DATUM_SPLICE;
        sugar.span = (Span){count > 0 ? item->span.start : list->span.start, list->span.end};
        rest = implied_call(
            sugar, is_splice ? " append" : " cons",
            two_nodes(parser, is_splice ? item->expression : expand(sugar, item), rest));
    }
    return rest;
}

static Node *expand(Sugar sugar, Datum *datum) {
    sugar.span = datum->span;
    if (!datum->is_computed) {
        return new_quote(sugar.parser, datum->span, datum);
    }
    switch (datum->kind) {
    case DATUM_SPLICE:
        diag_error(sugar.parser->diagnostics, datum->span,
                   "',@' splices into a list, so it belongs among the items of one");
        return new_node(sugar.parser, NODE_ERROR, datum->span);
    case DATUM_UNQUOTE:
        return datum->expression;
    case DATUM_VECTOR:
        sugar.kind = NODE_VECTOR;
        return implied_call(sugar, " list->vector",
                            one_node(sugar.parser, expand_items(sugar, datum)));
    default:
        return expand_items(sugar, flatten_datum(sugar.parser, datum));
    }
}

Node *expand_template(Parser *parser, NodeKind kind, Span span, Datum *datum) {
    Sugar sugar = {parser, kind, span};
    return datum != NULL ? finish_sugar(sugar, expand(sugar, datum))
                         : new_node(parser, NODE_ERROR, span);
}
