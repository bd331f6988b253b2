package spec

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"encoding/json"
	"math"
	"slices"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
	"github.com/stowroute/stowroute/solver/model"
)

// setDefaults applies the defaults of the CRD, which a local file has not met.
func setDefaults(s *v1alpha1.RoutingPlanSpec) {
	search := &s.Search
	search.Algorithm = cmp.Or(search.Algorithm, string(solver.Auto))
	search.Seed = cmp.Or(search.Seed, new(int64(1)))
	search.Workers = cmp.Or(search.Workers, new(int32(1)))
	search.Threads = cmp.Or(search.Threads, new(int32(1)))
	if s.Uncertainty != (v1alpha1.Uncertainty{}) {
		s.Uncertainty.Method = cmp.Or(s.Uncertainty.Method, string(model.Exact))
	}
}

// Planned is a spec without what is only shown to people: details, and goods
// that are only listed. It shares the rest with s.
func Planned(s *v1alpha1.RoutingPlanSpec) *v1alpha1.RoutingPlanSpec {
	planned := *s
	planned.Instance.Customers = slices.Clone(s.Instance.Customers)
	for i := range planned.Instance.Customers {
		c := &planned.Instance.Customers[i]
		c.Details = nil
		// Beside a file, even such items replace those that the file has.
		if s.Instance.From == nil {
			c.Items = plannedItems(c.Items)
		}
	}
	return &planned
}

// hash identifies a run's input. A stored plan is solved again if its hash
// changes, so it must stay the same from release to release: a new field of the
// API has to be left out of the JSON unless it is set, and existing ones may
// not be reordered.
func hash(given *v1alpha1.RoutingPlanSpec, files [][sha256.Size]byte) (string, error) {
	s := Planned(given).DeepCopy()
	s.Uncertainty.Method = cmp.Or(s.Uncertainty.Method, string(model.Exact))
	setDefaults(s)
	s.Pods, s.Suspend, s.Search.Parallelism = v1alpha1.Pods{}, false, nil
	if limit, err := time.ParseDuration(string(s.Search.TimeLimit)); err == nil {
		s.Search.TimeLimit = v1alpha1.Duration(limit.String())
	}
	// A file counts by what it holds, not by where it is kept.
	for _, source := range Sources(s) {
		source.ConfigMap, source.Key, source.ContinuedIn = "", "", nil
	}
	return digest(s, files)
}

func digest[T any](value T, files [][sha256.Size]byte) (string, error) {
	sum := sha256.New()
	if err := json.NewEncoder(sum).Encode(value); err != nil {
		return "", err
	}
	for _, file := range files {
		sum.Write(file[:])
	}
	return hex.EncodeToString(sum.Sum(nil)[:16]), nil
}

// problemHash is the hash of a spec that has its files inline. It is the same
// however those files spell their contents.
func problemHash(resolved *v1alpha1.RoutingPlanSpec) (string, error) {
	s := Planned(resolved)
	travel := &s.Instance.Travel
	matrices := [][sha256.Size]byte{matrixDigest(travel.Distances), matrixDigest(travel.Durations)}
	travel.Distances, travel.Durations, s.Instance.Units = nil, nil, v1alpha1.Units{}
	return hash(s, matrices)
}

// matrixDigest spares writing millions of numbers as JSON.
func matrixDigest(matrix [][]float64) [sha256.Size]byte {
	sum := sha256.New()
	var bits []byte
	for _, row := range matrix {
		bits = bits[:0]
		for _, value := range row {
			bits = binary.LittleEndian.AppendUint64(bits, math.Float64bits(value+0)) // adding 0 turns -0 into 0
		}
		sum.Write(bits)
	}
	return [sha256.Size]byte(sum.Sum(nil))
}

// Matches reports whether a run or a solution with these hashes was made for
// this input. If only the input's hash agrees, it was made by a release that may
// have read the files another way: see [Input.Verify].
func (in *Input) Matches(inputHash, problemHash string) bool {
	return problemHash == in.ProblemHash || inputHash == in.Hash
}

// SolvedBy reports whether a plan's whole stored solution stands for this input,
// so that no run is needed.
func (in *Input) SolvedBy(whole *v1alpha1.Solution) bool {
	return whole != nil && (whole.ProblemHash == in.ProblemHash || whole.InputHash == in.Hash && in.Verify(whole, nil) == nil)
}

// Adopt marks a solution, new or stored, as one of this input.
func (in *Input) Adopt(s *v1alpha1.Solution) { in.Origin().Stamp(s) }

// Origin is the hashes that a solution of an input has.
type Origin struct{ Input, Problem, Dispatch, Plan string }

// Origin gives those of this input.
func (in *Input) Origin() Origin {
	if in.Day == nil {
		return Origin{Input: in.Hash, Problem: in.ProblemHash}
	}
	return Origin{in.Hash, in.ProblemHash, in.Day.dispatchHash, in.Day.planHash}
}

// OriginOf reads them from a solution.
func OriginOf(s *v1alpha1.Solution) Origin {
	return Origin{s.InputHash, s.ProblemHash, s.DispatchHash, s.PlanHash}
}

// Stamp writes them to a solution.
func (o Origin) Stamp(s *v1alpha1.Solution) {
	s.InputHash, s.ProblemHash, s.DispatchHash, s.PlanHash = o.Input, o.Problem, o.Dispatch, o.Plan
}

// InlineHash is the hash of a plan whose spec is in.Spec.
func (in *Input) InlineHash() (string, error) { return hash(&in.Spec, nil) }
