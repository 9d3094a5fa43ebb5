"""The programs under examples/."""
import zlib

from harness import ROOT, STRICT, FolderTest


class Examples(FolderTest):
    def check(self, name, *arguments, input=""):
        path = ROOT / "examples" / name
        for action in "--run", "--interpret":
            done = self.l5c("-Wall", "-Werror", action, path, *arguments, input=input, env={"CFLAGS": STRICT})
            self.assert_prints(done, path.with_suffix(".out").read_text())

    def test_tour(self):
        self.check("tour.l5")

    def test_word_frequency(self):
        self.check("word-frequency.l5", "4", input="The cat; the CAT’s café.\r\nA dog—the café")

    def test_homework(self):
        self.check("homework/tests.rkt")

    def test_n_body(self):
        self.check("n-body.l5")

    def test_type_checker(self):
        self.check("type-checker.l5")

    def test_checksum(self):
        example = ROOT / "examples" / "checksum"
        data = self.write("text", "café\r\n").read_bytes()
        done = self.l5c("-Wall", "-Werror", "--run", example / "crc32.c", example / "checksum.l5", "text",
                        env={"CFLAGS": STRICT})
        self.assert_prints(done, f"{zlib.crc32(data)} text\n")
