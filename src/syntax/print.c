/* Each form of the program goes on a line of its own. */
#include "syntax/print.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "syntax/foreign.h"
#include "syntax/walk.h"

static void print_node(Buffer *out, const Node *node);

static void print_number(Buffer *out, double number) {
    if (isinf(number)) {
        buffer_puts(out, number < 0 ? "-1e999" : "1e999");
        return;
    }
    size_t start = out->length;
    for (int digits = 15; digits == 15 || strtod(out->bytes + start, NULL) != number; digits++) {
        out->length = start;
        buffer_printf(out, "%.*g", digits, number);
    }
}

static void print_string(Buffer *out, Text text) {
    static const char specials[] = "\n\t\r\f\b\\\"";
    buffer_putc(out, '"');
    for (uint32_t i = 0; i < text.length; i++) {
        const char *special = strchr(specials, text.bytes[i]);
        if (special != NULL) {
            buffer_printf(out, "\\%c", "ntrfb\\\""[special - specials]);
        } else {
            buffer_putc(out, text.bytes[i]);
        }
    }
    buffer_putc(out, '"');
}

static void print_datum(Buffer *out, const Datum *datum) {
    switch (datum->kind) {
    case DATUM_NUMBER:
        print_number(out, datum->number);
        break;
    case DATUM_BOOLEAN:
        buffer_puts(out, datum->boolean ? "#t" : "#f");
        break;
    case DATUM_STRING:
        print_string(out, datum->string);
        break;
    case DATUM_SYMBOL:
        buffer_puts(out, datum->symbol->text);
        break;
    case DATUM_CHARACTER:
        buffer_printf(out, datum->character > ' ' && datum->character <= '~' ? "#\\%c" : "#\\x%x",
                      (unsigned)datum->character);
        break;
    default:
        buffer_putc(out, '(');
        for (uint32_t i = 0; i < datum->list.items.count; i++) {
            buffer_puts(out, i > 0 ? " " : "");
            print_datum(out, datum->list.items.items[i]);
        }
        if (datum->list.tail != NULL) {
            buffer_puts(out, " . ");
            print_datum(out, datum->list.tail);
        }
        buffer_putc(out, ')');
        break;
    }
}

static void print_types(Buffer *out, TypeExprList types, const char *first, const char *between) {
    for (uint32_t i = 0; i < types.count; i++) {
        buffer_puts(out, i == 0 ? first : between);
        print_type_expr(out, types.items[i]);
    }
}

void print_type_expr(Buffer *out, const TypeExpr *type) {
    if (type->kind == TYPE_EXPR_PROCEDURE) {
        buffer_puts(out, type->arguments.count == 0 ? "(Empty" : "(");
        print_types(out, type->arguments, "", " * ");
        buffer_puts(out, " -> ");
        print_type_expr(out, type->result);
        buffer_putc(out, ')');
    } else if (type->kind == TYPE_EXPR_APPLY) {
        buffer_printf(out, "(%s", type->head.name->text);
        print_types(out, type->arguments, " ", " ");
        buffer_putc(out, ')');
    } else {
        buffer_puts(out, type->kind == TYPE_EXPR_NAME ? type->head.name->text : "?");
    }
}

static void print_annotated(Buffer *out, const Name *name, const TypeExpr *annotation) {
    if (annotation == NULL) {
        buffer_puts(out, name->text);
        return;
    }
    buffer_printf(out, "(%s : ", name->text);
    print_type_expr(out, annotation);
    buffer_putc(out, ')');
}

static void print_part(void *out, Node *node) {
    buffer_putc(out, ' ');
    print_node(out, node);
}

static void print_declarations(Buffer *out, const char *first, BindingList bindings) {
    buffer_printf(out, " (%s", first);
    for (uint32_t i = 0; i < bindings.count; i++) {
        buffer_puts(out, i > 0 || *first != '\0' ? " " : "");
        const Binding *binding = bindings.items[i];
        buffer_puts(out, binding->is_rest ? ". " : binding->value != NULL ? "(" : "");
        print_annotated(out, binding->name, binding->annotation);
        if (binding->value != NULL) {
            print_part(out, binding->value);
            buffer_putc(out, ')');
        }
    }
    buffer_putc(out, ')');
}

static void print_procedure(Buffer *out, const char *name, const Node *lambda) {
    print_declarations(out, name, lambda->lambda.parameters);
    if (lambda->lambda.result != NULL) {
        buffer_puts(out, " : ");
        print_type_expr(out, lambda->lambda.result);
    }
    print_part(out, lambda->lambda.body);
}

static void print_binding(Buffer *out, const char *before, const Binding *binding) {
    buffer_puts(out, before);
    print_annotated(out, binding->name, binding->annotation);
    print_part(out, binding->value);
}

static void print_let(Buffer *out, const Node *node) {
    bool is_letrec = node->kind == NODE_LETREC;
    uint32_t count = is_letrec ? node->letrec.scope.forms.count : node->let.bindings.count;
    if (node->kind == NODE_NAMED_LET) {
        buffer_printf(out, " %s", node->let.loop->name->text);
    }
    buffer_puts(out, " (");
    for (uint32_t i = 0; i < count; i++) {
        print_binding(out, i > 0 ? " (" : "(",
                      is_letrec ? node->letrec.scope.forms.items[i]->define.binding
                                : node->let.bindings.items[i]);
        buffer_putc(out, ')');
    }
    buffer_putc(out, ')');
    print_part(out, is_letrec ? node->letrec.body : node->let.body);
}

static void print_cond(Buffer *out, CondClauseList clauses) {
    for (uint32_t i = 0; i < clauses.count; i++) {
        buffer_puts(out, clauses.items[i].test != NULL ? " (" : " (else");
        if (clauses.items[i].test != NULL) {
            print_node(out, clauses.items[i].test);
        }
        print_part(out, clauses.items[i].body);
        buffer_putc(out, ')');
    }
}

static void print_type_case(Buffer *out, const Node *node) {
    buffer_putc(out, ' ');
    print_type_expr(out, node->type_case.type);
    print_part(out, node->type_case.subject);
    for (uint32_t i = 0; i < node->type_case.clauses.count; i++) {
        const CaseClause *clause = &node->type_case.clauses.items[i];
        buffer_printf(out, " (%s", clause->word.name != NULL ? clause->word.name->text : "else");
        if (clause->word.name != NULL) {
            print_declarations(out, "", clause->fields);
        }
        print_part(out, clause->body);
        buffer_putc(out, ')');
    }
}

void print_constructed(Buffer *out, const Pattern *pattern, PatternPrinter *print_inner,
                       const void *context) {
    if (pattern->kind == PATTERN_EMPTY) {
        buffer_puts(out, "'()");
        return;
    }
    buffer_printf(out, "(%s", pattern->kind == PATTERN_PAIR ? "cons" : pattern->word.name->text);
    for (uint32_t i = 0; i < pattern->parts.count; i++) {
        buffer_putc(out, ' ');
        print_inner(context, out, pattern->parts.items[i]);
    }
    buffer_putc(out, ')');
}

static void print_pattern(const void *context, Buffer *out, const Pattern *pattern) {
    if (pattern->kind == PATTERN_CONSTANT) {
        print_node(out, pattern->constant);
    } else if (pattern->kind == PATTERN_ANY) {
        buffer_puts(out, pattern->binding != NULL ? pattern->binding->name->text : "_");
    } else {
        print_constructed(out, pattern, print_pattern, context);
    }
}

static void print_match(Buffer *out, const Node *node) {
    print_part(out, node->match.subject);
    for (uint32_t i = 0; i < node->match.clauses.count; i++) {
        const MatchClause *clause = &node->match.clauses.items[i];
        buffer_puts(out, " (");
        print_pattern(NULL, out, clause->pattern);
        if (clause->guard != NULL) {
            buffer_puts(out, " #:when");
            print_part(out, clause->guard);
        }
        print_part(out, clause->body);
        buffer_putc(out, ')');
    }
}

static void print_data_type(Buffer *out, const DataType *type) {
    buffer_printf(out, type->parameters.count > 0 ? " (%s" : " %s", type->word.name->text);
    print_types(out, type->parameters, " ", " ");
    buffer_puts(out, type->parameters.count > 0 ? ")" : "");
    if (type->aliased != NULL) {
        buffer_putc(out, ' ');
        print_type_expr(out, type->aliased);
    }
    for (uint32_t i = 0; i < type->variants.count; i++) {
        const Variant *variant = type->variants.items[i];
        buffer_printf(out, " (%s", variant->word.name->text);
        for (uint32_t j = 0; j < variant->fields.count; j++) {
            buffer_putc(out, ' ');
            print_annotated(out, variant->fields.items[j].word.name,
                            variant->fields.items[j].annotation);
        }
        buffer_putc(out, ')');
    }
}

static void print_form(Buffer *out, const Node *node) {
    buffer_printf(out, "(%s", node_keyword(node));
    switch (node->kind) {
    case NODE_LAMBDA:
        print_procedure(out, "", node);
        break;
    case NODE_LET:
    case NODE_LET_STAR:
    case NODE_NAMED_LET:
    case NODE_LETREC:
        print_let(out, node);
        break;
    case NODE_DEFINE:
        if (node->define.shorthand) {
            print_procedure(out, node->define.binding->name->text, node->define.binding->value);
        } else if (foreign_of(node->define.binding) != NULL) {
            buffer_printf(out, "-foreign %s", node->define.binding->name->text);
            print_part(out, node->define.binding->value);
        } else {
            print_binding(out, " ", node->define.binding);
        }
        break;
    case NODE_COND:
        print_cond(out, node->cond);
        break;
    case NODE_MATCH:
        print_match(out, node);
        break;
    case NODE_TYPE_CASE:
        print_type_case(out, node);
        break;
    case NODE_DEFINE_TYPE:
    case NODE_DEFINE_ALIAS:
        print_data_type(out, node->data_type);
        break;
    case NODE_REQUIRE:
    case NODE_PROVIDE:
        for (uint32_t i = 0; i < node->specs.count; i++) {
            buffer_putc(out, ' ');
            print_datum(out, node->specs.items[i]);
        }
        break;
    default:
        for_each_child(node, print_part, out);
    }
    buffer_putc(out, ')');
}

static void print_sequence(Buffer *out, NodeList nodes, const char *between) {
    for (uint32_t i = 0; i < nodes.count; i++) {
        buffer_puts(out, i > 0 ? between : "");
        print_node(out, nodes.items[i]);
    }
}

static void print_node(Buffer *out, const Node *node) {
    switch (node->kind) {
    case NODE_ERROR:
        buffer_putc(out, '?');
        break;
    case NODE_NUMBER:
        print_number(out, node->number);
        break;
    case NODE_BOOLEAN:
        buffer_puts(out, node->boolean ? "#t" : "#f");
        break;
    case NODE_FOREIGN:
        buffer_printf(out, "\"%s\" ", node->foreign->c_name);
        print_type_expr(out, node->foreign->type);
        break;
    case NODE_STRING:
        print_string(out, node->string);
        break;
    case NODE_VARIABLE:
        buffer_puts(out, node->variable.name->text);
        break;
    case NODE_QUOTE:
    case NODE_CHARACTER:
        buffer_puts(out, node->kind == NODE_QUOTE ? "'" : "");
        print_datum(out, node->datum);
        break;
    case NODE_CALL:
    case NODE_OPERATION:
        buffer_putc(out, '(');
        print_node(out, node->call.callee);
        buffer_puts(out, node->call.operands.count > 0 ? " " : "");
        print_sequence(out, node->call.operands, " ");
        buffer_putc(out, ')');
        break;
    case NODE_BODY:
        print_sequence(out, node->scope.forms, " ");
        break;
    default:
        if (node_is_sugar(node)) {
            buffer_append(out, node->sugar.written.bytes, node->sugar.written.length);
        } else {
            print_form(out, node);
        }
    }
}

void print_program(Buffer *out, const Program *program) {
    print_sequence(out, program->body->scope.forms, "\n");
    buffer_putc(out, '\n');
}
