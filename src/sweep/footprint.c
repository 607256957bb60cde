#include "sweep/footprint.h"

#include "sweep/protocol.h"

#include <math.h>

#define PROGRAM_MEGABYTES 20.0

/* The exact table of Krawtchouk values, and some tableaux' worth of converted rows. */
double footprint_of_cell(struct cell cell, unsigned model_set) {
    double n = cell.n, bits = log2(cell.q), smaller = min_int(cell.k, cell.n - cell.k);
    double table = n * n * (48 + n * bits / 12), words = ceil((24 + smaller * bits / 2) / 52) + 1;
    double bytes = table + 8 * words * n * (6 * n + 12 * smaller);
    if (model_set & ARGUED_SET)
        bytes = 2 * bytes + table;
    if (model_set & (MODEL_BIT(MODEL_LINEAR_SPLIT) | MODEL_BIT(MODEL_SPLIT)))
        bytes += 1.2 * pow(n, 4);
    if (model_set & (MODEL_BIT(MODEL_JOINT) | MODEL_BIT(MODEL_JOINT_GAUSS)))
        bytes += 0.15 * pow(n, 6);
    return PROGRAM_MEGABYTES + bytes / 1e6;
}

double footprint_of_job(const struct job *job) {
    double most = 0;
    for (struct cell cell = {0}; job_next_cell(job, &cell);)
        most = fmax(most, footprint_of_cell(cell, job_models(job, cell)));
    return most;
}

int footprint_exceeded(struct cell cell, unsigned model_set, struct lcdlp_error *error) {
    return FAIL(error, LCDLP_FAULT,
                "out of memory at q=%d n=%d k=%d, which needs about %.0f MB for each worker",
                cell.q, cell.n, cell.k, footprint_of_cell(cell, model_set));
}

struct occupation {
    struct cell cell; /* q = 0 if there is none */
    unsigned model_set;
};

static _Thread_local struct occupation current;

static struct occupation occupation_of(const struct buffer *message) {
    if (kind_of(message) == TASK_SOLVE) {
        const struct task *task = (const void *)message->data;
        return (struct occupation){task->progress.cell, task->models};
    }
    if (kind_of(message) == TASK_ARGUE) {
        const struct inquiry *inquiry = (const void *)message->data;
        return (struct occupation){inquiry->question.cell, MODEL_BIT(inquiry->question.model)};
    }
    return (struct occupation){0};
}

static int blame(struct occupation o, struct lcdlp_error *error) {
    return o.cell.q ? footprint_exceeded(o.cell, o.model_set, error) : FAIL_MEMORY(error);
}

int memory_shortage(const struct buffer *task, struct lcdlp_error *error) {
    return blame(occupation_of(task), error);
}

void footprint_enter(struct cell cell, unsigned model_set) {
    current = (struct occupation){cell, model_set};
}

void footprint_enter_task(const struct buffer *task) {
    current = occupation_of(task);
}

int footprint_blame(struct lcdlp_error *error) {
    return blame(current, error);
}
