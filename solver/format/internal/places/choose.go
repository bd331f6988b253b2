package places

import (
	"fmt"
	"math"
	"reflect"
	"slices"

	"github.com/stowroute/stowroute/solver/format/internal/address"
	"github.com/stowroute/stowroute/solver/model"
)

// choose makes the match of some entries that could each be meant.
func (s search) choose(meant []int) Match {
	meant = prefer(meant, among(s.customers().named(s.wanted.Customer)))
	meant = prefer(meant, func(at int) bool { return s.entries[at].Customer == s.wanted.Customer })
	if s.wanted.Address != "" {
		meant = prefer(meant, func(at int) bool { return s.entries[at].Address == s.wanted.Address })
	}
	best, isOnePlace := s.bestOf(meant)
	if !isOnePlace {
		remark := fmt.Sprintf("could be at %s of the address book, which differ; "+
			"give its full address, or remove a row", s.rows(meant))
		return Match{Outcome: Ambiguous, Remark: remark}
	}
	match := Match{Outcome: Found, Entry: s.withPlaceOfTwin(best)}
	if !match.Entry.HasPlace() {
		match.Outcome = Unplaced
		match.Remark = fmt.Sprintf("has no place in row %d of the address book", match.Entry.Row)
		if match.Entry.Answer != "" {
			match.Remark += fmt.Sprintf(" (%s); fill in its lat and lon", match.Entry.Answer)
		}
	}
	withHours := filter(meant, func(at int) bool { return hasHours(s.entries[at]) })
	if len(withHours) == 0 {
		return match
	}
	match.Entry = withHoursOf(match.Entry, s.entries[withHours[0]])
	if slices.ContainsFunc(withHours, func(at int) bool { return !haveSameHours(s.entries[at], match.Entry) }) {
		match.Entry = withoutHours(match.Entry)
		return match.remarking("takes no hours from the address book, since %s differ in them", s.rows(withHours))
	}
	return match
}

// bestOf gives the most precise of some entries, and reports whether the others are at its place. Entries with one
// address are, unless two that are as precise lie apart.
func (b *Book) bestOf(meant []int) (best int, isOnePlace bool) {
	best = slices.MinFunc(meant, func(x, y int) int { return b.entries[x].roughness() - b.entries[y].roughness() })
	liesApart := func(at int) bool {
		entry := &b.entries[at]
		if at == best || areClose(entry.Location, b.entries[best].Location) {
			return false
		}
		isOneAddress := entry.Address != "" && address.Same(b.addresses().At(at), b.addresses().At(best))
		return !isOneAddress || entry.HasPlace() && entry.Precision == b.entries[best].Precision
	}
	return best, !slices.ContainsFunc(meant, liesApart)
}

func (e *Entry) roughness() int {
	return slices.Index([]Precision{Given, House, Street, Postcode, Town, ""}, e.Precision)
}

// areClose reports whether two places are of one building.
func areClose(a, b model.Location) bool {
	const (
		mostMetres      = 30
		metresPerDegree = 111_200
	)
	if a.Geo == nil || b.Geo == nil {
		return a.Point != nil && b.Point != nil && *a.Point == *b.Point
	}
	east := (a.Geo.Lon - b.Geo.Lon) * math.Cos(a.Geo.Lat*math.Pi/180)
	return math.Hypot(a.Geo.Lat-b.Geo.Lat, east)*metresPerDegree <= mostMetres
}

// withPlaceOfTwin gives an entry. If that has no place, it takes that of another row with its address.
func (b *Book) withPlaceOfTwin(at int) Entry {
	entry := b.entries[at]
	if entry.HasPlace() || entry.Address == "" {
		return entry
	}
	twins, _ := b.addresses().Find(b.addresses().At(at))
	twins = filter(twins, func(twin int) bool { return b.hasPlace(twin) && b.standsForAnyone(twin) })
	if len(twins) == 0 {
		return entry
	}
	if best, isOnePlace := b.bestOf(twins); isOnePlace {
		entry.Location = b.entries[best].Location
		entry.Precision = b.entries[best].Precision
	}
	return entry
}

func hasHours(e Entry) bool { return e.Windows != nil || e.Service != nil }

func haveSameHours(a, b Entry) bool {
	return slices.Equal(a.Windows, b.Windows) && reflect.DeepEqual(a.Service, b.Service)
}

func withHoursOf(e, other Entry) Entry {
	e.Windows = other.Windows
	e.Service = other.Service
	return e
}

func withoutHours(e Entry) Entry { return withHoursOf(e, Entry{}) }
