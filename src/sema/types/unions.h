/* Types as sets: unions, what can be worked out from them, and what an alias stands for. */
#ifndef L5C_SEMA_TYPES_UNIONS_H
#define L5C_SEMA_TYPES_UNIONS_H

#include "sema/types/type.h"

typedef VECTOR(Type *) TypeList;

/* Returns NULL for an alias whose own definition is still being read. */
Type *unfold_once(Types *types, const Type *alias);

/* The type as it is solved, and not an alias if that can be helped. */
Type *type_unfolded(Types *types, Type *type);

/* Those of a union, with none that is itself one; none of `never`; and of any other type, itself.
 */
TypeList members_of(Types *types, Type *type);

/* Flat, and without the members that others cover. It may so be no union at all. */
Type *type_union(Types *types, TypeList members);
Type *type_join(Types *types, Type *a, Type *b);

/* Both return NULL if a variable or an unfinished alias stands in the way. */
Type *type_inter(Types *types, Type *a, Type *b);
Type *type_diff(Types *types, Type *a, Type *b);

#endif
