#!/bin/bash
# Runs an lcdlp sweep, stops it ahead of the time limit, and requeues it until it is done.
# Use it through `lcdlp submit`, or directly:  sbatch --ntasks=64 lcdlp.sbatch JOB.json
#SBATCH --job-name=lcdlp
#SBATCH --output=lcdlp-%j.out
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --signal=B:USR1@120
# lcdlp submit puts the job's settings here.

# ---- Site settings: the only part to adapt. ----
# module load openmpi gmp glpk flint jansson
: "${LCDLP_LAUNCHER:=srun}"
: "${LCDLP_MAX_REQUEUES:=20}"
: "${LCDLP_STOP_SECONDS:=20}"
: "${LCDLP:=lcdlp}"
srun_command=(srun --mpi=pmix --kill-on-bad-exit)
mpirun_command=(mpirun --bind-to none -np "${SLURM_NTASKS:-1}")
# ---- End of the site settings. ----

case $LCDLP_LAUNCHER in
srun) launcher=("${srun_command[@]}") ;;
mpirun) launcher=("${mpirun_command[@]}") ;;
*)
    echo "lcdlp: the launcher must be srun or mpirun, not $LCDLP_LAUNCHER" >&2
    exit 2
    ;;
esac

# Slurm's warning reaches only this shell, which runs no trap while a command is in the foreground.
warned='' cancelled='' sweep=''
trap 'warned=yes; kill -USR1 "$sweep" 2>/dev/null' USR1
trap 'cancelled=yes' TERM
"${launcher[@]}" "$LCDLP" sweep "$@" &
sweep=$!
while [[ ! $warned && ! $cancelled ]] && kill -0 "$sweep" 2>/dev/null; do
    wait "$sweep"
done
# Repeated, because a signal that comes before the ranks exist is lost. A launcher that hangs is
# killed while there is still time to requeue; what is stored is safe.
deadline=$((SECONDS + LCDLP_STOP_SECONDS))
while kill -USR1 "$sweep" 2>/dev/null; do
    ((SECONDS < deadline)) || kill -KILL "$sweep"
    sleep 2
done
wait "$sweep"
status=$?

# 0 is done, and 126 and 127 mean that nothing could be run. Another attempt would only repeat
# 1 (undecided cells), 2 (bad input) and 3 (an I/O fault). Anything else is a stop or a lost rank.
if [[ $cancelled ]] || ((status <= 3 || status == 126 || status == 127)); then
    exit "$status"
fi
restarts=${SLURM_RESTART_COUNT:-0}
if ((restarts >= LCDLP_MAX_REQUEUES)); then
    echo "lcdlp: unfinished after $restarts requeues; submit the same command again to go on" >&2
    exit 75
fi
echo "lcdlp: requeueing job $SLURM_JOB_ID ($((restarts + 1)) of at most $LCDLP_MAX_REQUEUES)" >&2
scontrol requeue "$SLURM_JOB_ID"
exit 75
