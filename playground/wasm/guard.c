/* The twin of base/guard.c for WebAssembly, which cannot choose its stack. The work runs in place,
 * and if the browser's stack runs out, the worker catches that and starts a new instance. */
#include "base/guard.h"

#include <locale.h>

bool guard_run(Arena *arena, void (*work)(void *context), void *context) {
    jmp_buf on_exhaustion;
    jmp_buf *outer = arena->on_exhaustion;
    (void)setlocale(LC_CTYPE, "C.UTF-8");
    arena->on_exhaustion = &on_exhaustion;
    if (setjmp(on_exhaustion) != 0) {
        arena->on_exhaustion = outer;
        return false;
    }
    work(context);
    arena->on_exhaustion = outer;
    return true;
}
