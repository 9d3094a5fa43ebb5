/* (test-case name body) is (test-case name (lambda () body)), and so on for its like. The library
 * has the procedures. */
#include "syntax/sugar.h"

Node *expand_delayed(Parser *parser, Span span, TokenIndex head, Node *first, Node *body) {
    Sugar sugar = {parser, NODE_DELAYED, span};
    Node *later = implied_lambda(sugar, (BindingList){0}, body);
    NodeList operands = first != NULL ? two_nodes(parser, first, later) : one_node(parser, later);
    return finish_sugar(sugar, new_call(parser, span, new_variable(parser, head), operands));
}
