"""Measures Parsebook's kernel and ipykernel in turns, through jupyter_client, and prints the figures as JSON."""

import glob
import json
import statistics
import sys
import time

import psutil
from jupyter_client.manager import KernelManager, start_new_kernel

FIRST_CELL = {"parsebook": "%%lltable\nS -> a S b | ε", "python3": "1+1"}
IDLE_SECONDS = 15


def cells_of(path):
    with open(path, encoding="utf8") as file:
        return ["".join(cell["source"]) for cell in json.load(file)["cells"] if cell["cell_type"] == "code"]


def run(client, code):
    """Seconds from the request until the reply and all the output have arrived."""
    start = time.perf_counter()
    reply = client.execute_interactive(code, output_hook=lambda message: None, timeout=60)
    assert reply["content"]["status"] == "ok", code
    return time.perf_counter() - start


def stop(manager, client):
    client.stop_channels()
    manager.shutdown_kernel(now=True)


def start_up(name):
    """The cell is sent at once. start_new_kernel would add its own fixed wait of 0.2 s to both sides."""
    start = time.perf_counter()
    manager = KernelManager(kernel_name=name)
    manager.start_kernel()
    client = manager.client()
    client.start_channels()
    assert client.execute(FIRST_CELL[name], reply=True, timeout=60)["content"]["status"] == "ok"
    seconds = time.perf_counter() - start
    stop(manager, client)
    return seconds


def idle_megabytes(name, cells):
    manager, client = start_new_kernel(kernel_name=name)
    for cell in cells:
        run(client, cell)
    time.sleep(IDLE_SECONDS)
    size = psutil.Process(manager.provisioner.pid).memory_info().rss / 2**20
    stop(manager, client)
    return size


def round_trips(chapters):
    """Each cell is timed on its first run, in a kernel that has run only the cells above it."""
    ours, peer = [], []
    python = start_new_kernel(kernel_name="python3")
    for cells in chapters:
        manager, client = start_new_kernel(kernel_name="parsebook")
        for cell in cells:
            seconds = run(client, cell)
            if cell.lstrip("%").split()[0] in ("lltable", "lr"):
                ours.append(seconds)
                peer.append(run(python[1], "1+1"))
        stop(manager, client)
    stop(*python)
    return [statistics.median(ours), statistics.median(peer)]


course = {path: cells_of(path) for path in sorted(glob.glob(sys.argv[1] + "/[0-9]*.ipynb"))}
chapter = lambda number: next(cells for path, cells in course.items() if number + "-" in path)
starts = [[start_up(name) for name in FIRST_CELL] for _ in range(16)][1:]
idle_peer = idle_megabytes("python3", ["1+1"] * 25)
print(
    json.dumps(
        {
            "start": [statistics.median(side) for side in zip(*starts)],
            "idle": {number: [idle_megabytes("parsebook", chapter(number)), idle_peer] for number in ("07", "09", "17")},
            "trip": round_trips(cells for cells in course.values() if any(c.startswith(("%%lltable", "%%lr")) for c in cells)),
        }
    )
)
