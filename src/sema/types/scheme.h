/* Polymorphism. A type scheme is a type in which some variables are generic. */
#ifndef L5C_SEMA_TYPES_SCHEME_H
#define L5C_SEMA_TYPES_SCHEME_H

#include "sema/types/type.h"

/* Makes generic each variable that is deeper than the current level. */
void generalize(Types *types, Type *type);

/* Brings those variables out to the current level instead, on account of `binding`. */
void pin(Types *types, Type *type, const Binding *binding);

/* A copy with a new variable for each generic one. All that is not generic is shared. */
Type *instantiate(Types *types, Type *scheme);

/* Gives up, as types_enter does, if the type has too many parts to print. */
void check_type_size(Types *types, Type *type);

#endif
