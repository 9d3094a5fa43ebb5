#include "sema/primitive.h"

#include <stddef.h>

#define CORE true
#define EXTENSION false
#define LOWERED NULL, NULL
#define PURE TRAIT_PURE
#define ACTS TRAIT_ACTS
#define FAILS TRAIT_FAILS
#define COLLECTS TRAIT_COLLECTS

static const Primitive primitives[PRIMITIVE_COUNT] = {
#define PRIMITIVE(ID, ...) {PRIMITIVE_##ID, __VA_ARGS__},
#include "sema/primitives.def"
#undef PRIMITIVE
};

const Primitive *primitive_get(PrimitiveId id) {
    return &primitives[id];
}

bool is_constructor(const Node *node) {
    const Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    return (binding != NULL && binding->kind == BINDING_CONSTRUCTOR) ||
           names_primitive(node, PRIMITIVE_CONS) || names_primitive(node, PRIMITIVE_LIST);
}
