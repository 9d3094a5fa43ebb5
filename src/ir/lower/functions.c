/* The functions of a program: its top level, its lambdas, and the pieces of large ones. */
#include "ir/lower/lower.h"
#include "ir/lower/lowering.h"

static Function *queue_function(Lowering *lowering, const char *name, BindingList parameters,
                                const Node *body) {
    Module *module = lowering->out.module;
    Function *function = ir_new_function(module, name, body->span.start, kinds_of_type(body->type));
    VECTOR_PUSH(module->arena, &lowering->jobs,
                ((Job){function, parameters, body, lowering->out.site}));
    return function;
}

Function *function_of_lambda(Lowering *lowering, const Node *lambda, const Name *name) {
    const char *text = name != NULL ? name->text : "lambda";
    Function *function =
        lambda->kind == NODE_LAMBDA
            ? queue_function(lowering, text, lambda->lambda.parameters, lambda->lambda.body)
            : queue_function(lowering, text, lambda->let.bindings, lambda->let.body);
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

static void lower_job(Lowering *lowering, Job job) {
    enter_function(lowering, job.function);
    lowering->out.site = job.site;
    Value *record = job.parameters.count > WIDEST_FORM
                        ? build_parameter(&lowering->out, KIND_OBJECT, NULL)
                        : NULL;
    for (uint32_t i = 0; i < job.parameters.count; i++) {
        const Binding *binding = job.parameters.items[i];
        if (record != NULL) {
            bind_slot(lowering, binding, record, i);
        } else {
            bind_value(
                lowering, binding,
                build_parameter(&lowering->out, kinds_of_type(binding->type), binding->name));
        }
    }
    lower_into(lowering, job.body, NULL);
}

Module *lower_program(Arena *arena, const Program *program) {
    Module *module = ir_new_module(arena, program);
    module->main = ir_new_function(module, "program", 0, KIND_VOID);
    Lowering lowering = {.out = build_at_start(module, module->main),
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
