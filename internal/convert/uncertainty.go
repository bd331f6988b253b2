package convert

import (
	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

func (r *reader) uncertainty(given *v1alpha1.Uncertainty) model.Uncertainty {
	uncertainty := model.Uncertainty{
		Probability: given.Probability,
		Method:      model.Method(given.Method),
		Seed:        r.seed(uncertaintyPath.field("seed"), given.Seed),
		Samples:     int(positive(r, uncertaintyPath.field("samples"), given.Samples)),
		Scenarios:   int(positive(r, uncertaintyPath.field("scenarios"), given.Scenarios)),
	}
	if given.History == nil {
		return uncertainty
	}
	if len(given.History.Days) == 0 {
		r.fail(uncertaintyPath.field("history"), "is empty; it needs either days or a file in from")
	}
	for _, day := range given.History.Days {
		uncertainty.Days = append(uncertainty.Days, model.Day{Present: Names[string](day.Present)})
	}
	return uncertainty
}

// HistoryOf writes past days as they would stand inline in a spec.
func HistoryOf(days []model.Day) v1alpha1.History {
	var written v1alpha1.History
	for _, day := range days {
		written.Days = append(written.Days, v1alpha1.Day{Present: Names[v1alpha1.Name](day.Present)})
	}
	return written
}

func (r *reader) seed(at path, seed int64) uint64 {
	if seed < 0 {
		r.fail(at, "may not be negative, but is %d", seed)
	}
	return uint64(seed)
}
