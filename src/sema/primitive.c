#include "sema/primitive.h"

#include <stddef.h>
#include <string.h>

#define CORE true
#define EXTENSION false
#define LOWERED NULL, NULL
#define PURE TRAIT_PURE
#define ACTS TRAIT_ACTS
#define FAILS TRAIT_FAILS
#define COLLECTS TRAIT_COLLECTS
#define CALLS TRAIT_CALLS

static const Primitive primitives[] = {
#define PRIMITIVE(ID, ...) {PRIMITIVE_##ID, __VA_ARGS__, NULL, REACH_ALL},
#include "sema/primitives.def"
#undef PRIMITIVE
#define LIBRARY(name, reach, signature, summary, source)                                           \
    {PRIMITIVE_IN_LIBRARY, name, signature, EXTENSION, LOWERED, FAILS, summary, source, reach},
#include "base/attributes.h"
#include "stdlib/rows.inc"
#undef LIBRARY
};

const Primitive *primitive_get(uint32_t row) {
    return &primitives[row];
}

uint32_t primitive_rows(void) {
    return COUNT_OF(primitives);
}

size_t primitive_stem(const Primitive *primitive) {
    const char *name = primitive->name;
    size_t length = strlen(name);
    bool is_version =
        length > 2 && name[length - 2] == '/' && strchr("*0123456789", name[length - 1]) != NULL;
    return is_version ? length - 2 : length;
}

bool is_constructor(const Node *node) {
    const Binding *binding = node->kind == NODE_VARIABLE ? node->variable.binding : NULL;
    return (binding != NULL && binding->kind == BINDING_CONSTRUCTOR) ||
           names_primitive(node, PRIMITIVE_CONS) || names_primitive(node, PRIMITIVE_LIST);
}
