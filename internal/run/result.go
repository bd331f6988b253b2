package run

import (
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/answer"
	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/phrase"
	"github.com/stowroute/stowroute/solver/model"
	"github.com/stowroute/stowroute/solver/verify"
)

// Result is a worker's checkpoint, and in the end its answer.
type Result struct {
	Version int `json:"version"`
	// Done is set once the worker has spent its budget.
	Done bool `json:"done,omitempty"`
	// Outdone is set if the worker is done and has stored no solution, since others have stored better.
	Outdone bool `json:"outdone,omitempty"`
	// Seconds and Iterations add up over the worker's attempts.
	Seconds     float64                `json:"seconds"`
	Iterations  int64                  `json:"iterations"`
	Solution    *v1alpha1.Solution     `json:"solution"`
	Baseline    *v1alpha1.Solution     `json:"baseline,omitempty"`
	Convergence []v1alpha1.Improvement `json:"convergence,omitempty"`
	// Routes are on offer to the other workers.
	Routes []v1alpha1.Route `json:"routes,omitempty"`
	// Regulars is [model.Moves.Regulars] of the solution. It is stored only in the summary.
	Regulars int `json:"-"`
}

const resultKey = "result.json.gz"

// ErrTooLarge means that a solution does not fit its ConfigMaps.
var ErrTooLarge = errors.New("the solution does not fit its ConfigMaps even when compressed; " +
	"shorten the names of items, or split the plan")

// Write is [Room.Write] for a result that takes one ConfigMap.
func (r Result) Write(into *corev1.ConfigMap) error {
	_, err := Room{}.Write(r, into)
	return err
}

// encodeWithin leaves out the routes on offer, and then the baseline, if that is needed to fit.
func (r Result) encodeWithin(bytes int) ([]byte, error) {
	r.Version = version
	data, err := encode(&r)
	switch {
	case err != nil || len(data) <= bytes:
		return data, err
	case r.Routes != nil:
		r.Routes = nil
	case r.Baseline != nil:
		r.Baseline = nil
	default:
		return nil, ErrTooLarge
	}
	return r.encodeWithin(bytes)
}

// ReadResult reads a result that takes one ConfigMap. It is nil until the worker has written one.
func ReadResult(from *corev1.ConfigMap) (*Result, error) { return readResult(from, maxResultBytes) }

func readResult(from *corev1.ConfigMap, limit int64) (*Result, error) {
	if _, claimed := SummaryOf(from); !claimed && len(from.BinaryData)+len(from.Data) == 0 {
		return nil, nil
	}
	r, err := decode[Result](from.BinaryData[resultKey], limit)
	switch {
	case err != nil:
		return nil, err
	case r.Solution == nil && !r.Outdone:
		return nil, corrupt("it holds no solution")
	case len(r.Convergence) > answer.MostCurvePoints:
		return nil, corrupt("its convergence curve has %d points", len(r.Convergence))
	}
	return r, checkVersion(r.Version, version)
}

// Verified is a result that has passed verification.
type Verified struct {
	Result
	Best, Certain *model.Solution // its Solution and its Baseline, which are nil if it is Outdone
}

// Verify reads a result that has been through [Room.Join], and checks it. It is nil
// until the worker has written one.
func (room Room) Verify(from *corev1.ConfigMap, checker *verify.Checker) (*Verified, error) {
	r, err := readResult(from, room.unpacked())
	if r == nil || err != nil {
		return nil, err
	}
	v := &Verified{Result: *r}
	if r.Outdone {
		return v, nil
	}
	v.Best, err = verified(r.Solution, checker)
	if err != nil {
		return nil, err
	}
	v.Regulars = v.Best.Moves.Regulars
	if r.Baseline != nil {
		v.Certain, err = verified(r.Baseline, checker)
		if err != nil {
			return nil, fmt.Errorf("its baseline: %w", err)
		}
	}
	return v, nil
}

func verified(s *v1alpha1.Solution, checker *verify.Checker) (*model.Solution, error) {
	reasons := []model.Reason{model.TooHeavy, model.TooLarge, model.OutOfReach, model.NotAllowed, model.NoRoomFound}
	for _, unserved := range s.Unserved {
		isKnown := slices.Contains(reasons, model.Reason(unserved.Reason))
		if !isKnown || unserved.Message != phrase.Clip(unserved.Message) {
			return nil, corrupt("it gives no sound reason for leaving a customer out")
		}
	}
	solution, err := convert.ModelSolution(s)
	if err != nil {
		return nil, err
	}
	solution.Moves.Regulars = checker.Moves(solution.Routes).Regulars
	return solution, checker.Solution(solution)
}
