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

/* The code that a call chooses among. One that is NULL stands for whatever the closure has. */
typedef struct Targets {
    TextList direct;  /* need nothing done before or after the call */
    TextList guarded; /* need roots saved or a pending call seen to; never empty */
} Targets;

static bool needs_guard(const Function *caller, const Instruction *at, const Function *callee) {
    return ir_is_tail_call(at) ? callee->tail_rank >= caller->tail_rank
                               : callee->collects || callee->bounces;
}

static Targets targets_of(Emitter *emitter, const Instruction *at) {
    Targets targets = {0};
    if (at->op == OP_CALL) {
        VECTOR_PUSH(emitter->arena, &targets.guarded, function_name(emitter, at->function));
    } else if (at->callees != NULL && at->callees->functions.count <= MOST_CALLED_BY_NAME) {
        for (uint32_t i = 0; i < at->callees->functions.count; i++) {
            const Function *callee = at->callees->functions.items[i];
            if (callee->parameters.count - callee->capture_count == at->operands.count - 1) {
                TextList *list =
                    needs_guard(emitter->function, at, callee) ? &targets.guarded : &targets.direct;
                VECTOR_PUSH(emitter->arena, list,
                            TEXT(emitter, "%s_entry", function_name(emitter, callee)));
            }
        }
    }
    if (targets.guarded.count == 0) {
        const char *last = targets.direct.count > 0 ? VECTOR_POP(&targets.direct) : NULL;
        VECTOR_PUSH(emitter->arena, &targets.guarded, last);
    }
    return targets;
}

static const char *test_for_target(Emitter *emitter, Call call, const char *target) {
    return TEXT(emitter, "l5_code(%s) == (L5Code)%s", call.arguments.items[0].text, target);
}

static void emit_call_into(Emitter *emitter, const Instruction *at, Call call, const char *target,
                           const char *variable) {
    emit_line(emitter, "%s = %s;", variable, call_expression(emitter, call, target).text);
    if (may_recur(emitter->function, at)) {
        emit_mark(emitter, at, false);
    }
}

/* Tries the first `count` targets. If there are any, it leaves open the branch for the others. */
static void emit_tries(Emitter *emitter, const Instruction *at, Call call, TextList targets,
                       uint32_t count, const char *variable) {
    for (uint32_t i = 0; i < count; i++) {
        emit_line(emitter, "%sif (%s) {", i > 0 ? "} else " : "",
                  test_for_target(emitter, call, targets.items[i]));
        emitter->depth++;
        emit_call_into(emitter, at, call, targets.items[i], variable);
        emitter->depth--;
    }
    if (count > 0) {
        emit_line(emitter, "} else {");
        emitter->depth++;
    }
}

static void emit_dispatch(Emitter *emitter, const Instruction *at, Call call, Targets targets) {
    CExpression given = {c_identifier(emitter->arena, "given", "", ++emitter->local_count),
                         call.convention.result};
    emit_line(emitter, "%s %s;", c_type_name(given.type), given.text);
    emit_tries(emitter, at, call, targets.direct, targets.direct.count, given.text);
    call.roots = may_collect(at) ? save_roots(emitter, at) : "NULL";
    emit_tries(emitter, at, call, targets.guarded, targets.guarded.count - 1, given.text);
    emit_call_into(emitter, at, call, VECTOR_LAST(&targets.guarded), given.text);
    if (targets.guarded.count > 1) {
        close_brace(emitter);
    }
    if (may_bounce(at)) {
        CExpression late = {TEXT(emitter, "l5_make_pending_calls(%s)", call.roots), C_VALUE};
        emit_line(emitter, "%s = l5_is_pending() ? %s : %s;", given.text,
                  converted(emitter, late, given.type), given.text);
    }
    reload_roots(emitter, at);
    if (targets.direct.count > 0) {
        close_brace(emitter);
    }
    emit_result(emitter, at, given);
}

void emit_call(Emitter *emitter, const Instruction *at) {
    Call call = call_of(emitter, at, "NULL");
    Targets targets = targets_of(emitter, at);
    enter_call(emitter, at);
    if (may_bounce(at) || targets.direct.count + targets.guarded.count > 1) {
        emit_dispatch(emitter, at, call, targets);
    } else {
        call.roots = may_collect(at) ? save_roots(emitter, at) : "NULL";
        emit_result(emitter, at, call_expression(emitter, call, targets.guarded.items[0]));
        if (may_recur(emitter->function, at)) {
            emit_mark(emitter, at, true);
        }
        reload_roots(emitter, at);
    }
    leave_call(emitter, at);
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

static void emit_tail_tries(Emitter *emitter, Call call, TextList targets, uint32_t count) {
    for (uint32_t i = 0; i < count; i++) {
        open_brace(emitter, test_for_target(emitter, call, targets.items[i]));
        emit_return(emitter, call_expression(emitter, call, targets.items[i]));
        close_brace(emitter);
    }
}

void emit_tail_call(Emitter *emitter, const Instruction *at) {
    if (at->op == OP_CALL && at->function->applies && at->function->offset == IN_LIBRARY &&
        emitter->function->offset != IN_LIBRARY && emitter->function->may_repeat) {
        emit_line(emitter, "l5_client = &procedures[%u];",
                  procedure_number(emitter, emitter->function));
    }
    Call call = call_of(emitter, at, "roots");
    Targets targets = targets_of(emitter, at);
    emit_tail_tries(emitter, call, targets.direct, targets.direct.count);
    if (closes_tail_cycle(emitter->function, at)) {
        open_brace(emitter, "l5_must_bounce()");
        for (uint32_t i = 0; i < at->operands.count; i++) {
            emit_line(emitter, "pending[%u] = %s;", i, operand_as(emitter, at, i, C_VALUE));
        }
        emit_line(emitter, "l5_pending = %s;", resumer(emitter, at, call.convention));
        emit_return(emitter, (CExpression){"0", C_WHOLE});
        close_brace(emitter);
    }
    emit_tail_tries(emitter, call, targets.guarded, targets.guarded.count - 1);
    emit_return(emitter, call_expression(emitter, call, VECTOR_LAST(&targets.guarded)));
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
