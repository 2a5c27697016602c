import os
import subprocess
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]


def test_the_story_in_headless_neovim(tmp_path):
    homes = {f"XDG_{kind}_HOME": str(tmp_path) for kind in ("CONFIG", "DATA", "STATE", "CACHE")}
    run = subprocess.run(
        ["nvim", "--headless", "--clean", "-n", "-c", "luafile tests/editors/story.lua"],
        cwd=ROOT,
        env={"SMTSEQ": str(ROOT / "build/smtseq"), **os.environ, **homes},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stdout) == (0, "passed\n"), run.stderr
