#include "cli/meter.h"

#include "base/clock.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define FIRST_LINE_SECONDS 5.0

struct duration_text duration_text(double seconds) {
    struct duration_text out;
    if (seconds < 100)
        snprintf(out.text, sizeof out.text, "%.*f s", seconds < 10, seconds);
    else if (seconds < 6000)
        snprintf(out.text, sizeof out.text, "%.0f min", seconds / 60);
    else
        snprintf(out.text, sizeof out.text, "%.1f h", seconds / 3600);
    return out;
}

/* A rank's stderr is a pipe to mpirun, so there the question is where mpirun's own leads. */
static bool on_terminal(void) {
    char link[64], target[64] = "";
    const char *type = getenv("TERM");
    if (type && strcmp(type, "dumb") == 0)
        return false;
    if (!getenv("OMPI_COMM_WORLD_SIZE"))
        return isatty(STDERR_FILENO);
    snprintf(link, sizeof link, "/proc/%ld/fd/2", (long)getppid());
    return readlink(link, target, sizeof target - 1) > 0 &&
           (strncmp(target, "/dev/pts/", 9) == 0 || strncmp(target, "/dev/tty", 8) == 0);
}

void meter_start(struct meter *meter) {
    double now = clock_now();
    *meter = (struct meter){on_terminal(), false, now, now + FIRST_LINE_SECONDS};
}

void meter_update(void *context, const struct plan_totals *totals) {
    enum { WIDTH = 24 };
    struct meter *meter = context;
    double now = clock_now(), elapsed = now - meter->started;
    if (!meter->bar && now < meter->next_line)
        return;
    /* Cells differ a thousandfold in cost, so the share done is measured in estimated work. */
    double share = fmin(1, fmax(0, 1 - totals->cost_left / totals->cost));
    char text[128], left[48] = "time left unknown";
    if (share > 1e-6)
        snprintf(left, sizeof left, "about %s left", duration_text(elapsed / share - elapsed).text);
    snprintf(text, sizeof text, "%3.0f%%  %ld/%ld cells, %s", floor(100 * share),
             totals->cells - totals->left, totals->cells, left);
    if (meter->bar) {
        char bar[WIDTH + 1] = "";
        for (int i = 0; i < WIDTH; i++)
            bar[i] = i < (int)(share * WIDTH) ? '#' : '-';
        fprintf(stderr, "\r[%s] %s\033[K", bar, text);
        meter->drawn = true;
    } else {
        fprintf(stderr, "lcdlp: %s\n", text);
        meter->next_line = now + fmin(600, fmax(FIRST_LINE_SECONDS, elapsed / 2));
    }
}

void meter_finish(struct meter *meter) {
    if (meter->drawn)
        fputs("\r\033[K", stderr);
}
