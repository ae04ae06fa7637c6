"""The process that starts solvers, and outlives every process that they start.

`command` runs this file as a script, on the standard library alone, and sends it one request at
a time. A separate process is what makes the clean-up certain: its input closes however evensub
ends, even by SIGKILL. On Linux it also adopts orphans, so leaving the process group is no escape.
"""

import marshal
import os
import select
import signal
import sys
import time
from contextlib import suppress

MAX_OUTPUT = 16 << 20
ERROR_TAIL = 4096

Ending = tuple[str, int, bytes, bytes, int]
"""How a run ended, its exit code, its output, the end of its errors, and its peak bytes."""

_CHUNK = 1 << 16
_PR_SET_CHILD_SUBREAPER = 36
# Once the solver has exited, a child of its own may still be passing its output on.
_WAIT_FOR_FIRST_OUTPUT = 2.0
_WAIT_FOR_MORE_OUTPUT = 0.2


class Run:
    """One solver, from its start until nothing is left of it."""

    def __init__(self, argv: list[str], data: bytes) -> None:
        far_in, self.stdin = os.pipe()
        self.stdout, far_out = os.pipe()
        self.stderr, far_err = os.pipe()
        self.open = {self.stdin, self.stdout, self.stderr}
        self.unsent = memoryview(data)
        self.output = bytearray()
        self.errors = b""
        self.code: int | None = None
        self.pid = self.memory = 0
        far_ends = (far_in, far_out, far_err)
        os.set_blocking(self.stdin, False)
        try:
            self.pid = os.posix_spawnp(
                argv[0],
                argv,
                os.environ,
                file_actions=[(os.POSIX_SPAWN_DUP2, end, i) for i, end in enumerate(far_ends)],
                setpgroup=0,
                setsigdef=(signal.SIGPIPE, signal.SIGXFSZ),
            )
        except OSError:
            self.close(*self.open)
            raise
        finally:
            for end in far_ends:
                os.close(end)

    def close(self, *ends: int) -> None:
        for end in ends:
            self.open.remove(end)
            os.close(end)

    def watch(self, timeout: float, alarm: int) -> str:
        """Serve the pipes until the outcome is known: ``exited``, ``timeout`` or ``flood``."""
        deadline = time.monotonic() + timeout
        last_news = time.monotonic()
        while self.code is None or self.stdout in self.open:
            if len(self.output) > MAX_OUTPUT:
                return "flood"
            until = deadline
            if self.code is not None:
                patience = _WAIT_FOR_MORE_OUTPUT if self.output else _WAIT_FOR_FIRST_OUTPUT
                until = min(deadline, last_news + patience)
            left = until - time.monotonic()
            # The pipes get a last look even when time is up: the delay may have been ours.
            if self._serve(min(max(left, 0), 60), alarm):
                last_news = time.monotonic()
            elif left <= 0:
                return "timeout" if self.code is None else "exited"
        return "exited"

    def _serve(self, wait: float, alarm: int) -> bool:
        """Wait for the next event. True if the solver wrote to its output, or exited."""
        sources = [0, alarm, *self.open - {self.stdin}]
        readable, writable, _ = select.select(sources, self.open & {self.stdin}, [], wait)
        if 0 in readable:  # nothing is sent during a run, so evensub has gone
            raise SystemExit
        if writable:
            self._feed()
        for end in self.open.intersection(readable):
            self._read(end)
        running = self.code is None
        if alarm in readable:
            os.read(alarm, _CHUNK)
            self._reap()
        return self.stdout in readable or (running and self.code is not None)

    def _feed(self) -> None:
        try:
            self.unsent = self.unsent[os.write(self.stdin, self.unsent[:_CHUNK]) :]
        except BlockingIOError:
            return
        except BrokenPipeError:
            self.unsent = self.unsent[:0]
        if not self.unsent:
            self.close(self.stdin)

    def _read(self, end: int) -> None:
        chunk = os.read(end, _CHUNK)
        if not chunk:
            self.close(end)
        elif end == self.stdout:
            self.output += chunk
        else:
            self.errors = (self.errors + chunk)[-ERROR_TAIL:]

    def _reap(self) -> bool:
        """Collect the children that have ended. True if any child is left."""
        try:
            while (ended := os.wait4(-1, os.WNOHANG))[0]:
                if ended[0] == self.pid:
                    self.code = os.waitstatus_to_exitcode(ended[1])
                    self.memory = ended[2].ru_maxrss * (1 if sys.platform == "darwin" else 1024)
        except ChildProcessError:
            return False
        return True

    def end(self) -> None:
        """Kill the solver's group, and then each orphan that falls to this process."""
        _kill_group(self.pid)
        give_up = time.monotonic() + 5  # on a process that this user may not kill
        while self._reap() and time.monotonic() < give_up:
            for child in _children():
                _kill_group(child)
                with suppress(OSError):
                    os.kill(child, signal.SIGKILL)
            time.sleep(0.001)
        if self.stderr in self.open and select.select([self.stderr], [], [], 0)[0]:
            self._read(self.stderr)
        self.close(*self.open)


def _kill_group(leader: int) -> None:
    with suppress(OSError):
        os.killpg(leader, signal.SIGKILL)


def _children() -> list[int]:
    me = os.getpid()
    with suppress(OSError), open(f"/proc/{me}/task/{me}/children", "rb") as listing:
        return [int(pid) for pid in listing.read().split()]
    found = []
    for name in os.listdir("/proc") if os.path.isdir("/proc") else []:
        with suppress(OSError, ValueError, IndexError), open(f"/proc/{name}/stat", "rb") as stat:
            if int(stat.read().rpartition(b")")[2].split()[1]) == me:
                found.append(int(name))
    return found


def _prepare() -> int:
    """Set this process up. Returns a descriptor that becomes readable when a child ends."""
    import resource

    with suppress(ImportError, AttributeError, OSError):
        import ctypes

        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    # A solver that crashes on hundreds of cases should not leave as many core files.
    resource.setrlimit(resource.RLIMIT_CORE, (0, resource.getrlimit(resource.RLIMIT_CORE)[1]))
    alarm, bell = os.pipe()
    os.set_blocking(bell, False)
    signal.set_wakeup_fd(bell, warn_on_full_buffer=False)
    signal.signal(signal.SIGCHLD, lambda *_: None)
    # Told to stop, it ends its own input, and so leaves by the one way that cleans up.
    for number in (signal.SIGTERM, signal.SIGHUP, signal.SIGINT):
        signal.signal(number, lambda *_: os.dup2(os.open(os.devnull, os.O_RDONLY), 0))
    return alarm


def _attend(argv: list[str], data: bytes, timeout: float, alarm: int) -> Ending:
    try:
        run = Run(argv, data)
    except OSError as error:
        return "unstarted", error.errno or 0, b"", b"", 0
    try:
        ending = run.watch(timeout, alarm)
    finally:
        run.end()
    return ending, run.code or 0, bytes(run.output), run.errors, run.memory


def _main() -> None:
    alarm = _prepare()
    with suppress(EOFError, BrokenPipeError), open(1, "wb") as replies:
        while True:
            argv, data, timeout = marshal.load(sys.stdin.buffer)
            marshal.dump(_attend(argv, data, timeout, alarm), replies)
            replies.flush()


if __name__ == "__main__":
    _main()
