package roads

import "slices"

// Leg is the drive from one stop to the next.
type Leg struct{ From, To Place }

// Shapes holds, for each of some legs, its line along the roads.
type Shapes struct {
	Origin Origin
	Lines  map[Leg][]Place
}

// NewShapes gathers the lines of some legs from shapes that are known already. It passes over
// those that are nil, or of another origin.
func NewShapes(origin Origin, legs []Leg, known ...*Shapes) *Shapes {
	s := &Shapes{Origin: origin, Lines: map[Leg][]Place{}}
	for _, other := range known {
		if other == nil || other.Origin != origin {
			continue
		}
		for _, leg := range legs {
			if s.Lines[leg] == nil && other.Lines[leg] != nil {
				s.Lines[leg] = other.Lines[leg]
			}
		}
	}
	return s
}

// Lacking lists those of the legs that have no line.
func (s *Shapes) Lacking(legs []Leg) []Leg {
	return slices.DeleteFunc(slices.Clone(legs), func(leg Leg) bool { return s.Lines[leg] != nil })
}
