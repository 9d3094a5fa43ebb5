/* -MD: the files that an output depends on, as a rule for make. */
#ifndef L5C_CLI_DEPENDENCIES_H
#define L5C_CLI_DEPENDENCIES_H

#include "cli/job.h"

Status write_dependencies(Job *job, int input);

#endif
