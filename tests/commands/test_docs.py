"""The examples and tables of the manual.

A block marked `scheme` is saved as the file that its first comment names, or else must be well typed. In a
block marked `console`, each line after `$ ` is run, and must print what follows it.
"""
import os
import re
import runpy

from harness import BUILD, ROOT, FolderTest, code_blocks, run

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.M | re.S)


class Manual(FolderTest):
    def check_session(self, block):
        for command, expected in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
            done = run(["sh", "-c", f"exec 2>&1; {command}"], cwd=self.folder,
                       env={"PATH": f"{BUILD}:{os.environ['PATH']}"})
            self.assertEqual(done.stdout, expected, command)

    def check_page(self, page):
        text = page.read_text(encoding="utf-8")
        for language, block in BLOCK.findall(text):
            if language == "console":
                self.check_session(block)
            elif language == "scheme":
                name = re.match(r"; (\S+\.(?:l5|rkt))\n", block)
                self.write(name[1] if name else "unnamed.l5", block)
                if not name:
                    self.assert_prints(self.l5c("-fsyntax-only", "unnamed.l5"), "")
        for target in re.findall(r"\]\(([^):#]+)[)#]", text):
            self.assertTrue((page.parent / target).exists(), target)

    def test_the_page_of_rules_is_the_checker_s_table(self):
        self.assertEqual(code_blocks("docs/rules.md", "text"), [self.l5c("--rules").stdout])

    def test_the_pages_of_built_ins_come_from_the_source(self):
        for page, contents in runpy.run_path(str(ROOT / "docs/reference.py"))["pages"]().items():
            self.assertGreater(contents.count("\n| `"), 60)
            self.assertEqual(page.read_text(encoding="utf-8"), contents, "run python3 docs/reference.py")

    def test_the_page_of_the_command_has_every_option(self):
        page = (ROOT / "docs/command.md").read_text() + (ROOT / "docs/errors.md").read_text()
        for option in re.findall(r"^  (-[\w-]+)", self.l5c("--help").stdout, re.M):
            self.assertIn(f"`{option}", page)


for path in PAGES:
    setattr(Manual, f"test {path.name}", lambda self, page=path: self.check_page(page))
