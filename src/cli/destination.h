/* Where the output for an input goes, and whether it may. */
#ifndef L5C_CLI_DESTINATION_H
#define L5C_CLI_DESTINATION_H

#include <limits.h>

#include "cli/options.h"

/* Refuses a path that would overwrite an input, or by default a file that l5c did not write. */
Status choose_destination(const Options *options, int input, char path[PATH_MAX]);

#endif
