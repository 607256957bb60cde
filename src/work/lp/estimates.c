#include "work/lp/estimates.h"

#include <math.h>

#define PROGRAM_MEGABYTES 20.0

/* The exact table of Krawtchouk values, and some tableaux' worth of converted rows. */
static double cell_memory(struct cell cell, unsigned model_set) {
    double n = cell.n, bits = log2(cell.q), smaller = min_int(cell.k, cell.n - cell.k);
    double table = n * n * (48 + n * bits / 12), words = ceil((54 + smaller * bits / 2) / 49);
    double bytes = table + 8 * words * n * (6 * n + 12 * smaller);
    if (model_set & ARGUED_SET)
        bytes = 2 * bytes + table;
    if (model_set & (MODEL_BIT(MODEL_LINEAR_SPLIT) | MODEL_BIT(MODEL_SPLIT)))
        bytes += 1.2 * pow(n, 4);
    if (model_set & (MODEL_BIT(MODEL_JOINT) | MODEL_BIT(MODEL_JOINT_GAUSS)))
        bytes += 0.15 * pow(n, 6);
    return PROGRAM_MEGABYTES + bytes / 1e6;
}

double job_memory(const struct job *job) {
    double most = 0;
    for (struct cell cell = {0}; job_next_cell(job, &cell);)
        most = fmax(most, cell_memory(cell, job_models(job, cell)));
    return most;
}

struct memory_need cell_need(struct cell cell, unsigned model_set) {
    struct memory_need need = {.megabytes = cell_memory(cell, model_set)};
    snprintf(need.subject, sizeof need.subject, "q=%d n=%d k=%d", cell.q, cell.n, cell.k);
    return need;
}

double cell_cost(struct cell cell, unsigned model_set) {
    double n = cell.n, smaller = min_int(cell.k, cell.n - cell.k), cost = 0;
    double bits = smaller * log2(cell.q); /* the precision grows with these */
    for (int m = 0; m < LP_MODELS; m++) {
        if (!(model_set & MODEL_BIT(m)))
            continue;
        if (models[m].never_dual)
            cost += 1e-12 * pow(n, 7) * (1 + pow(cell.k / 3.0, 3));
        else
            cost += 5e-5 + 8e-6 * n / cell.q + 1.1e-8 * pow(smaller, 3) * (1 + pow(bits / 210, 4));
    }
    return cost;
}
