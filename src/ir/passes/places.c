/* Alias analysis by unification, after Steensgaard: one walk, in nearly linear time.
 *
 * It follows values and not types, so it holds in untyped code too. Whatever an operation that is
 * not listed here takes or gives is merged with the outside. */
#include "ir/passes/places.h"

enum {
    KINDS_WITH_PARTS = KINDS_IN_HEAP & ~KIND_STRING
};

struct Places {
    Module *module;
    Classes classes;
    Table *of_values;
    Table *of_functions;
    Table *of_variants; /* a class for each, whose parts are its fields */
    VECTOR(const Value *) quoted;
};

static Class *entry_in(Places *places, Table *table, uint32_t id) {
    if (table_pointer(table, id) == NULL) {
        table_set_pointer(table, id, ARENA_NEW(places->module->arena, Class));
    }
    return table_pointer(table, id);
}

static Class *new_quoted_class(Places *places, const Value *list) {
    Class *class = ARENA_NEW(places->module->arena, Class);
    Class *rest = class_part(&places->classes, class_part(&places->classes, class, PART_CDR), 0);
    merge_classes(&places->classes, class,
                  facts_of_items(list->datum).kinds != 0 ? rest : &places->classes.outside);
    VECTOR_PUSH(places->module->arena, &places->quoted, list);
    return class;
}

Class *class_of(Places *places, const Value *value) {
    if (value == NULL || !(value->declared & KINDS_WITH_PARTS)) {
        return NULL;
    }
    if (value->kind == VALUE_QUOTED && table_pointer(places->of_values, value->id) == NULL) {
        table_set_pointer(places->of_values, value->id, new_quoted_class(places, value));
    } else if (ir_is_constant(value) && value->kind != VALUE_QUOTED) {
        return NULL;
    }
    return entry_in(places, places->of_values, value->id);
}

static Class *part_of(Places *places, const Value *object, uint32_t part) {
    Class *class = class_of(places, object);
    return class_part(&places->classes, class != NULL ? class : &places->classes.outside, part);
}

Class *outside_of(Places *places) {
    return &places->classes.outside;
}

Class *fields_of(Places *places, const Variant *variant) {
    return entry_in(places, places->of_variants, variant->id);
}

static Class *field_of(Places *places, const Variant *variant, uint32_t index) {
    return class_part(&places->classes, fields_of(places, variant), index);
}

static void merge(Places *places, Class *a, Class *b) {
    merge_classes(&places->classes, a, b);
}

static void alias(Places *places, const Value *a, const Value *b) {
    merge(places, class_of(places, a), class_of(places, b));
}

static void alias_all(Places *places, ValueList targets, const Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        alias(places, targets.items[i], ir_operand(instruction, i));
    }
}

/* Notes that `value` goes into `place`, or comes out of it. */
static void hold(Places *places, Class *place, const Value *value) {
    Class *class = class_of(places, value);
    if (class != NULL) {
        merge(places, class_part(&places->classes, place, 0), class);
    }
}

static void hold_in(Places *places, const Value *object, uint32_t part, const Value *value) {
    hold(places, part_of(places, object, part), value);
}

static void let_out(Places *places, const Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        hold(places, &places->classes.outside, ir_operand(instruction, i));
    }
    hold(places, &places->classes.outside, instruction->result);
}

static void visit_conversion(Places *places, const Value *list, const Value *vector) {
    hold_in(places, list, PART_CDR, list);
    merge(places, part_of(places, list, PART_CAR), part_of(places, vector, PART_ITEM));
}

/* Whether it keeps nothing that it is given, and gives back nothing with parts. */
static bool only_looks(const Instruction *instruction) {
    const Primitive *primitive = instruction->primitive;
    return primitive->id == PRIMITIVE_DISPLAY || primitive->id == PRIMITIVE_WRITE ||
           primitive->id == PRIMITIVE_PRINT || primitive->id == PRIMITIVE_REFUSE ||
           primitive->id == PRIMITIVE_ERROR ||
           (primitive->traits == TRAIT_PURE && primitive->c_types[ir_arity(instruction)] != 'v');
}

static void visit_primitive(Places *places, const Instruction *at) {
    Value *const *operands = at->operands.items;
    switch (at->primitive->id) {
    case PRIMITIVE_CAR:
        hold_in(places, operands[0], PART_CAR, at->result);
        break;
    case PRIMITIVE_CDR:
        hold_in(places, operands[0], PART_CDR, at->result);
        break;
    case PRIMITIVE_VECTOR_REF:
    case PRIMITIVE_UNBOX:
        hold_in(places, operands[0], PART_ITEM, at->result);
        break;
    case PRIMITIVE_VECTOR_SET:
    case PRIMITIVE_SET_BOX:
        hold_in(places, operands[0], PART_ITEM, operands[ir_arity(at) - 1]);
        break;
    case PRIMITIVE_MAKE_VECTOR:
    case PRIMITIVE_BOX:
        hold_in(places, at->result, PART_ITEM, operands[ir_arity(at) - 1]);
        break;
    case PRIMITIVE_APPEND:
    case PRIMITIVE_REVERSE:
        alias(places, at->result, operands[0]);
        alias(places, at->result, operands[ir_arity(at) - 1]);
        hold_in(places, at->result, PART_CDR, at->result);
        break;
    case PRIMITIVE_LIST_TO_VECTOR:
        visit_conversion(places, operands[0], at->result);
        break;
    case PRIMITIVE_VECTOR_TO_LIST:
        visit_conversion(places, at->result, operands[0]);
        break;
    case PRIMITIVE_CALLABLE:
        /* It gives the gatherer only for a closure that takes a list, and those are outside. */
        alias(places, at->result, operands[0]);
        hold(places, &places->classes.outside, operands[2]);
        break;
    default:
        if (!only_looks(at)) {
            let_out(places, at);
        }
    }
}

static void visit_contents(Places *places, const Instruction *make) {
    for (uint32_t i = 0; i < make->operands.count; i++) {
        Class *place = make->op == OP_VARIANT ? field_of(places, make->variant, i)
                                              : part_of(places, make->result, PART_CAR + i);
        if (ir_operand(make, i)->kind == VALUE_UNSET) {
            merge(places, place, part_of(places, make->result, PART_CDR));
        }
        hold(places, place, ir_operand(make, i));
    }
}

/* Stands for every closure of the function. */
static Class *closures_of(Places *places, const Function *function) {
    if (function->takes_list) {
        return &places->classes.outside;
    }
    return entry_in(places, places->of_functions, function->id);
}

static void visit_entry(Places *places, const Function *function) {
    Class *class = closures_of(places, function);
    hold(places, class_part(&places->classes, class, PART_RESULT), function->result);
    for (uint32_t i = function->capture_count; i < function->parameters.count; i++) {
        uint32_t part = PART_OPERAND + i - function->capture_count;
        hold(places, class_part(&places->classes, class, part), function->parameters.items[i]);
    }
}

static void visit(Places *places, const Function *function, const Instruction *at) {
    Value *const *operands = at->operands.items;
    switch (at->op) {
    case OP_PRIMITIVE:
        visit_primitive(places, at);
        break;
    case OP_PAIR:
    case OP_VARIANT:
        visit_contents(places, at);
        break;
    case OP_FIELD:
        hold(places, field_of(places, at->variant, at->index), at->result);
        break;
    case OP_RETAG:
        for (uint32_t i = 0; i < at->variant->fields.count; i++) {
            merge(places, field_of(places, at->variant, i),
                  part_of(places, operands[0], PART_ITEM));
        }
        break;
    case OP_FILL:
        hold_in(places, operands[0], PART_CDR, operands[2]);
        break;
    case OP_CELL:
        hold_in(places, at->result, PART_ITEM, operands[0]);
        break;
    case OP_LOAD:
        hold_in(places, operands[0], PART_ITEM, at->result);
        break;
    case OP_STORE:
        hold_in(places, operands[0], PART_ITEM, operands[1]);
        break;
    case OP_LOCAL:
    case OP_GET:
    case OP_CHECK_READY:
    case OP_CHECK:
    case OP_NARROW:
        alias(places, at->result, operands[0]);
        break;
    case OP_SET:
        alias(places, operands[0], operands[1]);
        break;
    case OP_CLOSURE:
        alias_all(places, at->function->parameters, at);
        merge(places, class_of(places, at->result), closures_of(places, at->function));
        break;
    case OP_CALL:
        alias_all(places, at->function->parameters, at);
        alias(places, at->result, at->function->result);
        break;
    case OP_APPLY:
        hold_in(places, operands[0], PART_RESULT, at->result);
        for (uint32_t i = 1; i < at->operands.count; i++) {
            hold_in(places, operands[0], PART_OPERAND + i - 1, operands[i]);
        }
        break;
    case OP_LOOP:
    case OP_JUMP:
        alias_all(places, at->label->parameters, at);
        break;
    case OP_RETURN:
        alias(places, function->result, operands[0]);
        break;
    case OP_IS_VARIANT:
    case OP_CHECK_VARIANT:
    case OP_PRINT_RESULT:
        break;
    default:
        let_out(places, at);
    }
}

static Value *value_of(Places *places, Class *place) {
    if (place != &places->classes.outside && place->place == NULL) {
        place->place = ir_new_value(places->module, VALUE_VARIABLE, KINDS_ANY | KIND_UNSET);
        place->place->facts = (Facts){0};
    }
    return place->place;
}

Value *place_of_part(Places *places, const Value *object, Part part) {
    return value_of(places, part_of(places, object, part));
}

Value *place_of_field(Places *places, const Variant *variant, uint32_t index) {
    return value_of(places, field_of(places, variant, index));
}

static Callees *callees_of(Places *places, Class *class, uint32_t arity) {
    if (class == NULL || (class = class_root(class)) == &places->classes.outside) {
        return NULL;
    }
    if (class->callees == NULL) {
        class->callees = ARENA_NEW(places->module->arena, Callees);
        class->callees->result = value_of(places, class_part(&places->classes, class, PART_RESULT));
    }
    ValueList *operands = &class->callees->operands;
    while (operands->count < arity) {
        Class *place = class_part(&places->classes, class, PART_OPERAND + operands->count);
        Value *operand = value_of(places, place);
        VECTOR_PUSH(places->module->arena, operands, operand);
    }
    return class->callees;
}

static void note_callees(Places *places, Function *function) {
    Arena *arena = places->module->arena;
    function->kin = function->closure_references == 0
                        ? NULL
                        : callees_of(places, closures_of(places, function),
                                     function->parameters.count - function->capture_count);
    if (function->kin != NULL) {
        VECTOR_PUSH(arena, &function->kin->functions, function);
    }
    for (Walk walk = walk_start(places->module, function); walk.at != NULL; walk_advance(&walk)) {
        Instruction *at = walk.at;
        if (at->op != OP_APPLY) {
            continue;
        }
        at->callees =
            callees_of(places, class_of(places, ir_operand(at, 0)), at->operands.count - 1);
        if (at->callees != NULL) {
            VECTOR_PUSH(arena, &at->callees->callers, function);
        }
    }
}

static void start_with(Value *place, Facts facts) {
    if (place != NULL) {
        place->facts = facts_join(place->facts, facts);
    }
}

Places *find_places(Module *module) {
    Places *places = ARENA_NEW(module->arena, Places);
    *places = (Places){.module = module,
                       .classes.arena = module->arena,
                       .of_values = table_new(module),
                       .of_functions = table_new(module),
                       .of_variants = table_new(module)};
    for (uint32_t i = 0; i < module->functions.count; i++) {
        const Function *function = module->functions.items[i];
        if (function->closure_references > 0) {
            visit_entry(places, function);
        }
        for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
            visit(places, function, walk.at);
        }
    }
    for (uint32_t i = 0; i < module->functions.count; i++) {
        note_callees(places, module->functions.items[i]);
    }
    for (uint32_t i = 0; i < places->quoted.count; i++) {
        const Value *list = places->quoted.items[i];
        start_with(place_of_part(places, list, PART_CAR), facts_of_items(list->datum));
        start_with(place_of_part(places, list, PART_CDR), (Facts){.kinds = KINDS_LIST});
    }
    return places;
}

void free_places(Places *places) {
    table_free(places->of_values);
    table_free(places->of_functions);
    table_free(places->of_variants);
}
