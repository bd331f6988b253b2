package spec

import (
	"cmp"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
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

// hash identifies a run's input. A stored plan is solved again if its hash
// changes, so it must stay the same from release to release: a new field of the
// API has to be left out of the JSON unless it is set, and existing ones may
// not be reordered.
func hash(given *v1alpha1.RoutingPlanSpec, files [][sha256.Size]byte) (string, error) {
	s := given.DeepCopy()
	s.Uncertainty.Method = cmp.Or(s.Uncertainty.Method, string(model.Exact))
	setDefaults(s)
	s.Pods, s.Suspend, s.Search.Parallelism = v1alpha1.Pods{}, false, nil
	if limit, err := time.ParseDuration(string(s.Search.TimeLimit)); err == nil {
		s.Search.TimeLimit = v1alpha1.Duration(limit.String())
	}
	// A file counts by what it holds, not by where it is kept.
	for _, source := range Sources(s) {
		source.ConfigMap, source.Key = "", ""
	}
	sum := sha256.New()
	if err := json.NewEncoder(sum).Encode(s); err != nil {
		return "", err
	}
	for _, digest := range files {
		sum.Write(digest[:])
	}
	return hex.EncodeToString(sum.Sum(nil)[:16]), nil
}

// InlineHash is the hash of a plan whose spec is in.Spec.
func (in *Input) InlineHash() (string, error) { return hash(&in.Spec, nil) }
