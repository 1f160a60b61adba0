"""What the scripts share."""

import argparse
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

SUPPORT = Path(__file__).resolve().parent
ROOT = SUPPORT.parent.parent


def run(command: Sequence[str | Path], folder: Path, status: int = 0) -> str:
    """Gives what the command prints, or ends the script with its errors if it has another status."""
    words = [str(word) for word in command]
    finished = subprocess.run(words, cwd=folder, capture_output=True, text=True, check=False)
    if finished.returncode != status:
        problem = f"`{shlex.join(words)}` ended with status {finished.returncode} in {folder}"
        sys.exit(f"{finished.stdout}{finished.stderr}\nerror: {problem}")
    return finished.stdout


def parse_arguments(parser: argparse.ArgumentParser) -> argparse.Namespace:
    """Adds --flowlog, and makes sure of the binary and of npm."""
    parser.add_argument("--flowlog", type=Path, default=ROOT / "target/release/flowlog", help="the binary")
    arguments = parser.parse_args()
    if not arguments.flowlog.is_file():
        parser.error(f"there is no {arguments.flowlog}: run `cargo build --release`")
    if not shutil.which("npm"):
        parser.error("npm is not installed")
    arguments.flowlog = arguments.flowlog.resolve()
    return arguments


def unpack(package: str, project: Path) -> None:
    """Downloads NAME@VERSION from npm. The folder appears whole or not at all."""
    project.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=project.parent) as name:
        download = Path(name)
        run(["npm", "pack", "--ignore-scripts", package], download)
        run(["tar", "xzf", *download.glob("*.tgz")], download)
        (download / "package").rename(project)


def install(folder: Path, packages: Sequence[str]) -> Path:
    """Installs each NAME@VERSION from npm unless it is there, and gives their node_modules."""
    stamp, wanted = folder / "installed.txt", "\n".join(packages)
    if not stamp.exists() or stamp.read_text() != wanted:
        folder.mkdir(parents=True, exist_ok=True)
        (folder / "package.json").write_text("{}")
        run(["npm", "install", "--no-audit", "--no-fund", *packages], folder)
        stamp.write_text(wanted)
    return folder / "node_modules"
