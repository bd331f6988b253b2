package identity

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
	"unicode/utf8"
)

func at(x float64) *Point { return &Point{X: x} }

func from(hour int) *Window {
	return &Window{Open: time.Duration(hour) * time.Hour, Close: 20 * time.Hour}
}

// The indexes of the customers in the examples.
const (
	ash = iota
	birchNorth
	birchSouth
	cedarEarly
	cedarLate
	elm
	byNumberAlone
)

// known has a customer with a number, one with two branches under one number, one with two stops at one site, one
// with only a name, and one with only a number.
var known = NewIndex([]Customer{
	ash:           {Name: "Ash", Number: "0017", Point: at(0)},
	birchNorth:    {Name: "Birch (North St)", Number: "20", Address: "North St", Labels: []string{"North St"}},
	birchSouth:    {Name: "Birch (South St)", Number: "20", Address: "South St", Labels: []string{"South St"}},
	cedarEarly:    {Name: "Cedar (early)", Labels: []string{"early"}, Window: from(8), Point: at(3)},
	cedarLate:     {Name: "Cedar (late)", Labels: []string{"late"}, Window: from(14), Point: at(3)},
	elm:           {Name: "Elm Café", Point: at(5)},
	byNumberAlone: {Name: "99"},
})

var nobody = Verdict{}

func verdict(outcome Outcome, evidence Evidence, customers ...int) Verdict {
	return Verdict{Outcome: outcome, Evidence: evidence, Customers: customers}
}

func expect[T Verdict | Match](t *testing.T, got, want T) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAnOrderGoesByTheBestEvidence(t *testing.T) {
	order := func(c Customer) Verdict { return known.Orders([]Customer{c})[0].Verdict }
	expect(t, order(Customer{Name: "Ash & Sons", Number: "17"}), verdict(Found, ByNumber, ash))
	expect(t, order(Customer{Name: "Elm Café", Number: "5", Point: at(50)}), verdict(Found, ByName, elm))
	expect(t, order(Customer{Name: "Cedar", Window: from(14)}), verdict(Found, ByStem, cedarLate))
	expect(t, order(Customer{Name: "Fir", Number: "99"}), verdict(Found, ByNumberAsName, byNumberAlone))
	expect(t, order(Customer{Name: "17"}), verdict(Found, ByNameAsNumber, ash))
	expect(t, order(Customer{Name: "Birch", Address: "SOUTH ST."}), verdict(Found, ByStem, birchSouth))
	expect(t, order(Customer{Name: "Birch", Number: "20"}), verdict(Ambiguous, ByNumber, birchNorth, birchSouth))
	expect(t, order(Customer{Name: "elm cafe", Point: at(50)}), verdict(NearMiss, ByFoldedStem, elm))
	expect(t, order(Customer{Name: "ash", Number: "18"}), nobody)
	expect(t, order(Customer{Name: "Ash East", Number: "17", Point: at(9)}), nobody)
}

func TestOnlyOneOrderTakesItsCustomersName(t *testing.T) {
	matches := known.Orders([]Customer{
		{Name: "Ash Ltd", Number: "17"},
		{Name: "Ash"},
		{Name: "Ash", Number: "18"},
		{Name: "Ash (yard)", Labels: []string{"yard"}, Point: at(9)},
		{Name: "Cedar"},
		{Name: "Cedar"},
	})
	// The second order has the very name, so the first is a further stop.
	expect(t, matches[0], Match{Verdict: verdict(Found, ByNumber, ash), Name: "Ash Ltd"})
	expect(t, matches[1], Match{Verdict: verdict(Found, ByName, ash), Name: "Ash"})
	expect(t, matches[2], Match{Name: "Ash (18)"})
	expect(t, matches[3], Match{Name: "Ash (yard)"})
	expect(t, matches[4], Match{Verdict: verdict(Found, ByStem, cedarEarly), Name: "Cedar (early)"})
	expect(t, matches[5], Match{Verdict: verdict(Found, ByStem, cedarLate), Name: "Cedar (late)"})
}

func TestANameIsFoundOnlyAsItIsWritten(t *testing.T) {
	expect(t, known.Named(&Customer{Name: "Ash", Number: "18", Point: at(9)}), verdict(Found, ByName, ash))
	expect(t, known.Named(&Customer{Name: "ash"}), verdict(NearMiss, ByFoldedName, ash))
	expect(t, known.Named(&Customer{Name: "ash", Number: "17", Point: at(0)}), verdict(NearMiss, ByFoldedName, ash))
	expect(t, known.Named(&Customer{Name: "ash", Number: "18"}), nobody)
	expect(t, known.Named(&Customer{Name: "ash", Point: at(9)}), nobody)
	expect(t, known.Named(&Customer{Name: "Cedar"}), nobody)
}

func TestARowOfAHistoryStandsForEveryStopOfItsCustomer(t *testing.T) {
	expect(t, known.Mentioned("Ash", ""), verdict(Found, BySpelling, ash))
	expect(t, known.Mentioned("ELM   CAFÉ", ""), verdict(NearMiss, BySpelling, elm))
	expect(t, known.Mentioned("cedar", ""), verdict(NearMiss, BySpelling, cedarEarly, cedarLate))
	expect(t, known.Mentioned("Birch Ltd", "020"), verdict(Found, ByNumber, birchNorth, birchSouth))
	expect(t, known.Mentioned("birch (south st)", "20"), verdict(Found, ByNumber, birchSouth))
	expect(t, known.Mentioned("17", ""), verdict(Found, ByNameAsNumber, ash))
	expect(t, known.Mentioned("Ash", "18"), nobody)
	expect(t, known.Mentioned("Elm Cafe", ""), nobody)
}

// stop finds the customer of an earlier solution's only stop.
func stop(index *Index, name, number string) Match {
	return index.Stops([]Customer{{Name: name, Number: number}})[0]
}

func TestAStopTakesTheNameThatItsNumberHasNow(t *testing.T) {
	expect(t, stop(known, "Ash & Sons", "17"), Match{Verdict: verdict(Found, ByNumber, ash), Name: "Ash"})
	expect(t, stop(known, "Elm Café", "5"), Match{Verdict: verdict(Found, ByName, elm), Name: "Elm Café"})
	expect(t, stop(known, "Ash", "18"), Match{Name: "Ash (18)"})
	expect(t, stop(known, "ash", ""), Match{Name: "ash"})
	either := verdict(Ambiguous, ByNumber, birchNorth, birchSouth)
	expect(t, stop(known, "Birch", "20"), Match{Verdict: either, Name: "Birch"})
}

func TestFoldKeepsLettersDigitsAndTheGapsBetweenDigits(t *testing.T) {
	for name, want := range map[string]string{
		" Café  Müller ": "cafemuller",
		"STRASSE":        "strasse",
		"Straße":         "strasse",
		"Shop 1-12":      "shop1 12",
		"?!":             "",
	} {
		if got := Fold(name); got != want {
			t.Errorf("%q folds to %q, want %q", name, got, want)
		}
	}
}

func TestOnlyDigitsLoseTheirZeros(t *testing.T) {
	for number, want := range map[string]string{"0017": "17", "170": "170", "0A1": "0A1", "000": ""} {
		if got := plainNumber(number); got != want {
			t.Errorf("%q is taken as %q, want %q", number, got, want)
		}
	}
}

func TestAStemDropsOnlyTheCustomersOwnLabel(t *testing.T) {
	for name, want := range map[string]string{
		"Ash (High Street)":       "Ash",
		"Ash (High S…)":           "Ash",
		"Ash (UK) (High Street)":  "Ash (UK)",
		"Ash (UK)":                "Ash (UK)",
		"Ash ()":                  "Ash ()",
		"Ash (High Street) North": "Ash (High Street) North",
	} {
		c := Customer{Name: name, Labels: []string{"High Street"}}
		if got := c.stem(); got != want {
			t.Errorf("the stem of %q is %q, want %q", name, got, want)
		}
	}
}

func TestANameWithANumberIsNotTooLong(t *testing.T) {
	name := withNumber(strings.Repeat("é", MaxNameLength), "18")
	if utf8.RuneCountInString(name) != MaxNameLength || !strings.HasSuffix(name, "é (18)") {
		t.Errorf("got %q", name)
	}
}

// anyCustomer draws from so few names and numbers that they often clash.
func anyCustomer(random *rand.Rand) Customer {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	c := Customer{
		Name:   pick("Ash", "ash", "A-sh", "Birch", "1", "2") + pick("", "", " (a)", " (b)"),
		Number: pick("", "", "1", "01", "2", "3"),
		Labels: []string{"a"},
	}
	if random.IntN(2) == 0 {
		c.Point = at(float64(random.IntN(2)))
	}
	return c
}

// anyCustomers have names of their own.
func anyCustomers(random *rand.Rand) []Customer {
	var customers []Customer
	for range 1 + random.IntN(6) {
		c := anyCustomer(random)
		if !slices.ContainsFunc(customers, func(other Customer) bool { return other.Name == c.Name }) {
			customers = append(customers, c)
		}
	}
	return customers
}

// shows says of one pair of customers, with no index, whether some evidence joins them.
func shows(evidence Evidence, wanted, c *Customer) bool {
	sameKey := func(a, b string) bool { return a != "" && a == b }
	return !numbersDiffer(wanted.Number, c.Number) && map[Evidence]bool{
		ByNumber:       sameKey(plainNumber(wanted.Number), plainNumber(c.Number)),
		ByName:         sameKey(wanted.Name, c.Name),
		ByStem:         sameKey(wanted.stem(), c.stem()),
		ByNumberAsName: sameKey(wanted.Number, c.Name),
		ByNameAsNumber: sameKey(plainNumber(wanted.Name), plainNumber(c.Number)),
		ByFoldedStem:   sameKey(Fold(wanted.stem()), Fold(c.stem())),
	}[evidence]
}

// scan gives the best evidence for an order, and all whom it points to.
func scan(customers []Customer, order *Customer) (best Evidence, found []int) {
	for _, evidence := range []Evidence{ByNumber, ByName, ByStem, ByNumberAsName, ByNameAsNumber, ByFoldedStem} {
		for i := range customers {
			if shows(evidence, order, &customers[i]) {
				found = append(found, i)
			}
		}
		if found != nil {
			return evidence, found
		}
	}
	return NoEvidence, nil
}

func TestAnOrdersVerdictAgreesWithAScanOfAllCustomers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	outcomes := map[Outcome]bool{}
	kinds := map[Evidence]bool{}
	for range 3000 {
		customers := anyCustomers(random)
		order := anyCustomer(random)
		got := NewIndex(customers).Orders([]Customer{order})[0]
		evidence, candidates := scan(customers, &order)
		outcomes[got.Outcome] = true
		kinds[got.Evidence] = true

		isElsewhere := func(i int) bool { return order.isPlacedApartFrom(&customers[i]) }
		isNoCandidate := func(i int) bool { return !slices.Contains(candidates, i) }
		var agrees bool
		switch got.Outcome {
		case Nobody:
			// Only a place may overrule the evidence.
			agrees = len(candidates) == 0 || slices.ContainsFunc(candidates, isElsewhere)
		case Conflict:
			unnumbered := Customer{Name: order.Name, Labels: order.Labels}
			other := &customers[got.Customers[1]]
			isNamed := shows(ByName, &unnumbered, other) || shows(ByFoldedStem, &unnumbered, other)
			agrees = evidence == ByNumber && isNamed &&
				!isNoCandidate(got.Customers[0]) && isNoCandidate(got.Customers[1])
		default:
			agrees = got.Evidence == evidence && !slices.ContainsFunc(got.Customers, isNoCandidate) &&
				(got.Outcome == NearMiss) == (evidence == ByFoldedStem)
		}
		if !agrees {
			t.Fatalf("%+v among %+v gets %+v, but a scan finds %v by %v", order, customers, got, candidates, evidence)
		}
	}
	if len(outcomes) != 5 || len(kinds) != 7 {
		t.Errorf("it met only the outcomes %v and the evidence %v", outcomes, kinds)
	}
}

func TestEachCustomerFindsItself(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 1000 {
		customers := anyCustomers(random)
		index := NewIndex(customers)
		matches := index.Orders(customers)
		stops := index.Stops(customers)
		for i, c := range customers {
			for lookUp, v := range map[string]Verdict{
				"Orders":    matches[i].Verdict,
				"Named":     index.Named(&c),
				"Mentioned": index.Mentioned(c.Name, c.Number),
				"Stops":     stops[i].Verdict,
			} {
				if v.Outcome != Found || !slices.Equal(v.Customers, []int{i}) {
					t.Fatalf("%s gives %+v for customer %d of %+v", lookUp, v, i, customers)
				}
			}
		}
	}
}
