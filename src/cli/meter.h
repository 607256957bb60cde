/* A sweep's progress on stderr: a bar on a terminal, and an occasional plain line in a log. */
#pragma once
#include "sweep/totals.h"

struct meter {
    bool bar, drawn;
    double started, next_line;
};

void meter_start(struct meter *meter);
/* A master's `watch`. */
void meter_update(void *meter, const struct plan_totals *totals);
void meter_finish(struct meter *meter);

struct duration_text {
    char text[32];
};
/* "4.2 s", "7 min" or "3.5 h" */
struct duration_text duration_text(double seconds);
