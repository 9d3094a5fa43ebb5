/* C for calls. runtime/calls.h explains how tail calls are counted and left pending. */
#include "backend/c_text.h"
#include "backend/emitter.h"
#include "ir/passes/passes.h"

typedef VECTOR(CExpression) Arguments;

static Arguments arguments_of(Emitter *emitter, const Instruction *call) {
    Arguments arguments = {0};
    for (uint32_t i = 0; i < call->operands.count; i++) {
        CType type = call->op == OP_CALL ? c_type_of(call->function->parameters.items[i]) : C_VALUE;
        CExpression argument = {operand_as(emitter, call, i, type), type};
        VECTOR_PUSH(emitter->arena, &arguments, argument);
    }
    return arguments;
}

/* Adds `count` boxed arguments, named as `before`, a number from `first` up, and `after`. */
static void add_numbered(Emitter *emitter, Arguments *arguments, const char *before, uint32_t first,
                         uint32_t count, const char *after) {
    for (uint32_t i = 0; i < count; i++) {
        CExpression argument = {TEXT(emitter, "%s%u%s", before, first + i, after), C_VALUE};
        VECTOR_PUSH(emitter->arena, arguments, argument);
    }
}

/* A call of `callee`, or if that is NULL, of the closure that is the first argument. */
static CExpression call_expression(Emitter *emitter, const Function *callee, Arguments arguments,
                                   const char *roots, const char *run) {
    TextList texts = {0};
    if (callee == NULL || callee->collects) {
        VECTOR_PUSH(emitter->arena, &texts, roots);
    }
    if (callee == NULL || callee->bounces) {
        VECTOR_PUSH(emitter->arena, &texts, run);
    }
    for (uint32_t i = 0; i < arguments.count; i++) {
        CType type = callee == NULL ? C_VALUE : c_type_of(callee->parameters.items[i]);
        VECTOR_PUSH(emitter->arena, &texts, converted(emitter, arguments.items[i], type));
    }
    if (callee == NULL) {
        return (CExpression){TEXT(emitter, "((Code%u)l5_code(%s))(%s)", arguments.count - 1,
                                  arguments.items[0].text, comma_separated(emitter, texts)),
                             C_VALUE};
    }
    return (CExpression){
        TEXT(emitter, "%s(%s)", function_name(emitter, callee), comma_separated(emitter, texts)),
        c_result_type(callee)};
}

enum {
    ARITY_HAS_TYPE = 1,
    ARITY_HAS_RESUMER = 2
};

/* Returns whether this is the first time that `arity` needs `what`. */
static bool first_needs(Emitter *emitter, uint32_t arity, uint8_t what) {
    while (emitter->arities.count <= arity) {
        VECTOR_PUSH(emitter->arena, &emitter->arities, 0);
    }
    bool is_first = !(emitter->arities.items[arity] & what);
    emitter->arities.items[arity] |= what;
    return is_first;
}

static const char *closure_parameters(Emitter *emitter, uint32_t arity) {
    Buffer text = {.arena = emitter->arena};
    buffer_puts(&text, "L5Value *roots, int run, L5Value self");
    for (uint32_t i = 0; i < arity; i++) {
        buffer_printf(&text, ", L5Value operand%u", i);
    }
    return buffer_text(&text);
}

/* Returns the function that is called, or declares the type of the closure's code. */
static const Function *callee_of(Emitter *emitter, const Instruction *call) {
    uint32_t arity = call->operands.count - 1;
    if (call->op == OP_APPLY && first_needs(emitter, arity, ARITY_HAS_TYPE)) {
        buffer_printf(&emitter->sections[SECTION_PROTOTYPES], "typedef L5Value (*Code%u)(%s);\n",
                      arity, closure_parameters(emitter, arity));
    }
    return call->op == OP_CALL ? call->function : NULL;
}

void emit_call(Emitter *emitter, const Instruction *call) {
    const Function *callee = callee_of(emitter, call);
    const char *roots = may_collect(call) ? save_roots(emitter, call) : "NULL";
    CExpression result = call_expression(emitter, callee, arguments_of(emitter, call), roots, "0");
    enter_call(emitter, call);
    bool may_be_pending = callee == NULL || callee->bounces;
    const char *early = NULL;
    if (may_be_pending) {
        early = c_identifier(emitter->arena, "early", "", ++emitter->local_count);
        emit_line(emitter, "L5Value %s = %s;", early, result.text);
    } else {
        emit_result(emitter, call, result);
    }
    if (may_recur(emitter->function, call)) {
        emit_mark(emitter, call, !may_be_pending);
    }
    if (may_be_pending) {
        emit_result(emitter, call,
                    (CExpression){TEXT(emitter, "l5_settle(%s, %s)", roots, early), C_VALUE});
    }
    leave_call(emitter, call);
    reload_roots(emitter, call);
}

static void emit_stub(Emitter *emitter, const char *name, const char *parameters,
                      CExpression result) {
    buffer_printf(&emitter->sections[SECTION_STUBS],
                  "\nstatic L5Value %s(%s) {\n    return %s;\n}\n", name, parameters,
                  converted(emitter, result, C_VALUE));
}

/* The function that makes a pending call to `callee` with `count` operands. */
static const char *resumer(Emitter *emitter, const Function *callee, uint32_t count) {
    const char *name = callee == NULL ? TEXT(emitter, "resume%u", count - 1)
                                      : TEXT(emitter, "%s_resume", function_name(emitter, callee));
    if (callee == NULL ? first_needs(emitter, count - 1, ARITY_HAS_RESUMER)
                       : !emitter->has_resumer[callee->position]) {
        Arguments arguments = {0};
        add_numbered(emitter, &arguments, "pending[", 0, count, "]");
        emit_stub(emitter, name, "L5Value *roots",
                  call_expression(emitter, callee, arguments, "roots", "0"));
        emitter->most_pending = count > emitter->most_pending ? count : emitter->most_pending;
    }
    if (callee != NULL) {
        emitter->has_resumer[callee->position] = true;
    }
    return name;
}

void emit_tail_call(Emitter *emitter, const Instruction *call) {
    const Function *callee = callee_of(emitter, call);
    if (callee != NULL && callee->applies && callee->offset == IN_LIBRARY &&
        emitter->function->offset != IN_LIBRARY && emitter->function->may_repeat) {
        emit_line(emitter, "l5_client = &procedures[%u];",
                  procedure_number(emitter, emitter->function));
    }
    if (closes_tail_cycle(emitter->function, call)) {
        open_brace(emitter, "L5_RARELY(run >= L5_LONGEST_RUN)");
        for (uint32_t i = 0; i < call->operands.count; i++) {
            emit_line(emitter, "pending[%u] = %s;", i, operand_as(emitter, call, i, C_VALUE));
        }
        emit_line(emitter, "l5_pending = %s;", resumer(emitter, callee, call->operands.count));
        emit_line(emitter, "return L5_UNSET;");
        close_brace(emitter);
    }
    CExpression result =
        call_expression(emitter, callee, arguments_of(emitter, call), "roots", "run + 1");
    emit_line(emitter, "return %s;", converted(emitter, result, c_result_type(emitter->function)));
}

void emit_closure_entry(Emitter *emitter, const Function *function) {
    const char *name = function_name(emitter, function);
    uint32_t arity = function->parameters.count - function->capture_count;
    Arguments arguments = {0};
    add_numbered(emitter, &arguments, "l5_closure(self)[", 2, function->capture_count, "]");
    add_numbered(emitter, &arguments, "operand", 0, arity, "");
    emit_stub(emitter, TEXT(emitter, "%s_entry", name), closure_parameters(emitter, arity),
              call_expression(emitter, function, arguments, "roots", "run"));
    if (function->capture_count == 0) {
        buffer_printf(
            &emitter->sections[SECTION_STUBS],
            "static const L5Closure %s_closure = {L5_HEADER(L5_CLOSURE, %s), (L5Code)%s_entry};\n",
            name, closure_size(emitter, function), name);
    }
}
