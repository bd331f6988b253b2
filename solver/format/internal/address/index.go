package address

import "slices"

// An Index finds addresses among those that were added to it. The zero value is empty. A look-up takes no longer
// where thousands of towns have the same street and number.
type Index struct {
	addresses []*Address
	// shelves has the positions of the addresses, in rising order.
	shelves map[shelf][]int
}

// A shelf is the addresses with one street and house number, and with one mark of where that street is.
type shelf struct{ street, house, mark string }

// These marks are no postcode or town.
const (
	anywhere = "*"
	nowhere  = ""
)

// Add gives the address the next position, counting from 0.
func (x *Index) Add(a *Address) {
	if x.shelves == nil {
		x.shelves = map[shelf][]int{}
	}
	at := len(x.addresses)
	x.addresses = append(x.addresses, a)
	if a.IsEmpty() {
		return
	}
	for _, r := range a.readings {
		marks := a.marks(r)
		if len(marks) == 0 {
			marks = append(marks, nowhere)
		}
		if !r.isGuess {
			marks = append(marks, anywhere)
		}
		for _, mark := range marks {
			key := shelf{street: r.street, house: a.house, mark: mark}
			x.shelves[key] = append(x.shelves[key], at)
		}
	}
}

// marks gives the postcode and the towns of a reading. Addresses that confirm each other share one of these.
func (a *Address) marks(r reading) []string {
	marks := townKeys(r.towns)
	if a.postcode != "" && !r.isGuess {
		marks = append(marks, a.postcode[:min(len(a.postcode), shortestPostcode)])
	}
	return marks
}

// At gives the address at a position.
func (x *Index) At(position int) *Address { return x.addresses[position] }

// Find gives the positions of the addresses that could be meant, in rising order, and how surely they are the same.
// Those that agree less surely than others are left out.
func (x *Index) Find(wanted *Address) (positions []int, agreement Agreement) {
	for _, at := range x.candidates(wanted) {
		own := Compare(wanted, x.addresses[at])
		if own > agreement {
			agreement = own
			positions = nil
		}
		if own == agreement && own != Different {
			positions = append(positions, at)
		}
	}
	return positions, agreement
}

func (x *Index) candidates(wanted *Address) []int {
	var found []int
	for _, r := range wanted.readings {
		marks := wanted.marks(r)
		switch {
		case len(marks) == 0:
			marks = []string{anywhere}
		case !r.isGuess:
			marks = append(marks, nowhere)
		}
		for _, mark := range marks {
			found = append(found, x.shelves[shelf{street: r.street, house: wanted.house, mark: mark}]...)
		}
	}
	slices.Sort(found)
	return slices.Compact(found)
}
