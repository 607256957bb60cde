/* What a dry run of classify_work says of the cost. */
#pragma once
#include "runtime/util/buffer.h"
#include "work/classify/plan.h"

/* A line for each question that is left, cheapest first. */
void estimates_put(struct buffer *out, const struct classify_plan *plan);
/* As `sum_up` in struct work: on the questions that fit the budget. */
double estimates_sum_up(struct buffer *out, const struct classify_plan *plan);
