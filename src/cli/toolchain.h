/* From C to an executable, by way of the user's C compiler and a private temporary directory. */
#ifndef L5C_CLI_TOOLCHAIN_H
#define L5C_CLI_TOOLCHAIN_H

#include "cli/options.h"

Status build_executable(const Options *options, const Buffer *c, const char *output);

/* Returns the exit status of the program, or STATUS_FAILURE if it could not be built. */
int build_and_run(const Options *options, const Buffer *c);

#endif
