r"""
Where the jobs of a table run: on this machine's cores, in a given executor, or on Dask
"""

from __future__ import annotations

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from types import ModuleType
from typing import TYPE_CHECKING, Any

from .._optional import require
from . import relay

if TYPE_CHECKING:
    from concurrent.futures import Executor, Future

_CONNECT_SECONDS = 20


def core_count() -> int:
    """Return the number of cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_order(
    executor: Executor | None, jobs: Iterable[Any], window: int
) -> Generator[Any, None, None]:
    """Yield the results of ``jobs`` in order, with at most ``window`` of them under way."""
    if executor is None:
        yield from map(relay.run, jobs)
        return
    task = _task_for(executor)
    pending: deque[Future[Any]] = deque()
    try:
        for job in jobs:
            pending.append(executor.submit(task, job))
            if len(pending) >= window:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        # Our own pool is killed instead, and Python 3.11 cannot do that after a cancellation.
        for future in () if getattr(executor, "is_killed_on_exit", False) else pending:
            future.cancel()


def _task_for(executor: Executor) -> Callable[[Any], Any]:
    if not type(executor).__module__.startswith("distributed"):
        return relay.run
    sys.modules["cloudpickle"].register_pickle_by_value(relay)
    run = relay.run
    # Dask tries the standard pickle first, which would go by name; it cannot take a lambda.
    return lambda job: run(job)


@contextmanager
def local_pool(workers: int) -> Iterator[Executor | None]:
    """Give a pool whose processes end with the block or with this process; none for one worker."""
    if workers == 1:
        yield None
        return
    import multiprocessing
    from concurrent.futures import ProcessPoolExecutor

    others = set(multiprocessing.active_children())
    # Forking spares each worker the start of Sage, and a script its __main__ guard.
    context = multiprocessing.get_context("fork")
    with ProcessPoolExecutor(workers, context, _follow, (os.getpid(),)) as pool:
        vars(pool)["is_killed_on_exit"] = True
        try:
            yield pool
        except BaseException:
            for process in set(multiprocessing.active_children()) - others:
                process.kill()
            # If a worker died in the middle of an answer, the pool would wait for the rest.
            with suppress(AttributeError, KeyError):
                vars(pool)["_result_queue"]._writer.close()
            raise


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and end when it does."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=watch, daemon=True).start()


def import_distributed() -> ModuleType:
    """Import Dask, which mistakes SnapPy for the compression library of the same name."""
    from importlib.metadata import distributions

    modules: dict[str, Any] = sys.modules
    hide = not any(distributions(name="python-snappy"))
    snappy = modules.get("snappy")
    if hide:
        modules["snappy"] = None
    try:
        return require("distributed", "a Dask cluster", "distributed")
    finally:
        if hide:
            del modules["snappy"]
            if snappy is not None:
                modules["snappy"] = snappy


@contextmanager
def dask_pool(address: str) -> Iterator[Executor]:
    """Give an executor on the Dask scheduler at ``address``."""
    distributed = import_distributed()
    with distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False) as client:
        if not client.nthreads():
            print(f"The scheduler at {address} has no workers yet; waiting.", file=sys.stderr)
        yield client.get_executor(pure=False)
