/* What `classify --dry-run` and `submit` say of the cost. */
#pragma once
#include "work/classify/plan.h"

/* A line for each question that is left, cheapest first. */
void estimates_put(struct buffer *out, const struct classify_plan *plan);

/* One line, without its line feed: on the questions that fit the budget. Returns the bytes that
 * they need on the master. */
double estimates_sum_up(struct buffer *out, const struct classify_plan *plan, double budget);
