"""The JSON formatter under examples/, beside Python's json."""
import json
import random

from harness import ROOT, STRICT, FolderTest

FORMATTER = ROOT / "examples/json/format.l5"
BAD = ["", "[1,\n2,\n]", '{"a"\n1}', "[01]", "\n\n[1.]", '"a\nb"', '\n"\\x"', '"\\u12g4"', "[1]\n2", "[\ntru]", "-",
       '{\n1: 2}', "[1e]"]


def random_value(chance, depth):
    def text():
        return "".join(chance.choices('ab "\\/\n\t\b\f\r\x01\x1fé€😀', k=chance.randrange(6)))
    kind = chance.randrange(4 if depth else 2)
    if kind < 2:
        return text() if kind else chance.choice([None, True, False, 0, -12, 1.5, 1e-7, 2e40])
    items = [random_value(chance, depth - 1) for _ in range(chance.randrange(5))]
    return items if kind == 2 else {text(): item for item in items}


class Json(FolderTest):
    def files_of(self, texts):
        for number, text in enumerate(texts):
            self.write(f"{number}.json", text)
        return [f"{number}.json" for number in range(len(texts))]

    def test_good_files(self):
        values = [random_value(random.Random(seed), 4) for seed in range(200)]
        files = self.files_of([json.dumps(value, ensure_ascii=place % 2) for place, value in enumerate(values)])
        self.assert_prints(self.l5c("-Wall", "-Werror", "--run", FORMATTER, *files, env={"CFLAGS": STRICT}),
                           "".join(json.dumps(value, indent=2, ensure_ascii=False) + "\n" for value in values))

    def test_bad_files_are_reported_on_the_same_line(self):
        files = self.files_of(BAD)
        done = self.l5c("--interpret", FORMATTER, *files, "absent.json")
        *reports, absent = done.stderr.splitlines()
        self.assertEqual((done.returncode, done.stdout, len(reports)), (1, "", len(BAD)))
        self.assertIn("absent.json", absent)
        for name, text, report in zip(files, BAD, reports):
            with self.assertRaises(json.JSONDecodeError) as refusal:
                json.loads(text)
            self.assertTrue(report.startswith(f"{name}:{refusal.exception.lineno}:"), report)
