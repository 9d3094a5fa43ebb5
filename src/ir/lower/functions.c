/* The functions of a program: its top level, its lambdas, and the pieces of large ones. */
#include "ir/lower/lower.h"
#include "ir/lower/lowering.h"

static Function *queue_function(Lowering *lowering, const char *name, BindingList parameters,
                                const Node *body) {
    Module *module = lowering->out.module;
    Function *function =
        ir_new_function(module, name, body->span.start, declared_kinds(lowering, body->type));
    VECTOR_PUSH(
        module->arena, &lowering->jobs,
        ((Job){function, parameters, body, lowering->out.site, lowering->definition, false}));
    return function;
}

Function *function_of_lambda(Lowering *lowering, const Node *lambda, const Name *name) {
    const char *text = name != NULL ? name->text : "lambda";
    Function *function =
        lambda->kind == NODE_LAMBDA
            ? queue_function(lowering, text, lambda->lambda.parameters, lambda->lambda.body)
            : queue_function(lowering, text, lambda->let.bindings, lambda->let.body);
    VECTOR_LAST(&lowering->jobs).is_lambda = lambda->kind == NODE_LAMBDA;
    function->offset = lowering->out.site != NULL ? IN_LIBRARY : lambda->span.start;
    return function;
}

Function *function_of_binding(Lowering *lowering, const Binding *binding) {
    Home *home = home_of(lowering, binding);
    if (home->function == NULL) {
        home->function = function_of_lambda(lowering, home->lambda, binding->name);
    }
    return home->function;
}

Function *function_of_definition(Lowering *lowering, const Builtin *builtin) {
    Home *home = home_of(lowering, &builtin->binding);
    if (home->function == NULL) {
        home->function = function_of_lambda(lowering, builtin->value, builtin->binding.name);
        home->function->offset = IN_LIBRARY;
        Builder start = build_at_start(lowering->out.module, home->function);
        VECTOR_LAST(&lowering->jobs).site = build_parameter(&start, KIND_NUMBER, NULL);
        VECTOR_LAST(&lowering->jobs).definition = builtin;
    }
    return home->function;
}

static Value *call_piece(Lowering *lowering, Function *piece) {
    piece->is_piece = true;
    return build_use(&lowering->out, OP_CALL, piece, NO_OPERANDS, piece->result->declared);
}

Value *lower_in_piece(Lowering *lowering, const Node *node) {
    return call_piece(
        lowering, queue_function(lowering, lowering->out.function->name, (BindingList){0}, node));
}

static Function *new_piece(Lowering *lowering, Kinds result) {
    Builder *out = &lowering->out;
    return ir_new_function(out->module, out->function->name, out->offset, result);
}

Builder enter_function(Lowering *lowering, Function *function) {
    Builder left = lowering->out;
    lowering->out = build_at_start(left.module, function);
    lowering->out.site = left.site;
    return left;
}

Builder continue_in_piece(Lowering *lowering, Label *exit) {
    const Value *result = exit != NULL ? exit->parameters.items[0] : lowering->out.function->result;
    Function *piece = new_piece(lowering, result->declared);
    build_exit(&lowering->out, exit, call_piece(lowering, piece));
    return enter_function(lowering, piece);
}

void end_steps(Lowering *lowering, Steps *steps) {
    if (steps->is_in_piece) {
        build_exit(&lowering->out, NULL, lowering->out.module->void_value);
        lowering->out = steps->owner;
        steps->is_in_piece = false;
    }
}

void begin_step(Lowering *lowering, Steps *steps) {
    if (is_over_budget(lowering)) {
        end_steps(lowering, steps);
        Function *piece = new_piece(lowering, KIND_VOID);
        call_piece(lowering, piece);
        *steps = (Steps){enter_function(lowering, piece), true};
    }
}

/* The value of an optional parameter, which is its default unless enough operands were given. */
static Value *given_or_default(Lowering *lowering, const Binding *binding, Value *parameter,
                               Value *count, uint32_t place) {
    Builder *out = &lowering->out;
    Label *exit = build_label(out);
    exit->parameters =
        build_list(out, OPERANDS(build_variable(out, KINDS_ANY, binding->name)), NO_OPERANDS);
    Instruction **after = build_block(out, exit);
    Value *is_given = build_primitive(out, PRIMITIVE_GREATER,
                                      OPERANDS(count, ir_number(out->module, place)), KIND_BOOLEAN);
    Instruction **otherwise = build_if(out, is_given, false);
    build_exit(out, exit, parameter);
    out->link = otherwise;
    lower_into(lowering, binding->value, exit);
    out->link = after;
    return exit->parameters.items[0];
}

static void bind_parameters(Lowering *lowering, Job job) {
    Builder *out = &lowering->out;
    const Builtin *definition = job.definition;
    bool checks_entry = definition != NULL && definition->value->lambda.body == job.body &&
                        !name_is_internal(definition->binding.name->text);
    Value *count = NULL;
    for (uint32_t i = 0; i < job.parameters.count && count == NULL; i++) {
        count = job.is_lambda && job.parameters.items[i]->value != NULL
                    ? build_parameter(out, KIND_NUMBER, NULL)
                    : NULL;
    }
    for (uint32_t i = 0; i < job.parameters.count; i++) {
        const Binding *binding = job.parameters.items[i];
        Value *value = build_parameter(out, declared_kinds(lowering, binding->type), binding->name);
        if (count != NULL && binding->value != NULL) {
            value = given_or_default(lowering, binding, value, count, i);
        }
        bind_value(lowering, binding,
                   checks_entry ? check_parameter(lowering, definition, i, value) : value);
    }
}

static void lower_job(Lowering *lowering, Job job) {
    enter_function(lowering, job.function);
    lowering->out.site = job.site;
    lowering->definition = job.definition;
    if (job.parameters.count > WIDEST_FORM) {
        Value *record = build_parameter(&lowering->out, KIND_OBJECT, NULL);
        for (uint32_t i = 0; i < job.parameters.count; i++) {
            bind_slot(lowering, job.parameters.items[i], record, i);
        }
    } else {
        bind_parameters(lowering, job);
    }
    lower_into(lowering, job.body, NULL);
}

Module *lower_program(Arena *arena, const Program *program) {
    Module *module = ir_new_module(arena, program);
    module->main = ir_new_function(module, "program", 0, KIND_VOID);
    Lowering lowering = {.out = build_at_start(module, module->main),
                         .is_untyped = program->language->is_untyped,
                         .homes = ARENA_ARRAY(arena, Home, program->binding_count)};
    lower_library(&lowering);
    for (uint32_t i = 0; i < program->modules.count; i++) {
        lower_module(&lowering, program->modules.items[i]);
    }
    build_exit(&lowering.out, NULL, module->void_value);
    while (lowering.jobs.count > 0) {
        lower_job(&lowering, VECTOR_POP(&lowering.jobs));
    }
    return module;
}
