"""make install, and the library as its users build against it."""
import os
import re
import unittest

from harness import BUILD, ROOT, FolderTest, code_blocks, l5c, needs, run


@unittest.skipUnless((BUILD / ".libs/libl5.so").exists(), "this build has no shared library")
class Installed(FolderTest):
    def make(self, target):
        done = run(["make", "-C", BUILD, target, f"DESTDIR={self.folder}/stage"], env={"MAKEFLAGS": ""})
        self.assertEqual(done.returncode, 0, done.stderr)

    def staged(self, pattern):
        return sorted(path for path in self.folder.glob(f"stage/**/{pattern}") if not path.is_dir())

    def build(self, *command):
        flags = run(["pkg-config", "--cflags", "--libs", "l5"], env=self.environment).stdout.split()
        self.assert_prints(run([*command, "-Wall", "-Wextra", "-Werror", "-o", "user", *flags], cwd=self.folder), "")

    def run_here(self, *command):
        return run(command, cwd=self.folder, env=self.environment)

    def check_grader(self):
        self.build("cc", ROOT / "examples/grader.c")
        (self.folder / "class").mkdir()
        self.write("class/a.l5", "(lambda ((n : number)) : number (* n n))")
        self.write("class/b.l5", "(lambda ((n : number)) : boolean #t)")
        self.write("class/c.l5", "(lambda (n) : number\n  (* n #t))")
        self.write("class/notes.txt", "not a submission")
        done = self.run_here("./user", "class", "(number -> number)")
        self.assertEqual((done.returncode, done.stdout), (1, """\
class/a.l5: pass
class/b.l5: fail: its type is (number -> boolean)
class/c.l5: fail
  1:10: 'n' has no type annotation
  2:8: operand 2 of '*' has type 'boolean', but 'number' is expected
"""))

    def check_api(self):
        self.build("g++", "-pthread", ROOT / "tests/library/threads.cpp")
        self.assert_prints(self.run_here("./user"), "")
        self.write("example.c", code_blocks("docs/library.md", "c")[0])
        self.build("cc", "example.c")
        self.assert_prints(self.run_here("./user"), code_blocks("docs/library.md", "text")[0])

    def check_exports(self):
        symbols = run(["nm", "-D", "--defined-only", self.staged("libl5.so")[0]]).stdout
        declared = re.findall(r"\b(l5_\w+)\(", (ROOT / "include/l5.h").read_text())
        self.assertEqual({line.split()[-1] for line in symbols.splitlines()}, set(declared))

    def check_command(self):
        self.write("Makefile", code_blocks("docs/command.md", "make")[0])
        self.write("answer.l5", "(* 6 7)")
        self.assertEqual(self.run_here("make", "answer").returncode, 0)
        self.assert_prints(self.run_here("./answer"), "42\n")
        complete = '. "$0"; COMP_WORDS=(l5c --ty); COMP_CWORD=1; _l5c; echo "${COMPREPLY[@]}"'
        self.assert_prints(self.run_here("bash", "-c", complete, *self.staged("completions/l5c")), "--type --types\n")
        page = self.staged("l5c.1")[0].read_text().replace("\\-", "-")
        for option in re.findall(r"^  (-[\w-]+)", l5c("--help").stdout, re.M):
            self.assertIn(option.removesuffix("NAME"), page)

    @needs("make", "pkg-config", "g++", "nm", "bash")
    def test_install_use_and_uninstall(self):
        self.make("install")
        self.environment = {"PKG_CONFIG_PATH": str(self.staged("l5.pc")[0].parent), "MAKEFLAGS": "",
                            "PKG_CONFIG_SYSROOT_DIR": f"{self.folder}/stage",
                            "LD_LIBRARY_PATH": str(self.staged("libl5.so")[0].parent),
                            "PATH": f"{self.staged('bin/l5c')[0].parent}:{os.environ['PATH']}"}
        for check in self.check_grader, self.check_api, self.check_exports, self.check_command:
            with self.subTest(check.__name__):
                check()
        self.make("uninstall")
        self.assertEqual(self.staged("*"), [])
