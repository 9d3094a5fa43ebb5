/* Classes of objects, by union-find. Merging two merges their parts, as unifying two types does. */
#ifndef L5C_IR_PASSES_CLASSES_H
#define L5C_IR_PASSES_CLASSES_H

#include "ir/ir.h"

/* Either a class, whose parts are places, or a place, whose one part is the class that it holds. */
typedef struct Class Class;
typedef VECTOR(Class *) ClassList;

/* layouts.c: how much of an object the program asks for, besides its fields. */
typedef enum Need {
    NEED_NOTHING,
    NEED_ADDRESS,
    NEED_HEADER,
    NEED_ORDER, /* of its words, which are filled by position */
} Need;

struct Class {
    Class *parent;
    ClassList parts; /* NULL where none has been asked for */
    Value *place;
    Callees *callees;
    /* packing.c */
    ClassList variants; /* the fields of each that is among its objects */
    bool is_seen;
    bool needs_words; /* as the items of its vectors */
    Need need;        /* of its objects, or of those of the variant whose fields it has */
};

typedef struct Classes {
    Arena *arena;
    Class outside; /* all that the runtime makes or keeps; it is its own every part */
    ClassList unmerged;
} Classes;

Class *class_root(Class *class);
Class *class_part(Classes *classes, Class *class, uint32_t index);

/* Does nothing if either is NULL. */
void merge_classes(Classes *classes, Class *a, Class *b);

#endif
