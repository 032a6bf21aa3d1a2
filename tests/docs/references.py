"""The links of the README and of docs/ lead somewhere, and the paths that they cite exist."""
import re
import subprocess
from collections.abc import Iterator
from fnmatch import fnmatchcase
from pathlib import Path

LINK = re.compile(r"\]\((?!\w+:)([^)#]*)#?([^)]*)\)")
PATH = re.compile(r"`((?:core|limits|verify|data|mk|tests)/[^`\s]*)`")
PLACEHOLDER = re.compile(r"…|[A-Z]{3,}")  # as in data/cards/FAMILY/NAME.card
USERS_IDS = ("limits/card/", "limits/plugin/")


def prose(page: Path) -> str:
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


def anchors(page: Path) -> list[str]:
    """Those that GitHub and GitLab give to the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose(page))
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def link_works(page: Path, file: str, anchor: str) -> bool:
    target = page.parent / file if file else page
    return target.exists() and (not anchor or anchor in anchors(target))


def path_exists(root: Path, path: str, ids: list[str]) -> bool:
    """Check ids start with limits/ too."""
    pattern = PLACEHOLDER.sub("*", path.replace("…/", "**/")).rstrip("/")
    if path.startswith(USERS_IDS) or any(root.glob(pattern)):
        return True
    return any(fnmatchcase(f"{check}/", f"{pattern}/*") for check in ids)


def check(root: Path, antverify: str) -> Iterator[str | None]:
    """For each link and path, what is wrong with it, or None."""
    ids = subprocess.check_output([antverify, "list"], text=True).split()
    for page in [root / "README.md", *sorted(root.glob("docs/*.md"))]:
        text = prose(page)
        for file, anchor in LINK.findall(re.sub(r"`[^`]*`", "", text)):
            yield None if link_works(page, file, anchor) else f"{page.name}: broken link {file}#{anchor}"
        for path in PATH.findall(text):
            yield None if path_exists(root, path, ids) else f"{page.name}: no such path {path}"
