/* C for calls. runtime/calls.h explains how tail calls are left pending.
 *
 * Where a call can reach only a few closures, it tests for each and calls it by name, which lets
 * the C compiler inline it. */
#include "backend/c_text.h"
#include "backend/emitter.h"
#include "ir/passes/passes.h"

enum {
    MOST_CALLED_BY_NAME = 6
};

typedef VECTOR(CExpression) Arguments;

typedef struct Call {
    Convention convention;
    Arguments arguments;
    const char *roots;
} Call;

static Call call_of(Emitter *emitter, const Instruction *at, const char *roots) {
    Call call = {.roots = roots};
    call.convention = at->op == OP_CALL
                          ? function_convention(emitter, at->function)
                          : closure_convention(emitter, at->callees, at->operands.count - 1);
    for (uint32_t i = 0; i < at->operands.count; i++) {
        CType type = call.convention.operands[i];
        CExpression argument = {operand_as(emitter, at, i, type), type};
        VECTOR_PUSH(emitter->arena, &call.arguments, argument);
    }
    return call;
}

static void add_argument(Emitter *emitter, Call *call, const char *text, CType type) {
    VECTOR_PUSH(emitter->arena, &call->arguments, ((CExpression){text, type}));
}

/* A call of `code`, or if that is NULL, of the closure that is the first argument. */
static CExpression call_expression(Emitter *emitter, Call call, const char *code) {
    TextList texts = {0};
    if (call.convention.takes_roots) {
        VECTOR_PUSH(emitter->arena, &texts, call.roots);
    }
    for (uint32_t i = 0; i < call.arguments.count; i++) {
        VECTOR_PUSH(emitter->arena, &texts,
                    converted(emitter, call.arguments.items[i], call.convention.operands[i]));
    }
    if (code == NULL) {
        code = TEXT(emitter, "((%s)l5_code(%s))", code_type(emitter, call.convention),
                    call.arguments.items[0].text);
    }
    return (CExpression){TEXT(emitter, "%s(%s)", code, comma_separated(emitter, texts)),
                         call.convention.result};
}

/* The code that the call chooses among. One that is NULL stands for whatever the closure has. */
static TextList targets_of(Emitter *emitter, const Instruction *at) {
    TextList targets = {0};
    if (at->op == OP_CALL) {
        VECTOR_PUSH(emitter->arena, &targets, function_name(emitter, at->function));
    } else if (at->callees != NULL && at->callees->functions.count <= MOST_CALLED_BY_NAME) {
        for (uint32_t i = 0; i < at->callees->functions.count; i++) {
            const Function *callee = at->callees->functions.items[i];
            if (callee->parameters.count - callee->capture_count == at->operands.count - 1) {
                VECTOR_PUSH(emitter->arena, &targets,
                            TEXT(emitter, "%s_entry", function_name(emitter, callee)));
            }
        }
    }
    if (targets.count == 0) {
        VECTOR_PUSH(emitter->arena, &targets, NULL);
    }
    return targets;
}

static const char *test_for_target(Emitter *emitter, Call call, const char *target) {
    return TEXT(emitter, "l5_code(%s) == (L5Code)%s", call.arguments.items[0].text, target);
}

/* Returns the variable that holds what the target gave. */
static CExpression emit_dispatch(Emitter *emitter, const Instruction *at, Call call,
                                 TextList targets) {
    const char *early = c_identifier(emitter->arena, "early", "", ++emitter->local_count);
    emit_line(emitter, "%s %s;", c_type_name(call.convention.result), early);
    for (uint32_t i = 0; i < targets.count; i++) {
        if (i + 1 < targets.count) {
            emit_line(emitter, "%sif (%s) {", i > 0 ? "} else " : "",
                      test_for_target(emitter, call, targets.items[i]));
        } else if (i > 0) {
            emit_line(emitter, "} else {");
        }
        emitter->depth += targets.count > 1;
        emit_line(emitter, "%s = %s;", early,
                  call_expression(emitter, call, targets.items[i]).text);
        if (may_recur(emitter->function, at)) {
            emit_mark(emitter, at, false);
        }
        emitter->depth -= targets.count > 1;
    }
    if (targets.count > 1) {
        emit_line(emitter, "}");
    }
    return (CExpression){early, call.convention.result};
}

static CExpression settled(Emitter *emitter, CExpression early, const char *roots) {
    CExpression late = {TEXT(emitter, "l5_make_pending_calls(%s)", roots), C_VALUE};
    return (CExpression){TEXT(emitter, "(l5_is_pending() ? %s : %s)",
                              converted(emitter, late, early.type), early.text),
                         early.type};
}

void emit_call(Emitter *emitter, const Instruction *at) {
    Call call = call_of(emitter, at, may_collect(at) ? save_roots(emitter, at) : "NULL");
    TextList targets = targets_of(emitter, at);
    enter_call(emitter, at);
    if (may_bounce(at) || targets.count > 1) {
        CExpression early = emit_dispatch(emitter, at, call, targets);
        emit_result(emitter, at, may_bounce(at) ? settled(emitter, early, call.roots) : early);
    } else {
        emit_result(emitter, at, call_expression(emitter, call, targets.items[0]));
        if (may_recur(emitter->function, at)) {
            emit_mark(emitter, at, true);
        }
    }
    leave_call(emitter, at);
    reload_roots(emitter, at);
}

static void emit_stub(Emitter *emitter, const char *specifiers, CType type, const char *name,
                      const char *parameters, CExpression result) {
    buffer_printf(&emitter->sections[SECTION_STUBS], "\n%s %s %s(%s) {\n    return %s;\n}\n",
                  specifiers, c_type_name(type), name, parameters,
                  converted(emitter, result, type));
}

/* The function that makes such a call when it is pending. */
static const char *resumer(Emitter *emitter, const Instruction *at, Convention convention) {
    const char *code = at->op == OP_CALL ? function_name(emitter, at->function) : NULL;
    const char *name = code != NULL
                           ? TEXT(emitter, "%s_resume", code)
                           : TEXT(emitter, "resume%s", convention_name(emitter, convention));
    if (name_is_new(&emitter->conventions, name)) {
        Call call = {.convention = convention, .roots = "roots"};
        for (uint32_t i = 0; i < convention.count; i++) {
            add_argument(emitter, &call, TEXT(emitter, "pending[%u]", i), C_VALUE);
        }
        emit_stub(emitter, "static", C_VALUE, name, "L5Value *roots",
                  call_expression(emitter, call, code));
        if (convention.count > emitter->most_pending) {
            emitter->most_pending = convention.count;
        }
    }
    return name;
}

static void emit_return(Emitter *emitter, CExpression result) {
    emit_line(emitter, "return %s;", converted(emitter, result, c_result_type(emitter->function)));
}

void emit_tail_call(Emitter *emitter, const Instruction *at) {
    if (at->op == OP_CALL && at->function->applies && at->function->offset == IN_LIBRARY &&
        emitter->function->offset != IN_LIBRARY && emitter->function->may_repeat) {
        emit_line(emitter, "l5_client = &procedures[%u];",
                  procedure_number(emitter, emitter->function));
    }
    Call call = call_of(emitter, at, "roots");
    if (closes_tail_cycle(emitter->function, at)) {
        open_brace(emitter, "l5_must_bounce()");
        for (uint32_t i = 0; i < at->operands.count; i++) {
            emit_line(emitter, "pending[%u] = %s;", i, operand_as(emitter, at, i, C_VALUE));
        }
        emit_line(emitter, "l5_pending = %s;", resumer(emitter, at, call.convention));
        emit_return(emitter, (CExpression){"0", C_WHOLE});
        close_brace(emitter);
    }
    TextList targets = targets_of(emitter, at);
    for (uint32_t i = 0; i + 1 < targets.count; i++) {
        open_brace(emitter, test_for_target(emitter, call, targets.items[i]));
        emit_return(emitter, call_expression(emitter, call, targets.items[i]));
        close_brace(emitter);
    }
    emit_return(emitter, call_expression(emitter, call, VECTOR_LAST(&targets)));
}

void emit_closure_entry(Emitter *emitter, const Function *function, const char *specifiers) {
    const char *name = function_name(emitter, function);
    uint32_t arity = function->parameters.count - function->capture_count;
    Convention entry = closure_convention(emitter, function->kin, arity);
    Call call = {.convention = function_convention(emitter, function), .roots = "roots"};
    for (uint32_t i = 0; i < function->capture_count; i++) {
        VECTOR_PUSH(emitter->arena, &call.arguments,
                    value_in(emitter, function->parameters.items[i],
                             TEXT(emitter, "l5_closure(self)[%u]", capture_word(function, i))));
    }
    for (uint32_t i = 0; i < arity; i++) {
        add_argument(emitter, &call, TEXT(emitter, "operand%u", i), entry.operands[1 + i]);
    }
    emit_stub(emitter, specifiers, entry.result, TEXT(emitter, "%s_entry", name),
              closure_parameters(emitter, entry), call_expression(emitter, call, name));
    if (function->capture_count == 0) {
        buffer_printf(
            &emitter->sections[SECTION_STUBS],
            "static const L5Closure %s_closure = {L5_HEADER(L5_CLOSURE, %s), (L5Code)%s_entry};\n",
            name, closure_size(emitter, function), name);
    }
}
