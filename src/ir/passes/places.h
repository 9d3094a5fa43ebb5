/* The places in the heap through which values travel, and the procedures that each call may reach.
 *
 * Objects that may meet in one variable form a class. A place stands for one part of every object
 * of a class, such as the cars of some pairs, or for one field of a variant. The operands and the
 * result of a class of closures are places too. A place is a Value, so it has facts. */
#ifndef L5C_IR_PASSES_PLACES_H
#define L5C_IR_PASSES_PLACES_H

#include "ir/passes/classes.h"
#include "ir/table.h"

typedef enum Part {
    PART_CAR,
    PART_CDR,    /* also the hole of a variant that is to be filled */
    PART_ITEM,   /* of a vector, box or record */
    PART_LENGTH, /* of a vector */
    PART_RESULT,
    PART_OPERAND, /* the first; the others follow */
} Part;

/* Also sets Function.kin and Instruction.callees. */
Places *find_places(Module *module);
void free_places(Places *places);

/* NULL for what has no parts. */
Class *class_of(Places *places, const Value *value);
Class *fields_of(Places *places, const Variant *variant);
Class *outside_of(Places *places);

/* Each returns NULL for a place that the runtime may write, and which may so hold anything. */
Value *place_of_part(Places *places, const Value *object, Part part);
Value *place_of_field(Places *places, const Variant *variant, uint32_t index);

/* accesses.c. Each also returns NULL if the instruction has no such place. */
Value *place_read(Places *places, const Instruction *at);
/* Where that operand goes. */
Value *place_written(Places *places, const Instruction *at, uint32_t operand);
/* Those of all the items of a quoted list, or none unless it is a proper list of atoms. */
Facts facts_of_items(const Datum *list);
/* The cdrs of a list that the runtime makes. */
Value *place_linked(Places *places, const Instruction *at);

#endif
