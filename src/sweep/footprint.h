/* How much memory the work on a cell takes. */
#pragma once
#include "input/job.h"

/* A generous estimate for one worker, in megabytes. */
double footprint_of_cell(struct cell cell, unsigned model_set);
/* The largest over the job's cells. */
double footprint_of_job(const struct job *job);
/* LCDLP_FAULT, with a message that names the cell and what it needs. */
int footprint_exceeded(struct cell cell, unsigned model_set, struct lcdlp_error *error);
/* The same for the cell of a task. */
int memory_shortage(const struct buffer *task, struct lcdlp_error *error);

/* Notes the cell that this thread works on, for footprint_blame. */
void footprint_enter(struct cell cell, unsigned model_set);
void footprint_enter_task(const struct buffer *task);
/* As footprint_exceeded, for that cell if there is one. */
int footprint_blame(struct lcdlp_error *error);
