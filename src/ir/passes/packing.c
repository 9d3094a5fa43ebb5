/* Chooses the places of the heap that hold machine integers, in place of boxed doubles.
 *
 * Only compiled code knows such a word for what it is. So the place must hold whole numbers alone,
 * and be out of reach of all that the runtime prints, compares or keeps. On the same terms, a
 * vector of booleans or of small whole numbers has items of one or four bytes. */
#include "ir/passes/passes.h"
#include "ir/passes/places.h"

typedef struct Sight {
    Arena *arena;
    ClassList unexplored; /* classes of objects that the runtime sees */
    ValueList new_vectors;
} Sight;

/* Whether the runtime may look into the parts of its operands. What it keeps is outside. */
static bool shows_operands(const Instruction *at) {
    if (at->op != OP_PRIMITIVE) {
        return at->op == OP_CHECK || at->op == OP_PRINT_RESULT;
    }
    switch (at->primitive->id) {
    case PRIMITIVE_CAR:
    case PRIMITIVE_CDR:
    case PRIMITIVE_LENGTH:
    case PRIMITIVE_APPEND:
    case PRIMITIVE_REVERSE:
    case PRIMITIVE_IS_LIST:
    case PRIMITIVE_IS_TRUE:
    case PRIMITIVE_EQ:
    case PRIMITIVE_MAKE_VECTOR:
    case PRIMITIVE_VECTOR_REF:
    case PRIMITIVE_VECTOR_SET:
    case PRIMITIVE_VECTOR_LENGTH:
    case PRIMITIVE_LIST_TO_VECTOR:
    case PRIMITIVE_VECTOR_TO_LIST:
    case PRIMITIVE_BOX:
    case PRIMITIVE_UNBOX:
    case PRIMITIVE_SET_BOX:
        return false;
    default:
        return kinds_tested_by(at->primitive->id) == 0;
    }
}

static void see(Sight *sight, Class *class) {
    if (class != NULL && !class_root(class)->is_seen) {
        class_root(class)->is_seen = true;
        VECTOR_PUSH(sight->arena, &sight->unexplored, class_root(class));
    }
}

static void see_places(Sight *sight, const Class *owner, uint32_t most) {
    for (uint32_t i = 0; i < owner->parts.count && i < most; i++) {
        Class *place = owner->parts.items[i] != NULL ? class_root(owner->parts.items[i]) : NULL;
        if (place != NULL && place->place != NULL) {
            place->place->is_packed = false;
        }
        if (place != NULL && place->parts.count > 0) {
            see(sight, place->parts.items[0]);
        }
    }
}

static void offer(Value *place) {
    if (place != NULL) {
        place->is_packed = facts_are_whole(place->facts);
    }
}

/* The vector, box or record whose items it takes for words, or NULL. */
static const Value *holder_of_words(const Instruction *at) {
    if (at->op == OP_CELL || ir_is_primitive(at, PRIMITIVE_BOX) ||
        ir_is_primitive(at, PRIMITIVE_LIST_TO_VECTOR) || makes_short_vector(at)) {
        return at->result;
    }
    return at->op == OP_LOAD || at->op == OP_STORE || at->op == OP_RETAG ||
                   ir_is_primitive(at, PRIMITIVE_VECTOR_TO_LIST)
               ? ir_operand(at, 0)
               : NULL;
}

static void shrink_items(Places *places, const Value *vector) {
    Value *items = place_of_part(places, vector, PART_ITEM);
    const Class *class = items != NULL ? class_root(class_of(places, vector)) : NULL;
    if (class == NULL || class->is_seen || class->needs_words) {
        return;
    }
    double spread = items->facts.most - items->facts.least;
    if (items->facts.kinds == KIND_BOOLEAN || (items->is_packed && spread <= UINT8_MAX)) {
        items->item_bytes = sizeof(uint8_t);
    } else if (items->is_packed && spread <= UINT32_MAX) {
        items->item_bytes = sizeof(uint32_t);
    }
}

static void survey(Sight *sight, Places *places, const Instruction *at) {
    Class *holder = class_of(places, holder_of_words(at));
    if (holder != NULL) {
        class_root(holder)->needs_words = true;
    }
    if (ir_is_primitive(at, PRIMITIVE_MAKE_VECTOR)) {
        VECTOR_PUSH(sight->arena, &sight->new_vectors, at->result);
    }
    for (uint32_t i = 0; i < at->operands.count; i++) {
        if (at->op != OP_APPLY) {
            offer(place_written(places, at, i));
        }
        /* Quoted data is written before its place is known. */
        if (shows_operands(at) || ir_operand(at, i)->kind == VALUE_QUOTED) {
            see(sight, class_of(places, ir_operand(at, i)));
        }
    }
    if (at->op == OP_VARIANT || at->op == OP_RETAG) {
        Class *class = class_of(places, at->op == OP_VARIANT ? at->result : ir_operand(at, 0));
        if (class != NULL) {
            VECTOR_PUSH(sight->arena, &class_root(class)->variants, fields_of(places, at->variant));
        }
    }
}

void pack_whole_numbers(Module *module) {
    Sight sight = {.arena = module->arena};
    for (uint32_t i = 0; i < module->functions.count; i++) {
        for (Walk walk = walk_start(module, module->functions.items[i]); walk.at != NULL;
             walk_advance(&walk)) {
            survey(&sight, module->places, walk.at);
        }
    }
    see(&sight, outside_of(module->places));
    while (sight.unexplored.count > 0) {
        const Class *class = VECTOR_POP(&sight.unexplored);
        see_places(&sight, class, PART_RESULT);
        for (uint32_t i = 0; i < class->variants.count; i++) {
            Class *fields = class->variants.items[i];
            see_places(&sight, fields, fields->is_seen ? 0 : UINT32_MAX);
            fields->is_seen = true;
        }
    }
    for (uint32_t i = 0; i < sight.new_vectors.count; i++) {
        shrink_items(module->places, sight.new_vectors.items[i]);
    }
}
