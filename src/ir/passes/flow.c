/* Range analysis: finds the facts of every variable, over the whole program, by abstract
 * interpretation with a worklist and widening.
 *
 * All start as "never computed" and only grow, until going through any function changes nothing.
 * Within a function, a test or an index narrows a variable for the rest of its list. Facts go
 * through the heap, and into and out of closures, by the places of places.h. */
#include "ir/passes/bounds.h"
#include "ir/passes/passes.h"
#include "ir/passes/places.h"

typedef struct Narrowing {
    Value *variable;
    uintptr_t outer; /* the place that the variable had before */
    Facts facts;
} Narrowing;

typedef struct Flow {
    Module *module;
    Function *function;
    Places *heap;
    VECTOR(Narrowing) narrowings;
    Table *places;  /* the latest of each variable in `narrowings`, plus one */
    Table *growths; /* how often the facts of each value have grown */
    Table *is_loop; /* whether what jumps to a label must be gone through again */
    Table *readers; /* a FunctionList for each global, and each place of the heap */
    FunctionList queue;
    bool *is_queued; /* by position */
} Flow;

static void enqueue(Flow *flow, Function *function) {
    if (!flow->is_queued[function->position]) {
        flow->is_queued[function->position] = true;
        VECTOR_PUSH(flow->module->arena, &flow->queue, function);
    }
}

static void enqueue_all(Flow *flow, FunctionList functions) {
    for (uint32_t i = 0; i < functions.count; i++) {
        enqueue(flow, functions.items[i]);
    }
}

static Facts facts_here(const Flow *flow, const Value *value) {
    uintptr_t place = table_get(flow->places, value->id);
    return place > 0 ? flow->narrowings.items[place - 1].facts : value->facts;
}

static Facts operand_facts(const Flow *flow, const Instruction *instruction, uint32_t index) {
    return facts_here(flow, ir_operand(instruction, index));
}

static void narrow(Flow *flow, Value *value, Facts facts) {
    if (value->kind == VALUE_VARIABLE) {
        VECTOR_PUSH(flow->module->arena, &flow->narrowings,
                    ((Narrowing){value, table_get(flow->places, value->id), facts}));
        table_set(flow->places, value->id, flow->narrowings.count);
    }
}

static void undo_narrowings(Flow *flow, uint32_t count) {
    while (flow->narrowings.count > count) {
        Narrowing last = VECTOR_POP(&flow->narrowings);
        table_set(flow->places, last.variable->id, last.outer);
    }
}

static void assume(Flow *flow, const Value *test, bool outcome) {
    const Instruction *comparison = ir_definition(test);
    if (comparison == NULL || comparison->op != OP_PRIMITIVE) {
        return;
    }
    Kinds tested = kinds_tested_by(comparison->primitive->id);
    if (tested != 0) {
        narrow(flow, ir_operand(comparison, 0),
               facts_within(operand_facts(flow, comparison, 0), outcome ? tested : ~tested));
    }
    if (ir_arity(comparison) != 2) {
        return;
    }
    Facts a = operand_facts(flow, comparison, 0);
    Facts b = operand_facts(flow, comparison, 1);
    if (facts_are_whole(a) && facts_are_whole(b)) {
        bounds_after_test(comparison->primitive->id, outcome, &a, &b);
        narrow(flow, ir_operand(comparison, 0), a);
        narrow(flow, ir_operand(comparison, 1), b);
    } else if (a.kinds == 0 || b.kinds == 0) {
        narrow(flow, ir_operand(comparison, 0), (Facts){0});
        narrow(flow, ir_operand(comparison, 1), (Facts){0});
    }
}

static Facts joined_with(const Value *target, Facts facts) {
    return facts_join(target->facts, facts_within(facts, target->declared));
}

/* For a value that may lie on a cycle. Returns whether its facts grew. */
static bool feed(Flow *flow, Value *target, Facts facts) {
    enum {
        GROWTHS_BEFORE_WIDENING = 3
    };
    Facts grown = joined_with(target, facts);
    if (facts_equal(grown, target->facts)) {
        return false;
    }
    uintptr_t growths = table_get(flow->growths, target->id);
    bool widens = growths == GROWTHS_BEFORE_WIDENING;
    target->facts = widens ? facts_widen(target->facts, grown) : grown;
    table_set(flow->growths, target->id, growths + !widens);
    return true;
}

static bool feed_all(Flow *flow, ValueList targets, const Instruction *instruction) {
    bool grew = false;
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        grew |= feed(flow, targets.items[i], operand_facts(flow, instruction, i));
    }
    return grew;
}

static FunctionList *readers_of(Flow *flow, const Value *global) {
    if (table_pointer(flow->readers, global->id) == NULL) {
        table_set_pointer(flow->readers, global->id, ARENA_NEW(flow->module->arena, FunctionList));
    }
    return table_pointer(flow->readers, global->id);
}

static Facts read_from(Flow *flow, const Value *place) {
    FunctionList *readers = readers_of(flow, place);
    if (readers->count == 0 || VECTOR_LAST(readers) != flow->function) {
        VECTOR_PUSH(flow->module->arena, readers, flow->function);
    }
    return place->facts;
}

/* The readers will sign up again as they read. */
static void write_to(Flow *flow, Value *place, Facts facts) {
    if (place != NULL && feed(flow, place, facts)) {
        enqueue_all(flow, *readers_of(flow, place));
        readers_of(flow, place)->count = 0;
    }
}

static Facts length_of(Flow *flow, const Value *vector) {
    const Value *place = place_of_part(flow->heap, vector, PART_LENGTH);
    return bounds_of_length(place != NULL ? read_from(flow, place) : (Facts){.kinds = KIND_NUMBER});
}

static void visit_new_vector(Flow *flow, const Instruction *make) {
    bool has_size = make->primitive->id == PRIMITIVE_MAKE_VECTOR;
    Facts size = has_size ? operand_facts(flow, make, 0) : (Facts){.kinds = KIND_NUMBER};
    if (facts_are_whole(size)) {
        narrow(flow, ir_operand(make, 0), bounds_of_length(size));
    }
    write_to(flow, place_of_part(flow->heap, make->result, PART_LENGTH), bounds_of_length(size));
}

static void visit_indexing(Flow *flow, Instruction *access) {
    Facts length = length_of(flow, ir_operand(access, 0));
    Facts index = operand_facts(flow, access, 1);
    access->is_proved = facts_are_whole(index) && index.least >= 0 && index.most < length.least;
    if (facts_are_whole(index)) {
        narrow(flow, ir_operand(access, 1), bounds_after_indexing(index, length));
    }
}

static Facts primitive_facts(Flow *flow, Instruction *instruction) {
    const Primitive *primitive = instruction->primitive;
    uint32_t count = ir_arity(instruction);
    if (primitive->id == PRIMITIVE_VECTOR_LENGTH) {
        return length_of(flow, ir_operand(instruction, 0));
    }
    if (primitive->id == PRIMITIVE_MAKE_VECTOR || primitive->id == PRIMITIVE_LIST_TO_VECTOR) {
        visit_new_vector(flow, instruction);
    } else if (primitive->id == PRIMITIVE_VECTOR_REF || primitive->id == PRIMITIVE_VECTOR_SET) {
        visit_indexing(flow, instruction);
    }
    if (count == 0 || (primitive->c_types[count] != 'd' && primitive->c_types[count] != 'i')) {
        return (Facts){.kinds = KINDS_ANY};
    }
    return bounds_of_result(primitive->id, operand_facts(flow, instruction, 0),
                            operand_facts(flow, instruction, count - 1));
}

static void visit_writes(Flow *flow, const Instruction *instruction) {
    for (uint32_t i = 0; i < instruction->operands.count; i++) {
        write_to(flow, place_written(flow->heap, instruction, i),
                 operand_facts(flow, instruction, i));
    }
    write_to(flow, place_linked(flow->heap, instruction), (Facts){.kinds = KINDS_LIST});
}

static void visit_set(Flow *flow, const Instruction *set) {
    Value *target = ir_operand(set, 0);
    if (!feed(flow, target, operand_facts(flow, set, 1))) {
        return;
    }
    if (target->kind == VALUE_GLOBAL) {
        enqueue_all(flow, *readers_of(flow, target));
    } else {
        enqueue(flow, flow->function);
    }
}

static Facts visit_check(Flow *flow, Instruction *check) {
    Facts given = operand_facts(flow, check, 0);
    Facts passed = facts_within(given, check->demand->kinds);
    check->is_proved = meets(check->demand, given.kinds);
    narrow(flow, ir_operand(check, 0), passed);
    return passed;
}

static void visit_list(Flow *flow, Instruction *instruction);

/* Passes on what the instruction tells of other values, and returns the facts of its result. */
static Facts visit(Flow *flow, Instruction *instruction) {
    uint32_t narrowings = flow->narrowings.count;
    switch (instruction->op) {
    case OP_PRIMITIVE:
        return primitive_facts(flow, instruction);
    case OP_CHECK:
        return visit_check(flow, instruction);
    case OP_NARROW:
    case OP_LOCAL:
    case OP_GET:
    case OP_CHECK_READY:
        return operand_facts(flow, instruction, 0);
    case OP_DEEPER:
        return facts_between(0, 0x1p31);
    case OP_SET:
        visit_set(flow, instruction);
        break;
    case OP_CALL:
    case OP_CLOSURE:
        if (feed_all(flow, instruction->function->parameters, instruction)) {
            enqueue(flow, instruction->function);
        }
        if (instruction->op == OP_CALL) {
            return instruction->function->result->facts;
        }
        break;
    case OP_IF:
        assume(flow, ir_operand(instruction, 0), !instruction->is_negated);
        visit_list(flow, instruction->body);
        undo_narrowings(flow, narrowings);
        assume(flow, ir_operand(instruction, 0), instruction->is_negated);
        break;
    case OP_BLOCK:
        visit_list(flow, instruction->body);
        undo_narrowings(flow, narrowings);
        break;
    case OP_LOOP:
        table_set(flow->is_loop, instruction->label->id, true);
        feed_all(flow, instruction->label->parameters, instruction);
        break;
    case OP_JUMP:
        if (feed_all(flow, instruction->label->parameters, instruction) &&
            table_get(flow->is_loop, instruction->label->id)) {
            enqueue(flow, flow->function);
        }
        break;
    case OP_RETURN:
        if (feed(flow, flow->function->result, operand_facts(flow, instruction, 0))) {
            enqueue_all(flow, flow->function->callers);
        }
        break;
    default:
        break;
    }
    return (Facts){.kinds = KINDS_ANY | KIND_UNSET};
}

static void visit_list(Flow *flow, Instruction *instruction) {
    for (; instruction != NULL; instruction = instruction->next) {
        Facts facts = visit(flow, instruction);
        visit_writes(flow, instruction);
        if (instruction->result != NULL) {
            const Value *place = place_read(flow->heap, instruction);
            instruction->result->facts =
                joined_with(instruction->result, place != NULL ? read_from(flow, place) : facts);
        }
    }
}

static void visit_function(Flow *flow, Function *function) {
    const Callees *kin = function->kin;
    flow->function = function;
    for (uint32_t i = function->capture_count; kin != NULL && i < function->parameters.count; i++) {
        feed(flow, function->parameters.items[i],
             read_from(flow, kin->operands.items[i - function->capture_count]));
    }
    visit_list(flow, function->body);
    undo_narrowings(flow, 0);
    if (kin != NULL) {
        write_to(flow, kin->result, function->result->facts);
    }
}

static void start_as(Value *variable, Kinds known) {
    variable->facts = (Facts){.kinds = variable->declared & known};
}

/* Gives every variable those of its declared kinds that are in `known`. */
static void start_all_as(Module *module, Kinds known) {
    for (uint32_t i = 0; i < module->globals.count; i++) {
        start_as(module->globals.items[i], known | KIND_UNSET);
    }
    for (uint32_t i = 0; i < module->functions.count; i++) {
        Function *function = module->functions.items[i];
        start_as(function->result, known);
        for (uint32_t k = 0; k < function->parameters.count; k++) {
            bool is_from_anywhere = function->closure_references > 0 && function->kin == NULL &&
                                    k >= function->capture_count;
            start_as(function->parameters.items[k], is_from_anywhere ? KINDS_ANY : known);
        }
        for (Walk walk = walk_start(module, function); walk.at != NULL; walk_advance(&walk)) {
            ValueList defined = ir_defined_by(walk.at);
            for (uint32_t k = 0; k < defined.count; k++) {
                start_as(defined.items[k], known);
            }
        }
    }
}

void assume_declared_facts(Module *module) {
    start_all_as(module, KINDS_ANY | KIND_UNSET);
}

static void find_readers(Flow *flow, Function *function) {
    for (uint32_t i = 0; i < function->globals_read.count; i++) {
        FunctionList *readers = readers_of(flow, function->globals_read.items[i]);
        VECTOR_PUSH(flow->module->arena, readers, function);
    }
}

void infer_facts(Module *module) {
    if (module->places != NULL) {
        free_places(module->places);
    }
    module->places = find_places(module);
    Flow flow = {.module = module,
                 .heap = module->places,
                 .places = table_new(module),
                 .growths = table_new(module),
                 .is_loop = table_new(module),
                 .readers = table_new(module),
                 .is_queued = ARENA_ARRAY(module->arena, bool, module->functions.count)};
    start_all_as(module, 0);
    for (uint32_t i = module->functions.count; i-- > 0;) {
        find_readers(&flow, module->functions.items[i]);
        enqueue(&flow, module->functions.items[i]);
    }
    for (uint32_t next = 0; next < flow.queue.count; next++) {
        flow.is_queued[flow.queue.items[next]->position] = false;
        visit_function(&flow, flow.queue.items[next]);
    }
    table_free(flow.places);
    table_free(flow.growths);
    table_free(flow.is_loop);
    table_free(flow.readers);
}
