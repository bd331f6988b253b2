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
	"github.com/stowroute/stowroute/solver/model"
)

// Hashes tie a solution to the input that it was made for.
type Hashes struct {
	Input, Problem string
	// Dispatch and Plan are set for the day of a Dispatch: see [DispatchHash] and [PlanHash].
	Dispatch, Plan string
}

// Hashes gives those that a solution of this input has.
func (in *Input) Hashes() Hashes {
	hashes := Hashes{Input: in.Hash, Problem: in.ProblemHash}
	if in.Day != nil {
		hashes.Dispatch = in.Day.dispatchHash
		hashes.Plan = in.Day.PlanHash
	}
	return hashes
}

// HashesOf reads them from a solution.
func HashesOf(solution *v1alpha1.Solution) Hashes {
	return Hashes{
		Input:    solution.InputHash,
		Problem:  solution.ProblemHash,
		Dispatch: solution.DispatchHash,
		Plan:     solution.PlanHash,
	}
}

// Stamp writes them to a solution.
func (h Hashes) Stamp(solution *v1alpha1.Solution) {
	solution.InputHash = h.Input
	solution.ProblemHash = h.Problem
	solution.DispatchHash = h.Dispatch
	solution.PlanHash = h.Plan
}

// StampHashes marks a solution, new or stored, as one of this input.
func (in *Input) StampHashes(solution *v1alpha1.Solution) { in.Hashes().Stamp(solution) }

// Matches reports whether a run or a solution with these hashes was made for this
// input. If only the input's hash agrees, it was made by a release that may have read
// the files another way.
func (in *Input) Matches(inputHash, problemHash string) bool {
	return problemHash == in.ProblemHash || inputHash == in.Hash
}

// HashAsInline gives the input the hash of a plan whose spec is [Input.Saved], for one
// that is to be saved with its files inline.
func (in *Input) HashAsInline() (err error) {
	in.Hash, err = inputHash(new(in.Saved()), nil)
	return err
}

// Planned is a spec without what is only shown to people: details, and goods
// that are only listed. It shares the rest with s.
func Planned(s *v1alpha1.RoutingPlanSpec) *v1alpha1.RoutingPlanSpec {
	planned := *s
	planned.Instance.Customers = slices.Clone(s.Instance.Customers)
	for i := range planned.Instance.Customers {
		customer := &planned.Instance.Customers[i]
		customer.Details = nil
		// Beside a file, even such items replace those that the file has.
		if s.Instance.From == nil {
			customer.Items = plannedItems(customer.Items)
		}
	}
	return &planned
}

// plannedItems leaves out those that are only listed. Beside a pickup even such
// an item counts, since it makes the stop a delivery.
func plannedItems(items []v1alpha1.Item) []v1alpha1.Item {
	if slices.ContainsFunc(items, func(item v1alpha1.Item) bool { return item.Pickup }) {
		return items
	}
	return slices.DeleteFunc(slices.Clone(items), func(item v1alpha1.Item) bool {
		return item == v1alpha1.Item{Name: item.Name, Count: item.Count, KeepOrientation: item.KeepOrientation}
	})
}

// inputHash identifies a run's input. A stored plan is solved again if its hash
// changes, so it must stay the same from release to release: a new field of the
// API has to be left out of the JSON unless it is set, and existing ones may
// not be reordered.
func inputHash(given *v1alpha1.RoutingPlanSpec, files []fileDigest) (string, error) {
	// Closed roads may be millions, and are not changed, so they are not copied.
	planned := Planned(given)
	planned.Instance.Travel.Closed = nil
	s := planned.DeepCopy()
	s.Instance.Travel.Closed = given.Instance.Travel.Closed
	s.Uncertainty.Method = cmp.Or(s.Uncertainty.Method, string(model.Exact))
	setDefaults(s)
	// These say where and when a search runs, and have no part in its answer.
	s.Pods = v1alpha1.Pods{}
	s.Suspend = false
	s.Search.Parallelism = nil
	if limit, err := time.ParseDuration(string(s.Search.TimeLimit)); err == nil {
		s.Search.TimeLimit = v1alpha1.Duration(limit.String())
	}
	forgetWhereKept(Sources(s))
	return digest(s, files)
}

// forgetWhereKept has files count by what they hold, and not by where they are kept.
func forgetWhereKept(sources []*v1alpha1.Source) {
	for _, source := range sources {
		source.ConfigMap = ""
		source.Key = ""
		source.ContinuedIn = nil
	}
}

// problemHash is the hash of a spec that has its files inline. It is the same
// however those files spell their contents.
func problemHash(resolved *v1alpha1.RoutingPlanSpec) (string, error) {
	s := Planned(resolved)
	travel := &s.Instance.Travel
	matrices := []fileDigest{matrixDigest(travel.Distances), matrixDigest(travel.Durations)}
	travel.Distances = nil
	travel.Durations = nil
	s.Instance.Units = v1alpha1.Units{}
	return inputHash(s, matrices)
}

// matrixDigest spares writing millions of numbers as JSON.
func matrixDigest(matrix [][]float64) fileDigest {
	sum := sha256.New()
	var encoded []byte
	for _, row := range matrix {
		encoded = encoded[:0]
		for _, value := range row {
			encoded = binary.LittleEndian.AppendUint64(encoded, math.Float64bits(value+0)) // adding 0 turns -0 into 0
		}
		sum.Write(encoded)
	}
	return fileDigest(sum.Sum(nil))
}

// DispatchHash covers what a Dispatch itself asks for, without its plan. While it
// stays the same, so do the routes of one that does not follow its plan.
func DispatchHash(given *v1alpha1.DispatchSpec, files Files) (string, error) {
	dispatch := given.DeepCopy()
	dispatch.FollowPlan = false
	if replan := dispatch.Replan; replan != nil {
		setSearchDefaults(&replan.Search)
		replan.Search.Parallelism = nil
	}
	sources := DispatchSources(dispatch)
	var digests []fileDigest
	for _, source := range sources {
		data, err := Join("spec.orders", []v1alpha1.Source{*source}, files)
		if err != nil {
			return "", err
		}
		digests = append(digests, sha256.Sum256(data))
	}
	forgetWhereKept(sources)
	return digest(dispatch, digests)
}

// PlanHash tells a plan's solution from its earlier and later ones.
func PlanHash(inStatus *v1alpha1.Solution) string {
	identity := v1alpha1.Solution{
		ProblemHash: inStatus.ProblemHash,
		Routes:      inStatus.Routes,
		Unserved:    inStatus.Unserved,
		StoredIn:    inStatus.StoredIn,
	}
	hash, _ := digest(identity, nil) // it came from JSON
	return hash
}

// DayHash is the hash of a day's input, from that of its plan's input and the other hashes of its solution.
func DayHash(planInput string, day Hashes) string {
	hash, _ := digest([]string{planInput, day.Plan, day.Dispatch}, nil) // strings always encode
	return hash
}

// dayProblem is what the problem hash of a day covers: all that its answer states,
// what it says of the plan too. Its JSON must stay as it is.
type dayProblem struct {
	Problem         string             `json:"Problem"`
	Rules           DayRules           `json:"Commitments"`
	Start           *v1alpha1.Solution `json:"Start"`
	StandingRoutes  []string           `json:"Standing"`
	NewCustomers    []string           `json:"New"`
	Skipping        *v1alpha1.Skipping `json:"Skipping"`
	PlansRoadsFetch string             `json:"Roads,omitempty"`
}

// digest hashes the JSON of a value, and some files after it.
func digest[T any](value T, files []fileDigest) (string, error) {
	sum := sha256.New()
	if err := json.NewEncoder(sum).Encode(value); err != nil {
		return "", err
	}
	for _, file := range files {
		sum.Write(file[:])
	}
	return hex.EncodeToString(sum.Sum(nil)[:16]), nil
}
