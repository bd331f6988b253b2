package places

import (
	"cmp"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/address"
)

// Gaps lists the addresses to look up so that some stops have places: those that the book lacks, and those of rows
// that have neither a place nor an answer. Each is listed once, however it is spelled.
//
// A gap has the number and the name for its row, if one customer alone is there and is new to the book. A second row
// for a known customer would leave that number good for neither.
func (b *Book) Gaps(wanted []Wanted) []Wanted {
	var gaps []gap
	for i, match := range b.Find(wanted) {
		own := wanted[i]
		switch {
		case match.Outcome == Unplaced && match.Entry.Answer == "":
			own.Address = cmp.Or(match.Entry.Address, own.Address)
		case match.Outcome != Unknown:
			continue
		}
		if len(b.customers().of(own)) > 0 {
			own = Wanted{Address: own.Address}
		}
		if parsed := address.Parse(own.Address); !parsed.IsEmpty() {
			gaps = append(gaps, gap{Wanted: own, address: parsed, order: i})
		}
	}
	return distinct(gaps)
}

// A gap is an address to look up, for the stop at some place in the order of the stops.
type gap struct {
	Wanted
	address *address.Address
	order   int
}

// distinct keeps the fullest spelling of each address, so that the others will find it.
func distinct(gaps []gap) []Wanted {
	slices.SortStableFunc(gaps, func(a, b gap) int { return fullness(b.address) - fullness(a.address) })
	var kept []gap
	var index address.Index
	for _, own := range gaps {
		same, _ := index.Find(own.address)
		for _, at := range same {
			if kept[at].Number != own.Number || kept[at].Customer != own.Customer {
				kept[at].Wanted = Wanted{Address: kept[at].Address}
			}
		}
		if len(same) == 0 {
			kept = append(kept, own)
			index.Add(own.address)
		}
	}
	slices.SortFunc(kept, func(a, b gap) int { return a.order - b.order })
	wanted := make([]Wanted, len(kept))
	for i, own := range kept {
		wanted[i] = own.Wanted
	}
	return wanted
}
