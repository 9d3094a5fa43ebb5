/* The parts of a node, for passes that treat most kinds alike. */
#ifndef L5C_SYNTAX_WALK_H
#define L5C_SYNTAX_WALK_H

#include "syntax/ast.h"

typedef void NodeVisitor(void *context, Node *node);
typedef void BindingVisitor(void *context, Binding *binding);

static inline bool node_is_constant(const Node *node) {
    return node->kind == NODE_NUMBER || node->kind == NODE_BOOLEAN || node->kind == NODE_STRING ||
           node->kind == NODE_QUOTE || node->kind == NODE_CHARACTER;
}

static inline bool node_is_sugar(const Node *node) {
    return node->kind >= NODE_DO;
}

static inline bool node_is_implied(const Node *node) {
    return node->implied_by != 0;
}

/* The kind of the form that the user wrote, for messages. */
static inline NodeKind written_kind(const Node *node) {
    return node_is_implied(node) ? node->implied_by : node->kind;
}

/* An expansion starts its own names with a space, so that no program can spell them. If it does not
 * declare one, the rest of the name is that of a built-in. */
static inline bool name_is_implied(const Name *name) {
    return name->text[0] == ' ';
}

/* Whether a built-in of this name serves only the library and the compiler. */
static inline bool name_is_internal(const char *name) {
    return name[0] == '%';
}

static inline bool node_declares_type(const Node *node) {
    return node->kind == NODE_DEFINE_TYPE || node->kind == NODE_DEFINE_ALIAS;
}

/* Whether it is a form that gives a body no value, and does nothing when its turn comes. */
static inline bool node_is_declaration(const Node *node) {
    return node_declares_type(node) || node->kind == NODE_REQUIRE || node->kind == NODE_PROVIDE;
}

/* A node has room only for the member that its kind uses, which is at least a pointer. */
size_t node_size(NodeKind kind);

/* Visits the expressions and definitions directly inside `node`, in source order. */
void for_each_child(const Node *node, NodeVisitor *visit, void *context);

/* Visits the variables that `node` itself declares. Those of a scope belong to its definitions. */
void for_each_declaration(const Node *node, BindingVisitor *visit, void *context);

/* How many operands a lambda takes. With a rest parameter, the most is UINT32_MAX. */
uint32_t least_operands(const Node *lambda);
uint32_t most_operands(const Node *lambda);

/* Brings into the cache a form that comes soon after `index`, for a pass that goes through them in
 * order. A form's nodes lie just before it, so the processor cannot foresee a walk from its root.
 */
void prefetch_ahead(NodeList forms, uint32_t index);

/* The word that starts the form, or NULL if it has none. */
const char *node_keyword(const Node *node);

#endif
