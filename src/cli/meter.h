/* A sweep's progress on stderr: a bar on a terminal, and an occasional plain line in a log. */
#pragma once
#include "sweep/totals.h"

struct meter {
    const char *unit;
    bool bar, drawn;
    double started, next_line;
};

void meter_start(struct meter *meter, const char *unit);
void meter_update(struct meter *meter, const struct plan_totals *totals);
void meter_finish(struct meter *meter);

struct duration_text {
    char text[32];
};
/* "4.2 s", "7 min" or "3.5 h" */
struct duration_text duration_text(double seconds);
