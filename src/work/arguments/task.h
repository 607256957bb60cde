/* A request for the best bound that arguments can give one cell, with the premises on offer. */
#pragma once
#include "runtime/engine/kind.h"
#include "trusted/check/argument.h"

#include <stdint.h>

#define ARGUMENT_KIND "arguments"

/* In a message, its table is cut to size, and followed by the checkpoint of an earlier run. */
struct argument_task {
    struct heading heading;
    struct cell cell;
    int model;
    bool conditional;
    bool splits;   /* it may use split LPs */
    bool needless; /* its base model had the same premises and bound */
    int upper;     /* the bound that is proved already */
    /* Of a linear model: bounds that may be assumed, or 0, at this length and at the next. */
    int assumed[2];
    char sources[2][128];
    long effort;
    int dual; /* the bound of the dual's cell, or 0 if that is not cited */
    /* The bounds of the linear table that the rules can cite. There are argument_task_size of them.
     */
    int16_t table[3 * MAX_LENGTH + 8];
};

/* Where task->table has the bound on linear [n,k] codes, or -1. It has dimension k - 1 at each
 * length, and the cells that Y1 reaches from the task's length and from the next. */
static inline int argument_task_index(const struct argument_task *task, int n, int k) {
    struct cell cell = task->cell;
    int diagonal = (n - k) - (cell.n - cell.k - 1);
    if (k < 1 || k > cell.k || n < 0 || n > cell.n)
        return -1;
    if (k == cell.k - 1)
        return n;
    return diagonal == 0 || diagonal == 1 ? cell.n + diagonal * cell.k + k : -1;
}

static inline int argument_task_size(const struct argument_task *task) {
    return task->cell.n + 2 * task->cell.k + 1;
}

static inline int16_t *argument_task_entry(struct argument_task *task, int n, int k) {
    int index = argument_task_index(task, n, k);
    assert(index >= 0);
    return &task->table[index];
}

static inline size_t argument_task_bytes(const struct argument_task *task) {
    return offsetof(struct argument_task, table) +
           (size_t)argument_task_size(task) * sizeof *task->table;
}

/* Whether the premise is a fact of the table. */
static inline bool argument_task_grants(const struct argument_task *task, struct premise premise) {
    int index = argument_task_index(task, premise.n, premise.k);
    return index >= 0 && premise.d > task->table[index];
}
