package run

import (
	"slices"

	"github.com/stowroute/stowroute/api/v1alpha1"
)

// A matrix with few roads closes millions, and a history may list millions of
// orders. Up to this many of either are listed by name; more become a bitmap.
const maxListed = 100_000

// A bitmap has a row of bits for each of some sets, with a bit for each name.
type bitmap struct {
	Names []v1alpha1.Name `json:"names"`
	Rows  [][]byte        `json:"rows"`

	columns map[v1alpha1.Name]int
}

// newBitmap begins with the depot, which has no name, and the customers.
func newBitmap(in *v1alpha1.Instance) *bitmap {
	b := &bitmap{columns: map[v1alpha1.Name]int{}}
	b.column("")
	for i := range in.Customers {
		b.column(in.Customers[i].Name)
	}
	return b
}

func (b *bitmap) column(name v1alpha1.Name) int {
	column, known := b.columns[name]
	if !known {
		column = len(b.Names)
		b.Names = append(b.Names, name)
		b.columns[name] = column
	}
	return column
}

func (b *bitmap) set(row int, name v1alpha1.Name) {
	column := b.column(name)
	for len(b.Rows) <= row {
		b.Rows = append(b.Rows, nil)
	}
	for len(b.Rows[row]) <= column/8 {
		b.Rows[row] = append(b.Rows[row], 0)
	}
	b.Rows[row][column/8] |= 1 << (column % 8)
}

func (b *bitmap) members(row int) (names []v1alpha1.Name) {
	if row >= len(b.Rows) {
		return nil
	}
	bits := b.Rows[row]
	for column, name := range b.Names[:min(len(b.Names), 8*len(bits))] {
		if bits[column/8]&(1<<(column%8)) != 0 {
			names = append(names, name)
		}
	}
	return names
}

// storedSnapshot is a snapshot as its ConfigMaps hold it.
type storedSnapshot struct {
	Snapshot
	// Closed has a row for each place, of those that it has no road to.
	Closed *bitmap `json:"closed,omitempty"`
	// Present has a row for each day of the history.
	Present *bitmap `json:"present,omitempty"`
}

// compact gives a snapshot its stored form, with bitmaps for its longest lists. The lists given are not changed.
func compact(s Snapshot) *storedSnapshot {
	stored := &storedSnapshot{Snapshot: s}
	stored.Version = version
	if closed := s.Spec.Instance.Travel.Closed; len(closed) > maxListed {
		stored.Version = versionWithBitmaps
		stored.Closed = newBitmap(&s.Spec.Instance)
		stored.Spec.Instance.Travel.Closed = nil
		for _, road := range closed {
			stored.Closed.set(stored.Closed.column(road.From), road.To)
		}
	}
	if history := s.Spec.Uncertainty.History; pastOrders(history) > maxListed {
		days := slices.Clone(history.Days)
		stored.Version = versionWithBitmaps
		stored.Present = newBitmap(&s.Spec.Instance)
		stored.Spec.Uncertainty.History = &v1alpha1.History{Days: days}
		for i := range days {
			for _, name := range days[i].Present {
				stored.Present.set(i, name)
			}
			days[i].Present = nil
		}
	}
	if s.Day != nil {
		stored.Version = versionWithDay
	}
	if s.Roads != nil {
		stored.Version = versionWithRoads
	}
	if s.Day != nil && len(s.Day.WaysRound) > 0 {
		stored.Version = versionWithWaysRound
	}
	return stored
}

// expand undoes [compact].
func (s *storedSnapshot) expand() *Snapshot {
	if s.Closed != nil {
		travel := &s.Spec.Instance.Travel
		for row, from := range s.Closed.Names {
			for _, to := range s.Closed.members(row) {
				travel.Closed = append(travel.Closed, v1alpha1.Road{From: from, To: to})
			}
		}
	}
	if history := s.Spec.Uncertainty.History; s.Present != nil && history != nil {
		for i := range history.Days {
			history.Days[i].Present = s.Present.members(i)
		}
	}
	return &s.Snapshot
}

// pastOrders counts the orders of a history, which may be nil.
func pastOrders(history *v1alpha1.History) (count int) {
	if history != nil {
		for _, day := range history.Days {
			count += len(day.Present)
		}
	}
	return count
}
