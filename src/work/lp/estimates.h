/* The time and the memory that the LPs of a cell take. */
#pragma once
#include "runtime/util/shortage.h"
#include "table/request/job.h"

/* A rough estimate of the seconds that the cell takes. Only its order of magnitude matters. */
double cell_cost(struct cell cell, unsigned model_set);

/* A generous estimate for one worker. */
struct memory_need cell_need(struct cell cell, unsigned model_set);

/* The largest over the job's cells, in megabytes. */
double job_memory(const struct job *job);
