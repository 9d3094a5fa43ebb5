"""What a program can no longer reach is freed: each of these makes far more than it is allowed to keep."""
import resource

from harness import STRICT, FolderTest, limited, run

STREAM = """
(define-type Stream (more (head : number) (rest : (Empty -> Stream))))
(define (from n)
  (let ((memo '()))
    (more n (lambda () (when (null? memo) (set! memo (list (from (+ n 1))))) (car memo)))))
(define (nth s k) (if (= k 0) (more-head s) (nth ((more-rest s)) (- k 1))))
"""
# So many pointers live at once that they stay on the stack of roots throughout.
CROWD = "(display (length (list " + " ".join(f"(number->string {i})" for i in range(60)) + ")))"


class Space(FolderTest):
    def check(self, source, expected, flags="-O1"):
        for level in "-O2", "-O0":
            with self.subTest(level):
                self.assert_prints(self.on(source, level, "--exe", env={"CFLAGS": f"{STRICT} {flags}"}), "")
                done = run([self.folder / "p"], **limited(resource.RLIMIT_DATA, 100 << 20))
                self.assert_prints(done, expected)

    def test_a_dead_variable_of_a_crowded_function(self):
        source = f"""{STREAM}
          (define (looping s) {CROWD} (nth s 2000000))
          (define (calling s walk) {CROWD} (+ 1 ((car walk) s 2000000)))
          (define (branching s far?) {CROWD} (if far? (nth (from 0) 0) (+ (nth s 2000000) 2)))
          (list (looping (from 0)) (calling (from 0) (list nth nth)) (branching (from 0) (pair? (command-line))))"""
        self.assertIn("resident", self.on(source, "--dump=ir").stdout)
        self.check(source, "606060(2000000 2000001 2000002)\n")

    def test_a_loop_of_tail_calls_whose_callees_make_tail_calls_too(self):
        """The C compiler makes no jumps. The callee is deeper, so it is the first to find the stack too deep."""
        for ending, guard in ("0", "{}"), ('(error "end")', "(with-handlers ((exn:fail? (lambda (e) 0))) {})"):
            source = f"""
              (define code (make-vector 2 (lambda ((n : number)) n)))
              (define (deep depth) (if (= depth 0) ((vector-ref code 0) 3) (* 2 (deep (- depth 1)))))
              (vector-set! code 0 (lambda (n) (if (= n 0) {ending} ((vector-ref code 0) (- n 1)))))
              (vector-set! code 1 (lambda (n) (if (= n 0) 7 ((vector-ref code 1) (- n 1 {guard.format("(deep 9)")})))))
              ((vector-ref code 1) 600000)"""
            self.check(source, "7\n", "-O0")

    def test_symbols_made_at_run_time(self):
        source = """
          (define (name i) (string->symbol (string-append "a-rather-long-name-that-takes-room-" (number->string i))))
          (define kept (make-vector 1000 'none))
          (let loop ((i 0))
            (when (< i 2000000)
              (let ((symbol (name i))) (when (= (modulo i 2000) 0) (vector-set! kept (/ i 2000) symbol)))
              (loop (+ i 1))))
          (cons (eq? (name 0) 'a-rather-long-name-that-takes-room-0)
                (let count ((i 0)) (if (and (< i 1000) (eq? (vector-ref kept i) (name (* i 2000)))) (count (+ i 1)) i)))
        """
        self.check(source, "(#t . 1000)\n")
