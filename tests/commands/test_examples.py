"""The programs under examples/."""
from harness import ROOT, STRICT, FolderTest


class Examples(FolderTest):
    def check(self, name, *arguments, input=""):
        path = ROOT / "examples" / name
        done = self.l5c("-Wall", "-Werror", "--run", f"{path}.l5", *arguments, input=input, env={"CFLAGS": STRICT})
        self.assert_prints(done, path.with_suffix(".out").read_text())

    def test_tour(self):
        self.check("tour")

    def test_word_frequency(self):
        self.check("word-frequency", "4", input="The cat; the CAT’s café.\r\nA dog—the café")

    def test_homework(self):
        tests = ROOT / "examples/homework/tests.rkt"
        done = self.l5c("-Wall", "-Werror", "--run", tests, env={"CFLAGS": STRICT})
        self.assert_prints(done, tests.with_suffix(".out").read_text())

    def test_n_body(self):
        self.check("n-body")

    def test_type_checker(self):
        self.check("type-checker")
