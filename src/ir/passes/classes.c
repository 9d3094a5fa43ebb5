#include "ir/passes/classes.h"

Class *class_root(Class *class) {
    while (class->parent != NULL) {
        if (class->parent->parent != NULL) {
            class->parent = class->parent->parent;
        }
        class = class->parent;
    }
    return class;
}

Class *class_part(Classes *classes, Class *class, uint32_t index) {
    class = class_root(class);
    if (class == &classes->outside) {
        return class;
    }
    while (class->parts.count <= index) {
        VECTOR_PUSH(classes->arena, &class->parts, NULL);
    }
    if (class->parts.items[index] == NULL) {
        class->parts.items[index] = ARENA_NEW(classes->arena, Class);
    }
    return class_root(class->parts.items[index]);
}

static void merge_later(Classes *classes, Class *a, Class *b) {
    if (a != NULL && b != NULL) {
        VECTOR_PUSH(classes->arena, &classes->unmerged, a);
        VECTOR_PUSH(classes->arena, &classes->unmerged, b);
    }
}

/* `kept` is the outside, or has no fewer parts. */
static void absorb(Classes *classes, Class *kept, Class *lost) {
    lost->parent = kept;
    for (uint32_t i = 0; i < lost->parts.count; i++) {
        if (kept == &classes->outside) {
            merge_later(classes, kept, lost->parts.items[i]);
        } else if (kept->parts.items[i] == NULL) {
            kept->parts.items[i] = lost->parts.items[i];
        } else {
            merge_later(classes, kept->parts.items[i], lost->parts.items[i]);
        }
    }
}

/* Keeps its own stack, since a chain of parts can be as long as the program. */
void merge_classes(Classes *classes, Class *a, Class *b) {
    merge_later(classes, a, b);
    while (classes->unmerged.count > 0) {
        b = class_root(VECTOR_POP(&classes->unmerged));
        a = class_root(VECTOR_POP(&classes->unmerged));
        if (a != b) {
            bool keeps_a = a == &classes->outside ||
                           (b != &classes->outside && a->parts.count >= b->parts.count);
            absorb(classes, keeps_a ? a : b, keeps_a ? b : a);
        }
    }
}
