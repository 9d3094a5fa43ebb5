/* The work on one input: check it, show its messages, and make the output in memory. */
#ifndef L5C_CLI_JOB_H
#define L5C_CLI_JOB_H

#include "cli/options.h"
#include "cli/sarif.h"
#include "interpreter/interpreter.h"

typedef struct Job {
    Arena arena;
    const Options *options;
    Input input;
    SarifResults **sarif;
    Buffer output;
    Image *image;           /* for --interpret */
    const Program *program; /* NULL if the action reads none */
    bool has_errors;
} Job;

/* For guard_run, with a Job as the context. */
void run_job(void *context);

#endif
