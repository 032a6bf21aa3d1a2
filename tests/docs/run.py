"""Usage: run.py ANTVERIFY [--refresh]

Tests the manual. --refresh first rewrites the outputs that the tutorial shows.
"""
import sys
from pathlib import Path

import references
import tutorial

ROOT = Path(__file__).resolve().parents[2]


def main() -> int:
    page = ROOT / "docs/tutorial.md"
    if sys.argv[2:] == ["--refresh"]:
        tutorial.refresh(page, ROOT)
    faults = [*tutorial.check(page, ROOT), *references.check(ROOT, sys.argv[1])]
    failed = [fault for fault in faults if fault]
    for fault in failed:
        print("FAILED", fault)
    print(f"{len(faults) - len(failed)} passed, {len(failed)} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
