/* The shape of each form of L5, for messages. */
#ifndef L5C_SYNTAX_RECOVERY_L5_SHAPES_H
#define L5C_SYNTAX_RECOVERY_L5_SHAPES_H

#include "syntax/recovery/shapes.h"

extern const Shape shape_binding, shape_bindings, shape_call, shape_cond_clause, shape_datum,
    shape_declaration, shape_define, shape_define_alias, shape_define_foreign,
    shape_define_procedure, shape_define_type, shape_field, shape_parameters, shape_signature,
    shape_variant;

const Shape *shape_of_expression(const Parser *parser, TokenIndex open);

#endif
