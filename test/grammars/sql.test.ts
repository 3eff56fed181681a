import { describe, expect, test } from "vitest";
import { compile } from "../../src/index.js";
import { shipped } from "../support/environment.js";
import { thrownBy } from "../support/helpers.js";
import { outline, testAsModel } from "./support.js";

const { parse } = compile(shipped("sql.lalr"));
const statement = (text) => parse(text).statements[0];
/** An outline in which a plain column or a literal stands for itself. */
const brief = (node) => outline(node).replace(/Column\(\[(\w+)\]\)|Literal\((\w+)\)/g, "$1$2");

testAsModel("sql.lalr");

test.each([
  ["a or not b = c and d", "Binary(a or Binary(Unary(not Binary(b = c)) and d))"],
  ["a + b * -c::int || d", "Binary(Binary(a + Binary(b * Unary(- Cast(c DataType(int))))) || d)"],
  ["a not between 1 and 2 and b", "Binary(Between(a not 1 2) and b)"],
  ["a in (1, 2) is not null", "Is(In(a [1 2]) not null)"],
  ["a like b escape c", "Like(a like b c)"],
  ["case a when 1 then b else c end", "Case(a [When(1 b)] c)"],
  ["cast(a as numeric(9, 2))", "Cast(a DataType(numeric [9 2]))"],
  ["date 'd' - interval 1 day", "Binary(Literal(date 'd') - Interval(1 day))"],
  ["count(distinct t.a)", "Call([count] distinct [Column([t a])])"],
  [
    "sum(a) over (partition by b order by c desc rows between 1 preceding and current row)",
    "Call([sum] [a] Window([b] [Ordering(c desc)] Frame(rows Bound(1 preceding) Bound(current))))",
  ],
  ["((select 1)) + 2", "Binary(Scalar(Query(Select([Computed(1)]))) + 2)"],
])("%s", (text, tree) => {
  expect(brief(statement(`select ${text}`).body.columns[0].value)).toBe(tree);
});

test.each([
  [
    "with recursive w (n) as (values (1)) select w.* from w limit 1",
    "Query(With(recursive [CommonTable(w [n] Query(Values([[1]])))]) Select([Star([w])] [Table([w])]) Limit(1))",
  ],
  [
    "select * from a x left outer join b on c join d using (e)",
    "Query(Select([Star] [Join(Join(Table([a] x) left Table([b]) c) Table([d]) [e])]))",
  ],
  ["insert into t (a) values (1), (default)", "Insert([t] [a] Query(Values([[1] [Default]])))"],
  ["update t set a = 1 where b", "Update([t] [Assignment([a] 1)] b)"],
  ["delete from t returning *", "Delete([t] [Star])"],
  [
    "create table t (a int default 0 not null, constraint c foreign key (a) references u on delete cascade)",
    "CreateTable([t] [ColumnDefinition(a DataType(int) [DefaultValue(0) NotNull]) NamedConstraint(c ForeignKey([a] References([u] [Trigger(delete cascade)])))])",
  ],
])("%s", (text, tree) => expect(brief(statement(text))).toBe(tree));

test("INTERSECT binds tighter than UNION, and ORDER BY takes the whole", () => {
  expect(statement("select 1 union all select 2 intersect (select 3) order by 1")).toMatchObject({
    body: { op: "union", quantifier: "all", right: { op: "intersect", right: { type: "Query" } } },
    orderBy: [{ type: "Ordering" }],
  });
});

test("semicolons separate statements, and comments are skipped", () => {
  expect(parse("; select ';' -- ;\n;; /* ; */ select 2").statements).toHaveLength(2);
  expect(parse("").statements).toEqual([]);
});

describe("keywords", () => {
  test("they are names wherever they cannot come, in any case", () => {
    expect(brief(statement("SeLeCt key, left(set, 1), interval FROM first update").body)).toBe(
      "Select([Computed(key) Computed(Call([left] [set 1])) Computed(interval)] [Table([first] update)])",
    );
  });

  test("a reserved one is a name only in quotes", () => {
    expect(thrownBy(() => parse("SELECT a, FROM t")).found).toBe("FROM");
    expect(statement('SELECT "from", `from`, [from]').body.columns).toHaveLength(3);
  });
});

test.each([
  ...["select", "select 1 select 2", "selecta", "select a < b < c", "select a between 1"],
  ...["select * from a join b", "select * from (a)", "select 1 order by 1 union select 2"],
  ...["select case end", "select 'open", "insert into t", "update t", "create table t ()"],
])("%j is rejected", (text) => expect(thrownBy(() => parse(text)).name).toBe("ParseError"));
