"""The flags that say how to read a table, a workbook or a benchmark file."""

import shlex
import unittest
import zipfile

from program import QUICK, ProgramTest, built_with

LOAD = ["--vehicle-capacity", "10"]
DEPOTS = "id,x,y,opening_cost\nNorth,3,5,100\nSouth,0,0,10\n"
CUSTOMERS = "id,x,y,demand\na,3,0,4\nb,3,4,5\n"
TWO_DEPOTS = """TYPE: MDVRP
VEHICLES: 3
CAPACITY: 5
EDGE_WEIGHT_TYPE: EUC_2D
NODE_COORD_SECTION
1 0 0
2 100 0
3 0 3
4 100 4
DEMAND_SECTION
1 0
2 0
3 1
4 1
VEHICLES_DEPOT_SECTION
1 1
2 1
3 2
DEPOT_SECTION
1
2
EOF
"""


def sheet(table: str) -> str:
    cell = '<c t="inlineStr"><is><t>{}</t></is></c>'
    rows = ("<row>" + "".join(map(cell.format, row.split(","))) + "</row>" for row in table.splitlines())
    return f"<worksheet><sheetData>{''.join(rows)}</sheetData></worksheet>"


class Tables(ProgramTest):
    def two_tables(self, customers: str, depots: str = DEPOTS) -> list[str]:
        return [self.file("in.csv", customers), "--depots", self.file("depots.csv", depots), *LOAD]

    def workbook(self, **tables: str) -> str:
        link = '<Relationship Id="{0}" Type="http://example.org/{1}" Target="{0}.xml"/>'
        entries = "".join(f'<sheet name="{title}" r:id="{title}"/>' for title in tables)
        links = "".join(link.format(title, "worksheet") for title in tables)
        with zipfile.ZipFile(self.folder / "in.xlsx", "w") as book:
            book.writestr("_rels/.rels", f"<Relationships>{link.format('workbook', 'officeDocument')}</Relationships>")
            book.writestr("workbook.xml", f'<workbook xmlns:r="r"><sheets>{entries}</sheets></workbook>')
            book.writestr("_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
            for title, table in tables.items():
                book.writestr(f"{title}.xml", sheet(table))
        return "in.xlsx"

    def test_the_flag_that_a_refusal_suggests_works_as_printed(self) -> None:
        problem = self.two_tables("id,x,y,Joe's weight,Joe's volume\na,3,0,4,8\nb,3,4,5,9\n")
        advice = self.clr("solve", *problem, status=2).stderr
        flag = shlex.split(advice[advice.index("(add ") + 5 : advice.rindex(")")])
        self.assertEqual(flag, ["--column", "demand=Joe's weight"])
        self.costs(22, *problem, *flag)
        self.assertIn('demand from "Joe\'s weight"', self.clr("solve", *problem, *flag, *QUICK).stdout)

    def test_columns_of_either_table_may_be_named(self) -> None:
        problem = self.two_tables(CUSTOMERS.replace("id,x,y,demand", "Laden,Ost,Nord,Kisten"),
                                  DEPOTS.replace("opening_cost", "Miete"))
        self.refused("solve", *problem, saying="--column")
        roles = ("id=Laden", "x=Ost", "y=Nord", "demand=Kisten", "opening_cost=Miete")
        self.costs(22, *problem, *(f"--column={role}" for role in roles))

    def test_all_troubles_are_named_at_once_and_their_advice_settles_them(self) -> None:
        problem = [self.file("in.csv", "id,x,y,Colli,von,bis\na,3,0,4,0:00,9:00\nb,3,4,5,0:00,9:00\n"),
                   "--depots", self.file("depots.csv", DEPOTS.replace("opening_cost", "Miete")),
                   "--vehicles", self.file("vans.csv", "name,capacity,max_distance\nvan,10,10\n"), "--speed", "9"]
        lines = self.clr("solve", *problem, status=2).stderr.splitlines()
        self.assertEqual(len(lines), 4)
        advice = [line[line.index("(add ") + 5 : -1].split(", or ")[0] for line in lines]
        self.costs(26, *problem, *shlex.split(" ".join(advice)))

    def test_the_summary_shows_conversions_names_and_waits(self) -> None:
        customers = "id,name,x,y,demand (t),window\n1,Kiosk,3,0,4,8-8:30am\n2,Bar,3,4,5,1-2pm\n"
        summary = self.clr("solve", self.file("in.csv", customers), "--depots", self.file("depots.csv", DEPOTS),
                           "--vehicles", self.file("vans.csv", "name,capacity (kg)\nvan,9000\n"),
                           "--speed", "8", *QUICK).stdout
        self.assertIn("vehicle capacity 9 t", summary)
        self.assertIn('Converted "capacity (kg)" from kg to t', summary)
        self.assertIn("1 Kiosk at 08:30, 2 Bar at 13:00 after waiting 4 h 0 min", summary)

    def test_a_duration_on_the_clock_holds_whatever_the_unit_of_bare_times(self) -> None:
        customers = "id,x,y,demand,service_time,latest\na,3,0,4,30,20:00\nb,3,4,5,30,20:00\n"
        self.costs(26, *self.two_tables(customers), "--speed", "10", "--time-unit", "minutes",
                   "--max-duration", "2:00")

    def test_one_stream_may_be_both_tables(self) -> None:
        towns = "id,x,y,demand,opening_cost\ns,0,0,1,10\na,3,0,4,100\nb,3,4,5,100\n"
        self.assertIn("Cost       22 =", self.clr("solve", "-", "--depots", "-", *LOAD, input=towns).stdout)

    def test_a_second_matrix_gives_the_times(self) -> None:
        sites = self.file("in.csv", "type,id,demand,opening_cost\ndepot,s,,10\ncustomer,a,4,\ncustomer,b,5,\n")
        self.costs(26, sites, *LOAD, "--matrix", self.file("km.csv", "i,j,km\ns,a,3\na,b,4\ns,b,5\n"),
                   "--times", self.file("times.csv", ",s,a,b\ns,0,1,1\na,1,0,9\nb,1,9,0\n"), "--max-duration", "5")

    def test_no_route_takes_a_forbidden_leg(self) -> None:
        sites = self.file("in.csv", "type,id,demand,opening_cost\ndepot,D,,10\n"
                                    "customer,a,1,\ncustomer,b,1,\ncustomer,c,1,\n")
        grid = ",D,a,b,c\nD,0,3,inf,4\na,3,0,4,NA\nb,inf,4,0,3\nc,4,NA,3,0\n"
        problem = [sites, "--matrix", self.file("m.csv", grid)]
        self.assertIsNone(self.costs(24, *problem, *LOAD)["guarantee"])
        plan = self.file("plan.json", '{"routes": [{"depot": 0, "customers": [0, 2, 1]}]}')
        self.assertIn("route 1 goes from customer a to customer c, which the matrix forbids",
                      self.clr("check", sites, plan, *problem[1:], *LOAD, status=1).stdout)
        # The only way to b and back passes two customers, and the vehicle has no room for theirs.
        self.refused("solve", *problem, "--vehicle-capacity", "2", *QUICK, saying="forbids", status=3)

    def test_dimacs_rounds_down_to_one_decimal(self) -> None:
        self.costs(14.4, *self.two_tables("id,x,y,demand\na,1,2,1\n"), "--rounding", "dimacs")

    def test_the_split_format_allows_splits(self) -> None:
        self.costs(20, self.file("in.txt", "1 10\n15\n0 0\n3 4\n"))

    @unittest.skipUnless(built_with("XLSX"), "the program was built without libzip and pugixml")
    def test_a_workbook(self) -> None:
        self.costs(22, self.workbook(Depots=DEPOTS, Customers=CUSTOMERS), *LOAD)
        self.shell('"$clr" check - best.json --vehicle-capacity 10 < in.xlsx')
        book = self.workbook(Depots=DEPOTS, May=CUSTOMERS.replace("3,4,5", "6,0,5"), June=CUSTOMERS)
        self.refused("solve", book, *LOAD, saying="--sheet")
        self.costs(22, book, *LOAD, "--sheet", "customers=June", "--sheet", "ignore=May")

    def test_a_solution_with_a_route_for_each_vehicle(self) -> None:
        problem = self.file("in.vrp", TWO_DEPOTS)
        self.clr("check", problem, self.file("pyvrp.sol", "Route #1: 2\nRoute #2:\nRoute #3: 3\nCost: 14\n"))
        self.clr("solve", problem, *QUICK, "-o", "plan.sol")
        self.assertTrue(self.content("plan.sol").startswith("Route #1: 2\nRoute #2:\nRoute #3: 3\nCost 14\n"))


if __name__ == "__main__":
    unittest.main()
