/* Fills in slurm/lcdlp.sbatch and hands it to sbatch. No shell sees users' text unquoted. */
#pragma once
#include "runtime/util/file.h"

#define BATCH_SCRIPT "lcdlp.sbatch"

struct batch_job {
    struct path script;                  /* the pattern */
    const char *command;                 /* of lcdlp */
    struct buffer arguments;             /* for it, each after a space and quoted for the shell */
    const char *nodes, *time, *launcher; /* each may be NULL */
    long tasks, requeues;                /* 0 and -1 leave them open */
    double master_megabytes, worker_megabytes; /* if the first is not 0, the job asks for memory */
    const char **sbatch; /* the words of sbatch's command line, up to a NULL */
};

MUST_CHECK int batch_script(struct buffer *out, const struct batch_job *job,
                            struct lcdlp_error *error);
MUST_CHECK int batch_submit(const struct buffer *script, const struct batch_job *job,
                            struct lcdlp_error *error);
