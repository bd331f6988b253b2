package orders

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/field"
	"github.com/stowroute/stowroute/solver/format/internal/table"
)

// anyVisit draws from so few values that rows often agree, and often leave something out.
func anyVisit(random *rand.Rand) *visit {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	v := &visit{
		number:  pick("", "1", "2", "3"),
		order:   pick("", "A", "B", "C", "D"),
		address: pick("", "1 High St", "1 HIGH ST., Leeds", "2 Low St, Leeds", "Leeds", "York, 1 High St", "-"),
	}
	for _, f := range []field.Field{field.Lat, field.Lon, field.Open, field.Close} {
		if random.IntN(6) > 0 {
			v.stated = append(v.stated, statement{field: f, value: float64(random.IntN(2))})
		}
	}
	return v
}

func stopOf(v *visit, row int) *stop {
	s := newStop("Ash", table.Row{Number: row})
	s.number = v.number
	s.address = v.address
	s.order(v.order)
	for _, own := range v.stated {
		s.stated[own.field] = own
	}
	return s
}

func TestAShortlistHasEveryStopThatARowCouldBeFor(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	shortened := 0
	for range 100 {
		c := &crowd{lists: map[clue][]*stop{}}
		var namesakes []*stop
		for row := range 30 {
			v := anyVisit(random)
			shortlist := c.shortlist(namesakes, v)
			for _, s := range namesakes {
				if !s.isElsewhere(v) && !slices.Contains(shortlist, s) {
					t.Fatalf("%+v could be for %+v", v, s)
				}
			}
			if len(shortlist) < len(namesakes) {
				shortened++
			}
			namesakes = append(namesakes, stopOf(v, row))
		}
	}
	if shortened < 1000 {
		t.Errorf("only %d lists were shortened", shortened)
	}
}

func TestARowOfAChainIsComparedWithFewStops(t *testing.T) {
	at := func(i int) []statement {
		return []statement{{field: field.X, value: float64(i)}, {field: field.Y}}
	}
	for toldApartBy, visitOf := range map[string]func(i int) *visit{
		"number":  func(i int) *visit { return &visit{number: fmt.Sprint(i)} },
		"address": func(i int) *visit { return &visit{number: "7", address: fmt.Sprint("Leeds, High St ", i)} },
		"both":    func(i int) *visit { return &visit{address: fmt.Sprint(i, " High St, Leeds"), stated: at(i)} },
		"place":   func(i int) *visit { return &visit{number: "7", order: fmt.Sprint(i), stated: at(i)} },
	} {
		const shops = 5000
		c := &crowd{lists: map[clue][]*stop{}}
		var namesakes []*stop
		compared := 0
		for i := range shops {
			compared += len(c.shortlist(namesakes, visitOf(i)))
			namesakes = append(namesakes, stopOf(visitOf(i), i))
		}
		if compared > 2*shops {
			t.Errorf("%d comparisons of shops that differ by %s", compared, toldApartBy)
		}
	}
}

func TestALaterRowJoinsItsOrderInAChain(t *testing.T) {
	var text strings.Builder
	text.WriteString("customer;order;x;y;window;weight\n")
	for i := range 2 * smallestCrowd {
		fmt.Fprintf(&text, "Ash;A%d;%d;0;;1\n", i, i)
	}
	text.WriteString("Ash;B;3;0;;1\nAsh;A9;9;0;;1\nAsh;B;;;;1\n")
	in := read(t, text.String())
	if len(in.Customers) != 2*smallestCrowd || in.Customers[3].Weight != 3 {
		t.Errorf("got %+v", in.Customers)
	}
}
