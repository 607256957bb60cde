"""The engine, with a kind of work that it has never heard of."""

import signal

from support import BUILD, Case, kill, mpirun, ranks_of, size_of, wait_for


class Toy(Case):
    def start_toy(self):
        before = size_of(self.out)
        process = self.start(*mpirun(3), BUILD / "tests/toy", self.out, 500)
        wait_for(lambda: size_of(self.out) > before + 50)
        return process

    def test_stop_resume_and_a_lost_worker(self):
        process = self.start_toy()
        process.send_signal(signal.SIGUSR1)
        self.assertEqual(process.wait(60), 75)
        self.assertLess(len(self.out.read_text().splitlines()), 500)
        process = self.start_toy()
        lost = ranks_of(process)[2]
        kill(lost, signal.SIGSTOP)
        wait_for(lambda: "another worker takes over" in self.log.read_text())
        kill(lost, signal.SIGCONT)
        self.assertEqual(process.wait(60), 0)
        self.assertCountEqual(self.out.read_text().splitlines(), [f"{x} {x * x}" for x in range(500)])
