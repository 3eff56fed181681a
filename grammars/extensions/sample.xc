datatype Visitor {
  Guest;
  Member(const char *, int);
  Escorted(Visitor *);
};

connection club with table members (name, age, city);

int count(void *rows);
int matches(void *pattern, const char *text);

int admits(Visitor visitor, int limit) {
  /* An extension's inner words are ordinary names here, and so is a marker where it cannot come. */
  int query = limit / 2 / 1, from = 0;
  struct { int table; } seat = { .table = 7 };

  match (visitor) {
    case Member(name, age): {
      void *peers = using club query {
        SELECT name FROM members
        WHERE age >= $(table (age > limit : T) ? query : from) AND NOT city = 'Zürich'
        ORDER BY age DESC
      };
      return table ( matches(/^[A-Z][a-z]+$/, name) : T T,
                     age >= limit                   : T F,
                     count(peers) > seat.table      : * T );
    }
    case Escorted(_): { return 1; }
    case _: { return 0; }
  }
}
