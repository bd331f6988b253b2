package benchmark

import (
	"errors"
	"testing"

	"github.com/stowroute/stowroute/solver/format/internal/formattest"
	"github.com/stowroute/stowroute/solver/model"
)

// An example is the text of a file, and what is to come of it.
type example struct{ text, want string }

func readProblem(text string) (*model.Problem, error) {
	switch {
	case Is2L(text):
		return Read2L(text)
	case IsVRPLIB(text):
		return ReadVRPLIB(text, nil)
	case IsSolomon(text):
		return ReadSolomon(text, nil)
	}
	return nil, errors.New("the format is not recognised")
}

func read(t *testing.T, text string) *model.Instance {
	t.Helper()
	p, err := readProblem(text)
	if err != nil {
		t.Fatalf("%v, in:\n%.400q", err, text)
	}
	return &p.Instance
}

// refusals checks that each text is refused with some words.
func refusals(t *testing.T, examples []example) {
	t.Helper()
	for _, e := range examples {
		_, err := readProblem(e.text)
		formattest.Refused(t, err, e.want)
	}
}
func sameFleet(t *testing.T, name, text string, want ...model.Vehicle) {
	t.Helper()
	formattest.Same(t, name, &model.Instance{Vehicles: read(t, text).Vehicles}, &model.Instance{Vehicles: want})
}
