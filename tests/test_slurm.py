"""A real one-node Slurm cluster, in a network namespace of its own. It needs root."""

import os
import socket

from support import BUILD, Case, proc, size_of, wait_for

CONFIGURATION = """
ClusterName=test
SlurmctldHost={host}(127.0.0.1)
SlurmUser=root
AuthType=auth/none
CredType=cred/none
AuthInfo=cred_expire=5
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SchedulerParameters=sched_interval=1,batch_sched_delay=0
SlurmdParameters=config_overrides
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
SlurmctldLogFile={folder}/slurmctld.log
SlurmdLogFile={folder}/slurmd.log
TmpFS={folder}/tmp
MailProg=/bin/true
NodeName={host} NodeAddr=127.0.0.1 CPUs=4 State=UNKNOWN
PartitionName=test Nodes=ALL Default=YES MaxTime=INFINITE State=UP
"""


class Slurm(Case):
    def setUp(self):
        super().setUp()
        self.assertEqual(os.geteuid(), 0, "the Slurm test needs root")
        host = socket.gethostname().split(".")[0]
        self.env["SLURM_CONF"] = str(
            self.write("slurm.conf", CONFIGURATION.format(host=host, folder=self.dir)))
        self.env["PATH"] += ":/usr/sbin"
        holder = self.start("unshare", "--net", "sleep", "900")
        wait_for(lambda: proc(holder.pid, "comm") == "sleep\n")
        self.inside = "nsenter", f"--net=/proc/{holder.pid}/ns/net"
        # Name lookups want a second address, and mpirun an interface besides lo.
        for words in ["link set lo up", "address add 127.0.0.2/8 dev lo",
                      "link add v0 type veth peer name v1", "address add 192.0.2.1/24 dev v0",
                      "link set v0 up", "link set v1 up"]:
            self.cluster("ip", *words.split())
        for daemon in "slurmctld", "slurmd":
            self.start(*self.inside, daemon, "-D")
        wait_for(lambda: self.cluster("sinfo", "-ho", "%t", status=None) == "idle", pause=0.2)
        self.addCleanup(self.cancel_jobs)

    def cluster(self, *words, **options):
        return self.command(*self.inside, *words, **options).stdout.strip()

    def cancel_jobs(self):
        self.cluster("scancel", "--user=root")
        wait_for(lambda: not self.cluster("squeue", "-h"), pause=0.2)

    def test_a_signalled_job_requeues_itself_and_finishes(self):
        self.command("meson", "install", "-C", BUILD, "--no-rebuild", "--destdir",
                     self.dir / "an installed copy")
        program = next(self.dir.glob("an installed copy/**/bin/lcdlp"))
        job = self.write("my job.json", {"scans": [{"q": 2, "n": "2..110"}]})
        self.sweep(job, "-j", 2)
        for launcher in "srun", "mpirun":
            out = self.dir / f"results of {launcher}"
            number = self.cluster(program, "submit", job.name, "--out", out.name, "--nodes", 1,
                                  "--ntasks", 3, "--time", 10, "--launcher", launcher,
                                  "--parsable", "--comment", 'a "b" #c')
            journal = out / "journal.log"
            wait_for(lambda: size_of(journal) and " recheck " in journal.read_text())
            self.cluster("scancel", "--batch", "--signal=USR1", number)
            wait_for(lambda: not self.cluster("squeue", "-h"), seconds=240, pause=0.5)
            log = (self.dir / f"lcdlp-{number}.out").read_text()
            self.assertRegex(log, r"(?s)stopped with.*requeueing.*resuming.*0 undecided")
            self.assertRegex(self.cluster("scontrol", "show", "job", number),
                             r'(?s)JobState=COMPLETED.*Restarts=1.*Comment=a "b" #c')
            self.assert_same_bounds(out, self.out)
            self.lcdlp("verify", out)
