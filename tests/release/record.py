"""Records what a release does with its own tests and examples: record.py BUILT-SOURCE-FOLDER > programs.jsonl

The l5.h and grader.c beside this file are copies of that release's.
"""
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

COMMENT = re.compile(r"^;(?: (flags|type|input|prints|status):|\|) ?(.*)\n", re.M)
EXAMPLES = {"word-frequency.l5": {"arguments": ["4"], "input": "The cat; the CAT’s café.\r\nA dog—the café"}}

release = Path(sys.argv[1]).resolve()
for path in sorted([*release.glob("tests/programs/*/*"), *release.glob("examples/*.l5")]):
    text = path.read_text(encoding="utf-8")
    record = {"name": path.name, "source": COMMENT.sub("", text), "arguments": [],
              "input": "".join(line + "\n" for key, line in COMMENT.findall(text) if key == "input")}
    record |= EXAMPLES.get(path.name, {})
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, path.name).write_text(record["source"], encoding="utf-8")
        typed, done = (subprocess.run([release / "l5c", *words], input=record["input"].encode(), cwd=folder,
                                      capture_output=True)
                       for words in (["--type", path.name], ["--run", path.name, *record["arguments"]]))
    if typed.returncode == 0:
        record |= {"type": typed.stdout.decode(), "status": done.returncode, "output": done.stdout.decode()}
        print(json.dumps({key: value for key, value in record.items() if value}, ensure_ascii=False))
