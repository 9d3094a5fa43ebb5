/* Where the output for an input goes, and whether it may. */
#ifndef L5C_CLI_DESTINATION_H
#define L5C_CLI_DESTINATION_H

#include <limits.h>

#include "cli/job.h"

/* Refuses a path that would overwrite an input, or by default a file that l5c did not write. */
Status choose_destination(const Job *job, int input, char path[PATH_MAX]);

/* The name that the C file or the executable has without -o. */
void default_name(const Options *options, const InputName *input, char path[PATH_MAX]);

/* Reports a path that is one of the files of the program. */
Status protect_sources(const Job *job, const char *path);

#endif
