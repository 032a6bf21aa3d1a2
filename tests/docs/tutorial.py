"""Follows the tutorial as a reader does: in one shell, on a terminal, with an empty home folder.

What a fenced block means:
  after "as `NAME`:"  a file to save
  sh                  commands that must succeed; their output is not shown
  console             commands after "$ ", each with all its output, in which … stands for one number.
                      A command must succeed unless the next one is `echo $?`
  yaml                a CI job, whose `script:` or last `run:` must be a command of the page
"""
import difflib
import os
import pty
import re
import shlex
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

BLOCK = re.compile(r"(?ms)(?:as\s`(?P<file>[^`]+)`:\n\n)?^```(?P<kind>\w*)\n(?P<body>.*?)^```$")
COMMAND = re.compile(r"(?m)^\$ (.*)\n((?:(?!\$ ).*\n)*)")
END = "@@ status "  # follows the output of each step
NO_APT = 'make() { command make --assume-old=deps "$@"; }\n'


@dataclass
class Step:
    command: str
    shown: slice | None = None  # where the page has its output
    output: str = ""
    status: int | None = None  # None if the shell did not get this far


def read_steps(text: str) -> Iterator[Step]:
    for block in BLOCK.finditer(text):
        if block["file"]:
            yield Step(f"printf %s {shlex.quote(block['body'])} > {block['file']}")
        elif block["kind"] == "sh":
            yield from map(Step, block["body"].splitlines())
        elif block["kind"] == "console":
            for command in COMMAND.finditer(text, *block.span("body")):
                yield Step(command[1], slice(*command.span(2)))


def run_on_terminal(script: str, folder: Path) -> str:
    ours, theirs = pty.openpty()
    output = b""
    with tempfile.TemporaryDirectory() as home, open(ours, "rb", buffering=0) as terminal:
        environment = {**os.environ, "HOME": home, "TERM": "dumb", "LC_ALL": "C"}  # no colour or progress
        with subprocess.Popen(["bash", "-c", script], cwd=folder, env=environment, close_fds=False,
                              stdin=subprocess.DEVNULL, stdout=theirs, stderr=theirs):
            os.close(theirs)
            with suppress(OSError):  # how Linux reports the end of a terminal
                while chunk := terminal.read(4096):
                    output += chunk
    return output.decode().replace("\r\n", "\n")


def follow(text: str, root: Path) -> list[Step]:
    """Stops if a step with no shown output fails: the rest would use another program or folder."""
    steps = list(read_steps(text))
    script = NO_APT
    for step in steps:
        script += f'{step.command}\nstatus=$?; echo "{END}$status"; (exit $status)'
        script += "\n" if step.shown else " || exit\n"
    results = re.findall(rf"(?s)(.*?){END}(\d+)\n", run_on_terminal(script, root))
    for step, (output, status) in zip(steps, results):
        step.output, step.status = output, int(status)
    return steps


def with_wildcards(output: str, shown: str) -> str:
    """The output, with each line that a shown line matches written as that line."""
    for line in shown.splitlines():
        pattern = re.escape(line).replace("…", r"[-+.e\d]+")
        output = re.sub(f"(?m)^{pattern}$", lambda _: line, output)
    return output


def fault(step: Step, text: str, may_fail: bool) -> str | None:
    name = f"tutorial.md: {step.command}"
    if step.status is None:
        return f"{name}: not reached"
    if step.status and not may_fail:
        return f"{name}: status {step.status}\n{step.output}"
    if not step.shown:
        return None
    shown = text[step.shown]
    printed = with_wildcards(step.output, shown)
    changes = "".join(difflib.unified_diff(shown.splitlines(True), printed.splitlines(True), "shown", "printed"))
    return f"{name}: other output; if it is right, run `make tutorial-doc`\n{changes}" if changes else None


def check(page: Path, root: Path) -> Iterator[str | None]:
    """For each step and CI job, what is wrong with it, or None."""
    text = page.read_text(encoding="utf-8")
    steps = follow(text, root)
    commands = [step.command for step in steps]
    for step, following in zip(steps, commands[1:] + [""]):
        yield fault(step, text, may_fail=following == "echo $?")
    for block in BLOCK.finditer(text):
        if block["kind"] == "yaml":
            command = re.findall(r" (?:script|run): (.*)", block["body"])[-1]
            yield None if command in commands else f"tutorial.md: only the CI job runs {command}"


def refresh(page: Path, root: Path) -> None:
    text = page.read_text(encoding="utf-8")
    for step in reversed(follow(text, root)):
        if step.shown and step.status is not None:
            output = with_wildcards(step.output, text[step.shown])
            text = text[: step.shown.start] + output + text[step.shown.stop :]
    page.write_text(text, encoding="utf-8")
