package identity

import (
	"fmt"
	"testing"
)

// The indexes of the customers in branches.
const (
	north = iota
	south
	oak
)

// branches has two customers under one number, with no places to tell them apart.
var branches = NewIndex([]Customer{
	north: {Name: "Ash north", Number: "1001"},
	south: {Name: "Ash south", Number: "1001"},
	oak:   {Name: "Oak"},
})

func TestANumberAndANameOfDifferentCustomersConflict(t *testing.T) {
	order := func(c Customer) Verdict { return known.Orders([]Customer{c})[0].Verdict }
	expect(t, order(Customer{Name: "Elm Café", Number: "17"}), verdict(Conflict, ByNumber, ash, elm))
	expect(t, order(Customer{Name: "ELM CAFE", Number: "17"}), verdict(Conflict, ByNumber, ash, elm))
	expect(t, order(Customer{Name: "Birch", Number: "17"}), verdict(Conflict, ByNumber, ash, birchNorth))
	expect(t, order(Customer{Name: "Ash", Number: "20", Point: at(0)}), verdict(Conflict, ByNumber, birchNorth, ash))

	namesakes := NewIndex([]Customer{{Name: "Ash", Number: "1"}, {Name: "Ash (2)", Number: "2", Labels: []string{"2"}}})
	expect(t, namesakes.Orders([]Customer{{Name: "Ash", Number: "2"}})[0].Verdict, verdict(Found, ByNumber, 1))
}

func TestASharedNumberAloneFindsNoOrdersCustomer(t *testing.T) {
	order := func(c Customer) Verdict { return branches.Orders([]Customer{c})[0].Verdict }
	expect(t, order(Customer{Name: "Ash south", Number: "1001"}), verdict(Found, ByNumber, south))
	expect(t, order(Customer{Name: "ASH SOUTH", Number: "1001"}), verdict(Found, ByNumber, south))
	expect(t, order(Customer{Name: "Ash", Number: "1001"}), verdict(Ambiguous, ByNumber, north, south))
	expect(t, order(Customer{Name: "Ash", Number: "1001", Point: at(1)}), verdict(Ambiguous, ByNumber, north, south))
	expect(t, order(Customer{Name: "1001"}), verdict(Ambiguous, ByNameAsNumber, north, south))
}

func TestASharedNumberAloneFindsNobodyInAHistory(t *testing.T) {
	expect(t, branches.Mentioned("ash south", "1001"), verdict(Found, ByNumber, south))
	expect(t, branches.Mentioned("Oak", "1001"), verdict(Found, ByNumber, oak))
	expect(t, branches.Mentioned("Ash west", "1001"), verdict(Ambiguous, ByNumber, north, south))
	expect(t, branches.Mentioned("1001", ""), verdict(Ambiguous, ByNameAsNumber, north, south))
}

func TestAStopIsNotRenamedToABranchOfItsNumber(t *testing.T) {
	southAlone := NewIndex([]Customer{{Name: "Ash south", Number: "1001"}})
	for situation, other := range map[string]Customer{
		"that was served":   {Name: "Ash south", Number: "1001"},
		"that was unserved": {Name: "Ash south"},
		"that is new":       {Name: "Ash west", Number: "1001"},
	} {
		if got := southAlone.Stops([]Customer{{Name: "Ash north", Number: "1001"}, other})[0]; got.Name != "Ash north" {
			t.Errorf("it takes the name of a branch %s: %+v", situation, got)
		}
	}
}

func TestStopsFollowTheirNumbersWhenNamesAreSwapped(t *testing.T) {
	index := NewIndex([]Customer{{Name: "Ash", Number: "2"}, {Name: "Elm", Number: "1"}})
	matches := index.Stops([]Customer{{Name: "Ash", Number: "1"}, {Name: "Elm", Number: "2"}})
	if matches[0].Name != "Elm" || matches[1].Name != "Ash" {
		t.Errorf("got %+v", matches)
	}
}

// Folding a name or keying a place allocates, so allocations show how often each customer is looked at.
func TestLookUpsInACrowdTakeLinearWork(t *testing.T) {
	labelled := func(i int) Customer {
		label := fmt.Sprint(i, " High St")
		return Customer{Name: "Ash (" + label + ")", Address: label, Labels: []string{label}, Point: at(float64(i))}
	}
	crowds := map[string]func(i int) (known, wanted Customer){
		"one number, by name": func(i int) (Customer, Customer) {
			c := Customer{Name: fmt.Sprint("Shop ", i), Number: "7"}
			return c, c
		},
		"one number, by place": func(i int) (Customer, Customer) {
			c := Customer{Name: fmt.Sprint("Shop ", i), Number: "7", Point: at(float64(i))}
			return c, Customer{Name: "Chain", Number: "7", Point: c.Point}
		},
		"one stem, by address": func(i int) (Customer, Customer) {
			return labelled(i), Customer{Name: "Ash", Address: labelled(i).Address}
		},
		"one stem, ambiguous": func(i int) (Customer, Customer) { return labelled(i), Customer{Name: "Ash"} },
		"one stem and one site": func(i int) (Customer, Customer) {
			c := labelled(i)
			c.Address = ""
			c.Point = at(0)
			return c, Customer{Name: "Ash"}
		},
		"one folded name": func(i int) (Customer, Customer) {
			c := Customer{Name: "Ash" + string(rune(0xF0000+i)), Number: fmt.Sprint(i + 1), Point: at(float64(i))}
			return c, Customer{Name: "ash", Number: fmt.Sprint("new", i), Point: at(-1)}
		},
	}
	for crowd, draw := range crowds {
		perCustomer := func(size int) float64 {
			known := make([]Customer, size)
			wanted := make([]Customer, size)
			for i := range size {
				known[i], wanted[i] = draw(i)
			}
			return testing.AllocsPerRun(1, func() { lookUpAll(NewIndex(known), wanted) }) / float64(size)
		}
		if few, many := perCustomer(500), perCustomer(5000); many > 1.5*few {
			t.Errorf("%s: %.0f allocations for each of 5,000 customers, and %.0f for each of 500", crowd, many, few)
		}
	}
}

func lookUpAll(index *Index, wanted []Customer) {
	index.Orders(wanted)
	index.Stops(wanted)
	for i := range wanted {
		index.Named(&wanted[i])
		index.Mentioned(wanted[i].Name, wanted[i].Number)
	}
}
