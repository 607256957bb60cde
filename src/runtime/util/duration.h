/* Lengths of time, as people write them. */
#pragma once
#include <stdbool.h>

/* Seconds from "90", "90s", "15m", "2h", "1d" or "[D-][H:]M:S". With `slurm`, as sbatch --time
 * reads it: a bare number is minutes, and "D-H" and "D-H:M" exist. */
bool parse_duration(double *seconds, const char *text, bool slurm);

struct duration_text {
    char text[32];
};
/* "4.2 s", "7 min" or "3.5 h" */
struct duration_text duration_text(double seconds);
