"""What worked with the last release still does. L5_WHOLE_RELEASE adds the slow programs, and compiles each too."""
import json
import os
import unittest

from harness import BUILD, ROOT, FolderTest, needs, run

RELEASE = ROOT / "tests/release"
IS_WHOLE = "L5_WHOLE_RELEASE" in os.environ
SLOW = ("tail-calls-", "ten-million-", "deep-", "endless-")


class Release(FolderTest):
    def test_its_programs_have_the_same_type_and_output(self):
        records = list(map(json.loads, (RELEASE / "programs.jsonl").read_bytes().splitlines()))
        self.assertGreater(len(records), 100)
        for record in records:
            with self.subTest(record["name"]):
                path = self.write(record["name"], record["source"])
                self.assertEqual(self.l5c("--type", path).stdout, record["type"])
                for way in ["--interpret", "--run"] if IS_WHOLE else ["--interpret"] * (not path.name.startswith(SLOW)):
                    done = self.l5c(way, path, *record.get("arguments", []), input=record.get("input", ""))
                    self.assertEqual(done.stdout, record.get("output", ""))
                    self.assertEqual(done.returncode, record.get("status", 0))

    @unittest.skipUnless((BUILD / ".libs/libl5.so").exists(), "this build has no shared library")
    @needs("cc")
    def test_its_grader_and_header_work_with_the_library(self):
        self.assert_prints(run(["cc", f"-I{RELEASE}", RELEASE / "grader.c", BUILD / ".libs/libl5.so.0"],
                               cwd=self.folder), "")
        self.write("a.l5", "(lambda ((n : number)) : number (* n n))")
        self.write("b.l5", "(lambda ((n : number)) : boolean #t)")
        self.write("c.l5", "(lambda (n) : number\n  (* n #t))")
        done = run(["./a.out", ".", "(number -> number)"], cwd=self.folder,
                   env={"LD_LIBRARY_PATH": str(BUILD / ".libs")})
        self.assertEqual((done.returncode, done.stdout), (1, """\
./a.l5: pass
./b.l5: fail: its type is (number -> boolean)
./c.l5: fail
  1:10: 'n' has no type annotation
  2:8: operand 2 of '*' has type 'boolean', but 'number' is expected
"""))
