"""What the program claims is true, and is fit for people to read."""

import json
import re
import unittest

from program import QUICK, SAMPLE, TRIANGLE, ProgramTest

BARE = "type,id,demand,opening_cost,vehicle_capacity\ndepot,D,,10,10\ncustomer,a,4,,\ncustomer,b,5,,\n"


class AssumedMetric(ProgramTest):
    def passed_over(self, reason: str, *words: str) -> None:
        done = self.clr("solve", *words, "--assume-metric", "--iterations", "0", "--json")
        self.assertIn("--assume-metric is passed over, as " + reason, done.stderr)
        self.assertIsNone(json.loads(done.stdout)["guarantee"])

    def test_a_matrix_that_differs_by_direction(self) -> None:
        words = [self.file("in.csv", BARE), "--matrix", self.file("km.csv", ",D,a,b\nD,0,50,1\na,1,0,50\nb,50,1,0\n")]
        self.passed_over("the distances differ by direction", *words)
        self.costs(13, *words)
        self.assertLessEqual(self.solve(*words, "--assume-metric", *QUICK)["lower_bound"] or 0, 13)
        self.assertIn("passed over", self.clr("depots", *words, "--assume-metric", *QUICK).stderr)

    def test_a_shortcut(self) -> None:
        self.passed_over("the distances break the triangle inequality: from D to b is shorter by way of a",
                         self.file("in.csv", BARE), "--matrix", self.file("km.csv", ",D,a,b\nD,0,1,9\na,1,0,1\nb,9,1,0\n"))

    def test_rounding_among_more_sites_than_are_checked(self) -> None:
        self.clr("generate", "400", "3", "-o", "in.csv")
        self.passed_over("rounded distances", "in.csv", "--rounding", "nearest", "--time-limit", "0")

    def test_a_true_assumption_is_followed(self) -> None:
        done = self.clr("solve", self.file("in.csv", BARE), "--assume-metric", "--json", *QUICK,
                        "--matrix", self.file("km.csv", ",D,a,b\nD,0,3,5\na,3,0,4\nb,5,4,0\n"))
        self.assertEqual(done.stderr, "")
        self.assertLess(json.loads(done.stdout)["guarantee"], 4.2)


class Figures(ProgramTest):
    def test_a_printed_bound_is_rounded_down(self) -> None:
        for capacity in range(40, 48):
            words = [SAMPLE[0], "--vehicle-capacity", str(capacity), "--iterations", "0", "-o", "plan.json"]
            (printed,) = re.findall(r"lower bound ([\d.]+)", self.clr("solve", *words).stdout)
            self.assertTrue(0 <= json.loads(self.content("plan.json"))["lower_bound"] - float(printed) < 0.01)

    def check(self, cost: float, *words: str) -> str:
        plan = {"cost": cost, "routes": [{"depot": 1, "customers": [0, 1]}]}
        return self.clr("check", "in.csv", self.file("plan.json", json.dumps(plan)), *words, status=1).stdout

    def test_faults_have_no_noise_in_their_last_digits(self) -> None:
        self.file("in.csv", TRIANGLE.replace("3,0,4", "3,0,0.1").replace("3,4,5", "3,4,0.2"))
        faults = self.check(1, "--vehicle-capacity", "0.25", "--distance-scale", "0.7")
        self.assertIn("carries 0.3, above", faults)
        self.assertIn("the stated cost is 1, the real one 18.4\n", faults)

    def test_a_cost_in_another_unit(self) -> None:
        self.file("in.csv", TRIANGLE)
        self.assertIn("differ only by a factor of 1000,", self.check(22001))
        self.assertIn("differ only by a factor of 10,", self.check(2.2))
        for cost in (0, 23, 230):
            self.assertNotIn("factor", self.check(cost))


class Ids(ProgramTest):
    def test_control_characters_stay_off_the_terminal(self) -> None:
        controls = "\x1b\x9b\x85\u061c\u200f\u202e\u2066\u2028"
        self.file("in.csv", TRIANGLE.replace(",a,", f",é{controls}ש,").replace(",D,", f",D{controls}2,"))
        plan = self.file("plan.json", '{"routes": [{"depot": 1, "customers": [1]}]}')
        shown = [self.clr("solve", "in.csv", *QUICK).stdout, self.clr("depots", "in.csv", *QUICK).stdout,
                 self.clr("check", "in.csv", plan, status=1).stdout, self.clr("solve", "in.csv", "--json").stdout,
                 self.clr("solve", "in.csv", "--vehicle-capacity", "3", status=2).stderr]
        self.assertIn(f"é{' ' * len(controls)}ש", shown[0])
        self.assertEqual(set("".join(shown)) & set(controls), set())
        self.assertIn(f"é{controls}ש", json.loads(shown[3])["routes"][0]["customer_ids"])


class TooHeavy(ProgramTest):
    HEAD = "type,id,x,y,demand,opening_cost,vehicle_capacity,prize,one_of\ndepot,D,0,0,,10,10,,\n"

    def test_a_prize_or_a_lighter_member_leaves_it_out(self) -> None:
        self.file("in.csv", self.HEAD + "customer,a,6,8,5,,,,\ncustomer,piano,0,1,11,,,900,\n")
        self.assertEqual(self.costs(930, "in.csv")["left_out_ids"], ["piano"])
        self.costs(36, self.file("in.csv", self.HEAD + "customer,near,0,1,11,,,,g\ncustomer,far,5,12,3,,,,g\n"))

    def test_a_group_without_a_lighter_member_is_refused(self) -> None:
        self.file("in.csv", self.HEAD + "customer,a,0,1,11,,,5,g\ncustomer,b,0,2,12,,,5,g\n")
        self.refused("solve", "in.csv", saying="line 3: customer a has demand 11, above the vehicle capacity 10, as")


if __name__ == "__main__":
    unittest.main()
