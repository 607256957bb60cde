/* How a sweep's processes come to be: alone, under a launcher, or through -j. */
#pragma once
#include "base/file.h"
#include "sweep/crew.h"

/* mpirun's own failures end in small statuses too. So -j sets this variable, and its ranks then add
 * the offset to any status but 0. */
#define LAUNCH_SUPERVISED "LCDLP_SUPERVISED"
enum { LAUNCH_STATUS_OFFSET = 40 };

/* Set by USR1, TERM and INT. */
extern volatile sig_atomic_t launch_stop;

/* Installs the signal handlers and, under a launcher, joins the other ranks. On a worker's rank it
 * returns only when the sweep is over, with *master false. */
int launch_begin(bool *master, struct lcdlp_error *error);
/* Dismisses the workers. Call it once after launch_begin, and exit with what it returns. */
int launch_end(int status);

bool launch_has_launcher(void);
/* The other ranks, or else a worker in this process. */
int launch_crew(const struct crew **crew, struct lcdlp_error *error);
/* Runs the command line again under mpirun with this many workers, and returns its status. */
int launch_local(char **argv, int workers, struct lcdlp_error *error);
/* The path of the running program. */
int launch_program(struct path *path, struct lcdlp_error *error);
