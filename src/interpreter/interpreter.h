/* Runs a checked program with no C compiler: its IR is translated to code for a register machine,
 * which works on the values and the heap of the same runtime that compiled programs use.
 *
 *     Image *image = new_image(arena, options);
 *     if (translate_program(image, program, diagnostics)) interpret(image, arguments);
 *
 * Translation is a pass like any other, for guard_run. The runtime's state is global, so a process
 * has one machine, and none of this is in libl5. */
#ifndef L5C_INTERPRETER_INTERPRETER_H
#define L5C_INTERPRETER_INTERPRETER_H

#include "backend/compile.h"
#include "diag/diagnostic.h"

typedef struct Image Image; /* code.h */

/* All that is translated into it lives in `arena`, and needs nothing of the program. */
Image *new_image(Arena *arena, CompileOptions options);

/* Takes only a program in which no error was found, and works in the arena of `diagnostics`.
 * Returns false, with an error, if the program calls C. */
bool translate_program(Image *image, const Program *program, Diagnostics *diagnostics);

/* Ends the process as the compiled program would. `arguments` end in NULL. */
_Noreturn void interpret(Image *image, char **arguments);

/* For the arena of a caller to which the machine will not return. A leak checker cannot follow it.
 */
void free_at_exit(Arena *arena);

#endif
