"""Types two cells into `jupyter console` on a pseudo-terminal, and prints all that the terminal shows."""

import sys

import pexpect

console = pexpect.spawn(sys.executable, ["-m", "jupyter_console", "--kernel", "parsebook"], encoding="utf8", timeout=90)
console.logfile_read = sys.stdout
console.expect_exact("In [")
for line in ["%%lltable", "S -> a S | b", "---", "a b"]:
    console.send(line + "\r")
    console.expect_exact("...:")
console.send("\r")
console.expect_exact("Left parse")
console.expect_exact("In [")
console.send("6 * 7\r")
console.expect(r"Out\[.*42")
console.close(force=True)
